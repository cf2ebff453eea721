//! The 64 smallest sets that a node of the trunk misses, arranged for the crown's questions.
//!
//! Leaving out the larger sets only weakens the pruning; the sieve and the solver see to them.

use std::ops::Range;

use super::split::{PAIR_CELLS, PairCells, bits};
use super::transpose::transpose;
use minclue_simd::{Block, Indices, PerBit, Simd};

/// Sets of a table, one bit each, the smallest lowest.
pub(super) type Sets = u64;

pub(super) const SETS: usize = Sets::BITS as usize;
/// Only this many of the smallest sets serve as disjoint sets.
const PACKED: usize = 32;
/// How many sets are compared to choose the one to branch on.
const COMPARED: usize = 4;

/// Entry 64 of a list is what asking for the first of no sets gives: all cells, apart from nothing.
#[repr(C, align(64))]
pub(super) struct Table {
    /// For each group of consecutive sets, the cells common to each choice among them.
    /// A group has [`Indices::INDEX_BITS`] sets, and groups of eight take the most room.
    common: [u64; (SETS / 8) << 8],
    cells: Aligned,
    /// Some of the sets that share no cell with each set.
    apart: Aligned,
    /// The sets that hold each cell.
    holding: Aligned,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned(PerBit);

impl Table {
    pub fn new() -> Box<Self> {
        let list = Aligned([0; SETS + 1]);
        Box::new(Self { common: [0; _], cells: list, apart: list, holding: list })
    }

    /// Fills the table with the smallest of `sets`, and returns those that it holds.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, sets: &[PairCells]) -> Sets {
        self.take_smallest(sets);
        self.holding = self.cells;
        transpose(self.holding.0.first_chunk_mut().expect("a word for each set"));
        for index in 0..PACKED {
            let mut meeting = 0;
            for cell in bits(self.cells.0[index]) {
                meeting |= self.holding.0[cell];
            }
            self.apart.0[index] = !meeting;
        }
        let size = S::Indices::INDEX_BITS;
        for group in 0..SETS / size {
            let out = &mut self.common[group << size..][..1 << size];
            intersect_all_ways(simd, &self.cells.0[group * size..][..size], out);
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
        self.cells.0 = [0; SETS + 1];
        for &set in sets {
            let place = &mut places[set.count_ones() as usize % 64];
            self.cells.0[SETS.min(*place as usize)] = set;
            *place += 1;
        }
        self.cells.0[SETS] = PairCells::MAX;
    }

    /// Those of `sets` that a clue in the lowest of `cells` misses.
    #[inline(always)]
    pub fn missed<W: Indices>(&self, sets: W, cells: W) -> W {
        sets & !cells.look_up_lowest::<64>(&self.holding.0)
    }

    /// The cells of `live` that lie in all of `sets`, counting only those numbered in `range`,
    /// whose ends are multiples of eight.
    #[inline(always)]
    pub fn common<W: Indices>(&self, sets: W, mut live: W, range: Range<usize>) -> W {
        let size = W::INDEX_BITS;
        for group in range.start / size..range.end / size {
            live = live & (sets >> (group * size) as u32).look_up(&self.common[group << size..]);
        }
        live
    }

    /// Cells of which one must be a clue, if `left` clues in `live` are to hit `sets`.
    ///
    /// `left - 1` disjoint sets use up a clue each. The one other clue has to lie in every set that
    /// is apart from them all. So an empty answer proves that there is no way.
    #[inline(always)]
    pub fn needed<W: Indices>(&self, mut sets: W, live: W, left: usize) -> W {
        for _ in 1..left {
            sets = sets & sets.look_up_lowest::<PACKED>(&self.apart.0);
        }
        self.common(sets, live, 0..SETS)
    }

    /// The smallest of `needed` and the live parts of the first few `sets`.
    #[inline(always)]
    pub fn smallest<W: Indices>(&self, mut sets: W, live: W, needed: W) -> W {
        let mut best = needed.count_ones() << PAIR_CELLS as u32 | needed;
        for _ in 0..COMPARED {
            let cells = sets.look_up_lowest::<64>(&self.cells.0) & live;
            best = best.min(cells.count_ones() << PAIR_CELLS as u32 | cells);
            sets = sets.without_lowest();
        }
        best & live
    }
}

/// Sets word `choice` of `out` to the cells common to those of `sets` that it has bits for.
#[inline(always)]
fn intersect_all_ways<S: Simd>(simd: S, sets: &[PairCells], out: &mut [u64]) {
    const ALL: u64 = u64::MAX;
    /// All cells in the choices that leave out the first, the second and the third set.
    const LEFT_OUT: [Block; 3] = [
        Block([ALL, 0, ALL, 0, ALL, 0, ALL, 0]),
        Block([ALL, ALL, 0, 0, ALL, ALL, 0, 0]),
        Block([ALL, ALL, ALL, ALL, 0, 0, 0, 0]),
    ];
    let mut first = simd.splat(ALL);
    for (&set, left_out) in sets.iter().zip(&LEFT_OUT) {
        first = simd.and(first, simd.or(simd.splat(set), simd.load(left_out)));
    }
    let (out, _) = out.as_chunks_mut();
    out[0] = simd.store(first).0;
    for doubling in 0..sets.len() - 3 {
        let (set, done) = (simd.splat(sets[3 + doubling]), 1 << doubling);
        for block in 0..done {
            out[done + block] = simd.store(simd.and(simd.load(&Block(out[block])), set)).0;
        }
    }
}
