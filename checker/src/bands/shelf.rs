//! 512 sets stored by cell, so that a few vector operations find those that some clues miss.

use super::split::{PAIR_CELLS, PairCells, bits};
use super::transpose::transpose;
use minclue_simd::{Block, Simd};

/// The pair parts of up to [`Shelf::SLOTS`] sets, one bit a set.
#[derive(Clone)]
pub(super) struct Shelf {
    filled: Block,
    /// The sets that the anchor misses: the clues that all queries for a while have in common.
    missed_by_anchor: Block,
    /// The sets that hold each cell. There is an entry for each bit of a word, and one for no bit.
    holding: [Block; 65],
}

impl Shelf {
    pub const SLOTS: usize = 512;

    pub const EMPTY: Self = Self {
        filled: Block([0; 8]),
        missed_by_anchor: Block([0; 8]),
        holding: [Block([0; 8]); _],
    };

    /// What stands for an empty slot in a list of sets.
    pub const NO_SET: PairCells = 1 << 63;

    /// Replaces the sets, and takes the anchor away.
    #[inline(always)]
    pub fn fill(&mut self, sets: &[PairCells; Self::SLOTS]) {
        for (word, mut square) in sets.as_chunks().0.iter().copied().enumerate() {
            transpose(&mut square);
            for (holding, sets) in self.holding[..PAIR_CELLS].iter_mut().zip(square) {
                holding.0[word] = sets;
            }
            self.filled.0[word] = !square[63];
        }
        self.missed_by_anchor = self.filled;
    }

    /// Puts a set into an empty slot of a shelf with no anchor.
    fn put(&mut self, slot: usize, set: PairCells) {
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

    /// The same for at most `MOST` clues, without a branch.
    #[inline(always)]
    pub fn missed_by_few<const MOST: usize, S: Simd>(
        &self,
        simd: S,
        mut clues: PairCells,
    ) -> S::Vector {
        debug_assert!(clues.count_ones() as usize <= MOST);
        let mut sets = simd.load(&self.missed_by_anchor);
        for _ in 0..MOST {
            sets = self.without(simd, sets, clues.trailing_zeros() as usize);
            clues &= clues.wrapping_sub(1);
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
    sets: Vec<PairCells>,
    shelves: Vec<Shelf>,
}

impl Rack {
    /// Sets beyond this many are not kept, which bounds memory and the cost of a test.
    const MOST_SETS: usize = 1 << 14;

    /// Adds a set, unless the rack is full, and tells which.
    pub fn push(&mut self, set: PairCells) -> bool {
        let len = self.sets.len();
        if len == Self::MOST_SETS {
            return false;
        }
        if len.is_multiple_of(Shelf::SLOTS) {
            self.shelves.push(Shelf::EMPTY);
        }
        self.shelves[len / Shelf::SLOTS].put(len % Shelf::SLOTS, set);
        self.sets.push(set);
        true
    }

    pub fn sets(&self) -> &[PairCells] {
        &self.sets
    }

    #[inline(always)]
    pub fn shelves(&self) -> &[Shelf] {
        &self.shelves
    }
}
