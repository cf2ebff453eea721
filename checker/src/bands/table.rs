//! The 64 smallest sets that a node of the trunk misses, arranged for the crown's questions.
//!
//! Leaving out the larger sets only weakens the pruning; the sieve and the solver see to them.

use super::split::{PAIR_CELLS, PairCells, bits};
use crate::simd::{Block, Simd, keep_scalar};

/// Sets of a table, one bit each, the smallest lowest.
pub(super) type Sets = u64;

const SETS: usize = Sets::BITS as usize;
/// The bytes of a [`Sets`].
pub(super) const BYTES: usize = SETS / 8;
/// Only this many of the smallest sets serve as disjoint sets.
const PACKED: usize = 32;
/// How many sets are compared to choose the one to branch on.
const COMPARED: usize = 4;

/// Entry 64 of a list is what asking for the first of no sets gives: all cells, apart from nothing.
pub(super) struct Table {
    cells: [PairCells; SETS + 1],
    /// Some of the sets that share no cell with each set.
    apart: [Sets; SETS + 1],
    /// The sets that hold each cell.
    holding: [Sets; 64],
    /// The cells common to each choice among eight consecutive sets.
    common: [[Block; 32]; BYTES],
}

impl Table {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            cells: [0; SETS + 1],
            apart: [0; SETS + 1],
            holding: [0; 64],
            common: [[Block::default(); 32]; BYTES],
        })
    }

    /// Fills the table with the smallest of `sets`, and returns those that it holds.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, sets: &[PairCells]) -> Sets {
        self.take_smallest(sets);
        self.holding.copy_from_slice(&self.cells[..SETS]);
        transpose(&mut self.holding);
        for index in 0..PACKED {
            let mut meeting = 0;
            for cell in bits(self.cells[index]) {
                meeting |= self.holding[cell];
            }
            self.apart[index] = !meeting;
        }
        for byte in 0..BYTES {
            intersect_all_ways(simd, &self.cells[8 * byte..][..8], &mut self.common[byte]);
        }
        Sets::MAX.unbounded_shr(SETS.saturating_sub(sets.len()) as u32)
    }

    /// A counting sort by size, which drops what lands beyond the table.
    #[inline(always)]
    fn take_smallest(&mut self, sets: &[PairCells]) {
        let mut places = [0u32; 64];
        for set in sets {
            places[set.count_ones() as usize % 64] += 1;
        }
        let mut smaller = 0;
        for place in &mut places {
            if smaller as usize == sets.len() {
                break;
            }
            smaller += std::mem::replace(place, smaller);
        }
        self.cells = [0; SETS + 1];
        for &set in sets {
            let place = &mut places[set.count_ones() as usize % 64];
            self.cells[SETS.min(*place as usize)] = set;
            *place += 1;
        }
        self.cells[SETS] = PairCells::MAX;
    }

    /// Those of `sets` that a clue in `cell` misses.
    #[inline(always)]
    pub fn missed(&self, sets: Sets, cell: u32) -> Sets {
        sets & !self.holding[cell as usize % 64]
    }

    /// The cells of `live` that lie in all of `sets`, counting only its lowest `bytes`.
    #[inline(always)]
    pub fn common(&self, sets: Sets, mut live: PairCells, bytes: usize) -> PairCells {
        for byte in 0..bytes {
            let choice = usize::from((sets >> (8 * byte)) as u8);
            live = keep_scalar(live & self.common[byte][choice / 8].0[choice % 8]);
        }
        live
    }

    /// Cells of which one must be a clue, if `left` clues in `live` are to hit `sets`.
    ///
    /// `left - 1` disjoint sets use up a clue each. The one other clue has to lie in every set that
    /// is apart from them all. So an empty answer proves that there is no way.
    #[inline(always)]
    pub fn needed(&self, mut sets: Sets, live: PairCells, left: usize) -> PairCells {
        for _ in 1..left {
            sets &= self.apart[sets.trailing_zeros() as usize];
        }
        self.common(sets, live, BYTES)
    }

    /// The smallest of `needed` and the live parts of the first few `sets`.
    #[inline(always)]
    pub fn smallest(&self, mut sets: Sets, live: PairCells, needed: PairCells) -> PairCells {
        let mut best = u64::from(needed.count_ones()) << PAIR_CELLS | needed;
        for _ in 0..COMPARED {
            let cells = self.cells[sets.trailing_zeros() as usize] & live;
            best = best.min(u64::from(cells.count_ones()) << PAIR_CELLS | cells);
            sets &= sets.wrapping_sub(1);
        }
        best & live
    }
}

/// Sets word `choice` of `out` to the cells common to those of eight `sets` that it has bits for.
#[inline(always)]
fn intersect_all_ways<S: Simd>(simd: S, sets: &[PairCells], out: &mut [Block; 32]) {
    let (a, b, c) = (sets[0], sets[1], sets[2]);
    out[0] = Block([PairCells::MAX, a, b, a & b, c, a & c, b & c, a & b & c]);
    for doubling in 0..5 {
        let (set, done) = (simd.splat(sets[3 + doubling]), 1 << doubling);
        for block in 0..done {
            out[done + block] = simd.store(simd.and(simd.load(&out[block]), set));
        }
    }
}

/// Mirrors a square of bits, by swapping ever smaller blocks.
#[inline(always)]
fn transpose(rows: &mut [u64; 64]) {
    #[inline(always)]
    fn swap_blocks<const WIDTH: usize>(rows: &mut [u64; 64]) {
        let low_halves = u64::MAX / ((1 << WIDTH) + 1);
        for block in 0..32 / WIDTH {
            for offset in 0..WIDTH {
                let upper = 2 * WIDTH * block + offset;
                let swapped = (rows[upper] >> WIDTH ^ rows[upper + WIDTH]) & low_halves;
                rows[upper] ^= swapped << WIDTH;
                rows[upper + WIDTH] ^= swapped;
            }
        }
    }
    swap_blocks::<32>(rows);
    swap_blocks::<16>(rows);
    swap_blocks::<8>(rows);
    swap_blocks::<4>(rows);
    swap_blocks::<2>(rows);
    swap_blocks::<1>(rows);
}
