//! What `status` and `report` say of a campaign, as JSON has it.

use minclue_campaign::{Campaign, Damage, EvidenceStatus, Status, Units};
use minclue_grid::{Puzzle, Variant};
use serde::Serialize;

#[derive(Serialize)]
pub struct Facts<'a> {
    pub complete: bool,
    /// Whether every unit has a result, and yet it is not complete.
    #[serde(skip)]
    pub has_failed: bool,
    pub format: u32,
    pub rules: Variant,
    pub clues: usize,
    pub grids_total: u64,
    pub grids_done: u64,
    pub grids_checkpointed: u64,
    pub grids_with_puzzles: usize,
    /// Grids whose list of puzzles was ended by the plan's limit.
    pub grids_at_limit: usize,
    pub units_total: u64,
    pub units_done: u64,
    pub gaps: &'a Units,
    pub damaged: &'a [Damage],
    pub core_seconds: f64,
    pub core_seconds_left: Option<f64>,
    pub nodes: u64,
    pub candidates: u64,
    pub puzzles: Vec<Puzzle>,
    /// Whether the folder keeps near misses. If not, their count is null.
    pub evidence: bool,
    pub near_misses: Option<u64>,
    #[serde(flatten)]
    pub frames: Option<Frames>,
    #[serde(flatten)]
    pub checks: Option<Checks>,
}

/// What a campaign of frames adds.
#[derive(Serialize)]
pub struct Frames {
    pub sample: bool,
    pub chosen: bool,
    /// Whether it is complete, and the classes that have results meet both checksums.
    pub whole_proof: bool,
    pub classes: u64,
    pub frames_total: u64,
    pub frames_done: u64,
    pub frames_checkpointed: u64,
    /// The two checksums, over the finished classes.
    pub frames: u64,
    pub equivalent_grids: u128,
    pub projected_core_seconds: Option<f64>,
}

/// What format 3 adds.
#[derive(Serialize)]
pub struct Checks {
    pub frames_with_near_misses: u64,
    pub frames_miscounted: u64,
    pub share_covers: bool,
    pub plausible: bool,
}

impl<'a> Facts<'a> {
    pub fn new(campaign: &Campaign, status: &'a Status) -> Self {
        let mut puzzles: Vec<Puzzle> =
            status.finds.iter().flat_map(|find| &find.puzzles).copied().collect();
        puzzles.sort_unstable();
        if status.frames.is_some() {
            puzzles.dedup();
        }
        let frames = status.frames.map(|frames| Frames {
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
            gaps: &status.gaps,
            damaged: &status.damaged,
            core_seconds: status.seconds,
            core_seconds_left: status.seconds_left(),
            nodes: status.nodes,
            candidates: status.candidates,
            puzzles,
            evidence: evidence.is_some(),
            near_misses: evidence.map(|evidence| evidence.near_misses),
            frames,
            checks: evidence.map(checks),
        }
    }
}
