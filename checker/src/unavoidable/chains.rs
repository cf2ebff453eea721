//! Chains of moves: move a digit, then each digit that it displaced, until none is left over.
//!
//! The moves of a finished chain are disjoint and lie in the old cells of the digits moved, so they
//! fill those cells exactly. That is another valid grid, and the changed cells are unavoidable.

use minclue_grid::{Cell, CellSet, Digit, DigitSet};

use super::moves::{Board, Move};
use crate::simd::Simd;

/// The moves that chains are made of, filed under each cell that they vacate, nearest first.
pub(super) struct Repertoire(Vec<Vec<Move>>);

impl Repertoire {
    /// Files each digit's moves.
    pub fn new(board: &Board, moves: &[Vec<Move>]) -> Self {
        let mut by_cell = vec![Vec::new(); Cell::COUNT];
        for (home, moves) in board.homes.iter().zip(moves) {
            for cell in *home {
                by_cell[cell.index()] =
                    moves.iter().filter(|m| !m.cells.contains(cell)).copied().collect();
            }
        }
        Self(by_cell)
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
    /// The cells taken from digits that have yet to move.
    pending: CellSet,
    /// The old cells of the digits moved.
    vacated: CellSet,
}

impl Chain {
    /// No moves yet, and none to come that takes one of `cells`.
    pub fn leaving(cells: CellSet) -> Self {
        Self { settled: cells, vacated: cells, ..Self::default() }
    }

    /// This chain and one more move, if that fits and the set can still be at most `largest`.
    #[inline(always)]
    pub fn with(&self, board: &Board, digit: Digit, next: &Move, largest: usize) -> Option<Self> {
        let home = board.homes[digit.index()];
        let changed = self.changed | (next.cells ^ home);
        let moved = self.moved.with(digit);
        let displaced = self.displaced | next.displaces;
        let displaced_twice =
            self.displaced_twice | next.displaces_twice | (self.displaced & next.displaces);
        // No move changes just one cell, so a digit that has lost one will vacate another.
        let least = changed.len() + (displaced - displaced_twice - moved).len();
        let (settled, vacated) = (self.settled | next.cells, self.vacated | home);
        let fits = !self.settled.intersects(next.cells) & (least <= largest);
        fits.then_some(Self {
            settled,
            changed,
            moved,
            displaced,
            displaced_twice,
            pending: settled - vacated,
            vacated,
        })
    }
}

/// Finishes chains, and collects their sets.
pub(super) struct Closer<'a, S> {
    pub simd: S,
    pub board: &'a Board<'a>,
    pub repertoire: &'a Repertoire,
    pub largest: usize,
    pub sets: Vec<CellSet>,
}

impl<S: Simd> Closer<'_, S> {
    /// Finds every way to finish `chain` within the largest size.
    pub fn close(&mut self, chain: &Chain) {
        self.simd.enter(
            #[inline(always)]
            || {
                // A digit that has lost several cells has the fewest moves that fit.
                let (waiting, twice) =
                    (chain.displaced - chain.moved, chain.displaced_twice - chain.moved);
                let Some(digit) = twice.first().or(waiting.first()) else {
                    return self.sets.push(chain.changed);
                };
                let lost = chain.pending & self.board.homes[digit.index()];
                let Some(cell) = lost.first() else { return };
                let spare = self.largest - chain.changed.len() - (waiting - twice).len();
                let farthest = lost.len().max(2) + spare;
                for next in &self.repertoire.0[cell.index()] {
                    if next.distance > farthest {
                        break;
                    }
                    if let Some(longer) = chain.with(self.board, digit, next, self.largest) {
                        self.close(&longer);
                    }
                }
            },
        );
    }
}
