//! Chains of moves: move a digit, then each digit that it displaced, until none is left over.
//!
//! The moves of a finished chain are disjoint and lie in the old cells of the digits moved, so they
//! fill those cells exactly. That is another valid grid, and the changed cells are unavoidable.

use minclue_grid::{Cell, CellSet, Digit, DigitSet};

use super::moves::{Board, Move};
use super::stock::Stock;
use minclue_simd::Simd;

/// Up to 64 moves of one digit, indexed so that a few word operations rule most of them out.
pub(super) struct Page<'a> {
    moves: &'a [Move],
    /// The moves that use each cell, and that displace each digit.
    using: [u64; Cell::COUNT],
    displacing: [u64; Digit::COUNT],
    /// The moves of at most each distance.
    within: [u64; Digit::COUNT + 1],
}

impl<'a> Page<'a> {
    /// The pages for `moves`, which come nearest first.
    pub fn all(moves: &'a [Move]) -> Vec<Self> {
        moves.chunks(64).map(Self::new).collect()
    }

    fn new(moves: &'a [Move]) -> Self {
        let mut page = Self {
            moves,
            using: [0; Cell::COUNT],
            displacing: [0; Digit::COUNT],
            within: [0; Digit::COUNT + 1],
        };
        for (index, one) in moves.iter().enumerate() {
            one.cells.iter().for_each(|cell| page.using[cell.index()] |= 1 << index);
            one.displaces.iter().for_each(|digit| page.displacing[digit.index()] |= 1 << index);
            page.within[one.distance..].iter_mut().for_each(|within| *within |= 1 << index);
        }
        page
    }

    /// The moves that avoid `lost` and cost about `budget` at most: their distance, and two cells
    /// for each of the `fresh` digits that they drag in.
    #[inline(always)]
    fn affordable(&self, lost: CellSet, fresh: DigitSet, budget: usize) -> u64 {
        let within = |cost: usize| self.within[budget.saturating_sub(cost).min(Digit::COUNT)];
        let [mut one, mut two, mut three] = [0; 3];
        for digit in fresh {
            let displacing = self.displacing[digit.index()];
            three |= two & displacing;
            two |= one & displacing;
            one |= displacing;
        }
        let mut moves = (within(0) & !one) | (within(2) & !two) | (within(4) & !three) | within(6);
        for cell in lost {
            moves &= !self.using[cell.index()];
        }
        moves
    }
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
}

impl Chain {
    /// No moves yet, and none to come that takes one of `cells`.
    pub fn leaving(cells: CellSet) -> Self {
        Self { settled: cells, ..Self::default() }
    }

    /// This chain and one more move, if that fits and the set can still be at most `largest`.
    #[inline(always)]
    pub fn with(&self, board: &Board, digit: Digit, next: &Move, largest: usize) -> Option<Self> {
        let longer = Self {
            settled: self.settled | next.cells,
            changed: self.changed | (next.cells ^ board.homes[digit.index()]),
            moved: self.moved.with(digit),
            displaced: self.displaced | next.displaces,
            displaced_twice: self.displaced_twice
                | next.displaces_twice
                | (self.displaced & next.displaces),
        };
        let fits = !self.settled.intersects(next.cells) & (longer.least_size() <= largest);
        fits.then_some(longer)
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
            let mut moves = page.affordable(lost, fresh, budget);
            while moves != 0 {
                let next = &page.moves[moves.trailing_zeros() as usize];
                moves &= moves - 1;
                self.try_move(chain, digit, next);
            }
        }
    }

    /// Finishes `chain` through the move `next` of `digit`.
    #[inline(always)]
    pub fn try_move(&mut self, chain: &Chain, digit: Digit, next: &Move) {
        if let Some(longer) = chain.with(self.board, digit, next, self.largest)
            && !self.tiny.has_subset_of(self.simd, longer.changed)
        {
            self.close(&longer);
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
                    return self.sets.push(chain.changed);
                };
                self.try_moves(chain, digit, &self.pages[digit.index()]);
            },
        );
    }
}
