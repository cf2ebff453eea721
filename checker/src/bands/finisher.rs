//! Takes full pairs from the crown through the sieve to the search of the rest.

use super::Scene;
use super::rest::{Leaves, Rest};
use super::sieve::Sieve;
use super::split::{PairCells, bits};
use super::twins::Twins;
use crate::Stats;
use minclue_simd::Simd;

/// The rest is first searched with about this many of its sets, which are nearly always too many
/// to hit already.
const FIRST_SETS: usize = 48;

/// The second half of one task.
pub(super) struct Finisher<'a> {
    pub scene: &'a Scene<'a>,
    pub stats: &'a mut Stats,
    sieve: &'a mut Sieve,
    rest: &'a mut Rest,
    ended: bool,
}

impl<'a> Finisher<'a> {
    pub fn new(
        scene: &'a Scene<'a>,
        sieve: &'a mut Sieve,
        rest: &'a mut Rest,
        stats: &'a mut Stats,
    ) -> Self {
        Self { scene, stats, sieve, rest, ended: false }
    }

    /// The sets that lie wholly in the pair, with those learned so far.
    pub fn pair_sets(&self) -> &[PairCells] {
        self.sieve.pair_sets()
    }

    /// Declares that all pairs until the next call include `clues`.
    #[inline(always)]
    pub fn anchor<S: Simd>(&mut self, simd: S, clues: PairCells) {
        self.sieve.anchor(simd, clues);
    }

    /// Finishes the pairs that `clues` and any one of `last_cells` fill.
    #[inline(always)]
    pub fn sift<S: Simd>(&mut self, simd: S, clues: PairCells, last_cells: PairCells) {
        self.stats.survivors += u64::from(last_cells.count_ones());
        let sets = self.sieve.quick_sets(simd, clues);
        for cell in bits(last_cells) {
            let twins = self.sieve.quick_twins(simd, sets, cell);
            if twins.clues_needed() <= self.scene.case.rest_clues {
                self.finish(simd, clues | 1 << cell, twins);
            }
        }
    }

    /// Finishes a full pair, given some of the twins that it leaves to the rest.
    #[inline(always)]
    pub fn finish<S: Simd>(&mut self, simd: S, clues: PairCells, twins: Twins) {
        let twins = self.sieve.all_twins(simd, clues, twins);
        let Some(spare) = self.scene.case.rest_clues.checked_sub(twins.clues_needed()) else {
            return;
        };
        if self.ended || !self.sieve.hits_pair_sets(simd, clues) {
            return;
        }
        for (enough, leaves) in [(FIRST_SETS, Leaves::Report), (usize::MAX, Leaves::Submit)] {
            if !self.sieve.gather(simd, clues, twins, spare, enough, self.rest.start()) {
                return;
            }
            let flow =
                self.rest.search(simd, self.scene, self.sieve, (clues, twins), leaves, self.stats);
            if flow.is_continue() {
                return;
            }
        }
        self.ended = true;
    }

    /// Whether the search has been told to end.
    #[inline(always)]
    pub fn ended(&self) -> bool {
        self.ended
    }

    /// Asks whether the search is to end.
    pub fn poll(&mut self) -> bool {
        self.ended = self.ended || self.scene.finds.should_end();
        self.ended
    }
}
