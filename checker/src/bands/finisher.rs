//! Takes full pairs from the crown through the sieve to the search of the rest.

use super::Scene;
use super::rest::Rest;
use super::sieve::Sieve;
use super::split::{PairCells, bits};
use super::twins::Twins;
use crate::Stats;
use crate::simd::Simd;

/// The most entries that may be queued between two flushes.
pub(super) const QUEUE: usize = 256;

/// The second half of one task.
pub(super) struct Finisher<'a> {
    pub scene: &'a Scene<'a>,
    pub stats: &'a mut Stats,
    sieve: &'a mut Sieve,
    rest: &'a mut Rest,
    /// Pairs that lack one clue, each with the cells that it may be.
    queue: [(PairCells, PairCells); QUEUE],
    queued: usize,
    ended: bool,
}

impl<'a> Finisher<'a> {
    pub fn new(
        scene: &'a Scene<'a>,
        sieve: &'a mut Sieve,
        rest: &'a mut Rest,
        stats: &'a mut Stats,
    ) -> Self {
        Self { scene, stats, sieve, rest, queue: [(0, 0); QUEUE], queued: 0, ended: false }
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

    /// Notes that `clues` and any one of `last_cells`, of which there may be none, fill the pair.
    #[inline(always)]
    pub fn queue(&mut self, clues: PairCells, last_cells: PairCells) {
        self.queue[self.queued] = (clues, last_cells);
        self.queued += usize::from(last_cells != 0);
    }

    /// Finishes the queued pairs.
    #[inline(always)]
    pub fn flush<S: Simd>(&mut self, simd: S) {
        let budget = self.scene.case.rest_clues;
        for index in 0..std::mem::take(&mut self.queued) {
            let (clues, last_cells) = self.queue[index];
            self.stats.survivors += u64::from(last_cells.count_ones());
            let sets = self.sieve.quick_sets(simd, clues);
            for cell in bits(last_cells) {
                let twins = self.sieve.quick_twins(simd, sets, cell);
                if twins.clues_needed() <= budget {
                    self.finish(simd, clues | 1 << cell, twins);
                }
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
        if !self.ended
            && self.sieve.hits_pair_sets(simd, clues)
            && self.sieve.gather(simd, clues, twins, spare, self.rest.start())
        {
            self.ended = self
                .rest
                .search(simd, self.scene, self.sieve, (clues, twins), self.stats)
                .is_break();
        }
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
