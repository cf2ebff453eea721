//! The search of one item, be it a grid or a frame.

use minclue_checker::{End, Search, SearchError, SimdPath};
use minclue_frames::{FrameOutcome, FrameSearch, NearMiss};
use minclue_grid::{Puzzle, Stop};

use super::meter::Meter;
use crate::Campaign;
use crate::error::{CampaignError, Result};
use crate::source::Item;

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

pub(crate) type Searcher<'a> = dyn Fn(&Item, &Stop) -> Result<Finding> + Sync + 'a;

/// Says whether a search finds a near miss that it is known to have to find.
pub(crate) type SelfTest = fn(&FrameSearch) -> Result<bool>;

pub(crate) const SELF_TEST: SelfTest = |search| Ok(search.passes_self_test()?);

/// The search that a campaign's plan asks for.
pub(super) fn planned(
    campaign: &Campaign,
    simd: SimdPath,
    self_test: SelfTest,
) -> Result<Box<Searcher<'static>>> {
    if campaign.plan.frames().is_some() {
        let search = campaign.frame_search(simd, self_test)?;
        return Ok(Box::new(move |item, stop| {
            Ok(search.run(&item.class().expect("the plan is of frames").frame, stop)?.into())
        }));
    }
    let (mut search, meter) = (Search::new(campaign.rules(), campaign.clues()), Meter::default());
    (search.limit, search.simd) = (campaign.plan.limit, simd);
    Ok(Box::new(move |item, stop| {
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
    }))
}

/// The instruction set that a choice means here.
pub(crate) fn resolved(simd: SimdPath) -> Result<SimdPath> {
    Ok(simd.resolve().map_err(SearchError::from)?)
}

impl Campaign {
    /// The search of exactly the plan's share, once it has passed its test.
    pub(crate) fn frame_search(&self, simd: SimdPath, self_test: SelfTest) -> Result<FrameSearch> {
        let mut search = FrameSearch::of_share(self.share()?);
        (search.limit, search.simd) = (self.plan.limit, resolved(simd)?);
        search.near_misses = self.has_evidence();
        if self_test(&search)? { Ok(search) } else { Err(CampaignError::SelfTest(search.simd)) }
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
