//! The text of the batch script.
//!
//! Slurm has its own quoting and `%` patterns on `#SBATCH` lines, so no path stands on one: the
//! script redirects its own output, with the shell's quoting.

use std::path::Path;

use minclue_frames::Memory;

use super::SlurmOptions;
use crate::Units;
use crate::error::{CampaignError, Result};

/// A task is asked to save its work this many seconds, or up to a minute more, before its wall
/// time ends.
const WARNING_SECONDS: u32 = 30;

/// Slurm's own output file would be one more for each task, and where it cannot be opened the task
/// fails without a word. So the script opens the log, and says elsewhere why it could not.
const OPEN_LOG: &str = r#"name=$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log
if failure=$({ true >>"$logs/$name"; } 2>&1); then
  exec >>"$logs/$name" 2>&1
else
  printf 'minclue: cannot open the log: %s\n' "$failure" >&2
  for spare in "${SLURM_SUBMIT_DIR:-.}" "${HOME:-.}" "${TMPDIR:-/tmp}"; do
    if printf 'minclue: cannot open the log: %s\n' "$failure" >>"$spare/minclue-$name"; then
      exec >>"$spare/minclue-$name" 2>&1
      break
    fi
  done
fi"#;

pub(super) fn render(
    folder: &Path,
    logs: &Path,
    tasks: &[Units],
    tag: &str,
    (options, memory): (&SlurmOptions, Option<Memory>),
) -> Result<String> {
    let (program, folder, logs) = (quoted(&options.program)?, quoted(folder)?, quoted(logs)?);
    let directives = directives(tasks.len(), tag, options, memory)?;
    let timeout = options.grid_timeout.map(|limit| format!(" --timeout {}", limit.as_secs_f64()));
    let timeout = timeout.unwrap_or_default();
    let case = |(task, units)| format!("  {task}) units={units} ;;\n");
    let cases: String = tasks.iter().enumerate().map(case).collect();
    Ok(format!(
        r#"#!/bin/sh
{directives}
# Written by `minclue campaign slurm`. Running it again is safe: finished units are skipped.
set -eu
logs={logs}
{OPEN_LOG}
case $SLURM_ARRAY_TASK_ID in
{cases}esac
# With `exec`, the signal before the wall time reaches minclue, which saves its place.
exec {program} campaign run --threads "${{SLURM_CPUS_PER_TASK:-1}}"{timeout} --unit "$units" {folder}
"#
    ))
}

fn directives(
    tasks: usize,
    tag: &str,
    options: &SlurmOptions,
    memory: Option<Memory>,
) -> Result<String> {
    let throttle = options.max_running.map_or(String::new(), |most| format!("%{most}"));
    let mut directives = vec![
        "job-name=minclue".to_owned(),
        format!("array=0-{}{throttle}", tasks - 1),
        format!("comment={tag}"),
        "ntasks=1".to_owned(),
        format!("cpus-per-task={}", options.cpus_per_task),
        format!("signal=B:TERM@{WARNING_SECONDS}"),
        "output=/dev/null".to_owned(),
        "requeue".to_owned(),
    ];
    directives.extend(memory.map(|memory| format!("mem={}M", memory.megabytes())));
    let chosen =
        [("time", &options.time), ("partition", &options.partition), ("account", &options.account)];
    for (name, value) in chosen {
        if let Some(value) = value {
            directives.push(format!("{name}={}", plain(name, value)?));
        }
    }
    Ok(directives.iter().map(|directive| format!("#SBATCH --{directive}\n")).collect())
}

/// A value that means the same to Slurm without quoting.
fn plain<'a>(name: &str, value: &'a str) -> Result<&'a str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-.,:@+/".contains(c);
    if value.is_empty() || !value.chars().all(is_plain) {
        return Err(CampaignError::Slurm(format!("{value:?} is not a valid {name} for Slurm")));
    }
    Ok(value)
}

/// A path as one word of the shell.
fn quoted(path: &Path) -> Result<String> {
    let not_text = || CampaignError::Slurm(format!("{} is not valid Unicode", path.display()));
    Ok(format!("'{}'", path.to_str().ok_or_else(not_text)?.replace('\'', r"'\''")))
}
