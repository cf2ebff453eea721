//! How far a campaign has come, from reading and checking every result.

use crate::error::{Damage, Result};
use crate::result::Stored;
use crate::{Campaign, Units, Verdict};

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
    /// The finished grids that have puzzles, in the order of the plan.
    pub finds: Vec<Verdict>,
    /// The time that the finished grids took, summed over threads.
    pub seconds: f64,
    /// The nodes that their searches visited.
    pub nodes: u64,
    /// The sets of clues that their searches put to the solver.
    pub candidates: u64,
}

impl Status {
    /// Whether every unit is accounted for.
    pub fn is_complete(&self) -> bool {
        self.gaps.is_empty()
    }

    /// The time that one thread would need for the rest, at the pace so far.
    pub fn seconds_left(&self) -> Option<f64> {
        let left = self.grids_total - self.grids_done - self.grids_checkpointed;
        (self.grids_done > 0).then(|| self.seconds / self.grids_done as f64 * left as f64)
    }
}

impl Campaign {
    /// Reads and checks every result. It changes nothing, and is safe while runners are at work.
    pub fn status(&self) -> Result<Status> {
        let mut status = Status { grids_total: self.grid_count(), ..Status::default() };
        let mut finished = Vec::new();
        for unit in self.units_with_results()? {
            match self.load_result(unit)? {
                Stored::Nothing => {}
                Stored::Damaged(damage) => status.damaged.push(damage),
                Stored::Sound(result) => {
                    finished.push(unit);
                    status.grids_done += result.grids;
                    status.finds.extend(result.finds);
                    status.seconds += result.seconds;
                    status.nodes += result.nodes;
                    status.candidates += result.candidates;
                }
            }
        }
        for unit in self.units_begun()? {
            if finished.binary_search(&unit).is_err()
                && let Stored::Sound(checkpoint) = self.load_checkpoint(unit)?
            {
                status.grids_checkpointed += checkpoint.grids;
            }
        }
        status.finished = finished.into_iter().map(|unit| unit..unit + 1).collect();
        status.gaps = Units::from(0..self.unit_count()).without(&status.finished);
        Ok(status)
    }
}
