//! Runs jobs on other threads, while the caller's looks at Python's signals and shows the progress.

use std::ffi::CString;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use minclue::{Answer, Control, Error, Event, Puzzle, Result, Status, Stop};
use pyo3::exceptions::{PyIndexError, PyUserWarning};
use pyo3::prelude::*;

use crate::boards::Input;
use crate::errors::{failure, guarded, raised};
use crate::options::Options;

/// The time between two looks at Python's signals, and two calls of `progress`.
const TICK: Duration = Duration::from_millis(100);
/// How long an abandoned job may take to tidy up. After that it does so in the background.
const GRACE: Duration = Duration::from_millis(500);
/// How long a call may go on where Ctrl-C cannot reach it. It is also how long Python lets a thread
/// keep the GIL.
pub const ATTEMPT: Duration = Duration::from_millis(5);
/// An item that is cut short also counts as done, so only its answer can say that all is.
const NEARLY_ALL: f64 = 0.999_999;

type Conversion = Box<dyn Fn(Python, usize) -> PyResult<Py<PyAny>> + Send + Sync>;

/// The answers of a call. Each becomes a `dict` when it is asked for.
#[pyclass(module = "minclue._native", frozen, sequence)]
pub struct Answers {
    count: usize,
    status: Status,
    convert: Conversion,
}

#[pymethods]
impl Answers {
    fn __len__(&self) -> usize {
        self.count
    }

    fn __getitem__(&self, py: Python, index: usize) -> PyResult<Py<PyAny>> {
        if index < self.count {
            (self.convert)(py, index)
        } else {
            Err(PyIndexError::new_err(index))
        }
    }
}

impl<A: Answer + Send + Sync + 'static> FromIterator<Result<A>> for Answers {
    fn from_iter<I: IntoIterator<Item = Result<A>>>(answers: I) -> Self {
        let answers = Vec::from_iter(answers);
        let statuses = answers.iter().map(|it| it.as_ref().map_or_else(Error::status, A::status));
        let (count, status) = (answers.len(), statuses.max().unwrap_or_default());
        let convert = move |py: Python, index: usize| {
            Ok(pythonize::pythonize(py, answers[index].as_ref().map_err(raised)?)?.unbind())
        };
        Self { count, status, convert: Box::new(convert) }
    }
}

/// A job on one board, which it gets with its number.
pub trait Job<A>: Fn(Puzzle, u64, &Control) -> Result<A> + Send + Sync + 'static {}

impl<A, F: Fn(Puzzle, u64, &Control) -> Result<A> + Send + Sync + 'static> Job<A> for F {}

/// The answers of a `job` to all the boards of an `input`.
pub fn answers<A>(input: Input, options: &Options, job: impl Job<A>) -> PyResult<Answers>
where
    A: Answer + Send + Sync + 'static,
{
    finish(options, move |control| collect(&input, control, job))
}

/// The same for a job that mostly takes microseconds. One board is first tried without threads.
pub fn quickly<A>(input: Input, options: &Options, job: impl Job<A>) -> PyResult<Answers>
where
    A: Answer + Send + Sync + 'static,
{
    options.control().and(options.seed())?;
    let has_time = options.get("timeout")?.is_none_or(|timeout: Duration| timeout > ATTEMPT);
    if let Input::One(board) = input
        && has_time
        && options.raw("progress")?.is_none()
    {
        let attempt = || job(board, 0, &Control::default().timeout(ATTEMPT));
        let answers = Answers::from_iter([guarded(|| Ok(options.0.py().detach(attempt)))?]);
        if answers.status != Status::TimedOut {
            return Ok(answers);
        }
    }
    answers(input, options, job)
}

/// A bad board ends the work. One that timed out raises only when its answer is asked for.
pub fn collect<A: Answer + Send + Sync + 'static>(
    input: &Input,
    control: &Control,
    job: impl Fn(Puzzle, u64, &Control) -> Result<A> + Sync,
) -> Result<Answers> {
    let mut answers = Vec::with_capacity(input.boards().len());
    let work = |&board, index, control: &Control| match input {
        Input::One(_) => job(board, index, control),
        Input::Many(_) => {
            job(board, index, control).map_err(|it| it.within(format!("board {}", index + 1)))
        }
    };
    minclue::each(input.boards(), control, work, |answer| match answer {
        Err(error) if error.status() != Status::TimedOut => Err(error),
        answer => {
            answers.push(answer);
            Ok(())
        }
    })?;
    Ok(Answers::from_iter(answers))
}

