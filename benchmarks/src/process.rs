//! Runs a program to its end, and records its time, memory and output.

use std::fs;
use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;

use crate::Result;

/// GNU time, which reports a child's CPU time and peak memory.
const GNU_TIME: &str = "/usr/bin/time";

/// One finished process.
pub struct Run {
    /// Wall time from start to exit.
    pub seconds: f64,
    /// User and system time, each to a hundredth of a second.
    pub cpu_seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
    pub exit_code: Option<i32>,
    pub stdout: String,
}

impl Run {
    /// The output read as one JSON object a line.
    pub fn json(&self) -> Result<Vec<Value>> {
        self.stdout.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
    }

    /// Fails unless the process exited with status 0.
    pub fn succeeded(self) -> Result<Self> {
        match self.exit_code {
            Some(0) => Ok(self),
            code => Err(format!("the measured program exited with {code:?}").into()),
        }
    }
}

/// Runs the program and arguments of `command` with `input` on standard input.
pub fn measure(command: &Command, input: &str) -> Result<Run> {
    let (mut stdin, mut stdout) = (tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    let usage = tempfile::NamedTempFile::new()?;
    let mut timed = Command::new(GNU_TIME);
    timed.args(["--format", "%M %U %S", "--output"]).arg(usage.path());
    timed.arg(command.get_program()).args(command.get_args());
    timed.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    timed.stdin(stdin).stdout(stdout.try_clone()?).stderr(Stdio::inherit());
    let started = Instant::now();
    let status = timed.status().map_err(|error| format!("{GNU_TIME}: {error}"))?;
    let seconds = started.elapsed().as_secs_f64();
    let usage = fs::read_to_string(usage.path())?;
    let figures = usage.lines().last().unwrap_or_default().split(' ').map(str::parse);
    let [kilobytes, user, system] = figures.collect::<std::result::Result<Vec<f64>, _>>()?[..]
    else {
        return Err(format!("{GNU_TIME} printed {usage:?}").into());
    };
    let mut text = String::new();
    stdout.rewind()?;
    stdout.read_to_string(&mut text)?;
    Ok(Run {
        seconds,
        cpu_seconds: user + system,
        megabytes: kilobytes / 1024.0,
        exit_code: status.code(),
        stdout: text,
    })
}

/// The middle of some figures; NaN if there are none.
pub fn median(figures: impl IntoIterator<Item = f64>) -> f64 {
    let mut sorted: Vec<f64> = figures.into_iter().collect();
    sorted.sort_by(f64::total_cmp);
    match sorted.len() {
        0 => f64::NAN,
        count => (sorted[(count - 1) / 2] + sorted[count / 2]) / 2.0,
    }
}
