//! The parts in the rest of all sets that one pair misses, searched eight at a time.

use super::split::{REST_CELLS, RestCells};
use minclue_simd::{Lanes, Octet, Simd};

const LANES: usize = size_of::<Octet>() / size_of::<u32>();
/// A set has its size in these bits, so that small sets sort first. No set has them all.
const SIZE: u32 = u32::MAX << REST_CELLS;

#[derive(Default)]
pub(super) struct RestSets {
    /// The places after the first `len` have all bits, up to the end of a vector.
    places: Vec<u32>,
    len: usize,
}

impl RestSets {
    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub fn push(&mut self, set: RestCells) {
        self.extend(&[set], 1);
    }

    /// Adds those of up to 64 `sets` that are `picked`.
    #[inline(always)]
    pub fn extend(&mut self, sets: &[RestCells], mut picked: u64) {
        /// Few words have more sets picked, so there is seldom a branch to mispredict.
        const AT_ONCE: usize = 4;
        if self.places.len() < self.len + 64 + LANES {
            self.places.resize(2 * self.len + 64 + LANES, u32::MAX);
        }
        let mut next = self.len;
        self.len += picked.count_ones() as usize;
        loop {
            for place in &mut self.places[next..][..AT_ONCE] {
                *place = sets[(picked.trailing_zeros() as usize).min(sets.len() - 1)];
                *place |= place.count_ones() << REST_CELLS;
                picked &= picked.wrapping_sub(1);
            }
            next += AT_ONCE;
            if picked == 0 {
                break;
            }
        }
        self.places[self.len..][..LANES].fill(u32::MAX);
    }

    /// Whether every set has one of `cells`.
    #[inline(always)]
    pub fn are_hit_by<S: Simd>(&self, simd: S, cells: RestCells) -> bool {
        let mut least = simd.lanes([1; LANES]);
        for &sets in self.places[..self.len.next_multiple_of(LANES)].as_chunks().0 {
            least = least.min(simd.lanes(sets) & cells);
        }
        (least + u32::MAX).is_zero()
    }

    /// If some sets have none of `cells`: the smallest of them, and the cells that they share.
    #[inline(always)]
    pub fn avoiding<S: Simd>(&self, simd: S, cells: RestCells) -> Option<(RestCells, RestCells)> {
        let (zero, all) = (simd.lanes([0; LANES]), simd.lanes([u32::MAX; LANES]));
        let (mut smallest, mut common, one) = (all, all, simd.lanes([1; LANES]));
        for &sets in self.places[..self.len.next_multiple_of(LANES)].as_chunks().0 {
            let sets = simd.lanes(sets);
            let sets = sets | (zero - (sets & cells).min(one));
            (smallest, common) = (smallest.min(sets), common & sets);
        }
        let smallest = smallest.store().into_iter().fold(u32::MAX, u32::min);
        let common = common.store().into_iter().fold(!SIZE, |a, b| a & b);
        (smallest < SIZE).then_some((smallest & !SIZE, common))
    }
}
