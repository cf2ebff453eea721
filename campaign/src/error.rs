//! What can go wrong with a campaign.

use std::io;
use std::path::{Path, PathBuf};

use minclue_checker::{SearchError, SimdPath};
use minclue_frames::{FrameError, TooLittleMemory};
use minclue_grid::{GridError, Stop};

use crate::CatalogueError;

pub(crate) type Result<T> = std::result::Result<T, CampaignError>;

/// A file whose content cannot be trusted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, serde::Serialize)]
#[error("{} is damaged: {cause}", path.display())]
#[non_exhaustive]
pub struct Damage {
    /// The file.
    #[serde(serialize_with = "lossy")]
    pub path: PathBuf,
    /// What is wrong with it.
    pub cause: String,
}

/// A lock that the file system would not give. The work goes on without it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the file system refuses to lock {}: {cause}", path.display())]
#[non_exhaustive]
pub struct LockRefusal {
    /// The file.
    pub path: PathBuf,
    /// The system's reason.
    pub cause: String,
}

/// Why work on a campaign could not go on. Finished units are never lost.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CampaignError {
    /// A file could not be read or written.
    #[error("cannot {action} {}: {source}", path.display())]
    Io {
        /// What was tried: `read`, `write`, ...
        action: &'static str,
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// A file that cannot simply be made again is damaged.
    #[error(transparent)]
    Damaged(#[from] Damage),
    /// This folder has no plan.
    #[error("{} is not a campaign: it has no plan.json", .0.display())]
    NoPlan(PathBuf),
    /// This folder has a plan or results already.
    #[error("{} already holds a campaign", .0.display())]
    Exists(PathBuf),
    /// The plan in this folder has this format, which this version does not know.
    #[error("{} has format {}, which this version of minclue cannot read", .0.display(), .1)]
    Format(PathBuf, u32),
    /// The plan would hold nothing.
    #[error("there are no grids to search")]
    NoGrids,
    /// A unit was asked for that is not among this many.
    #[error("no such unit: this campaign has units 0 to {}", .0 - 1)]
    NoSuchUnit(u64),
    /// A grid does not obey the plan's rules.
    #[error(transparent)]
    Grid(#[from] GridError),
    /// The catalogue could not give the grids.
    #[error(transparent)]
    Catalogue(#[from] CatalogueError),
    /// A search could not start.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// A Slurm command failed, or a value cannot stand in a batch script.
    #[error("{0}")]
    Slurm(String),
    /// Frames cannot be searched as planned.
    #[error(transparent)]
    Frames(#[from] FrameError),
    /// The plan in this folder numbers the classes of frames in another way than this version.
    #[error("{} was planned with another list of frames than this version of minclue has", .0.display())]
    OtherClasses(PathBuf),
    /// The campaign in this folder is one of grids.
    #[error("{} is not a campaign of frames", .0.display())]
    NotFrames(PathBuf),
    /// The stop signal fired.
    #[error("cut short")]
    Stopped,
    /// The search of frames missed its built-in near miss on this instruction set.
    #[error(
        "the self-test failed on the {} path: the search missed a built-in near miss, so this build or processor cannot be trusted",
        .0.name()
    )]
    SelfTest(SimdPath),
    /// The first folder has another plan than the second.
    #[error("{} has another plan than {}", .0.display(), .1.display())]
    OtherPlan(PathBuf, PathBuf),
    /// These folders do not answer the same question.
    #[error(
        "{} and {} cannot be compared: they need the same plan, or both to be of frames with the same clues",
        .0.display(),
        .1.display()
    )]
    Incomparable(PathBuf, PathBuf),
    /// The limit on memory leaves no room for one thread.
    #[error(transparent)]
    Memory(#[from] TooLittleMemory),
    /// The fewer threads that fit the limit on memory could not be started.
    #[error("cannot start the threads: {0}")]
    Threads(String),
}

impl From<rayon::ThreadPoolBuildError> for CampaignError {
    fn from(error: rayon::ThreadPoolBuildError) -> Self {
        Self::Threads(error.to_string())
    }
}

impl LockRefusal {
    pub(crate) fn new(path: &Path, cause: &io::Error) -> Self {
        Self { path: path.to_owned(), cause: cause.to_string() }
    }
}

impl Damage {
    pub(crate) fn new(path: &Path, cause: impl ToString) -> Self {
        Self { path: path.to_owned(), cause: cause.to_string() }
    }
}

/// Turns the failure of `action` on `path` into an error that names both.
pub(crate) fn failed(action: &'static str, path: &Path) -> impl Fn(io::Error) -> CampaignError {
    move |source| CampaignError::Io { action, path: path.to_owned(), source }
}

pub(crate) fn unless_stopped(stop: &Stop) -> Result<()> {
    if stop.is_set() { Err(CampaignError::Stopped) } else { Ok(()) }
}

pub(crate) fn lossy<S: serde::Serializer>(
    path: &Path,
    out: S,
) -> std::result::Result<S::Ok, S::Error> {
    out.collect_str(&path.display())
}
