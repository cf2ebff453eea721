//! Ctrl-C and termination signals.
//!
//! The first signal asks all work to wind down. The process is ended by force if that takes too
//! long, or on a second Ctrl-C. Other signals are often sent twice by one cause, so they never count
//! as a second.

use std::io;
use std::sync::{LazyLock, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use super::output::{self, warn};
use crate::control::lock;
use crate::{Status, Stop};

/// How long work may take to wind down before the process just exits.
const GRACE: Duration = Duration::from_secs(3);
/// How long it then waits for a reader that takes none of its output.
const STALL: Duration = Duration::from_millis(700);
/// Signals this close are one: `timeout` signals a process, and then the group that it is in.
const ECHO: Duration = Duration::from_millis(50);
const TICK: Duration = Duration::from_millis(20);

static INTERRUPT: LazyLock<Stop> = LazyLock::new(Stop::default);
/// The calls of [`holding_exit`] under way. The forced exit keeps the lock, so that none can begin under it.
static HOLDS: Mutex<usize> = Mutex::new(0);

/// Fires on Ctrl-C or a termination signal.
pub fn interrupt() -> &'static Stop {
    &INTERRUPT
}

/// Does some `work` that saves its state when it is interrupted. Meanwhile only a second Ctrl-C
/// ends the process by force.
pub fn holding_exit<R>(work: impl FnOnce() -> R) -> R {
    *lock(&HOLDS) += 1;
    let result = work();
    *lock(&HOLDS) -= 1;
    result
}

/// Starts to handle signals.
pub fn install() -> io::Result<()> {
    let mut first = None;
    listen(move |is_ctrl_c| match step(&mut first, Instant::now(), is_ctrl_c) {
        Step::WindDown => {
            INTERRUPT.cancel();
            // Without this thread, the work still winds down.
            let _ = thread::Builder::new().spawn(|| exit_when_due(GRACE, exit));
        }
        Step::Exit => exit(),
        Step::Nothing => {}
    })
}

#[derive(Debug, PartialEq, Eq)]
enum Step {
    WindDown,
    Exit,
    Nothing,
}

/// What to do about a signal that comes `now`. `first` keeps the time of the first.
fn step(first: &mut Option<Instant>, now: Instant, is_ctrl_c: bool) -> Step {
    match *first {
        None => {
            *first = Some(now);
            Step::WindDown
        }
        Some(first) if is_ctrl_c && now - first > ECHO => Step::Exit,
        Some(_) => Step::Nothing,
    }
}

/// Calls `exit` once nothing holds it off, and `grace` is over or the output has stalled.
fn exit_when_due(grace: Duration, exit: impl FnOnce()) {
    let started = Instant::now();
    loop {
        let is_due = started.elapsed() >= grace
            || (started.elapsed() >= STALL && output::blocked_for() >= STALL);
        let holds = lock(&HOLDS);
        if is_due && *holds == 0 {
            return exit();
        }
        drop(holds);
        thread::sleep(TICK);
    }
}

fn exit() {
    // Standard error may be stalled too, so it is not waited for long.
    let (done, warned) = mpsc::channel::<()>();
    let _ = thread::Builder::new().spawn(move || {
        warn("interrupted; whatever has not been printed is unfinished");
        drop(done);
    });
    let _ = warned.recv_timeout(5 * TICK);
    std::process::exit(Status::Interrupted.code().into());
}

/// Has a thread call `handler` on each signal, saying whether it is Ctrl-C.
#[cfg(unix)]
fn listen(mut handler: impl FnMut(bool) + Send + 'static) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // `nohup` has SIGHUP ignored, which a handler would undo. Where the system does not tell
    // whether it is, it stays as it is. SIGINT is ignored in every background job of a script,
    // whose `kill -INT` must still work.
    let hang_up = (is_ignored(SIGHUP) == Some(false)).then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new(hang_up.iter().chain(&[SIGINT, SIGTERM]))?;
    let work = move || signals.forever().for_each(|signal| handler(signal == SIGINT));
    thread::Builder::new().spawn(work).map(drop)
}

#[cfg(unix)]
fn is_ignored(signal: i32) -> Option<bool> {
    // The file holds the program's name, which need not be UTF-8.
    let status = std::fs::read("/proc/self/status").ok()?;
    let status = String::from_utf8_lossy(&status);
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
}

#[cfg(not(unix))]
fn listen(mut handler: impl FnMut(bool) + Send + 'static) -> io::Result<()> {
    ctrlc::set_handler(move || handler(true)).map_err(io::Error::other)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_second_ctrl_c_exits_at_once() {
        let (mut first, start) = (None, Instant::now());
        let signals = [(0, true), (1, true), (500, false), (600, true)];
        let steps = signals.map(|(millis, is_ctrl_c)| {
            step(&mut first, start + Duration::from_millis(millis), is_ctrl_c)
        });
        assert_eq!(steps, [Step::WindDown, Step::Nothing, Step::Nothing, Step::Exit]);
    }

    #[test]
    fn the_forced_exit_waits_for_every_hold() {
        let (sender, exited) = mpsc::channel();
        holding_exit(|| {
            let due = move || exit_when_due(Duration::ZERO, || sender.send(()).unwrap());
            holding_exit(|| thread::spawn(due));
            assert!(exited.recv_timeout(10 * TICK).is_err());
        });
        exited.recv().unwrap();
    }
}
