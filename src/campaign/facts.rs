//! How far a campaign has come, and what it has found.

use std::path::Path;

use minclue_campaign::{Campaign, Damage, EvidenceStatus, Units, Verdict};

use super::unless_stopped;
use crate::*;

/// The state of a campaign.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Facts {
    /// Whether every unit has a result that can be believed.
    pub complete: bool,
    /// Whether every unit has a result, and yet it is not complete.
    #[serde(skip)]
    pub has_failed: bool,
    /// The version of the folder's format.
    pub format: u32,
    /// The rules.
    pub rules: Variant,
    /// The number of clues.
    pub clues: usize,
    /// The grids of the plan.
    pub grids_total: u64,
    /// Those in finished units.
    pub grids_done: u64,
    /// Those saved in unfinished units.
    pub grids_checkpointed: u64,
    /// Those that have puzzles.
    pub grids_with_puzzles: usize,
    /// Those whose list of puzzles was ended by the plan's limit.
    pub grids_at_limit: usize,
    /// The units of the plan.
    pub units_total: u64,
    /// Those that are finished.
    pub units_done: u64,
    /// The others.
    pub gaps: Units,
    /// The results that cannot be believed.
    pub damaged: Vec<Damage>,
    /// The time of one core so far.
    pub core_seconds: f64,
    /// What the rest will take at that pace.
    pub core_seconds_left: Option<f64>,
    /// The nodes searched.
    pub nodes: u64,
    /// The candidates put to the solver.
    pub candidates: u64,
    /// All puzzles found, sorted.
    pub puzzles: Vec<Puzzle>,
    /// The verdicts that have them.
    #[serde(skip)]
    pub finds: Vec<Verdict>,
    /// Whether the folder keeps near misses.
    pub evidence: bool,
    /// If so, their number.
    pub near_misses: Option<u64>,
    /// What a campaign of frames adds.
    #[serde(flatten)]
    pub frames: Option<FrameFacts>,
    /// What near misses add.
    #[serde(flatten)]
    pub checks: Option<Checks>,
}

/// The state of a campaign of frames.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct FrameFacts {
    /// Whether the plan has only some classes.
    pub sample: bool,
    /// Whether those were chosen by grids, and not drawn.
    pub chosen: bool,
    /// Whether it is complete, and the classes that have results meet both checksums.
    pub whole_proof: bool,
    /// The classes that there are.
    pub classes: u64,
    /// Those of the plan.
    pub frames_total: u64,
    /// Those in finished units.
    pub frames_done: u64,
    /// Those saved in unfinished units.
    pub frames_checkpointed: u64,
    /// The first checksum: the frames in the finished classes.
    pub frames: u64,
    /// The second: the grids in those.
    pub equivalent_grids: u128,
    /// What all classes take at this pace.
    pub projected_core_seconds: Option<f64>,
}

/// What the near misses of a campaign show.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Checks {
    /// The frames that have one.
    pub frames_with_near_misses: u64,
    /// The frames whose lists do not fit their counts.
    pub frames_miscounted: u64,
    /// Whether the plan's share leaves out no box counts.
    pub share_covers: bool,
    /// Whether there are not too few.
    pub plausible: bool,
}

impl Answer for Facts {
    fn status(&self) -> Status {
        Status::Answered.or_failed(self.has_failed)
    }
}

/// Checks every result in a `folder`, and tells progress, finds, gaps and time left.
pub fn status(folder: &Path, control: &Control) -> Result<Facts> {
    let campaign = Campaign::open(folder)?;
    let read =
        |stop: &Stop| unless_stopped(campaign.status_until(stop), "not every result was read");
    Ok(Facts::new(&campaign, control.job(read)?))
}

impl Facts {
    pub(super) fn new(campaign: &Campaign, status: minclue_campaign::Status) -> Self {
        let mut puzzles: Vec<Puzzle> =
            status.finds.iter().flat_map(|find| &find.puzzles).copied().collect();
        puzzles.sort_unstable();
        if status.frames.is_some() {
            puzzles.dedup();
        }
        let frames = status.frames.map(|frames| FrameFacts {
            sample: frames.is_sample,
            chosen: frames.is_chosen,
            whole_proof: status.has_all_frames(),
            classes: frames.classes,
            frames_total: frames.total,
            frames_done: frames.done.classes,
            frames_checkpointed: frames.checkpointed,
            frames: frames.done.frames,
            equivalent_grids: frames.done.equivalent_grids,
            projected_core_seconds: status.projected_seconds(),
        });
        let evidence = status.frames.and_then(|frames| frames.evidence);
        let checks = |evidence: EvidenceStatus| Checks {
            frames_with_near_misses: evidence.frames_with_near_misses,
            frames_miscounted: evidence.frames_miscounted,
            share_covers: evidence.is_cover,
            plausible: evidence.is_plausible,
        };
        Self {
            complete: status.is_complete(),
            has_failed: status.has_failed(),
            format: campaign.format(),
            rules: campaign.rules().variant(),
            clues: campaign.clues(),
            grids_total: status.grids_total,
            grids_done: status.grids_done,
            grids_checkpointed: status.grids_checkpointed,
            grids_with_puzzles: status.finds.len(),
            grids_at_limit: status.finds.iter().filter(|find| !find.complete).count(),
            units_total: campaign.unit_count(),
            units_done: status.finished.len(),
            core_seconds: status.seconds,
            core_seconds_left: status.seconds_left(),
            nodes: status.nodes,
            candidates: status.candidates,
            puzzles,
            evidence: evidence.is_some(),
            near_misses: evidence.map(|evidence| evidence.near_misses),
            frames,
            checks: evidence.map(checks),
            gaps: status.gaps,
            damaged: status.damaged,
            finds: status.finds,
        }
    }
}
