//! Runs commands: one call within the interpreter, or the whole process as the `minclue` program.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{mem, panic, thread};

use minclue::embed::{self, Host, Transcript};
use pyo3::prelude::*;

use crate::errors::{bad_input, failure, guarded};

/// The time between two looks at Python's signals, and two calls of `progress`.
const TICK: Duration = Duration::from_millis(100);
/// How long an abandoned command may take to tidy up. After that it does so in the background.
const GRACE: Duration = Duration::from_millis(500);
/// An item that is cut short also counts as done, so only the caller can say that all is.
const NEARLY_ALL: f64 = 0.999_999;
/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

/// Runs a command on other threads, and gives its exit status, its JSON lines and its messages.
///
/// This thread waits without the GIL. An exception from a signal handler or `progress` ends the work.
#[pyfunction]
pub fn run(
    py: Python<'_>,
    args: Vec<OsString>,
    progress: Option<Bound<'_, PyAny>>,
) -> PyResult<(u8, Vec<u8>, Vec<String>)> {
    let (host, (sender, mut ended)) = (Host::default(), mpsc::channel());
    let worker = host.clone();
    let work = move || {
        worker.run(args);
        Ok(())
    };
    thread::Builder::new()
        .spawn(move || drop(sender.send(guarded(work))))
        .map_err(|cause| failure(format_args!("cannot start a thread: {cause}")))?;
    let mut wait = |time| {
        let ended = &mut ended;
        py.detach(move || ended.recv_timeout(time))
    };
    let mut shown = 0.0;
    let mut tick = || {
        py.check_signals()?;
        let done = host.transcript().progress;
        if (shown..NEARLY_ALL).contains(&done) {
            shown = done;
        }
        progress.iter().try_for_each(|callback| callback.call1((shown,)).map(drop))
    };
    loop {
        match wait(TICK) {
            Ok(outcome) => break outcome?,
            Err(RecvTimeoutError::Disconnected) => return Err(failure("the work was lost")),
            Err(RecvTimeoutError::Timeout) => tick().inspect_err(|_| {
                host.stop.cancel();
                drop(wait(GRACE));
            })?,
        }
    }
    // Ctrl-C also reaches an external solver, whose end must not pass for the cause.
    py.check_signals()?;
    let Transcript { status, output, messages, .. } = mem::take(&mut *host.transcript());
    Ok((status.code(), output, messages))
}

/// Hands the process over to the command line, and gives its exit status. `args` begin with the
/// program's name, and `program` is the file that starts it again.
#[pyfunction]
pub fn main(py: Python<'_>, program: PathBuf, args: Vec<OsString>) -> u8 {
    // Brings back the default hook, which prints a panic as the compiled program does.
    drop(panic::take_hook());
    embed::set_program(program);
    let status = py.detach(|| panic::catch_unwind(|| minclue::run(args))).unwrap_or(PANICKED);
    // No Rust runtime does this at exit. Whatever matters has been flushed and checked already.
    let _ = io::stdout().flush();
    status
}

/// The certificate folders that `verify` takes `path` to stand for.
#[pyfunction]
pub fn certificates(path: PathBuf) -> PyResult<Vec<OsString>> {
    guarded(|| match minclue_certify::certificates_at(&path) {
        Ok(folders) => Ok(folders.into_iter().map(OsString::from).collect()),
        Err(cause) => Err(bad_input(format_args!("{}: {cause}", path.display()))),
    })
}
