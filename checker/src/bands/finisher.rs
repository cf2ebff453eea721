//! Takes full pairs from the crown through ever dearer tests to the search of the rest.

use super::Scene;
use super::lenses::Lenses;
use super::pairs::{GROUP, Pairs};
use super::rest::Rest;
use super::screen::Screen;
use super::sieve::Sieve;
use super::split::PairCells;
use super::trunk::Node;
use super::twigs::Twigs;
use crate::Stats;
use minclue_simd::Simd;

/// Working space for the stages after the crown.
pub(super) struct Stages {
    lenses: Lenses,
    pairs: Pairs,
    screen: Box<Screen>,
    screened: Vec<PairCells>,
    rest: Rest,
}

impl Default for Stages {
    fn default() -> Self {
        Self {
            lenses: Lenses::default(),
            pairs: Pairs::default(),
            screen: Screen::new(),
            screened: Vec::new(),
            rest: Rest::default(),
        }
    }
}

/// The second half of one task.
pub(super) struct Finisher<'a> {
    pub scene: &'a Scene<'a>,
    pub stats: &'a mut Stats,
    sieve: &'a mut Sieve,
    stages: &'a mut Stages,
    ended: bool,
}

impl<'a> Finisher<'a> {
    pub fn new(
        scene: &'a Scene<'a>,
        sieve: &'a mut Sieve,
        stages: &'a mut Stages,
        stats: &'a mut Stats,
    ) -> Self {
        Self { scene, stats, sieve, stages, ended: false }
    }

    /// The sets that lie wholly in the pair, with those learned so far.
    pub fn pair_sets(&self) -> &[PairCells] {
        self.sieve.pair_sets()
    }

    /// Declares that all pairs until the next [`flush`](Self::flush) lie below `node`.
    #[inline(always)]
    pub fn focus<S: Simd>(&mut self, simd: S, node: Node) {
        debug_assert!(self.stages.screen.is_empty());
        self.stages.lenses.focus(simd, self.scene.case, self.sieve, node);
    }

    /// Declares that all pairs until the next call have `clues`, and only the crown's besides.
    #[inline(always)]
    pub fn anchor<S: Simd>(&mut self, simd: S, clues: PairCells) {
        self.stages.lenses.lens.anchor(simd, clues);
    }

    /// Takes the pairs that each of the first `count` twigs makes with any one of its branches.
    /// Some may wait for a [`flush`](Self::flush).
    #[inline(always)]
    pub fn sift<S: Simd>(&mut self, simd: S, twigs: &Twigs, count: usize) {
        let Stages { lenses, pairs, .. } = self.stages;
        let lens = &*lenses.lens;
        let all = simd.call(
            #[inline(always)]
            || pairs.fill(simd, lens, twigs, count),
        );
        self.stats.survivors += all as u64;
        lenses.count_pairs(all);
        for group in 0..all.div_ceil(GROUP) {
            let Stages { lenses, pairs, screen, .. } = self.stages;
            let (lens, left) = (&*lenses.lens, self.scene.case.rest_clues);
            let hopeful = pairs.hopeful(group, left);
            screen.extend(pairs.each(twigs, group, hopeful).map(
                #[inline(always)]
                |(clues, twins)| {
                    let (twins, missed) = lens.look_closer(simd, clues, twins);
                    (clues, twins, simd.store(missed))
                },
            ));
            if screen.room() < GROUP {
                self.flush(simd);
            }
        }
    }

    /// Finishes the pairs that wait.
    #[inline(never)]
    pub fn flush<S: Simd>(&mut self, simd: S) {
        if self.stages.screen.is_empty() {
            return;
        }
        simd.enter(
            #[inline(always)]
            || {
                let Stages { lenses, screen, screened, .. } = self.stages;
                let room = (self.scene.split.rest, self.scene.case.rest_clues);
                self.stats.nodes += screen.run(simd, &lenses.lens.shortlist, room, screened);
                lenses.count_passes(screened.len());
                while let Some(clues) = self.stages.screened.pop() {
                    self.finish(simd, clues);
                }
            },
        );
    }

    /// Searches the rest of a full pair with all known sets.
    #[inline(never)]
    pub fn finish<S: Simd>(&mut self, simd: S, clues: PairCells) {
        simd.enter(
            #[inline(always)]
            || {
                let Self { scene, sieve, stats, stages, ended } = self;
                if *ended || !sieve.hits_pair_sets(simd, clues) {
                    return;
                }
                let (twins, rest) = (sieve.twins(simd, clues), &mut stages.rest);
                if twins.clues_needed() <= scene.case.rest_clues {
                    sieve.gather(simd, clues, &mut rest.sets);
                    *ended = rest.search(simd, scene, sieve, (clues, twins), stats).is_break();
                }
            },
        );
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
