//! Turns a campaign's missing units into a Slurm job array, and submits it.

mod arguments;
mod commands;
mod process;
mod script;
mod submissions;

use std::ffi::OsString;
use std::fs;
use std::num::NonZeroU32;
use std::path::{self, PathBuf};
use std::time::Duration;

use minclue_frames::Memory;
use minclue_grid::Stop;

use crate::error::{CampaignError, LockRefusal, Result, failed};
use crate::sealed::Draft;
use crate::{Campaign, Units};
use submissions::{Submission, Submissions};

const SCRIPT: &str = "campaign.sbatch";
const LOGS: &str = "slurm/logs";

/// How to run a campaign under Slurm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SlurmOptions {
    /// The `minclue` binary, as the compute nodes see it. They look a bare name up on `PATH`.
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
    /// The time that the tasks allow for one grid or frame.
    pub grid_timeout: Option<Duration>,
    /// Ends the writing and submitting with [`CampaignError::Stopped`]. A job that Slurm has
    /// accepted by then is still known to the next call.
    pub stop: Stop,
}

impl SlurmOptions {
    /// The default for [`max_tasks`](Self::max_tasks), which Slurm's default limit allows.
    pub const DEFAULT_MAX_TASKS: NonZeroU32 = NonZeroU32::new(1000).unwrap();

    /// No array is written with more tasks. Slurm by default takes scripts of up to 4 MB.
    pub const TASK_LIMIT: u64 = 100_000;

    /// The most cores of one task, which is the most threads that `minclue` takes.
    pub const CPU_LIMIT: u32 = 4096;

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
            grid_timeout: None,
            stop: Stop::default(),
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
    /// Set if the file system refused the lock by which overlapping calls take turns.
    pub lock_refusal: Option<LockRefusal>,
    tag: String,
    options: SlurmOptions,
}

impl Campaign {
    /// Writes the batch script into the campaign's folder.
    ///
    /// It asks `scontrol`, if there is one, for the largest array allowed, and after an earlier
    /// submission asks `squeue` which of its tasks are still waiting or running.
    pub fn write_slurm_script(&self, options: &SlurmOptions) -> Result<SlurmArray> {
        self.write_script(&Submissions::lock(&self.folder, &options.stop)?, options, &[])
    }

    /// Runs `sbatch` on the array's script with further `arguments`, and gives the job's number;
    /// `None` if the array has no tasks.
    pub fn submit(&self, array: &SlurmArray, arguments: &[OsString]) -> Result<Option<u64>> {
        submit(&Submissions::lock(&self.folder, &array.options.stop)?, array, arguments)
    }

    /// [`write_slurm_script`](Self::write_slurm_script) and [`submit`](Self::submit) as one step,
    /// so that calls which overlap take turns and submit no unit twice.
    pub fn submit_missing(
        &self,
        options: &SlurmOptions,
        arguments: &[OsString],
    ) -> Result<(SlurmArray, Option<u64>)> {
        let submissions = Submissions::lock(&self.folder, &options.stop)?;
        let array = self.write_script(&submissions, options, arguments)?;
        let job = submit(&submissions, &array, arguments)?;
        Ok((array, job))
    }

    fn write_script(
        &self,
        submissions: &Submissions,
        options: &SlurmOptions,
        arguments: &[OsString],
    ) -> Result<SlurmArray> {
        let (stop, too_many) = (&options.stop, |most: u64, of: &str| {
            Err(CampaignError::Slurm(format!("there can be at most {most} {of}")))
        });
        if options.cpus_per_task.get() > SlurmOptions::CPU_LIMIT {
            return too_many(SlurmOptions::CPU_LIMIT.into(), "cores for a task");
        }
        let folder = path::absolute(&self.folder).map_err(failed("find", &self.folder))?;
        // The queue first: a task that ends in between is then seen in one or the other.
        let in_queue = submissions.queued_units(stop)?;
        let gaps = self.status_until(stop)?.gaps;
        let wanted = gaps.without(&in_queue);
        let mut array = SlurmArray {
            script: None,
            tasks: Vec::new(),
            queued: gaps.without(&wanted),
            lock_refusal: submissions.refusal.clone(),
            tag: String::new(),
            options: options.clone(),
        };
        if wanted.is_empty() {
            return Ok(array);
        }
        let limit = commands::largest_array(&arguments::clusters(arguments), stop)?;
        let most = limit.unwrap_or(u64::MAX).min(options.max_tasks.get().into());
        if most.min(wanted.len()) > SlurmOptions::TASK_LIMIT {
            return too_many(SlurmOptions::TASK_LIMIT, "tasks in an array");
        }
        array.tasks = wanted.split(most);
        array.tag = submissions::tag(&folder, &array.tasks);
        let (path, logs) = (folder.join(SCRIPT), folder.join(LOGS));
        let memory = self.memory_to_ask(options, arguments)?;
        let text = script::render(&folder, &logs, &array.tasks, &array.tag, (options, memory))?;
        fs::create_dir_all(&logs).map_err(failed("create", &logs))?;
        let mut draft = Draft::new(&folder, &path)?;
        draft.write(text.as_bytes())?;
        draft.publish()?;
        array.script = Some(path);
        Ok(array)
    }

    /// What a task needs for frames at full speed, unless the user has said or Slurm cannot tell.
    /// Grids need less than any cluster gives unasked.
    fn memory_to_ask(
        &self,
        options: &SlurmOptions,
        arguments: &[OsString],
    ) -> Result<Option<Memory>> {
        if self.plan.frames().is_none()
            || arguments::asks_for_memory(arguments)
            || commands::lacks_memory(&arguments::clusters(arguments), &options.stop)?
        {
            return Ok(None);
        }
        let needs = self.planned_frame_search()?.needs();
        Ok(Some(needs.at_full_speed(options.cpus_per_task.get() as usize)))
    }
}

fn submit(
    submissions: &Submissions,
    array: &SlurmArray,
    arguments: &[OsString],
) -> Result<Option<u64>> {
    let Some(script) = &array.script else { return Ok(None) };
    let mut submission = Submission::new(&array.tag, &array.tasks, arguments::clusters(arguments));
    submissions.save(&submission)?;
    let answer = commands::submit(script, arguments, &array.options).inspect_err(|error| {
        if !matches!(error, CampaignError::Stopped) {
            submissions.remove(&submission);
        }
    })?;
    let stop = &array.options.stop;
    let job = match commands::submitted_job(&answer.text) {
        Some(job) => Ok(Some(job)),
        // Even a failed `sbatch` may have left a job, as when the controller's answer came late.
        None => Submissions::find(&submission, stop),
    };
    let number = job.as_ref().ok().and_then(|job| Some(job.as_ref()?.number));
    match job {
        Ok(Some(job)) => submissions.confirm(&submission, job)?,
        // A cluster that neither command knows must not make every later call fail.
        Err(_) if answer.failure.is_some() && !stop.is_set() && !submission.clusters.is_empty() => {
            submission.clusters.clear();
            submissions.save(&submission)?;
        }
        Ok(None) | Err(_) => {}
    }
    let text = answer.success()?;
    let unexpected =
        || CampaignError::Slurm(format!("sbatch gave no job number: {:?}", text.trim()));
    number.map(Some).ok_or_else(unexpected)
}
