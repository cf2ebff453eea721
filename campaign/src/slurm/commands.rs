//! Calls Slurm's own commands, never through a shell, and reads their answers.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::error::{CampaignError, Result};

/// The most tasks that an array may have, if a cluster answers.
pub(super) fn largest_array() -> Result<Option<u64>> {
    let config = output(Command::new("scontrol").args(["show", "config"]));
    match config.ok().and_then(|config| array_limit(&config)) {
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

/// The job and task numbers of this user's array tasks that are still to run or running.
pub(super) fn live_tasks() -> Result<Vec<(u64, usize)>> {
    let mut squeue = Command::new("squeue");
    squeue.args(["--me", "--noheader", "--array", "--format=%F %K"]);
    let queue = output(squeue.arg("--states=PENDING,CONFIGURING,RUNNING,SUSPENDED"))?;
    let task = |line: &str| {
        let (job, task) = line.trim().split_once(' ')?;
        Some((job.parse().ok()?, task.parse().ok()?))
    };
    Ok(queue.lines().filter_map(task).collect())
}

/// Submits a script, and gives the job's number.
pub(super) fn submit(script: &Path, arguments: &[OsString]) -> Result<u64> {
    let answer = output(Command::new("sbatch").arg("--parsable").args(arguments).arg(script))?;
    // The last line is the number, perhaps followed by `;` and a cluster's name.
    let job = || answer.lines().last()?.split([';', ' ']).find_map(|word| word.parse().ok());
    let unexpected =
        || CampaignError::Slurm(format!("sbatch gave no job number: {:?}", answer.trim()));
    job().ok_or_else(unexpected)
}

fn output(command: &mut Command) -> Result<String> {
    let name = command.get_program().display().to_string();
    let output = command.stdin(Stdio::null()).output();
    let output =
        output.map_err(|cause| CampaignError::Slurm(format!("cannot run {name}: {cause}")))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(CampaignError::Slurm(format!("{name} failed: {}", complaint.trim())));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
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
}
