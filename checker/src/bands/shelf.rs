//! 512 sets stored by cell, so that a few vector operations find those that some clues miss.

use super::split::PairCells;
use minclue_simd::{Block, Simd, ones};

/// The pair parts of up to [`Shelf::SLOTS`] sets, one bit a set.
#[derive(Clone)]
pub(super) struct Shelf {
    filled: Block,
    /// The sets that hold each cell.
    holding: [Block; 64],
}

impl Shelf {
    pub const SLOTS: usize = 512;

    const EMPTY: Self = Self { filled: Block([0; 8]), holding: [Block([0; 8]); _] };

    /// Puts a set into an empty slot.
    fn put(&mut self, slot: usize, set: PairCells) {
        let (word, bit) = (slot / 64, 1 << (slot % 64));
        self.filled.0[word] |= bit;
        ones(set).for_each(|cell| self.holding[cell].0[word] |= bit);
    }

    /// The sets that `clues` miss.
    #[inline(always)]
    pub fn missed_by<S: Simd>(&self, simd: S, clues: PairCells) -> S::Vector {
        let mut sets = simd.load(&self.filled);
        for cell in ones(clues) {
            sets = simd.and_not(sets, simd.load(&self.holding[cell]));
        }
        sets
    }
}

/// A growing row of shelves.
#[derive(Clone, Default)]
pub(super) struct Rack {
    len: usize,
    shelves: Vec<Shelf>,
}

impl Rack {
    /// Sets beyond this many are not kept, which bounds memory and the cost of a test.
    const MOST_SETS: usize = 1 << 14;

    /// Adds a set, unless the rack is full, and tells which.
    pub fn push(&mut self, set: PairCells) -> bool {
        let len = self.len;
        if len == Self::MOST_SETS {
            return false;
        }
        if len.is_multiple_of(Shelf::SLOTS) {
            self.shelves.push(Shelf::EMPTY);
        }
        self.shelves[len / Shelf::SLOTS].put(len % Shelf::SLOTS, set);
        self.len += 1;
        true
    }

    #[inline(always)]
    pub fn shelves(&self) -> &[Shelf] {
        &self.shelves
    }
}
