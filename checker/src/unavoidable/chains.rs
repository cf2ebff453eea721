//! Chains of moves: move a digit, then each digit that it displaced, until none is left over.
//!
//! The moves of a finished chain are disjoint and lie in the old cells of the digits moved, so they
//! fill those cells exactly. That is another valid grid, and the changed cells are unavoidable.

use minclue_grid::{CellSet, Digit, DigitSet};

use super::moves::{Board, Move};
use super::stock::Stock;
use minclue_simd::{Simd, ones};

/// Digits are looked up in two groups, of which the first has so many.
const LOW_DIGITS: usize = Digit::COUNT.div_ceil(2);
const CHOICES: usize = 1 << LOW_DIGITS;

/// Up to 64 moves of one digit, indexed so that a few word operations rule most of them out.
pub(super) struct Page<'a> {
    moves: &'a [Move],
    /// The moves that use each cell. Past the last cell there are none.
    using: [u64; u128::BITS as usize + 1],
    /// For each choice among the low digits, and among the high ones, the moves that displace at
    /// least one, two and three of them.
    displacing: [[[u64; 3]; CHOICES]; 2],
    /// The moves of at most each distance.
    within: [u64; Digit::COUNT + 1],
}

impl<'a> Page<'a> {
    /// The pages for `moves`, which come nearest first.
    pub fn all(moves: &'a [Move]) -> Vec<Self> {
        moves.chunks(64).map(Self::new).collect()
    }

    fn new(moves: &'a [Move]) -> Self {
        let mut page = Self { moves, using: [0; _], displacing: [[[0; 3]; _]; 2], within: [0; _] };
        let mut displacing = [0; 2 * LOW_DIGITS];
        for (index, one) in moves.iter().enumerate() {
            one.cells.iter().for_each(|cell| page.using[cell.index()] |= 1 << index);
            one.displaces.iter().for_each(|digit| displacing[digit.index()] |= 1 << index);
            page.within[one.distance..].iter_mut().for_each(|within| *within |= 1 << index);
        }
        for (table, displacing) in page.displacing.iter_mut().zip(displacing.chunks(LOW_DIGITS)) {
            for choice in 1..CHOICES {
                let lowest = [displacing[choice.trailing_zeros() as usize], 0, 0];
                table[choice] = added(table[choice & (choice - 1)], lowest);
            }
        }
        page
    }

    /// The moves that displace at least one, two and three of `digits`.
    #[inline(always)]
    fn displacing(&self, digits: DigitSet) -> [u64; 3] {
        let ([low, high], digits) = (&self.displacing, usize::from(digits.bits()));
        added(low[digits % CHOICES], high[digits / CHOICES % CHOICES])
    }

    /// The moves that avoid `lost` and cost about `budget` at most: their distance, and two cells
    /// for each of the `fresh` digits that they drag in.
    #[inline(always)]
    fn affordable(&self, lost: CellSet, fresh: DigitSet, budget: usize) -> u64 {
        let within = |cost: usize| self.within[budget.saturating_sub(cost).min(Digit::COUNT)];
        let [one, two, three] = self.displacing(fresh);
        let mut moves = (within(0) & !one) | (within(2) & !two) | (within(4) & !three) | within(6);
        // Few digits lose more than three cells, and `Chain::allows` sees to the others.
        let mut lost = lost.bits();
        for _ in 0..3 {
            moves &= !self.using[lost.trailing_zeros() as usize];
            lost &= lost.wrapping_sub(1);
        }
        moves
    }
}

/// Adds two counts that are given as "at least one, two and three", for 64 moves side by side.
#[inline(always)]
fn added(a: [u64; 3], b: [u64; 3]) -> [u64; 3] {
    [a[0] | b[0], a[1] | b[1] | a[0] & b[0], a[2] | b[2] | a[0] & b[1] | a[1] & b[0]]
}

