//! How far a campaign has come, from reading and checking every result.

use std::collections::BTreeMap;

use minclue_grid::Stop;
use minclue_verifier::campaign::is_plausible;
use rayon::prelude::*;

use crate::error::{Damage, Result, unless_stopped};
use crate::load::Stored;
use crate::result::UnitResult;
use crate::{Campaign, EvidenceStatus, FrameTally, Runner, Units, Verdict};

/// Each thread reads this many results at a time, which bounds the memory.
const UNITS_A_THREAD: usize = 4;

/// The state of a campaign. Only sound results of whole units count as done.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Status {
    /// The grids planned.
    pub grids_total: u64,
    /// The grids of the finished units.
    pub grids_done: u64,
    /// Grids of unfinished units that are saved in checkpoints, and not yet counted as done.
    pub grids_checkpointed: u64,
    /// The finished units.
    pub finished: Units,
    /// All other units.
    pub gaps: Units,
    /// The result files that cannot be trusted. Their units are among the gaps.
    pub damaged: Vec<Damage>,
    /// How many of those are whole, but have other sums or records than the planned frames.
    pub false_results: u64,
    /// The finished grids, or frames, that have puzzles, in the order of the plan.
    pub finds: Vec<Verdict>,
    /// The processor time that the finished grids took, summed over threads.
    pub seconds: f64,
    /// The nodes that their searches visited.
    pub nodes: u64,
    /// The sets of clues that their searches put to the solver.
    pub candidates: u64,
    /// What a campaign of frames adds.
    pub frames: Option<FrameStatus>,
    /// All that worked on the finished units, each with the number of those units.
    pub runners: BTreeMap<Runner, u64>,
    /// The checksum of each finished unit's result.
    pub(crate) checksums: BTreeMap<u64, u32>,
}

/// The state of a campaign of frames. Each frame stands for its class.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct FrameStatus {
    /// The number of classes that there are, planned or not.
    pub classes: u64,
    /// Whether the plan lists its classes, rather than taking all.
    pub is_sample: bool,
    /// Whether those were picked, not drawn, so that they say nothing of the others.
    pub is_chosen: bool,
    /// The frames planned.
    pub total: u64,
    /// The frames of the finished units, and what they add up to.
    pub done: FrameTally,
    /// Frames of unfinished units that are saved in checkpoints.
    pub checkpointed: u64,
    /// What format 3 adds.
    pub evidence: Option<EvidenceStatus>,
}

impl Status {
    /// Whether every unit is accounted for. A plan of all frames must also meet both checksums,
    /// and evidence must be [sound](EvidenceStatus::is_sound).
    pub fn is_complete(&self) -> bool {
        let adds_up = |frames: FrameStatus| {
            (frames.is_sample || frames.done.is_everything())
                && frames.evidence.is_none_or(|evidence| evidence.is_sound())
        };
        self.gaps.is_empty() && self.frames.is_none_or(adds_up)
    }

    /// Whether every unit has a whole result, and yet it is not complete.
    pub fn has_failed(&self) -> bool {
        self.gaps.len() == self.false_results && !self.is_complete()
    }

    /// Whether it is complete, and the classes that have results meet both checksums.
    pub fn has_all_frames(&self) -> bool {
        self.is_complete() && self.frames.is_some_and(|frames| frames.done.is_everything())
    }

    /// The time that one thread would need for the rest, at the pace so far.
    pub fn seconds_left(&self) -> Option<f64> {
        let (total, checkpointed) = match self.frames {
            Some(frames) => (frames.total, frames.checkpointed),
            None => (self.grids_total, self.grids_checkpointed),
        };
        self.seconds_for(total - self.items_done() - checkpointed)
    }

    /// The time that one thread would need for all classes of frames, at the pace so far.
    /// Frames that were picked give none.
    pub fn projected_seconds(&self) -> Option<f64> {
        self.seconds_for(self.frames.filter(|frames| !frames.is_chosen)?.classes)
    }