/// The one answer of some `work`.
pub fn answer<A: Answer + Send + Sync + 'static>(
    options: &Options,
    work: impl FnOnce(&Control) -> Result<A> + Send + 'static,
) -> PyResult<Answers> {
    finish(options, |control| Ok(Answers::from_iter([Ok(work(control)?)])))
}

/// The answers that some `work` streams.
pub fn streamed<A: Answer + Send + Sync + 'static>(
    options: &Options,
    work: impl FnOnce(&Control, &mut (dyn FnMut(A) -> Result<()> + Send)) -> Result<()> + Send + 'static,
) -> PyResult<Answers> {
    finish(options, |control| {
        let mut answers = Vec::new();
        work(control, &mut |answer| {
            answers.push(Ok(answer));
            Ok(())
        })?;
        Ok(Answers::from_iter(answers))
    })
}

/// Does `work`, with `progress` called with 0 first, and with 1 if all is answered.
pub fn finish(
    options: &Options,
    work: impl FnOnce(&Control) -> Result<Answers> + Send + 'static,
) -> PyResult<Answers> {
    finish_with(options, work, |answers| answers.status == Status::Answered)
}

pub fn finish_with<R: Send + 'static>(
    options: &Options,
    work: impl FnOnce(&Control) -> Result<R> + Send + 'static,
    is_answered: impl FnOnce(&R) -> bool,
) -> PyResult<R> {
    let progress = options.raw("progress")?;
    let show =
        |done: f64| progress.iter().try_for_each(|callback| callback.call1((done,)).map(drop));
    show(0.0)?;
    let result = wait(options, work, show)?;
    if is_answered(&result) { show(1.0).map(|()| result) } else { Ok(result) }
}

/// Loads what an option names.
pub fn load<R: Send + 'static>(
    options: &Options,
    work: impl FnOnce(&Control) -> Result<R> + Send + 'static,
) -> PyResult<R> {
    wait(options, |control| work(&control.for_loading()), |_| Ok(()))
}

/// This thread waits without the GIL. An exception from a signal handler or from `show` ends the work.
fn wait<R: Send + 'static>(
    options: &Options,
    work: impl FnOnce(&Control) -> Result<R> + Send + 'static,
    show: impl Fn(f64) -> PyResult<()>,
) -> PyResult<R> {
    let (py, stop, (sender, mut ended)) = (options.0.py(), Stop::default(), mpsc::channel());
    let (done, warnings) = (Arc::new(Mutex::new(0.0)), Arc::new(Mutex::new(Vec::new())));
    let (own_done, own_warnings) = (done.clone(), warnings.clone());
    let mut control = options.control()?.stop(stop.clone()).watch(move |event| {
        if let Event::Warning(text) | Event::Fault(text) = event {
            lock(&own_warnings).push(CString::new(text).unwrap_or_default());
        }
    });
    if options.raw("progress")?.is_some() {
        control = control.progress(move |now| {
            let done = &mut *lock(&own_done);
            *done = if (*done..NEARLY_ALL).contains(&now) { now } else { *done };
        });
    }
    thread::Builder::new()
        .spawn(move || drop(sender.send(guarded(|| Ok(work(&control))))))
        .map_err(|cause| failure(format_args!("cannot start a thread: {cause}")))?;
    let mut wait = |time| {
        let ended = &mut ended;
        py.detach(move || ended.recv_timeout(time))
    };
    let result = loop {
        match wait(TICK) {
            Ok(result) => break result?,
            Err(RecvTimeoutError::Disconnected) => return Err(failure("the work was lost")),
            Err(RecvTimeoutError::Timeout) => {
                let done = *lock(&done);
                py.check_signals().and_then(|()| show(done)).inspect_err(|_| {
                    stop.cancel();
                    drop(wait(GRACE));
                })?;
            }
        }
    };
    // Ctrl-C also reaches an external solver, whose end must not pass for the cause.
    py.check_signals()?;
    for text in std::mem::take(&mut *lock(&warnings)) {
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &text, 2)?;
    }
    result.map_err(|error| raised(&error))
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
