//! The search of one item, be it a grid or a frame.

use minclue_checker::{End, Search};
use minclue_frames::FrameSearch;
use minclue_grid::{Puzzle, Stop};

use crate::Campaign;
use crate::error::Result;
use crate::source::Item;

/// What the search of an item gave.
pub(crate) struct Finding {
    pub puzzles: Vec<Puzzle>,
    pub end: End,
    /// The grids searched.
    pub grids: u64,
    pub nodes: u64,
    pub candidates: u64,
}

pub(crate) type Searcher<'a> = dyn Fn(&Item, &Stop) -> Result<Finding> + Sync + 'a;

/// The search that a campaign's plan asks for.
pub(super) fn planned(campaign: &Campaign) -> Result<Box<Searcher<'static>>> {
    let (rules, clues, limit) = (campaign.rules(), campaign.clues(), campaign.plan.limit);
    if campaign.plan.frames().is_none() {
        let mut search = Search::new(rules, clues);
        search.limit = limit;
        return Ok(Box::new(move |item, stop| {
            let outcome = search.run(&item.grid(), stop)?;
            let (nodes, candidates) = (outcome.stats.nodes, outcome.stats.candidates);
            Ok(Finding { puzzles: outcome.puzzles, end: outcome.end, grids: 1, nodes, candidates })
        }));
    }
    let mut search = FrameSearch::new(rules, clues)?;
    search.limit = limit;
    Ok(Box::new(move |item, stop| {
        let outcome = search.run(&item.class().expect("the plan is of frames").frame, stop)?;
        let (grids, nodes, candidates) = (outcome.grids, outcome.pairs, outcome.candidates);
        Ok(Finding { puzzles: outcome.puzzles, end: outcome.end, grids, nodes, candidates })
    }))
}