    pub(crate) fn items_done(&self) -> u64 {
        self.frames.map_or(self.grids_done, |frames| frames.done.classes)
    }

    fn seconds_for(&self, items: u64) -> Option<f64> {
        (self.items_done() > 0).then(|| self.seconds / self.items_done() as f64 * items as f64)
    }

    fn add(&mut self, mut result: UnitResult, limit: usize) {
        self.checksums.insert(result.unit, result.crc32);
        self.grids_done = self.grids_done.saturating_add(result.grids);
        if let Some((frames, tally)) = self.frames.as_mut().zip(result.frames) {
            frames.done = frames.done + tally;
        }
        if let Some(evidence) = self.frames.as_mut().and_then(|frames| frames.evidence.as_mut()) {
            evidence.frames_miscounted += result.miscounted(limit);
            for record in &result.records {
                evidence.near_misses = evidence.near_misses.saturating_add(record.near_miss_count);
                evidence.frames_with_near_misses += u64::from(!record.near_misses.is_empty());
            }
        }
        self.finds.extend(result.finds);
        self.seconds += result.seconds;
        self.nodes = self.nodes.saturating_add(result.nodes);
        self.candidates = self.candidates.saturating_add(result.candidates);
        if result.runners.iter().all(|runner| runner.version != result.version) {
            result.runners.push(Runner { version: result.version, ..Runner::default() });
        }
        for runner in result.runners {
            *self.runners.entry(runner).or_default() += 1;
        }
    }
}

impl Campaign {
    /// Reads and checks every result. It changes nothing, and is safe while runners are at work.
    pub fn status(&self) -> Result<Status> {
        self.status_until(&Stop::default())
    }

    /// Like [`status`](Self::status), but gives
    /// [`CampaignError::Stopped`](crate::CampaignError::Stopped) if `stop` fires.
    pub fn status_until(&self, stop: &Stop) -> Result<Status> {
        let frames = self.plan.frames().map(|plan| FrameStatus {
            classes: plan.classes,
            is_sample: plan.is_sample(),
            is_chosen: plan.is_chosen(),
            total: plan.len(),
            evidence: self.share.as_ref().map(|share| EvidenceStatus {
                is_cover: share.is_cover(),
                ..EvidenceStatus::default()
            }),
            ..FrameStatus::default()
        });
        let mut status = Status { grids_total: self.grid_count(), frames, ..Status::default() };
        let load = |&unit: &u64| unless_stopped(stop).and_then(|()| self.load_result(unit));
        for units in
            self.units_with_results()?.chunks(UNITS_A_THREAD * rayon::current_num_threads())
        {
            for stored in units.par_iter().map(load).collect::<Vec<_>>() {
                match stored? {
                    Stored::Nothing => {}
                    Stored::Damaged(damage) => status.damaged.push(damage),
                    Stored::False(damage) => {
                        status.damaged.push(damage);
                        status.false_results += 1;
                    }
                    Stored::Sound(result) => status.add(result, self.plan.limit),
                }
            }
        }
        if let Some(FrameStatus { is_chosen, done, evidence: Some(evidence), .. }) =
            &mut status.frames
        {
            evidence.is_plausible = *is_chosen
                || is_plausible(self.clues(), done.classes, evidence.frames_with_near_misses);
        }
        for unit in self.units_begun()? {
            unless_stopped(stop)?;
            if !status.checksums.contains_key(&unit)
                && let Stored::Sound(checkpoint) = self.load_checkpoint(unit)?
            {
                status.grids_checkpointed += checkpoint.grids;
                if let Some(frames) = &mut status.frames {
                    frames.checkpointed += checkpoint.items();
                }
            }
        }
        status.finished = status.checksums.keys().map(|&unit| unit..unit + 1).collect();
        status.gaps = Units::from(0..self.unit_count()).without(&status.finished);
        Ok(status)
    }
}
