//! Finds the small unavoidable sets of a grid, region by region, in a few milliseconds.
//!
//! It does not find them all: chains with a far move are left out, being dear to find and few.
//! That loses no puzzle, since a search with fewer sets only asks the solver more often.

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Grid, Rules, Stop};

use super::UnavoidableSet;
use super::chains::{Chain, Closer, Page};
use super::moves::{Board, Move, moves};
use super::stock::Stock;
use crate::SimdPath;
use minclue_simd::{Kernel, Simd, keep};

/// The largest sets of [`find_sets`]: anywhere, inside two bands or stacks, and with a twin.
const LARGEST_ANYWHERE: usize = 13;
const LARGEST_IN_PAIR: usize = 19;
const LARGEST_WITH_TWIN: usize = 17;
/// Chains are tested against at most so many sets of at most this size.
const MOST_TINY: usize = 24;
const LARGEST_TINY: usize = 6;
/// First moves between two looks at the stop signal.
const MOVES_PER_POLL: usize = 8;

/// A few thousand minimal unavoidable sets of `grid`, smallest first: those that matter most to a
/// search for few clues. The list is the same on every machine, and makes no claim to be complete.
pub fn find_sets(rules: Rules, grid: &Grid) -> Vec<UnavoidableSet> {
    find_sets_until(rules, grid, &Stop::default())
}

/// Like [`find_sets`], but the list is shorter if `stop` fires.
pub fn find_sets_until(rules: Rules, grid: &Grid, stop: &Stop) -> Vec<UnavoidableSet> {
    let size = grid.size();
    let finder = Finder::new(rules, grid, CellSet::EMPTY, SimdPath::Auto).until(stop);
    let mut found = finder.outside(CellSet::EMPTY, LARGEST_ANYWHERE, 0);
    for chute in size.bands().chain(size.stacks()) {
        found.extend(finder.outside(chute, LARGEST_IN_PAIR, LARGEST_WITH_TWIN));
    }
    let witnessed = |set| UnavoidableSet::missed_by(rules, grid, size.cells() - set);
    let found = sorted(found).into_iter().take_while(|_| !stop.is_set());
    let mut sets: Vec<_> = found.filter_map(witnessed).collect();
    sets.sort_by_key(|set| (set.cells.len(), set.cells));
    sets.dedup_by_key(|set| set.cells);
    sets
}

/// Unavoidable sets of `grid` as bare cells: those of up to `largest` cells outside `chute`, which is
/// a band, a stack or nothing, and those of up to `largest_with_twin` cells that meet it in two cells
/// of one box and line. The list makes no claim to be complete, and is shorter if `stop` fires.
pub fn find_sets_outside(
    rules: Rules,
    grid: &Grid,
    chute: CellSet,
    largest: usize,
    largest_with_twin: usize,
    stop: &Stop,
) -> Vec<CellSet> {
    let finder = Finder::new(rules, grid, CellSet::EMPTY, SimdPath::Auto).until(stop);
    finder.outside(chute, largest, largest_with_twin)
}

/// Each of `sets` once, smallest first.
pub(crate) fn sorted(mut sets: Vec<CellSet>) -> Vec<CellSet> {
    sets.sort_by_cached_key(|&set| (set.len(), set));
    sets.dedup();
    sets
}

/// Finds sets of one grid, as bare cells.
#[derive(Clone)]
pub(crate) struct Finder<'a> {
    board: Board<'a>,
    given: CellSet,
    simd: SimdPath,
    stop: Stop,
    /// The very smallest sets. A chain that covers one cannot end in a new minimal set.
    tiny: Vec<CellSet>,
}

impl<'a> Finder<'a> {
    /// A finder of the sets that miss the `given` cells.
    pub fn new(rules: Rules, grid: &'a Grid, given: CellSet, simd: SimdPath) -> Self {
        let (board, stop) = (Board::new(rules, grid), Stop::default());
        let mut finder = Self { board, given, simd, stop, tiny: Vec::new() };
        finder.tiny = finder.outside(CellSet::EMPTY, LARGEST_TINY, 0);
        finder
    }

    /// This finder, made to return what it has once `stop` fires.
    pub fn until(self, stop: &Stop) -> Self {
        Self { stop: stop.clone(), ..self }
    }

    /// Sets of up to `largest` cells outside `chute`, a band, a stack or nothing; and sets of up to
    /// `largest_with_twin` cells that meet it in a twin: two cells in one box and one line along it.
    pub fn outside(
        &self,
        chute: CellSet,
        largest: usize,
        largest_with_twin: usize,
    ) -> Vec<CellSet> {
        let tiny: Vec<_> = self
            .tiny
            .iter()
            .copied()
            .filter(|set| !set.intersects(chute))
            .take(MOST_TINY)
            .collect();
        self.simd.dispatch(Pass {
            tiny: &tiny,
            tiny_stock: tiny.iter().copied().collect(),
            board: &self.board,
            stop: &self.stop,
            chute,
            fixed: self.given | chute,
            given: self.given,
            largest,
            largest_with_twin,
        })
    }
}

