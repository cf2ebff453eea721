//! Plans a new campaign. The plan is written last, so a folder is either a campaign or not yet.

use std::num::NonZeroU64;
use std::ops::RangeInclusive;
use std::path::Path;

use minclue_frames::{FrameSearch, Share};
use minclue_grid::{Grid, Rules, Stop};
use rand::Rng;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::error::{CampaignError, Result, unless_stopped};
use crate::folder::{GRID_LIST, PLAN};
use crate::grid_list::ListWriter;
use crate::new_folder::NewFolder;
use crate::plan::{FrameOrder, FramePlan, Origin, Plan};
use crate::{Campaign, Catalogue, FrameClasses, sealed};

/// Unless told otherwise, a plan has about this many units, within these limits on their grids.
const USUAL_UNITS: u64 = 1000;
const USUAL_UNIT_SIZES: RangeInclusive<u64> = 100..=100_000;

/// What a new campaign searches for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PlanOptions {
    /// The rules of all its grids.
    pub rules: Rules,
    /// The exact number of clues.
    pub clues: usize,
    /// The search of a grid or frame ends at this many puzzles, and no more near misses are listed.
    pub limit: usize,
    /// The grids or frames in a unit. By default a thousandth of them all, but from 100 to
    /// 100,000 grids.
    pub unit_size: Option<NonZeroU64>,
    /// Ends the planning with [`CampaignError::Stopped`], and leaves no campaign.
    pub stop: Stop,
}

impl PlanOptions {
    /// The default for [`limit`](Self::limit).
    pub const DEFAULT_LIMIT: usize = 100_000;

    /// The search for all puzzles with `clues` clues.
    pub fn new(rules: Rules, clues: usize) -> Self {
        Self { rules, clues, limit: Self::DEFAULT_LIMIT, unit_size: None, stop: Stop::default() }
    }
}

impl Campaign {
    /// Plans, in `folder`, the search of some bands of the catalogue. No grid is generated yet.
    pub fn plan_catalogue(
        folder: &Path,
        options: &PlanOptions,
        bands: RangeInclusive<usize>,
    ) -> Result<Self> {
        let folder = NewFolder::at(folder)?;
        let source = Origin::Catalogue { first_band: *bands.start(), last_band: *bands.end() };
        let grids = Catalogue::new(options.rules)?.recorded_length(bands)?;
        write_plan(folder, options, grids, source)
    }

    /// Plans, in `folder`, the search of `grids`, which are copied into it.
    /// The first error among them ends the planning and leaves no campaign.
    pub fn plan_list<E: From<CampaignError>>(
        folder: &Path,
        options: &PlanOptions,
        grids: impl IntoIterator<Item = std::result::Result<Grid, E>>,
    ) -> std::result::Result<Self, E> {
        let new_folder = NewFolder::at(folder)?;
        let mut list = ListWriter::new(folder, &folder.join(GRID_LIST), options.rules)?;
        for grid in grids {
            unless_stopped(&options.stop)?;
            list.push(&grid?)?;
        }
        let (grids, page_crc32) = list.finish()?;
        // No plan may reach the disk before the list that it speaks of.
        new_folder.sync()?;
        Ok(write_plan(new_folder, options, grids, Origin::List { page_crc32 })?)
    }

    /// Plans, in `folder`, the search of every class of frames, which covers all classic 9x9 grids.
    pub fn plan_frames(folder: &Path, options: &PlanOptions) -> Result<Self> {
        plan_classes(folder, options, |classes| Ok(FrameOrder::spread(classes.count())))
    }

    /// Plans, in `folder`, the search of the classes that [`FrameClasses::sample`] draws.
    pub fn plan_frame_sample(
        folder: &Path,
        options: &PlanOptions,
        count: u64,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Self> {
        plan_classes(folder, options, |classes| {
            let sample = classes.sample(count, rng)?;
            Ok(FrameOrder::Sample(sample.iter().map(|class| class.position).collect()))
        })
    }

    /// Plans, in `folder`, the search of the classes of the frames that `grids` lie in by their
    /// bands, each once. The first error among them ends the planning and leaves no campaign.
    pub fn plan_frames_of<E: From<CampaignError>>(
        folder: &Path,
        options: &PlanOptions,
        grids: impl IntoIterator<Item = std::result::Result<Grid, E>>,
    ) -> std::result::Result<Self, E> {
        plan_classes(folder, options, |classes| {
            let (mut chosen, mut seen) = (Vec::new(), FxHashSet::default());
            for grid in grids {
                unless_stopped(&options.stop)?;
                let grid = Grid::new(options.rules, *grid?.as_puzzle());
                let class = classes.class_of(&grid.map_err(CampaignError::from)?).position;
                chosen.extend(seen.insert(class).then_some(class));
            }
            Ok(FrameOrder::Chosen(chosen))
        })
    }
}

pub(crate) fn plan_classes<E: From<CampaignError>>(
    folder: &Path,
    options: &PlanOptions,
    order: impl FnOnce(&FrameClasses) -> std::result::Result<FrameOrder, E>,
) -> std::result::Result<Campaign, E> {
    let folder = NewFolder::at(folder)?;
    FrameSearch::new(options.rules, options.clues).map_err(CampaignError::from)?;
    let classes = FrameClasses::classic();
    let (classes_crc32, order) = (classes.checksum(), order(&classes)?);
    let plan = FramePlan { classes: classes.count(), classes_crc32, order };
    let grids = |position| {
        unless_stopped(&options.stop)?;
        Ok(classes.get(plan.class(position)).map_or(0, |class| class.frame.grids()))
    };
    let grids = (0..plan.len()).into_par_iter().map(grids).sum::<Result<u64>>()?;
    Ok(write_plan(folder, options, grids, Origin::Frames(plan))?)
}

fn write_plan(
    folder: NewFolder,
    options: &PlanOptions,
    grids: u64,
    source: Origin,
) -> Result<Campaign> {
    if grids == 0 {
        return Err(CampaignError::NoGrids);
    }
    let (items, sizes) = match &source {
        Origin::Frames(frames) => (frames.len(), 1..=u64::MAX),
        Origin::Catalogue { .. } | Origin::List { .. } => (grids, USUAL_UNIT_SIZES),
    };
    let usual = items.div_ceil(USUAL_UNITS).clamp(*sizes.start(), *sizes.end());
    let share =
        matches!(source, Origin::Frames(_)).then(|| Share::new(options.clues)).transpose()?;
    let plan = Plan {
        format: source.format(),
        size: options.rules.size().side(),
        rules: options.rules.variant(),
        clues: options.clues,
        limit: options.limit,
        grids,
        unit_size: options.unit_size.map_or(usual, u64::from).min(items),
        source,
        share: share.map(|share| share.lines().collect()),
    };
    unless_stopped(&options.stop)?;
    sealed::write(folder.path(), &folder.path().join(PLAN), &plan)?;
    folder.sync()?;
    Campaign::open(folder.keep())
}
