//! Lists every minimal unavoidable set up to a size, by making a second grid one change at a time.
//!
//! A new digit in a cell evicts that digit from the cell's peers, so they have to change too. The
//! search gives each cell that has to change every digit in turn. When none is waiting, the changes
//! are a valid grid. It misses nothing: let a minimal set have the witness H, and follow the branch
//! that starts at the set's first cell and gives every cell its digit in H. Each cell evicted on the
//! way differs in H, so the branch stays within the set and ends in a valid grid. As the set is
//! minimal, that grid differs in all of it.

use minclue_grid::{Cell, CellSet, Digit, Grid, Puzzle, Rules, Stop};
use rayon::prelude::*;

use crate::UnavoidableSet;

/// Sizes up to this take milliseconds. Beyond it they are tried in steps, so that there is something
/// complete to show on a timeout.
const QUICK_SIZE: usize = 12;
const SIZE_STEP: usize = 2;
const NODES_PER_POLL: u32 = 1 << 12;

/// All the minimal unavoidable sets of a grid up to some size.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Census {
    /// The sets, smallest first.
    pub sets: Vec<UnavoidableSet>,
    /// The size up to which they are all: the one asked for, unless the [`Stop`] fired.
    pub max_size: usize,
}

/// Every minimal unavoidable set of `grid` with at most `max_size` cells.
pub fn minimal_sets(rules: Rules, grid: &Grid, max_size: usize, stop: &Stop) -> Census {
    let layout = Layout::new(rules, grid);
    let mut census = Census { sets: Vec::new(), max_size: 0 };
    let steps = (QUICK_SIZE..max_size.min(grid.size().cell_count())).step_by(SIZE_STEP);
    for max_size in steps.chain([max_size]) {
        match layout.sets_up_to(max_size, &census.sets, stop) {
            Some(sets) => census = Census { sets, max_size },
            None => break,
        }
    }
    census
}

/// Four ways to cut the board into lines, nine bits each: rows, columns, boxes and the cells of each
/// digit. Two grids differ in no cell of a line, or in two at least.
type Lines = u64;
const CUTS: usize = 4;
const CUT: Lines = (1 << Digit::COUNT) - 1;

struct Layout<'a> {
    rules: Rules,
    grid: &'a Grid,
    holders: [CellSet; Digit::COUNT],
    lines_of: [Lines; Cell::COUNT],
}

/// A second grid in the making.
#[derive(Clone, Copy)]
struct Changes {
    /// The cells that have to change, and those of them that have no new digit yet.
    cells: CellSet,
    waiting: CellSet,
    /// The lines that hold at least one of `cells`, and at least two.
    once: Lines,
    twice: Lines,
}

/// The search for the sets with one first cell.
struct Quest<'a> {
    layout: &'a Layout<'a>,
    max_size: usize,
    /// Minimal sets found before. Far more sets contain one than not, and they are not kept.
    known: &'a [CellSet],
    /// For each digit, the cells that cannot take it as their new one.
    barred: [CellSet; Digit::COUNT],
    /// The cells that have been given a new digit on this branch.
    given: Vec<(Cell, Digit)>,
    found: Vec<UnavoidableSet>,
    nodes: u32,
    stop: &'a Stop,
}

impl<'a> Layout<'a> {
    fn new(rules: Rules, grid: &'a Grid) -> Self {
        let mut holders = [CellSet::EMPTY; Digit::COUNT];
        let mut lines_of = [0; Cell::COUNT];
        let size = grid.size();
        for cell in size.cells() {
            let digit = grid.get(cell).index();
            holders[digit].insert(cell);
            let lines = [size.row_of(cell), size.column_of(cell), size.box_of(cell), digit];
            for (cut, line) in lines.into_iter().enumerate() {
                lines_of[cell.index()] |= 1 << (Digit::COUNT * cut + line);
            }
        }
        Self { rules, grid, holders, lines_of }
    }

