//! Standard output, and what it means for the exit status when its reader goes away.
//!
//! A closed pipe is no failure, and hides none: the run ends with the gravest status recorded so
//! far. A command that is run for its status or its files is not ended by it at all.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use minclue_grid::Stop;

use crate::context::warn;
use crate::embed::Host;
use crate::error::{Error, Result, Status};

/// A pipe takes this many bytes whole or not at all, so a forced exit leaves no half line in it.
const PIECE: usize = 4096;

static GRAVEST: Mutex<Status> = Mutex::new(Status::Answered);
static OUTLASTS_READER: AtomicBool = AtomicBool::new(false);
/// When the write that is under way began.
static WRITING_SINCE: Mutex<Option<Instant>> = Mutex::new(None);

/// Makes the exit status at least this grave, however the command ends.
pub fn record(status: Status) {
    with_gravest(|gravest| *gravest = status.max(*gravest));
}

/// The gravest status recorded.
pub fn gravest() -> Status {
    with_gravest(|gravest| *gravest)
}

fn with_gravest<R>(visit: impl FnOnce(&mut Status) -> R) -> R {
    match Host::current() {
        Some(host) => visit(&mut host.transcript().status),
        None => visit(&mut lock(&GRAVEST)),
    }
}

/// From now on a closed pipe only discards the text, and the command runs to its end. For commands
/// whose exit status is the verdict, and those that make files.
pub fn outlast_reader() {
    OUTLASTS_READER.store(true, Ordering::Relaxed);
}

/// How long the write that is under way has been waiting for the reader.
pub fn blocked_for() -> Duration {
    lock(&WRITING_SINCE).map_or(Duration::ZERO, |since| since.elapsed())
}

/// Writes all of `text` to standard output.
pub fn write(mut text: &[u8]) -> io::Result<()> {
    if let Some(host) = Host::current() {
        return host.transcript().output.write_all(text);
    }
    let mut out = io::stdout().lock();
    while !text.is_empty() {
        let most = &text[..text.len().min(PIECE)];
        let length = most.iter().rposition(|&byte| byte == b'\n').map_or(most.len(), |end| end + 1);
        *lock(&WRITING_SINCE) = Some(Instant::now());
        let written = out.write_all(&text[..length]).and_then(|()| out.flush());
        *lock(&WRITING_SINCE) = None;
        match written {
            Err(error) if is_unread(&error) => break,
            written => written?,
        }
        text = &text[length..];
    }
    Ok(())
}

fn is_unread(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe && OUTLASTS_READER.load(Ordering::Relaxed)
}

/// Has `produce` write one long text, in large blocks, until `stop` fires.
pub fn stream(
    stop: &Stop,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<Status> {
    let mut out = Stream { stop, was_stopped: false };
    match produce(&mut out) {
        _ if out.was_stopped => {
            warn("cut short; the output is incomplete");
            Ok(Status::TimedOut)
        }
        written => written.map(|()| Status::Answered).map_err(Error::output),
    }
}

struct Stream<'a> {
    stop: &'a Stop,
    was_stopped: bool,
}

impl Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stop.is_set() {
            self.was_stopped = true;
            return Err(io::Error::other("stopped"));
        }
        write(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
