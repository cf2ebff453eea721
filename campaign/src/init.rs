//! Plans a new campaign. The plan is written last, so a folder is either a campaign or not yet.

use std::fs;
use std::num::NonZeroU64;
use std::ops::RangeInclusive;
use std::path::Path;

use minclue_grid::{Grid, Rules};

use crate::error::{CampaignError, Result};
use crate::folder::{GRID_LIST, PLAN, RESULTS};
use crate::grid_list::ListWriter;
use crate::plan::{FORMAT, Origin, Plan};
use crate::{Campaign, Catalogue, sealed};

/// Unless told otherwise, a plan has about this many units, within these limits on their size.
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
    /// The search of a grid ends at this many puzzles.
    pub limit: usize,
    /// The grids in a unit. By default a thousandth of them all, but from 100 to 100,000.
    pub unit_size: Option<NonZeroU64>,
}

impl PlanOptions {
    /// The default for [`limit`](Self::limit).
    pub const DEFAULT_LIMIT: usize = 100_000;

    /// The search for all puzzles with `clues` clues.
    pub fn new(rules: Rules, clues: usize) -> Self {
        Self { rules, clues, limit: Self::DEFAULT_LIMIT, unit_size: None }
    }
}

impl Campaign {
    /// Plans, in `folder`, the search of some bands of the catalogue. No grid is generated yet.
    pub fn plan_catalogue(
        folder: &Path,
        options: &PlanOptions,
        bands: RangeInclusive<usize>,
    ) -> Result<Self> {
        refuse_existing(folder)?;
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
        refuse_existing(folder)?;
        let is_new = !folder.exists();
        let plan = || {
            let mut list = ListWriter::new(folder, &folder.join(GRID_LIST), options.rules)?;
            for grid in grids {
                list.push(&grid?)?;
            }
            let (grids, page_crc32) = list.finish()?;
            Ok(write_plan(folder, options, grids, Origin::List { page_crc32 })?)
        };
        plan().inspect_err(|_| {
            if is_new {
                // This removes only an empty folder.
                let _ = fs::remove_dir(folder);
            }
        })
    }
}

fn refuse_existing(folder: &Path) -> Result<()> {
    if folder.join(PLAN).exists() || folder.join(RESULTS).exists() {
        return Err(CampaignError::Exists(folder.to_owned()));
    }
    Ok(())
}

fn write_plan(
    folder: &Path,
    options: &PlanOptions,
    grids: u64,
    source: Origin,
) -> Result<Campaign> {
    if grids == 0 {
        return Err(CampaignError::NoGrids);
    }
    let usual =
        grids.div_ceil(USUAL_UNITS).clamp(*USUAL_UNIT_SIZES.start(), *USUAL_UNIT_SIZES.end());
    let plan = Plan {
        format: FORMAT,
        size: options.rules.size().side(),
        rules: options.rules.variant(),
        clues: options.clues,
        limit: options.limit,
        grids,
        unit_size: options.unit_size.map_or(usual, u64::from).min(grids),
        source,
    };
    sealed::write(folder, &folder.join(PLAN), &plan)?;
    Campaign::open(folder)
}
