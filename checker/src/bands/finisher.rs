//! Takes the pairs of a tile through ever dearer tests to the search of the rest.

use std::ops::ControlFlow;

use super::Scene;
use super::effort;
use super::items::{Items, Range};
use super::lens::Lens;
use super::pairs::{GROUP, Pairs};
use super::rest::Rest;
use super::screen::{Pair, Screen};
use super::sieve::Sieve;
use super::split::{BandCells, PairCells, pair_of_parts};
use super::tile::Tile;
use crate::Stats;
use minclue_simd::Simd;

/// A lens for some of the visitors repays its making if they are in this many pairs.
const PAIRS_TO_REPAY: usize = 150_000;
/// A pair that passes the screen costs as much as this many others.
const PAIRS_PER_PASS: usize = 100;

/// Working space for the stages.
pub(super) struct Stages {
    pub tile: Box<Tile>,
    lens: Lens,
    pairs: Box<Pairs>,
    screen: Box<Screen>,
    screened: Vec<Pair>,
    rest: Rest,
    /// The pairs of the last tile, where one that passed the screen counts for many.
    work: usize,
}

impl Default for Stages {
    fn default() -> Self {
        let (screened, rest) = Default::default();
        Self {
            tile: Box::new(Tile::EMPTY),
            work: 0,
            lens: Lens::new(),
            pairs: Pairs::new(),
            screen: Screen::new(),
            screened,
            rest,
        }
    }
}

/// Searches tiles of one case. `Break` always means that the search is to end.
pub(super) struct Finisher<'a> {
    pub scene: &'a Scene<'a>,
    pub sieve: &'a mut Sieve,
    pub stages: &'a mut Stages,
    pub stats: &'a mut Stats,
}

impl Finisher<'_> {
    /// Searches the pairs of a tile of `items` and its visitors in the range `all`.
    #[inline(always)]
    pub fn search<S: Simd>(&mut self, simd: S, items: &[BandCells], all: Range) -> ControlFlow<()> {
        let case = self.scene.case;
        debug_assert!(items.iter().all(|item| item.count_ones() == case.tile_clues));
        debug_assert_eq!(all.count, case.visitor_clues);
        self.sieve.update(case.side);
        let visitors = simd.call(
            #[inline(always)]
            || {
                let Stages { tile, lens, .. } = self.stages;
                let clauses = self.sieve.clauses(case.side);
                tile.fill(simd, items);
                let visitors = tile.visitors(simd, clauses);
                lens.ranking.begin(simd, clauses, tile, &visitors);
                visitors
            },
        );
        let (mut ranges, work) = (vec![all], std::mem::take(&mut self.stages.work));
        while work > ranges.len() * PAIRS_TO_REPAY
            && ranges.first().is_some_and(|range| range.left() > 2)
        {
            ranges = visitors.branches(&ranges);
        }
        for range in ranges {
            self.search_range(simd, &visitors, range)?;
        }
        ControlFlow::Continue(())
    }

    /// Searches the pairs of the tile and those `visitors` that are in `range`, through one lens.
    #[inline(always)]
    fn search_range<S: Simd>(
        &mut self,
        simd: S,
        visitors: &Items,
        range: Range,
    ) -> ControlFlow<()> {
        let (Scene { case, .. }, Stages { tile, lens, screen, .. }) =
            (self.scene, &mut *self.stages);
        let stages = effort::join_stages(case.pair_clues());
        screen.clear();
        simd.call(
            #[inline(always)]
            || lens.focus(simd, self.sieve.clauses(case.side), tile, (visitors, range), stages),
        );
        visitors.for_each(simd, range, &mut |batch| {
            self.scene.poll()?;
            simd.call(
                #[inline(always)]
                || self.visit(simd, batch),
            )
        })?;
        self.flush(simd)
    }

    /// Takes the pairs of some visitors. Some may wait for a [`flush`](Self::flush).
    #[inline(always)]
    fn visit<S: Simd>(&mut self, simd: S, batch: &[BandCells]) -> ControlFlow<()> {
        let Stages { lens, pairs, .. } = self.stages;
        let (lens, pairs) = (&*lens, &mut **pairs);
        let count = simd.call(
            #[inline(always)]
            || pairs.fill(simd, lens, batch),
        );
        self.stats.nodes += batch.len() as u64;
        self.stats.survivors += count as u64;
        self.stages.work += count;
        for group in 0..count.div_ceil(GROUP) {
            let Stages { tile, lens, pairs, screen, .. } = self.stages;
            screen.extend(pairs.hopeful(simd, (lens, tile), group, self.scene.case.rest_clues));
            if screen.room() < GROUP {
                self.flush(simd)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Finishes the pairs that wait.
    #[inline(never)]
    fn flush<S: Simd>(&mut self, simd: S) -> ControlFlow<()> {
        simd.enter(
            #[inline(always)]
            || {
                let Stages { lens, screen, screened, .. } = self.stages;
                let room = (self.scene.split.rest, self.scene.case.rest_clues);
                screened.clear();
                self.stats.nodes += screen.run(simd, &lens.shortlist, room, screened);
                self.stages.work += screened.len() * PAIRS_PER_PASS;
                while let Some(parts) = self.stages.screened.pop() {
                    self.finish(simd, pair_of_parts(parts, self.scene.case.side))?;
                }
                self.scene.poll()
            },
        )
    }

    /// Searches the rest of a full pair with all known sets.
    #[inline(never)]
    fn finish<S: Simd>(&mut self, simd: S, clues: PairCells) -> ControlFlow<()> {
        simd.enter(
            #[inline(always)]
            || {
                let Self { scene, sieve, stats, stages } = self;
                debug_assert_eq!(clues.count_ones(), scene.case.pair_clues());
                if !sieve.hits_pair_sets(simd, clues) {
                    return ControlFlow::Continue(());
                }
                let (twins, rest) = (sieve.twins(simd, clues), &mut stages.rest);
                if twins.clues_needed() > scene.case.rest_clues {
                    return ControlFlow::Continue(());
                }
                sieve.gather(simd, clues, &mut rest.sets);
                rest.search(simd, scene, sieve, (clues, twins), stats)
            },
        )
    }
}
