//! The parts in the rest of 512 sets, stored so that a few lookups find those that some cells miss.

use super::probes::CELLS;
use super::shelf::Shelf;
use super::split::{REST_CELLS, RestCells};
use super::transpose::transpose;
use super::twins;
use minclue_simd::{Block, PerBit, Simd};

/// The cells of the rest are looked up this many at a time.
const GROUP_CELLS: usize = 6;
const GROUPS: usize = REST_CELLS.div_ceil(GROUP_CELLS);
const CHOICES: usize = 1 << GROUP_CELLS;

/// One bit a set.
pub(super) struct Shortlist {
    /// For each group of cells, the sets that each choice among them hits.
    hit: [[Block; CHOICES]; GROUPS],
    /// For each word and bit, the cells of that set, and above them its whole mini-rows. What stands
    /// for no bit has all cells, and more.
    rests: [PerBit; 8],
}

impl Shortlist {
    pub const EMPTY: Self = Self { hit: [[Block([0; 8]); _]; _], rests: [[u64::MAX; _]; _] };

    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, rests: &[RestCells; Shelf::SLOTS]) {
        for (word, rests) in self.rests.iter_mut().zip(rests.as_chunks::<64>().0) {
            for (both, &cells) in word.iter_mut().zip(rests) {
                let cells = u64::from(cells) & CELLS;
                *both = cells | twins::rows_of(cells) << RestCells::BITS;
            }
        }
        // One square takes two words of sets, side by side.
        for (index, rests) in rests.as_chunks::<128>().0.iter().enumerate() {
            let mut square = [0; 64];
            for (row, both) in square.iter_mut().enumerate() {
                *both = u64::from(rests[row]) | u64::from(rests[64 + row]) << 32;
            }
            transpose(&mut square);
            for cell in 0..REST_CELLS {
                let alone = &mut self.hit[cell / GROUP_CELLS][1 << (cell % GROUP_CELLS)].0;
                (alone[2 * index], alone[2 * index + 1]) = (square[cell], square[32 + cell]);
            }
        }
        for group in &mut self.hit {
            for choice in 1..CHOICES {
                let others = choice & (choice - 1);
                let sets = simd.or(simd.load(&group[choice ^ others]), simd.load(&group[others]));
                group[choice] = simd.store(sets);
            }
        }
    }

    /// Those of `sets` that have none of `cells`.
    #[inline(always)]
    pub fn avoiding<S: Simd>(&self, simd: S, sets: &Block, cells: RestCells) -> S::Vector {
        let mut sets = simd.load(sets);
        for (index, group) in self.hit.iter().enumerate() {
            let choice = ((cells & CELLS as RestCells) >> (index * GROUP_CELLS)) as usize % CHOICES;
            sets = simd.and_not(sets, simd.load(&group[choice]));
        }
        sets
    }

    /// The cells of the first of `sets`, and above them its mini-rows. With none, all bits are set.
    #[inline(always)]
    pub fn first<S: Simd>(&self, simd: S, sets: S::Vector) -> u64 {
        let word = (!simd.zero_words(sets)).trailing_zeros() as usize % 8;
        self.rests[word][simd.store(sets).0[word].trailing_zeros() as usize]
    }

    /// The same for what the first of `sets` in each word have in common.
    #[inline(always)]
    pub fn common(&self, sets: &Block) -> u64 {
        let mut common = u64::MAX;
        for (rests, word) in self.rests.iter().zip(&sets.0) {
            common &= rests[word.trailing_zeros() as usize];
        }
        common
    }
}