    /// `smaller` are all the minimal sets up to some smaller size. `None` if stopped.
    fn sets_up_to(
        &self,
        max_size: usize,
        smaller: &[UnavoidableSet],
        stop: &Stop,
    ) -> Option<Vec<UnavoidableSet>> {
        let known: Vec<CellSet> = smaller.iter().map(UnavoidableSet::cells).collect();
        let cells: Vec<Cell> = self.grid.size().cells().iter().collect();
        let from = |&first: &Cell| self.sets_from(first, max_size, &known, stop);
        let mut found = cells.par_iter().map(from).collect::<Option<Vec<_>>>()?.concat();
        found.sort_by_key(|set| (set.cells().len(), set.cells()));
        let (mut minimal, mut kept) = (smaller.to_vec(), Vec::<CellSet>::new());
        for set in found {
            if stop.is_set() {
                return None;
            }
            if !kept.iter().any(|smaller| smaller.is_subset(set.cells())) {
                kept.push(set.cells());
                minimal.push(set);
            }
        }
        Some(minimal)
    }

    fn sets_from(
        &self,
        first: Cell,
        max_size: usize,
        known: &[CellSet],
        stop: &Stop,
    ) -> Option<Vec<UnavoidableSet>> {
        let mut barred = self.holders;
        for kept in self.grid.size().cells().iter().take(first.index()) {
            barred[self.grid.get(kept).index()] |= self.rules.peers(kept);
        }
        let (given, found) = (Vec::new(), Vec::new());
        let mut quest =
            Quest { layout: self, max_size, known, barred, given, found, nodes: 0, stop };
        let none = Changes { cells: CellSet::EMPTY, waiting: CellSet::EMPTY, once: 0, twice: 0 };
        quest.extend(self.evict(none, CellSet::single(first)))?;
        Some(quest.found)
    }

    fn evict(&self, mut changes: Changes, cells: CellSet) -> Changes {
        for cell in cells - changes.cells {
            let lines = self.lines_of[cell.index()];
            changes.twice |= changes.once & lines;
            changes.once |= lines;
            changes.waiting.insert(cell);
        }
        changes.cells |= cells;
        changes
    }
}

impl Changes {
    /// The fewest cells that the finished set can have: each line with one cell needs another.
    fn least_size(&self) -> usize {
        let lonely = self.once & !self.twice;
        let in_cut = |cut: usize| (lonely >> (Digit::COUNT * cut) & CUT).count_ones() as usize;
        self.cells.len() + (0..CUTS).map(in_cut).fold(0, usize::max)
    }
}

impl Quest<'_> {
    /// `None` if stopped.
    fn extend(&mut self, mut changes: Changes) -> Option<()> {
        self.nodes = self.nodes.wrapping_add(1);
        if self.nodes.is_multiple_of(NODES_PER_POLL) && self.stop.is_set() {
            return None;
        }
        let Some(cell) = changes.waiting.first() else {
            if !self.known.iter().any(|set| set.is_subset(changes.cells)) {
                self.record();
            }
            return Some(());
        };
        changes.waiting.remove(cell);
        let peers = self.layout.rules.peers(cell);
        for digit in self.layout.grid.size().digits() {
            let barred = self.barred[digit.index()];
            if barred.contains(cell) {
                continue;
            }
            let next = self.layout.evict(changes, peers & self.layout.holders[digit.index()]);
            if next.least_size() <= self.max_size {
                self.barred[digit.index()] |= peers;
                self.given.push((cell, digit));
                self.extend(next)?;
                self.given.pop();
                self.barred[digit.index()] = barred;
            }
        }
        Some(())
    }

    fn record(&mut self) {
        let mut board: Puzzle = *self.layout.grid.as_puzzle();
        self.given.iter().for_each(|&(cell, digit)| board.set(cell, Some(digit)));
        self.found.push(UnavoidableSet::witnessed_by(self.layout.grid, &Grid::trusted(board)));
    }
}