struct Pass<'a> {
    tiny: &'a [CellSet],
    tiny_stock: Stock,
    board: &'a Board<'a>,
    stop: &'a Stop,
    chute: CellSet,
    given: CellSet,
    /// The cells that keep their digits, but for a twin.
    fixed: CellSet,
    largest: usize,
    largest_with_twin: usize,
}

/// The farthest move tried for sets of up to `largest` cells.
fn farthest(largest: usize) -> usize {
    (largest + 1) / 3
}

impl Kernel for Pass<'_> {
    type Output = Vec<CellSet>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<CellSet> {
        let board = self.board;
        let digits = board.grid.size().digits();
        let mut all_moves = Vec::new();
        for digit in digits {
            all_moves.push(self.moves(simd, digit, CellSet::EMPTY, farthest(self.largest)));
        }
        let pages: Vec<_> = all_moves.iter().map(|moves| Page::all(moves)).collect();
        let mut closer = Closer {
            simd,
            board,
            pages: &pages,
            tiny: &self.tiny_stock,
            largest: self.largest,
            sets: Vec::new(),
        };
        // Each chain is started from its lowest digit.
        let mut lower_digits = DigitSet::EMPTY;
        for (digit, moves) in digits.iter().zip(&all_moves) {
            let start = Chain::leaving(board, lower_digits);
            for moves in moves.chunks(MOVES_PER_POLL).take_while(|_| !self.stop.is_set()) {
                for first in moves.iter().filter(|first| start.allows(digit, first, self.largest)) {
                    closer.finish(&start.with(digit, first));
                }
            }
            lower_digits.insert(digit);
        }
        closer.sets.extend(self.tiny);
        let mut sets = minimal(simd, &mut closer.sets, &Stock::default());
        let plain = sets.iter().copied().collect();
        closer.largest = self.largest_with_twin;
        for twin in self.twins().into_iter().take_while(|_| !self.stop.is_set()) {
            self.swap(&mut closer, twin);
            sets.extend(minimal(simd, &mut closer.sets, &plain));
        }
        sets
    }
}

impl Pass<'_> {
    /// The moves of `digit` that change no fixed cell, except to cross over in `twin`.
    #[inline(always)]
    fn moves<S: Simd>(&self, simd: S, digit: Digit, twin: CellSet, farthest: usize) -> Vec<Move> {
        let given = (self.board.homes[digit.index()] & self.fixed) ^ twin;
        let mut moves = moves(
            simd,
            self.board,
            digit,
            given,
            self.board.grid.size().cells() - self.fixed,
            farthest,
        );
        // Not `retain`, which might be compiled apart, without the instruction set.
        let kept = keep(
            &mut moves,
            #[inline(always)]
            |one| !self.tiny_stock.has_subset_of(simd, one.changes),
        );
        moves.truncate(kept);
        moves
    }

    fn twins(&self) -> Vec<[Cell; 2]> {
        let size = self.board.grid.size();
        let mut twins = Vec::new();
        let lines = &self.board.rules.houses()[..2 * size.side()];
        for line in lines
            .iter()
            .filter(|line| self.largest_with_twin > 0 && line.cells.is_subset(self.chute))
        {
            let cells = line.cells - self.given;
            for a in cells {
                let partners = cells.iter().filter(|&b| a < b && size.box_of(a) == size.box_of(b));
                twins.extend(partners.map(|b| [a, b]));
            }
        }
        twins
    }

    /// Closes the chains that begin by swapping the digits of `twin`.
    #[inline(always)]
    fn swap<S: Simd>(&self, closer: &mut Closer<S>, twin: [Cell; 2]) {
        let (board, largest) = (self.board, self.largest_with_twin);
        let [x, y] = twin.map(|cell| board.grid.get(cell));
        let cells = twin.into_iter().collect();
        let x_moves = self.moves(closer.simd, x, cells, farthest(largest));
        let y_moves = self.moves(closer.simd, y, cells, farthest(largest));
        let y_pages = Page::all(&y_moves);
        let start = Chain::default();
        for first in x_moves.iter().filter(|first| start.allows(x, first, largest)) {
            closer.try_moves(&start.with(x, first), y, &y_pages);
        }
    }
}

/// Empties `sets`, and returns those that contain no other of them and none of `known`.
#[inline(always)]
fn minimal<S: Simd>(simd: S, sets: &mut Vec<CellSet>, known: &Stock) -> Vec<CellSet> {
    let (mut kept, mut stock) = (Vec::new(), Stock::default());
    for set in sorted(std::mem::take(sets)) {
        if !stock.has_subset_of(simd, set) && !known.has_subset_of(simd, set) {
            kept.push(set);
            stock.push(set);
        }
    }
    kept
}
