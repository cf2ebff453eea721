//! How far a campaign has come, from reading and checking every result.

use minclue_grid::Stop;

use crate::error::{Damage, Result, unless_stopped};
use crate::result::Stored;
use crate::{Campaign, FrameTally, Units, Verdict};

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
    /// The finished grids, or frames, that have puzzles, in the order of the plan.
    pub finds: Vec<Verdict>,
    /// The time that the finished grids took, summed over threads.
    pub seconds: f64,
    /// The nodes that their searches visited.
    pub nodes: u64,
    /// The sets of clues that their searches put to the solver.
    pub candidates: u64,
    /// What a campaign of frames adds.
    pub frames: Option<FrameStatus>,
}

/// The state of a campaign of frames. Each frame stands for its class.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct FrameStatus {
    /// The number of classes that there are, planned or not.
    pub classes: u64,
    /// Whether the plan is a random sample of them.
    pub is_sample: bool,
    /// The frames planned.
    pub total: u64,
    /// The frames of the finished units, and what they add up to.
    pub done: FrameTally,
    /// Frames of unfinished units that are saved in checkpoints.
    pub checkpointed: u64,
}

impl Status {
    /// Whether every unit is accounted for. A plan of all frames must also meet both checksums.
    pub fn is_complete(&self) -> bool {
        let adds_up = |frames: FrameStatus| frames.is_sample || frames.done.is_everything();
        self.gaps.is_empty() && self.frames.is_none_or(adds_up)
    }

    /// Whether the finished frames meet both checksums, so that every grid has been searched.
    pub fn has_all_frames(&self) -> bool {
        self.gaps.is_empty() && self.frames.is_some_and(|frames| frames.done.is_everything())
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
    pub fn projected_seconds(&self) -> Option<f64> {
        self.seconds_for(self.frames?.classes)
    }

    pub(crate) fn items_done(&self) -> u64 {
        self.frames.map_or(self.grids_done, |frames| frames.done.classes)
    }

    fn seconds_for(&self, items: u64) -> Option<f64> {
        (self.items_done() > 0).then(|| self.seconds / self.items_done() as f64 * items as f64)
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
            total: plan.len(),
            ..FrameStatus::default()
        });
        let mut status = Status { grids_total: self.grid_count(), frames, ..Status::default() };
        let mut finished = Vec::new();
        for unit in self.units_with_results()? {
            unless_stopped(stop)?;
            match self.load_result(unit)? {
                Stored::Nothing => {}
                Stored::Damaged(damage) => status.damaged.push(damage),
                Stored::Sound(result) => {
                    finished.push(unit);
                    status.grids_done = status.grids_done.saturating_add(result.grids);
                    if let Some((frames, tally)) = status.frames.as_mut().zip(result.frames) {
                        frames.done = frames.done + tally;
                    }
                    status.finds.extend(result.finds);
                    status.seconds += result.seconds;
                    status.nodes = status.nodes.saturating_add(result.nodes);
                    status.candidates = status.candidates.saturating_add(result.candidates);
                }
            }
        }
        for unit in self.units_begun()? {
            unless_stopped(stop)?;
            if finished.binary_search(&unit).is_err()
                && let Stored::Sound(checkpoint) = self.load_checkpoint(unit)?
            {
                status.grids_checkpointed += checkpoint.grids;
                if let Some(frames) = &mut status.frames {
                    frames.checkpointed += checkpoint.items();
                }
            }
        }
        status.finished = finished.into_iter().map(|unit| unit..unit + 1).collect();
        status.gaps = Units::from(0..self.unit_count()).without(&status.finished);
        Ok(status)
    }
}