/// An unfinished chain.
#[derive(Clone, Copy, Default)]
pub(super) struct Chain {
    /// The cells whose digit is settled.
    settled: CellSet,
    /// The cells vacated or taken.
    changed: CellSet,
    moved: DigitSet,
    /// The digits that have lost a cell, and those that have lost several.
    displaced: DigitSet,
    displaced_twice: DigitSet,
    /// The digits that keep all their cells.
    closed: DigitSet,
}

impl Chain {
    /// No moves yet, and none to come that takes a cell from one of `digits`.
    pub fn leaving(board: &Board, digits: DigitSet) -> Self {
        let homes = digits.iter().map(|digit| board.homes[digit.index()]);
        Self {
            settled: homes.fold(CellSet::EMPTY, |a, b| a | b),
            closed: digits,
            ..Self::default()
        }
    }

    /// This chain and one more move.
    #[inline(always)]
    pub fn with(&self, digit: Digit, next: &Move) -> Self {
        Self {
            settled: self.settled | next.cells,
            changed: self.changed | next.changes,
            moved: self.moved.with(digit),
            displaced: self.displaced | next.displaces,
            displaced_twice: self.displaced_twice
                | next.displaces_twice
                | (self.displaced & next.displaces),
            closed: self.closed,
        }
    }

    /// Whether one more move fits, and the set can then still be at most `largest`.
    #[inline(always)]
    pub fn allows(&self, digit: Digit, next: &Move, largest: usize) -> bool {
        !self.settled.intersects(next.cells) & (self.with(digit, next).least_size() <= largest)
    }

    /// No move changes just one cell, so a digit that has lost one will vacate another.
    #[inline(always)]
    fn least_size(&self) -> usize {
        self.changed.len() + (self.displaced - self.displaced_twice - self.moved).len()
    }
}

/// Finishes chains, and collects their sets.
pub(super) struct Closer<'a, S> {
    pub simd: S,
    pub board: &'a Board<'a>,
    /// The moves of each digit.
    pub pages: &'a [Vec<Page<'a>>],
    /// Sets known already. A chain that covers one is dropped.
    pub tiny: &'a Stock,
    pub largest: usize,
    pub sets: Vec<CellSet>,
}

impl<S: Simd> Closer<'_, S> {
    /// Finishes `chain` through each move on `pages` of `digit`, which it has displaced.
    #[inline(always)]
    pub fn try_moves(&mut self, chain: &Chain, digit: Digit, pages: &[Page]) {
        let lost = chain.settled & self.board.homes[digit.index()];
        let budget = lost.len().max(2) + self.largest - chain.least_size();
        let fresh = self.board.grid.size().digits() - chain.displaced - chain.moved;
        for page in pages {
            if page.moves[0].distance > budget {
                break;
            }
            // Few are allowed, so they are picked out first, with no branch to mispredict.
            let mut allowed = 0;
            let moves = page.affordable(lost, fresh, budget) & !page.displacing(chain.closed)[0];
            for index in ones(moves) {
                allowed |=
                    u64::from(chain.allows(digit, &page.moves[index], self.largest)) << index;
            }
            for index in ones(allowed) {
                self.finish(&chain.with(digit, &page.moves[index]));
            }
        }
    }

    /// Finishes `chain`, unless it covers a tiny set.
    #[inline(always)]
    pub fn finish(&mut self, chain: &Chain) {
        if !self.tiny.has_subset_of(self.simd, chain.changed) {
            self.close(chain);
        }
    }

    /// Finds every way to finish `chain` within the largest size.
    fn close(&mut self, chain: &Chain) {
        self.simd.enter(
            #[inline(always)]
            || {
                // A digit that has lost several cells has the fewest moves that fit.
                let (waiting, twice) =
                    (chain.displaced - chain.moved, chain.displaced_twice - chain.moved);
                let Some(digit) = twice.first().or(waiting.first()) else {
                    debug_assert!((4..=self.largest).contains(&chain.changed.len()));
                    return self.sets.push(chain.changed);
                };
                self.try_moves(chain, digit, &self.pages[digit.index()]);
            },
        );
    }
}
