//! Calls Slurm's own commands, never through a shell, and reads their answers.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use minclue_grid::Stop;

use super::process::{self, Answer};
use super::{SlurmOptions, arguments};
use crate::error::{CampaignError, Result};

/// The states that a job does not come back from. In all others, such as held, stopped or being
/// requeued, it may still do its work.
const ENDED: [&str; 10] = [
    "BOOT_FAIL",
    "CANCELLED",
    "COMPLETED",
    "DEADLINE",
    "FAILED",
    "NODE_FAIL",
    "OUT_OF_MEMORY",
    "PREEMPTED",
    "REVOKED",
    "TIMEOUT",
];

/// A task of an array in the queue.
#[derive(Debug, PartialEq)]
pub(super) struct QueuedTask {
    pub job: u64,
    pub index: usize,
    /// The first word of the job's comment.
    pub comment: String,
}

/// A job that was submitted.
#[derive(Debug, PartialEq)]
pub(super) struct Job {
    pub number: u64,
    /// Its cluster, if Slurm named one.
    pub cluster: Option<String>,
}

/// Whether the nodes of any of `clusters`, or of the local one, were never told their memory. They
/// then have one megabyte each, and refuse every job that asks for more.
pub(super) fn lacks_memory(clusters: &[String], stop: &Stop) -> Result<bool> {
    let sizes =
        answers("sinfo", &["--noheader", "--all", "--exact", "--format=%m"], clusters, stop)?;
    let largest =
        |sizes: &String| sizes.lines().filter_map(|line| line.trim().parse::<u64>().ok()).max();
    Ok(sizes.iter().any(|sizes| largest(sizes) == Some(1)))
}

/// What a `program` says of each of `clusters`, or of the local one, where it answers at all.
fn answers(
    program: &str,
    arguments: &[&str],
    clusters: &[String],
    stop: &Stop,
) -> Result<Vec<String>> {
    let named = clusters.iter().map(|name| Some(name.as_str()));
    let mut answers = Vec::new();
    for cluster in named.chain(clusters.is_empty().then_some(None)) {
        match process::run(command_for(program, cluster).args(arguments), stop)
            .and_then(Answer::success)
        {
            Err(CampaignError::Stopped) => return Err(CampaignError::Stopped),
            answer => answers.extend(answer.ok()),
        }
    }
    Ok(answers)
}

/// The most tasks that an array may have on all of `clusters`, or the local one, if any answers.
pub(super) fn largest_array(clusters: &[String], stop: &Stop) -> Result<Option<u64>> {
    let configs = answers("scontrol", &["show", "config"], clusters, stop)?;
    match configs.iter().filter_map(|config| array_limit(config)).min() {
        Some(0) => Err(CampaignError::Slurm("this cluster has job arrays turned off".into())),
        limit => Ok(limit),
    }
}

/// Task numbers run from 0 to below `MaxArraySize`; `max_array_tasks` may allow fewer.
fn array_limit(config: &str) -> Option<u64> {
    let setting = |name: &str| {
        let value = config.split_once(name)?.1.trim_start_matches([' ', '=']);
        value.split(|c: char| !c.is_ascii_digit()).next()?.parse::<u64>().ok()
    };
    ["MaxArraySize", "max_array_tasks"].into_iter().filter_map(setting).min()
}

/// This user's array tasks that have not ended, in all partitions of a cluster or the local one.
pub(super) fn live_tasks(cluster: Option<&str>, stop: &Stop) -> Result<Vec<QueuedTask>> {
    let mut squeue = command_for("squeue", cluster);
    // Most of these hide jobs, and no option undoes them.
    for (name, _) in
        env::vars_os().filter(|(name, _)| name.as_encoded_bytes().starts_with(b"SQUEUE_"))
    {
        squeue.env_remove(name);
    }
    squeue.args(["--me", "--all", "--states=all", "--noheader", "--array", "--format=%F %K %T %k"]);
    Ok(process::run(&mut squeue, stop)?.success()?.lines().filter_map(live_task).collect())
}

fn live_task(line: &str) -> Option<QueuedTask> {
    let mut words = line.split_whitespace();
    let (job, index) = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
    let has_ended = words.next().is_some_and(|state| ENDED.contains(&state));
    let comment = words.next().unwrap_or_default().to_owned();
    (!has_ended).then_some(QueuedTask { job, index, comment })
}

/// Submits a script that was made with `options`.
pub(super) fn submit(script: &Path, extra: &[OsString], options: &SlurmOptions) -> Result<Answer> {
    let mut sbatch = Command::new("sbatch");
    // The environment would override these lines of the script.
    for (name, is_in_script) in [
        ("SBATCH_ARRAY_INX", true),
        ("SBATCH_SIGNAL", true),
        ("SBATCH_TIMELIMIT", options.time.is_some()),
        ("SBATCH_PARTITION", options.partition.is_some()),
        ("SBATCH_ACCOUNT", options.account.is_some()),
    ] {
        if is_in_script {
            sbatch.env_remove(name);
        }
    }
    let extra = extra.iter().filter(|argument| !arguments::is_quiet(argument));
    process::run(sbatch.arg("--parsable").args(extra).arg(script), &options.stop)
}

/// The job in the answer of `sbatch`: on its last line a number, and perhaps `;` and a cluster.
pub(super) fn submitted_job(answer: &str) -> Option<Job> {
    let line = answer.trim().lines().last()?;
    let (words, cluster) =
        line.split_once(';').map_or((line, None), |(job, name)| (job, Some(name)));
    let number = words.split(' ').find_map(|word| word.parse().ok())?;
    Some(Job { number, cluster: cluster.filter(|name| !name.is_empty()).map(str::to_owned) })
}

fn command_for(program: &str, cluster: Option<&str>) -> Command {
    let mut command = Command::new(program);
    command.env_remove("SLURM_CLUSTERS").args(cluster.map(|name| format!("--clusters={name}")));
    command
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lower_of_the_two_limits_counts() {
        let size = "MailProg = /bin/mail\nMaxArraySize            = 1001\nMaxJobCount = 10000\n";
        assert_eq!(array_limit(size), Some(1001));
        let both = format!("{size}SchedulerParameters = defer,max_array_tasks=50,bf_window=9\n");
        assert_eq!(array_limit(&both), Some(50));
        assert_eq!(array_limit("nothing of the kind"), None);
    }

    #[test]
    fn only_tasks_that_have_ended_are_passed_over() {
        let task = |comment: &str| Some(QueuedTask { job: 7, index: 3, comment: comment.into() });
        assert_eq!(live_task("7 3 REQUEUE_HOLD minclue-1"), task("minclue-1"));
        assert_eq!(live_task("7 3 STOPPED (null)"), task("(null)"));
        for line in ["7 3 CANCELLED minclue-1", "7 N/A RUNNING x", "CLUSTER: far", ""] {
            assert_eq!(live_task(line), None);
        }
    }
}
