//! Plans a search as units of grids or frames.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use minclue_campaign::{Campaign, CampaignError, Catalogue, PlanOptions};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::jobs::solution;
use crate::request::{cell_count, exclusive};
use crate::*;

request! {
    /// Plans the search of the catalogue, of a list of grids, or of all grids by frames.
    Init(
        /// The campaign's folder, which is made if need be.
        folder: PathBuf,
    ) {
        /// The rules.
        rules: Variant,
        /// Searches the grids of this input. A proper puzzle stands for its solution.
        grids: Option<PathBuf>,
        /// Searches only these bands of the catalogue, numbered from 1.
        band: Option<RangeInclusive<usize>>,
        /// Searches all classic 9x9 grids by frames, or the frames that the listed grids lie in.
        frames: bool,
        /// Searches only so many classes of frames, drawn uniformly.
        sample: Option<NonZeroU64>,
        /// The board of the catalogue.
        size: Size = Size::Nine,
        /// The number of clues.
        clues: usize = 16,
        /// The grids or frames in a unit.
        unit_size: Option<NonZeroU64>,
        /// Ends the search of a grid or frame at this many puzzles.
        limit: Option<NonZeroUsize>,
        /// Decides the sample.
        seed: u64 = 0,
    }
}

/// The size of a plan.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct InitAnswer {
    /// Its grids.
    pub grids_total: u64,
    /// Its classes of frames, if it is of frames.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frames_total: Option<u64>,
    /// Its units.
    pub units_total: u64,
    /// The grids or frames in each.
    pub unit_size: u64,
    /// The number of clues.
    pub clues: usize,
}

impl Answer for InitAnswer {}

impl Init {
    /// Writes the plan. If that fails or is stopped, what it has begun is cleared away.
    pub fn run(&self, control: &Control) -> Result<InitAnswer> {
        let band = ("band", self.band.is_some());
        exclusive(&[("grids", self.grids.is_some()), band, ("sample", self.sample.is_some())])?;
        exclusive(&[band, ("frames", self.frames)])?;
        cell_count("clues", self.clues)?;
        let campaign = control.job(|stop| match self.plan(stop) {
            Err(_) if stop.is_set() => Err(Error::cut_short("nothing was planned")),
            campaign => campaign,
        })?;
        Ok(InitAnswer {
            grids_total: campaign.grid_count(),
            frames_total: campaign.frame_count(),
            units_total: campaign.unit_count(),
            unit_size: campaign.unit_size(),
            clues: campaign.clues(),
        })
    }

    fn plan(&self, stop: &Stop) -> Result<Campaign> {
        let (folder, options) = (&self.folder, &self.options(self.size, stop));
        Ok(match (&self.grids, self.sample) {
            (Some(list), _) => self.plan_list(list, stop)?,
            (_, Some(count)) => {
                let rng = &mut ChaCha8Rng::seed_from_u64(self.seed);
                Campaign::plan_frame_sample(folder, options, count.get(), rng)?
            }
            _ if self.frames => Campaign::plan_frames(folder, options)?,
            _ => {
                let all = Catalogue::new(options.rules)?.bands();
                Campaign::plan_catalogue(folder, options, self.band.clone().unwrap_or(all))?
            }
        })
    }

    fn options(&self, size: Size, stop: &Stop) -> PlanOptions {
        let mut options = PlanOptions::new(Rules::new(size, self.rules), self.clues);
        (options.unit_size, options.stop) = (self.unit_size, stop.clone());
        options.limit = self.limit.map_or(options.limit, usize::from);
        options
    }

    /// The first grid decides the size of all.
    fn plan_list(&self, list: &Path, stop: &Stop) -> Result<Campaign> {
        let mut items = Items::<Puzzle>::new([list], &Control::default().stop(stop.clone()));
        let first =
            items.next().ok_or_else(|| Error::at(list.display(), CampaignError::NoGrids))??;
        let options = self.options(first.value.size(), stop);
        let grid = |board| {
            let (_, grid) = solution::grid(self.rules, &board, stop)?;
            Ok(Grid::new(options.rules, grid.into())?)
        };
        let grids = [Ok(first)].into_iter().chain(items).map(|item| item?.try_map(grid));
        match self.frames {
            true => Campaign::plan_frames_of(&self.folder, &options, grids),
            false => Campaign::plan_list(&self.folder, &options, grids),
        }
    }
}
