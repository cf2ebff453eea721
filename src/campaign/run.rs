//! Searches the units that are still missing: here, or through Slurm.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use minclue_campaign::{Campaign, Event, RunOptions, RunSummary, SlurmOptions, Units};

use crate::words::{counted, path_text};
use crate::*;

request! {
    /// Searches the missing units. It is safe to kill, to repeat, and to run many times at once.
    Run(
        /// The campaign's folder.
        folder: PathBuf,
    ) {
        /// Only these units.
        unit: Option<Units>,
        /// Saves unfinished units this often, by default each minute.
        checkpoint: Option<Duration>,
        /// The instruction set.
        simd: SimdPath,
        /// The most memory for the process. What its control groups or Slurm allow applies too.
        memory: Option<Memory>,
    }
}

impl Answer for RunSummary {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.complete)
    }
}

impl Run {
    /// Searches until no unit is left. The timeout is for each grid or frame.
    pub fn run(&self, control: &Control) -> Result<RunSummary> {
        let (campaign, mut options) = (Campaign::open(&self.folder)?, RunOptions::default());
        (options.units, options.simd, options.memory) = (self.unit.clone(), self.simd, self.memory);
        options.grid_timeout = control.timeout;
        options.checkpoint_interval = self.checkpoint.unwrap_or(options.checkpoint_interval);
        let units = self.unit.clone().unwrap_or((0..campaign.unit_count()).into());
        control.tell(crate::Event::Began(campaign.grids_in(&units)));
        let item = if campaign.frame_count().is_some() { "the frame of " } else { "" };
        let tell = |event: Event| match event {
            Event::Searched => control.advance(1.0),
            Event::Skipped(items) => control.advance(items as f64),
            Event::Damaged(damage) => control.warn(format!("{damage}; doing its work again")),
            Event::TimedOut(grid) => {
                control.warn(format!("{item}{grid} timed out; its unit stays unfinished"))
            }
            Event::LockRefused(refusal) => control.warn(format!(
                "{refusal}; other runners may repeat this one's work, so give each its own --unit"
            )),
            Event::Tight(fit) => control.note(fit),
            Event::Waiting(units) => control.note(format!(
                "waiting for {} held by other runners",
                counted(units.len(), "unit")
            )),
            _ => {}
        };
        control.on_threads(|_| Ok(campaign.run(&options, &control.stop, &tell)?))
    }
}

/// A job array for the missing units.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct SlurmAnswer {
    /// Its script, unless nothing is left to do.
    pub script: Option<String>,
    /// Its number, if it was submitted.
    pub job: Option<u64>,
    /// Its tasks.
    pub tasks: u64,
    /// The units in them.
    pub units: u64,
    /// The units that were in the queue already.
    pub units_queued: u64,
}

impl Answer for SlurmAnswer {}

/// Writes a batch script for the units that are neither finished nor queued. With further
/// arguments for `sbatch`, which may be an empty list, it also submits it.
pub fn slurm(
    folder: &Path,
    mut options: SlurmOptions,
    sbatch: Option<&[OsString]>,
    control: &Control,
) -> Result<SlurmAnswer> {
    (options.grid_timeout, options.stop) = (control.timeout, control.stop.clone());
    let campaign = Campaign::open(folder)?;
    let (array, job) = control.on_threads(|_| match sbatch {
        Some(arguments) => Ok(campaign.submit_missing(&options, arguments)?),
        None => Ok((campaign.write_slurm_script(&options)?, None)),
    })?;
    if let Some(refusal) = &array.lock_refusal {
        control.warn(format!("{refusal}; calls that overlap may submit a unit twice"));
    }
    Ok(SlurmAnswer {
        script: array.script.as_ref().map(path_text),
        job,
        tasks: array.tasks.len() as u64,
        units: array.tasks.iter().map(Units::len).sum(),
        units_queued: array.queued.len(),
    })
}
