//! Runs commands within another program, which is how the Python package calls them.
//!
//! Options, defaults, limits and answers are thus those of the command line. A call has a thread
//! pool of its own, on whose threads the output, the status and the progress go to its [`Host`]
//! instead of to the process. Calls can run side by side, and leave no thread to upset a `fork`.

pub mod direct;

use std::cell::OnceCell;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use clap::Parser;
use minclue_grid::Stop;

use crate::context::Context;
pub use crate::error::Status;
use crate::error::{Error, Result};
use crate::{Cli, NAME};

thread_local! {
    static HOST: OnceCell<Host> = const { OnceCell::new() };
}

static PROGRAM: OnceLock<PathBuf> = OnceLock::new();

/// What a command has reported so far.
#[derive(Debug, Default)]
pub struct Transcript {
    /// One JSON object a line.
    pub output: Vec<u8>,
    /// What would have gone to standard error.
    pub messages: Vec<String>,
    /// The gravest status.
    pub status: Status,
    /// The share of the work that is done, from 0 to 1.
    pub progress: f64,
}

/// The caller's side of one call. Clones refer to the same call.
#[derive(Clone, Debug, Default)]
pub struct Host {
    /// Ends the call early.
    pub stop: Stop,
    transcript: Arc<Mutex<Transcript>>,
}

impl Host {
    /// Runs a command with `--json --quiet`. `args` begin with the command's name.
    pub fn run(&self, args: impl IntoIterator<Item = OsString>) {
        let args = [NAME, "--json", "--quiet"].map(OsString::from).into_iter().chain(args);
        let result = Cli::try_parse_from(args).map_err(usage).and_then(|cli| self.execute(cli));
        let mut transcript = self.transcript();
        let status = result.unwrap_or_else(|error| {
            transcript.messages.push(error.to_string());
            error.status()
        });
        transcript.status = status.max(transcript.status);
    }

    /// What has been reported. The command waits while this is held.
    pub fn transcript(&self) -> MutexGuard<'_, Transcript> {
        self.transcript.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn execute(&self, Cli { command, global }: Cli) -> Result<Status> {
        let pool = global.thread_pool();
        let context = Context::with_interrupt(global, self.stop.clone());
        let work = |thread: rayon::ThreadBuilder| {
            self.adopt_thread();
            thread.run();
        };
        pool.build_scoped(work, |pool| pool.install(|| command.run(&context)))
            .map_err(|error| Error::at("cannot start the threads", error))?
    }

    /// Makes this thread work for this call.
    pub(crate) fn adopt_thread(&self) {
        HOST.with(|host| drop(host.set(self.clone())));
    }

    /// The call that this thread works for, if any.
    pub(crate) fn current() -> Option<Self> {
        HOST.with(|host| host.get().cloned())
    }
}

/// The cause of a usage error, on one line and without the advice that suits only a shell.
fn usage(reply: clap::Error) -> Error {
    let text = reply.to_string();
    let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    Error::new(cause.lines().map(str::trim).collect::<Vec<_>>().join(" "))
}

/// Names the file that starts the command, where the running executable is an interpreter.
pub fn set_program(path: PathBuf) {
    PROGRAM.get_or_init(|| path);
}

/// The file that starts the command.
pub(crate) fn program() -> std::io::Result<PathBuf> {
    PROGRAM.get().cloned().map_or_else(std::env::current_exe, Ok)
}
