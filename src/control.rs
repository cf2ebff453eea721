//! How a job is run: its stop signal, its time, its threads, and who is told of its progress.

use std::fmt::Display;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::request::within;
use crate::{Error, Result, Stop};

const MOST_THREADS: usize = 4096;

/// What every job is run under. By default it runs to its end, unobserved, on the current rayon pool.
#[derive(Clone, Default)]
#[must_use]
pub struct Control<'a> {
    pub(crate) stop: Stop,
    pub(crate) timeout: Option<Duration>,
    /// Those of a pool of its own, where zero is one for each core.
    threads: Option<usize>,
    watcher: Option<Arc<Watcher<'a>>>,
}

type Watcher<'a> = dyn Fn(Event) + Send + Sync + 'a;

/// What a job tells while it runs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A stage of so many items begins. A job that names none has one item.
    Began(u64),
    /// So many further items are done, which may be a fraction of one.
    Advanced(f64),
    /// Something that is only good to know.
    Note(&'a str),
    /// Something that the user should see.
    Warning(&'a str),
    /// A check has failed, and the job goes on.
    Fault(&'a str),
}

impl<'a> Control<'a> {
    /// Ends the work when this signal fires.
    pub fn stop(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// Ends all work at this moment, or at the stop signal given so far.
    pub fn deadline(self, deadline: Instant) -> Self {
        let left = deadline.saturating_duration_since(Instant::now());
        Self { stop: self.stop.child(Some(left)), ..self }
    }

    /// Gives each job this much time from its start.
    pub fn timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        Self { timeout: timeout.into(), ..self }
    }

    /// Works on a pool of so many threads, which ends with the job. Zero is one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Has `watcher` called with every event, on any thread, in place of any earlier one.
    pub fn watch<'b>(&self, watcher: impl Fn(Event) + Send + Sync + 'b) -> Control<'b> {
        let Self { timeout, threads, .. } = *self;
        Control { stop: self.stop.clone(), timeout, threads, watcher: Some(Arc::new(watcher)) }
    }

    /// Also has `progress` called with the fraction of the current stage that is done, from 0 to 1.
    pub fn progress(self, progress: impl Fn(f64) + Send + Sync + 'a) -> Self {
        let (state, earlier) = (Mutex::new((0.0, 1.0)), self.clone());
        self.watch(move |event| {
            earlier.tell(event);
            let (done, all) = &mut *lock(&state);
            match event {
                Event::Began(items) => (*done, *all) = (0.0, items.max(1) as f64),
                Event::Advanced(items) => *done += items,
                _ => return,
            }
            progress((*done / *all).clamp(0.0, 1.0));
        })
    }

    /// The signal for work that starts now.
    pub(crate) fn start(&self) -> Stop {
        self.stop.child(self.timeout)
    }

    /// The control for loading what options name, which has a timeout of its own. A little more is
    /// allowed, so that a timeout meant for quick items spares a small file.
    pub fn for_loading(&self) -> Self {
        const SPARE: Duration = Duration::from_millis(500);
        let stop = self.stop.child(self.timeout.map(|timeout| timeout.saturating_add(SPARE)));
        Self { stop, timeout: None, ..self.clone() }
    }

    /// Does some `work` on the threads asked for, and gives it the control for jobs within it.
    pub(crate) fn on_threads<R: Send>(
        &self,
        work: impl FnOnce(&Self) -> Result<R> + Send,
    ) -> Result<R> {
        let Some(threads) = self.threads else { return work(self) };
        let inner = Self { threads: None, ..self.clone() };
        rayon::ThreadPoolBuilder::new()
            .num_threads(within("threads", threads, 0..=MOST_THREADS)?)
            .build_scoped(rayon::ThreadBuilder::run, |pool| pool.install(|| work(&inner)))
            .map_err(|error| Error::at("cannot start the threads", error))?
    }

    /// Does one job on those threads, under its own signal.
    pub(crate) fn job<R: Send>(&self, work: impl FnOnce(&Stop) -> Result<R> + Send) -> Result<R> {
        self.on_threads(|_| work(&self.start()))
    }

    /// Gives `work` a control for one item after another, and a function that counts the rest of
    /// the current item as done.
    pub(crate) fn by_item<R>(&self, work: impl FnOnce(&Control, &dyn Fn()) -> R) -> R {
        let advanced = Mutex::new(0.0);
        let own = self.watch(|event| match event {
            Event::Began(_) => {}
            Event::Advanced(items) => {
                *lock(&advanced) += items;
                self.tell(event)
            }
            _ => self.tell(event),
        });
        work(&own, &|| self.advance(1.0 - std::mem::take(&mut *lock(&advanced))))
    }

    pub(crate) fn tell(&self, event: Event) {
        self.watcher.iter().for_each(|watcher| watcher(event));
    }

    pub(crate) fn begin(&self, items: usize) {
        self.tell(Event::Began(items as u64));
    }

    pub(crate) fn advance(&self, items: f64) {
        self.tell(Event::Advanced(items));
    }

    pub(crate) fn note(&self, text: impl Display) {
        self.tell(Event::Note(&text.to_string()));
    }

    pub(crate) fn warn(&self, text: impl Display) {
        self.tell(Event::Warning(&text.to_string()));
    }

    pub(crate) fn fault(&self, text: impl Display) {
        self.tell(Event::Fault(&text.to_string()));
    }
}

/// Locks what a panic elsewhere cannot have left half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
