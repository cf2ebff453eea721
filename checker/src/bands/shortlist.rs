//! The parts in the rest of 512 sets, stored so that a few lookups find those that some cells miss.

use super::index::Index;
use super::probes::CELLS;
use super::split::RestCells;
use super::twins;
use minclue_simd::{Block, Simd};

/// One bit a set.
pub(super) struct Shortlist {
    index: Index,
    /// For each word and bit, the cells of that set, and above them its whole mini-rows. What stands
    /// for no bit has all cells, and more.
    rests: [[u64; 65]; 8],
}

impl Shortlist {
    pub const EMPTY: Self = Self { index: Index::EMPTY, rests: [[u64::MAX; _]; _] };

    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, rests: &[RestCells; Index::SLOTS]) {
        for (word, rests) in self.rests.iter_mut().zip(rests.as_chunks::<64>().0) {
            for (both, &cells) in word.iter_mut().zip(rests) {
                let cells = u64::from(cells) & CELLS;
                *both = cells | twins::rows_of(cells) << RestCells::BITS;
            }
        }
        self.index.fill(simd, rests);
    }

    /// Those of `sets` that have none of `cells`.
    #[inline(always)]
    pub fn avoiding<S: Simd>(&self, simd: S, sets: &Block, cells: RestCells) -> S::Vector {
        simd.and_not(simd.load(sets), self.index.hit_by(simd, cells))
    }

    /// Of the first of `sets` in each word, the cells of that with the fewest in `live`. With none,
    /// all bits are set.
    #[inline(always)]
    pub fn smallest(&self, sets: &Block, live: RestCells) -> RestCells {
        let mut smallest = u64::MAX;
        for (rests, word) in self.rests.iter().zip(&sets.0) {
            let cells =
                rests[word.trailing_zeros() as usize] as RestCells & (live | !CELLS as RestCells);
            smallest =
                smallest.min(u64::from(cells.count_ones()) << RestCells::BITS | u64::from(cells));
        }
        smallest as RestCells
    }

    /// The cells that the first of `sets` in each word have in common, and above them the mini-rows
    /// that they all meet. With none, all bits are set.
    #[inline(always)]
    pub fn common(&self, sets: &Block) -> u64 {
        let mut common = u64::MAX;
        for (rests, word) in self.rests.iter().zip(&sets.0) {
            common &= rests[word.trailing_zeros() as usize];
        }
        common
    }
}
