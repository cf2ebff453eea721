//! The verdict on every finished grid or frame.

use std::path::Path;

use minclue_campaign::{Campaign, Verdict};

use super::unless_stopped;
use crate::words::counted;
use crate::*;

/// What the search of one grid or frame found.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Finished {
    /// The stored verdict.
    #[serde(flatten)]
    pub verdict: Verdict,
    /// The number of clues.
    pub clues: usize,
}

impl Answer for Finished {}

/// Calls `visit` with each verdict in a `folder`, in the order of the plan, and warns if they are not all.
pub fn results(
    folder: &Path,
    control: &Control,
    mut visit: impl FnMut(Finished) -> Result<()> + Send,
) -> Result<()> {
    let campaign = Campaign::open(folder)?;
    control.job(|stop| {
        let status = unless_stopped(campaign.status_until(stop), "no verdict was printed")?;
        status.damaged.iter().for_each(|damage| control.warn(damage));
        let visit = |verdict| visit(Finished { verdict, clues: campaign.clues() });
        let listed = campaign.for_each_verdict_until(&status, stop, visit);
        unless_stopped(listed, "the list of verdicts is not complete")?;
        if !status.gaps.is_empty() {
            let (done, total) = match status.frames {
                Some(frames) => (frames.done.classes, counted(frames.total, "frame")),
                None => (status.grids_done, format!("{} grids", status.grids_total)),
            };
            control.warn(format!("unfinished: these are {done} of {total}"));
        }
        Ok(())
    })
}
