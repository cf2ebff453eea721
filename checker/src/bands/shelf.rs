//! 512 sets stored by cell, so that a few vector operations find those that some clues miss.

use super::split::{PAIR_CELLS, PairCells, bits};
use minclue_simd::{Block, Simd};

/// The pair parts of up to [`Shelf::SLOTS`] sets, one bit a set.
#[derive(Clone)]
pub(super) struct Shelf {
    filled: Block,
    /// The sets that the anchor misses: the clues that all queries for a while have in common.
    missed_by_anchor: Block,
    /// The sets that hold each cell.
    holding: [Block; PAIR_CELLS],
}

impl Shelf {
    pub const SLOTS: usize = 512;

    pub const EMPTY: Self = Self {
        filled: Block([0; 8]),
        missed_by_anchor: Block([0; 8]),
        holding: [Block([0; 8]); PAIR_CELLS],
    };

    /// Puts a set that the anchor misses into an empty slot.
    pub fn put(&mut self, slot: usize, set: PairCells) {
        let (word, bit) = (slot / 64, 1 << (slot % 64));
        self.filled.0[word] |= bit;
        self.missed_by_anchor.0[word] |= bit;
        bits(set).for_each(|cell| self.holding[cell].0[word] |= bit);
    }

    #[inline(always)]
    pub fn anchor<S: Simd>(&mut self, simd: S, clues: PairCells) {
        self.missed_by_anchor = self.filled;
        self.missed_by_anchor = simd.store(self.missed_by(simd, clues));
    }

    /// The sets that both the anchor and `clues` miss.
    #[inline(always)]
    pub fn missed_by<S: Simd>(&self, simd: S, clues: PairCells) -> S::Vector {
        let mut sets = simd.load(&self.missed_by_anchor);
        for cell in bits(clues) {
            sets = self.without(simd, sets, cell);
        }
        sets
    }

    /// Those of `sets` that do not hold `cell`.
    #[inline(always)]
    pub fn without<S: Simd>(&self, simd: S, sets: S::Vector, cell: usize) -> S::Vector {
        simd.and_not(sets, simd.load(&self.holding[cell]))
    }
}

/// A growing row of shelves.
#[derive(Clone, Default)]
pub(super) struct Rack {
    shelves: Vec<Shelf>,
    len: usize,
}

impl Rack {
    /// Sets beyond this many are not kept, which bounds memory and the cost of a test.
    const MOST_SETS: usize = 1 << 14;

    /// Adds a set that the anchor misses, unless the rack is full, and tells which.
    pub fn push(&mut self, set: PairCells) -> bool {
        if self.len == Self::MOST_SETS {
            return false;
        }
        if self.len.is_multiple_of(Shelf::SLOTS) {
            self.shelves.push(Shelf::EMPTY);
        }
        self.shelves[self.len / Shelf::SLOTS].put(self.len % Shelf::SLOTS, set);
        self.len += 1;
        true
    }

    #[inline(always)]
    pub fn shelves(&self) -> &[Shelf] {
        &self.shelves
    }

    #[inline(always)]
    pub fn shelves_mut(&mut self) -> &mut [Shelf] {
        &mut self.shelves
    }
}
