//! Turns a campaign's missing units into a Slurm job array, and submits it.

mod commands;
mod script;

use std::ffi::OsString;
use std::fs;
use std::num::NonZeroU32;
use std::path::{self, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::{CampaignError, Result, failed};
use crate::folder::entries;
use crate::sealed::{self, Draft};
use crate::{Campaign, Units};

const SCRIPT: &str = "campaign.sbatch";
const JOBS: &str = "slurm/jobs";
const LOGS: &str = "slurm/logs";

/// How to run a campaign under Slurm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SlurmOptions {
    /// The `minclue` binary, as the compute nodes see it.
    pub program: PathBuf,
    /// The most tasks in the array. The cluster's own limit also applies.
    pub max_tasks: NonZeroU32,
    /// The most tasks that run at once.
    pub max_running: Option<NonZeroU32>,
    /// The cores of one task.
    pub cpus_per_task: NonZeroU32,
    /// The wall time of one task, in Slurm's notation.
    pub time: Option<String>,
    /// The partition.
    pub partition: Option<String>,
    /// The account to charge.
    pub account: Option<String>,
}

impl SlurmOptions {
    /// The default for [`max_tasks`](Self::max_tasks), which Slurm's default limit allows.
    pub const DEFAULT_MAX_TASKS: NonZeroU32 = NonZeroU32::new(1000).unwrap();

    /// Tasks of one core that run `program`.
    pub fn new(program: PathBuf) -> Self {
        Self {
            program,
            max_tasks: Self::DEFAULT_MAX_TASKS,
            max_running: None,
            cpus_per_task: NonZeroU32::MIN,
            time: None,
            partition: None,
            account: None,
        }
    }
}

/// A job array for the units that are neither finished nor in Slurm's queue.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SlurmArray {
    /// The batch script; `None` if there is nothing for it to do.
    pub script: Option<PathBuf>,
    /// The units of each task.
    pub tasks: Vec<Units>,
    /// The unfinished units left out because an earlier submission's task has them.
    pub queued: Units,
}

/// What is kept of a submission: the units of each task.
#[derive(Serialize, Deserialize)]
struct Submission {
    job: u64,
    tasks: Vec<String>,
}

impl Campaign {
    /// Writes the batch script into the campaign's folder.
    ///
    /// It asks `scontrol`, if there is one, for the largest array allowed, and after an earlier
    /// submission asks `squeue` which of its tasks are still waiting or running.
    pub fn write_slurm_script(&self, options: &SlurmOptions) -> Result<SlurmArray> {
        let folder = path::absolute(&self.folder).map_err(failed("find", &self.folder))?;
        // The queue first: a task that ends in between is then seen in one or the other.
        let in_queue = self.queued_units()?;
        let gaps = self.status()?.gaps;
        let wanted = gaps.without(&in_queue);
        let mut array =
            SlurmArray { script: None, tasks: Vec::new(), queued: gaps.without(&wanted) };
        if wanted.is_empty() {
            return Ok(array);
        }
        let limit = commands::largest_array()?.unwrap_or(u64::MAX);
        array.tasks = wanted.split(limit.min(options.max_tasks.get().into()));
        let (path, logs) = (folder.join(SCRIPT), folder.join(LOGS));
        let text = script::render(&folder, &logs, &array.tasks, options)?;
        fs::create_dir_all(&logs).map_err(failed("create", &logs))?;
        let mut draft = Draft::new(&folder, &path)?;
        draft.write(text.as_bytes())?;
        draft.publish()?;
        array.script = Some(path);
        Ok(array)
    }

    /// Runs `sbatch` on the array's script with further `arguments`, and gives the job's number;
    /// `None` if the array has no tasks.
    pub fn submit(&self, array: &SlurmArray, arguments: &[OsString]) -> Result<Option<u64>> {
        let Some(script) = &array.script else { return Ok(None) };
        let job = commands::submit(script, arguments)?;
        let tasks = array.tasks.iter().map(Units::to_string).collect();
        let jobs = self.folder.join(JOBS);
        sealed::write(&jobs, &jobs.join(format!("{job}.json")), &Submission { job, tasks })?;
        Ok(Some(job))
    }

    /// The units of earlier submissions' tasks that are still waiting or running.
    fn queued_units(&self) -> Result<Units> {
        let mut submissions = Vec::new();
        for path in entries(&self.folder.join(JOBS))? {
            match sealed::read::<Submission>(&path) {
                Ok(stored) => submissions.extend(stored.map(|(submission, _)| submission)),
                // Its units are submitted again, and at worst wait for the tasks that hold them.
                Err(CampaignError::Damaged(_)) => {}
                Err(error) => return Err(error),
            }
        }
        if submissions.is_empty() {
            return Ok(Units::default());
        }
        let units = |(job, task): (u64, usize)| {
            let submission = submissions.iter().find(|submission| submission.job == job)?;
            submission.tasks.get(task)?.parse::<Units>().ok()
        };
        let live = commands::live_tasks()?.into_iter().filter_map(units);
        Ok(live.flat_map(|units| units.ranges().to_vec()).collect())
    }
}
