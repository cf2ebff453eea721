//! Runs a command to its end, or until the stop signal.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use minclue_grid::Stop;

use crate::error::{CampaignError, Result};

/// How soon a wait notices the stop signal.
pub(super) const POLL: Duration = Duration::from_millis(10);

/// What a command that ran had to say.
pub(super) struct Answer {
    pub text: String,
    /// Its complaint, if it did not succeed.
    pub failure: Option<CampaignError>,
}

impl Answer {
    pub fn success(self) -> Result<String> {
        self.failure.map_or(Ok(self.text), Err)
    }
}

/// The errors are [`CampaignError::Stopped`], and that the command could not be started.
pub(super) fn run(command: &mut Command, stop: &Stop) -> Result<Answer> {
    let name = command.get_program().display().to_string();
    let cannot = |cause: io::Error| CampaignError::Slurm(format!("cannot run {name}: {cause}"));
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(cannot)?;
    let readers = [read(child.stdout.take()), read(child.stderr.take())];
    let status = loop {
        match child.try_wait().map_err(cannot)? {
            Some(status) if readers.iter().all(JoinHandle::is_finished) => break status,
            _ if stop.is_set() => {
                let _ = child.kill().and_then(|()| child.wait());
                return Err(CampaignError::Stopped);
            }
            _ => thread::sleep(POLL),
        }
    };
    let [text, complaint] = readers.map(|reader| reader.join().unwrap_or_default());
    let failure = || CampaignError::Slurm(format!("{name} failed: {}", complaint.trim()));
    Ok(Answer { text, failure: (!status.success()).then(failure) })
}

fn read(pipe: Option<impl Read + Send + 'static>) -> JoinHandle<String> {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        // A pipe fails only when its writer has gone, and then its exit status tells.
        let _ = pipe.map(|mut pipe| pipe.read_to_end(&mut bytes));
        String::from_utf8_lossy(&bytes).into_owned()
    })
}
