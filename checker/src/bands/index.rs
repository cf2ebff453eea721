//! Up to 512 sets of one band's cells, stored so that five lookups find those that some cells miss.

use super::split::{BAND_CELLS, BandCells};
use super::transpose::transpose;
use minclue_simd::{Block, Simd};

/// The cells are looked up this many at a time.
const GROUP_CELLS: usize = 6;
const GROUPS: usize = BAND_CELLS.div_ceil(GROUP_CELLS);
const CHOICES: usize = 1 << GROUP_CELLS;

/// One bit a set.
pub(super) struct Index {
    /// For each group of cells, the sets that each choice among them hits.
    hit: [[Block; CHOICES]; GROUPS],
}

impl Index {
    pub const SLOTS: usize = 512;

    pub const EMPTY: Self = Self { hit: [[Block([0; 8]); _]; _] };

    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, sets: &[BandCells; Self::SLOTS]) {
        // One square takes two words of sets, side by side.
        for (index, sets) in sets.as_chunks::<128>().0.iter().enumerate() {
            let mut square = [0; 64];
            for (row, both) in square.iter_mut().enumerate() {
                *both = u64::from(sets[row]) | u64::from(sets[64 + row]) << 32;
            }
            transpose(&mut square);
            for cell in 0..BAND_CELLS {
                let alone = &mut self.hit[cell / GROUP_CELLS][1 << (cell % GROUP_CELLS)].0;
                (alone[2 * index], alone[2 * index + 1]) = (square[cell], square[32 + cell]);
            }
        }
        for (index, group) in self.hit.iter_mut().enumerate() {
            for cell in 0..GROUP_CELLS.min(BAND_CELLS - index * GROUP_CELLS) {
                let alone = simd.load(&group[1 << cell]);
                for others in 1..1 << cell {
                    group[1 << cell | others] =
                        simd.store(simd.or(alone, simd.load(&group[others])));
                }
            }
        }
    }

    /// The sets that have one of `cells`. Bits beyond the band do not count.
    #[inline(always)]
    pub fn hit_by<S: Simd>(&self, simd: S, cells: BandCells) -> S::Vector {
        let (cells, mut sets) = (cells as usize % (1 << BAND_CELLS), simd.splat(0));
        for (index, group) in self.hit.iter().enumerate() {
            sets = simd.or(sets, simd.load(&group[(cells >> (index * GROUP_CELLS)) % CHOICES]));
        }
        sets
    }
}

/// The first `count` slots.
#[inline(always)]
pub(super) fn first_slots(count: usize) -> Block {
    Block(std::array::from_fn(|word| {
        !u64::MAX.unbounded_shl(count.saturating_sub(64 * word) as u32)
    }))
}
