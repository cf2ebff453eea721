//! The catalogue of inequivalent Sudoku grids, and searches of millions of grids that survive
//! being killed.
//!
//! A [`Catalogue`] generates one grid of each equivalence class, and [`FrameClasses`] one frame of
//! each of theirs. A [`Campaign`] is a folder with a plan that cuts a list of grids or frames into
//! units, and one result for each finished unit. That of a unit of frames has [`Evidence`] of each.
//!
//! ```
//! use minclue_campaign::{Campaign, Catalogue, PlanOptions, RunOptions};
//! use minclue_grid::{Rules, Size, Stop};
//!
//! let rules = Rules::classic(Size::Four);
//! let bands = Catalogue::new(rules)?.bands();
//! let folder = tempfile::tempdir()?;
//! let campaign = Campaign::plan_catalogue(folder.path(), &PlanOptions::new(rules, 3), bands)?;
//! campaign.run(&RunOptions::default(), &Stop::default(), &|_| {})?;
//!
//! // No 4x4 puzzle has three clues.
//! let status = campaign.status()?;
//! assert!(status.is_complete() && status.finds.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod audit_log;
mod catalogue;
mod claim;
mod compare;
mod difference;
mod error;
mod evidence;
mod folder;
mod frame_audit;
mod frame_classes;
mod grid_list;
mod init;
mod load;
mod merge;
mod new_folder;
mod plan;
#[cfg(test)]
mod planted_frames;
mod result;
mod run;
mod runner;
mod sealed;
mod slurm;
mod source;
mod status;
mod units;
mod verdicts;

pub use audit_log::{Audit, AuditLog, AuditVerdict};
pub use catalogue::{Catalogue, CatalogueError, Grids, ListCheck, ListFault, Tally};
pub use compare::Comparison;
pub use difference::{Difference, Surplus};
pub use error::{CampaignError, Damage, LockRefusal};
pub use evidence::{Evidence, EvidenceStatus};
pub use folder::Campaign;
pub use frame_audit::{Discrepancy, Draw, FrameAudit};
pub use frame_classes::{FrameClass, FrameClasses, FrameTally};
pub use init::PlanOptions;
pub use merge::{Conflict, Merger};
pub use result::Verdict;
pub use run::{Event, RunOptions, RunSummary};
pub use runner::Runner;
pub use slurm::{SlurmArray, SlurmOptions};
pub use status::{FrameStatus, Status};
pub use units::{Units, UnitsError};
