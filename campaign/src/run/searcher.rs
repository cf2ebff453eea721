//! The search of one item, be it a grid or a frame.

use std::sync::Mutex;

use minclue_checker::{End, Search, SearchError, SimdPath};
use minclue_frames::{Fit, FrameOutcome, FrameSearch, Memory, NearMiss, Needs, Place};
use minclue_grid::{Puzzle, Stop};

use super::meter::Meter;
use crate::error::{CampaignError, Result};
use crate::source::Item;
use crate::{Campaign, RunOptions};

/// What the search of an item gave.
pub(crate) struct Finding {
    pub puzzles: Vec<Puzzle>,
    pub end: End,
    /// The grids searched.
    pub grids: u64,
    pub nodes: u64,
    pub candidates: u64,
    pub near_misses: Vec<NearMiss>,
    pub near_miss_count: u64,
    /// Processor time.
    pub seconds: f64,
}

/// The search of a frame goes on from the place, and keeps it up to date.
pub(crate) type Searcher<'a> =
    dyn Fn(&Item, &Mutex<Place>, &Stop) -> Result<Finding> + Send + Sync + 'a;

/// Says whether a search finds a near miss that it is known to have to find.
pub(crate) type SelfTest = fn(&FrameSearch) -> Result<bool>;

pub(crate) const SELF_TEST: SelfTest = |search| Ok(search.passes_self_test()?);

/// The search that a campaign's plan asks for, and how it fits the memory.
pub(super) fn planned(
    campaign: &Campaign,
    &RunOptions { simd, memory, .. }: &RunOptions,
    self_test: SelfTest,
) -> Result<(Box<Searcher<'static>>, Fit)> {
    if campaign.plan.frames().is_some() {
        let (search, fit) = campaign.frame_search(simd, memory, self_test)?;
        let search = move |item: &Item, place: &_, stop: &_| {
            let frame = &item.class().expect("the plan is of frames").frame;
            Ok(search.resume(frame, place, stop)?.into())
        };
        return Ok((Box::new(search), fit));
    }
    let fit = Needs::OF_GRIDS.fit(Memory::limit(memory), rayon::current_num_threads())?;
    let (mut search, meter) = (Search::new(campaign.rules(), campaign.clues()), Meter::default());
    (search.limit, search.simd) = (campaign.plan.limit, simd);
    let search = move |item: &Item, _: &_, stop: &_| {
        let (outcome, seconds) = meter.time(|| search.run(&item.grid(), stop));
        let outcome = outcome?;
        Ok(Finding {
            puzzles: outcome.puzzles,
            end: outcome.end,
            grids: 1,
            nodes: outcome.stats.nodes,
            candidates: outcome.stats.candidates,
            near_misses: Vec::new(),
            near_miss_count: 0,
            seconds,
        })
    };
    Ok((Box::new(search), fit))
}

/// The instruction set that a choice means here.
pub(crate) fn resolved(simd: SimdPath) -> Result<SimdPath> {
    Ok(simd.resolve().map_err(SearchError::from)?)
}

impl Campaign {
    /// The search of exactly the plan's share.
    pub(crate) fn planned_frame_search(&self) -> Result<FrameSearch> {
        let mut search = FrameSearch::of_share(self.share()?);
        (search.limit, search.near_misses) = (self.plan.limit, self.has_evidence());
        Ok(search)
    }

    /// That search, once it has been fitted to the `memory` and has passed its test.
    pub(crate) fn frame_search(
        &self,
        simd: SimdPath,
        memory: Option<Memory>,
        self_test: SelfTest,
    ) -> Result<(FrameSearch, Fit)> {
        let mut search = self.planned_frame_search()?;
        search.simd = resolved(simd)?;
        let fit = search.fit(Memory::limit(memory), rayon::current_num_threads())?;
        match fit.install(|| self_test(&search))?? {
            true => Ok((search, fit)),
            false => Err(CampaignError::SelfTest(search.simd)),
        }
    }
}

impl From<FrameOutcome> for Finding {
    fn from(outcome: FrameOutcome) -> Self {
        Self {
            puzzles: outcome.puzzles,
            end: outcome.end,
            grids: outcome.grids,
            nodes: outcome.pairs,
            candidates: outcome.candidates,
            near_misses: outcome.near_misses,
            near_miss_count: outcome.near_miss_count,
            seconds: outcome.cpu_seconds,
        }
    }
}
