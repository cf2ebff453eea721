//! A campaign's folder: opening it, and where each file lives.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use minclue_frames::Share;
use minclue_grid::{Rules, Size};
use serde::Deserialize;

use crate::difference::Question;
use crate::error::{CampaignError, Damage, Result, failed};
use crate::plan::{FRAMES_FORMAT, FramePlan, GRIDS_FORMAT, Plan};
use crate::{FrameClasses, sealed};

pub(crate) const PLAN: &str = "plan.json";
pub(crate) const GRID_LIST: &str = "planned-grids.txt";
pub(crate) const RESULTS: &str = "results";
const WORK: &str = "work";

/// Results are spread over subfolders of this many, which shared file systems prefer.
const UNITS_A_FOLDER: u64 = 1000;

/// A planned search of many grids or frames, cut into units numbered from 0, with the results so far.
///
/// All its state is in a folder, on which any number of processes and machines may work at once.
#[derive(Clone, Debug)]
pub struct Campaign {
    pub(crate) folder: PathBuf,
    pub(crate) plan: Plan,
    /// Every result repeats this, so that one from another campaign is never counted.
    pub(crate) plan_checksum: u32,
    rules: Rules,
    /// The share that the plan lists.
    pub(crate) share: Option<Share>,
}

impl Campaign {
    /// Opens the campaign in `folder`.
    pub fn open(folder: &Path) -> Result<Self> {
        let path = folder.join(PLAN);
        let (data, plan_checksum) = sealed::read::<serde_json::Value>(&path)?
            .ok_or_else(|| CampaignError::NoPlan(folder.to_owned()))?;
        let damage = |cause| Damage::new(&path, cause);
        let format = u32::deserialize(&data["format"]).map_err(damage)?;
        if !(GRIDS_FORMAT..=FRAMES_FORMAT).contains(&format) {
            return Err(CampaignError::Format(folder.to_owned(), format));
        }
        let plan = Plan::deserialize(&data).map_err(damage)?;
        let size = Size::with_side(plan.size).filter(|_| plan.is_possible());
        let size = size.ok_or_else(|| Damage::new(&path, "its sizes are impossible"))?;
        let rules = Rules::new(size, plan.rules);
        let share = plan.share.as_ref().map(|lines| Share::from_lines(plan.clues, lines));
        let share = share.transpose().map_err(|cause| Damage::new(&path, cause))?;
        Ok(Self { folder: folder.to_owned(), plan, plan_checksum, rules, share })
    }

    /// The version of the folder's layout.
    pub fn format(&self) -> u32 {
        self.plan.format
    }

    /// The checksum of the plan, which names it: equal plans have the same everywhere.
    pub fn plan_crc32(&self) -> u32 {
        self.plan_checksum
    }

    /// Whether it stores the [`Evidence`](crate::Evidence) of each frame, as format 3 does.
    pub fn has_evidence(&self) -> bool {
        self.share.is_some()
    }

    /// The box counts that its frames are searched for.
    pub fn share(&self) -> Result<Share> {
        self.classes()?;
        Ok(self.share.clone().map_or_else(|| Share::of_format_2(self.clues()), Ok)?)
    }

    /// The list of classes that the plan's numbers refer to.
    pub(crate) fn classes(&self) -> Result<FrameClasses> {
        let plan =
            self.plan.frames().ok_or_else(|| CampaignError::NotFrames(self.folder.clone()))?;
        let classes = FrameClasses::new(self.rules)?;
        if (classes.count(), classes.checksum()) != (plan.classes, plan.classes_crc32) {
            return Err(CampaignError::OtherClasses(self.folder.clone()));
        }
        Ok(classes)
    }

    pub(crate) fn question(&self) -> Result<Question> {
        let share = self.plan.frames().map(|_| self.share()).transpose()?;
        Ok(Question { share, limit: self.plan.limit })
    }

    pub(crate) fn has_plan_of(&self, other: &Self) -> bool {
        (self.plan_checksum, &self.plan) == (other.plan_checksum, &other.plan)
    }

    /// The rules of its grids.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The number of clues searched for.
    pub fn clues(&self) -> usize {
        self.plan.clues
    }

    /// The number of frames planned, if it is a campaign of frames.
    pub fn frame_count(&self) -> Option<u64> {
        self.plan.frames().map(FramePlan::len)
    }

    /// The number of grids planned. Those of a frame count once for all orders of their rows.
    pub fn grid_count(&self) -> u64 {
        self.plan.grids
    }

    /// The number of units.
    pub fn unit_count(&self) -> u64 {
        self.plan.units()
    }

    /// The number of grids, or of frames, in each unit but the last.
    pub fn unit_size(&self) -> u64 {
        self.plan.unit_size
    }

    pub(crate) fn result_path(&self, unit: u64) -> PathBuf {
        let subfolder = format!("{:03}", unit / UNITS_A_FOLDER);
        self.folder.join(RESULTS).join(subfolder).join(format!("unit-{unit:06}.json"))
    }

    /// The folder for an unfinished unit's lock, checkpoint and drafts.
    pub(crate) fn work_path(&self, unit: u64) -> PathBuf {
        self.folder.join(WORK).join(format!("unit-{unit:06}"))
    }

    pub(crate) fn checkpoint_path(&self, unit: u64) -> PathBuf {
        self.work_path(unit).join("checkpoint.json")
    }

    pub(crate) fn places_path(&self, unit: u64) -> PathBuf {
        self.work_path(unit).join("places.json")
    }

    /// The units that have a result file, sound or not, in order.
    pub(crate) fn units_with_results(&self) -> Result<Vec<u64>> {
        let mut units = Vec::new();
        for subfolder in entries(&self.folder.join(RESULTS))?.iter().filter(|path| path.is_dir()) {
            units.extend(self.units_in(subfolder, Self::result_path)?);
        }
        units.sort_unstable();
        Ok(units)
    }

    /// The units that have a work folder.
    pub(crate) fn units_begun(&self) -> Result<Vec<u64>> {
        self.units_in(&self.folder.join(WORK), Self::work_path)
    }

    /// The units whose `path_of` is an entry of `folder`. Other entries are not ours.
    fn units_in(&self, folder: &Path, path_of: fn(&Self, u64) -> PathBuf) -> Result<Vec<u64>> {
        let unit = |path: PathBuf| {
            let unit = path.file_stem()?.to_str()?.strip_prefix("unit-")?.parse().ok()?;
            (unit < self.unit_count() && path_of(self, unit) == path).then_some(unit)
        };
        Ok(entries(folder)?.into_iter().filter_map(unit).collect())
    }
}

/// The paths in a folder, of which there are none if it does not exist.
pub(crate) fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder).and_then(|list| list.map(|entry| Ok(entry?.path())).collect());
    match paths {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
        paths => paths.map_err(failed("list", folder)),
    }
}
