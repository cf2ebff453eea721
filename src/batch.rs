//! Runs a command over streamed items on all threads, and prints the results in input order.
//!
//! Each thread of the rayon pool takes the next few items until none are left. From then on it is
//! free to steal work that the remaining items have spawned, so a few hard items use every core.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use minclue_grid::Stop;
use minclue_grid::read::Board;

use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::input::{InputArgs, Item, Items, Place};
use crate::output;
use crate::progress::Progress;
use crate::report::Report;

/// Quick items are taken in chunks that last about this long, to spare locks and system calls.
const CHUNK_TIME: Duration = Duration::from_millis(1);
const LARGEST_CHUNK: usize = 512;
/// Threads pause while this much finished text waits behind a slow item.
const MOST_WAITING_BYTES: usize = 8 << 20;

/// What the work on one item is given.
pub struct Job<'a> {
    /// Fires on the item's timeout, on Ctrl-C, and when the run is abandoned.
    pub stop: Stop,
    /// The item's number in the input, from 0. Mix it into the seed to be independent of threads.
    pub index: u64,
    progress: &'a Progress,
    advanced: Mutex<f64>,
}

impl Job<'_> {
    /// Notes that a further fraction of this item is done.
    pub fn advance(&self, fraction: f64) {
        *lock(&self.advanced) += fraction;
        self.progress.advance(fraction);
    }
}

/// Calls `work` on every item. An error from it is reported with the item's file and line, and,
/// like an unreadable item, ends the run after the results before it, unless `--keep-going` is set
/// or it is a timeout.
pub fn for_each<T: Board + Send>(
    context: &Context,
    input: &InputArgs,
    work: impl Fn(&T, &Job, &mut Report) -> Result<()> + Sync,
) -> Result<Status> {
    let stop = context.interrupt.child(None);
    let items = input.items().until(stop.clone());
    let batch = Batch {
        context,
        keep_going: input.keep_going,
        stop,
        progress: Progress::new(context, || input.count::<T>()),
        source: Mutex::new(Source { items: Some(items), taken: 0 }),
        queue: Mutex::default(),
        printed: Condvar::new(),
    };
    rayon::broadcast(|_| batch.work_through(&work));
    let Batch { queue, progress, .. } = batch;
    drop(progress);
    let queue = queue.into_inner().unwrap_or_else(PoisonError::into_inner);
    if context.interrupted() {
        warn_unfinished(queue.last_finished);
    }
    queue.failure.map_or(Ok(output::gravest()), Err)
}

struct Batch<'a, T> {
    context: &'a Context,
    keep_going: bool,
    stop: Stop,
    progress: Progress,
    source: Mutex<Source<T>>,
    queue: Mutex<Queue>,
    printed: Condvar,
}

struct Source<T> {
    /// `None` once there is nothing more to read.
    items: Option<Items<T>>,
    taken: u64,
}

/// The results of consecutive items, of which only the last can have failed.
#[derive(Default)]
struct Results {
    items: u64,
    report: Report,
    error: Option<Error>,
    last_finished: Option<Place>,
    interrupted: bool,
}

/// Results waiting for their turn, by the number of their first item.
#[derive(Default)]
struct Queue {
    waiting: BTreeMap<u64, Results>,
    waiting_bytes: usize,
    next: u64,
    failure: Option<Error>,
    last_finished: Option<Place>,
    closed: bool,
}

impl<T: Board> Batch<'_, T> {
    fn work_through(&self, work: &impl Fn(&T, &Job, &mut Report) -> Result<()>) {
        let mut chunk_size = 1;
        while !self.stop.is_set() {
            let (mut first, chunk) = self.take(chunk_size);
            if chunk.is_empty() {
                break;
            }
            let mut started = Instant::now();
            let mut results = Results::default();
            chunk_size = LARGEST_CHUNK.min(2 * chunk.len());
            for (index, item) in (first..).zip(chunk) {
                self.work_on(index, item, work, &mut results);
                let slow = started.elapsed() > CHUNK_TIME;
                if slow || results.error.is_some() {
                    chunk_size = chunk_size.min(results.items as usize);
                    self.hand_in(first, std::mem::take(&mut results));
                    (first, started) = (index + 1, Instant::now());
                }
            }
            if results.items > 0 {
                self.hand_in(first, results);
            }
        }
    }

    /// Reads up to `most` items, waiting for the first only, and gives the first one's number.
    fn take(&self, most: usize) -> (u64, Vec<Result<Item<T>>>) {
        let mut source = lock(&self.source);
        let mut chunk = Vec::with_capacity(most);
        while let Some(items) = &mut source.items
            && (chunk.is_empty() || (chunk.len() < most && items.is_ready()))
        {
            let item = items.next();
            if !matches!(item, Some(Ok(_))) && (item.is_none() || !self.keep_going) {
                source.items = None;
            }
            chunk.extend(item);
        }
        source.taken += chunk.len() as u64;
        (source.taken - chunk.len() as u64, chunk)
    }

    fn work_on(
        &self,
        index: u64,
        item: Result<Item<T>>,
        work: &impl Fn(&T, &Job, &mut Report) -> Result<()>,
        results: &mut Results,
    ) {
        results.items += 1;
        if self.stop.is_set() {
            results.interrupted = true;
            return;
        }
        let job = Job {
            stop: self.stop.child(self.context.timeout),
            index,
            progress: &self.progress,
            advanced: Mutex::new(0.0),
        };
        let outcome = item.and_then(|Item { value, place }| {
            work(&value, &job, &mut results.report).map_err(|cause| cause.within(&place))?;
            Ok(place)
        });
        self.progress.advance(1.0 - *lock(&job.advanced));
        match outcome {
            // An interruption may surface as any error, such as that of a solver that it killed.
            _ if self.stop.is_set() => results.interrupted = true,
            Ok(place) => results.last_finished = Some(place),
            Err(error) => results.error = Some(error),
        }
    }

    /// Queues results, prints all whose turn has come, and waits if too much is left over.
    fn hand_in(&self, first: u64, results: Results) {
        let weight = |results: &Results| results.report.bytes() + size_of::<Results>();
        let mut guard = lock(&self.queue);
        let queue = &mut *guard;
        queue.waiting_bytes += weight(&results);
        queue.waiting.insert(first, results);
        while let Some(results) = queue.waiting.remove(&queue.next) {
            queue.waiting_bytes -= weight(&results);
            queue.next += results.items;
            if queue.closed {
                if let Some(Error::ClosedPipe) = queue.failure {
                    self.progress.suspend(|| results.record_unread());
                }
            } else if let Err(error) = self.progress.suspend(|| self.print(queue, results)) {
                (queue.failure, queue.closed) = (Some(error), true);
                self.stop.cancel();
            }
        }
        self.printed.notify_all();
        let crowded = |queue: &mut Queue| {
            queue.waiting_bytes > MOST_WAITING_BYTES && queue.next < first && !self.stop.is_set()
        };
        drop(self.printed.wait_while(guard, crowded));
    }

    fn print(&self, queue: &mut Queue, mut results: Results) -> Result<()> {
        let printed = results.report.print();
        queue.closed = results.interrupted;
        if printed.is_ok() {
            queue.last_finished = results.last_finished.or(queue.last_finished.take());
        }
        match results.error {
            Some(error) if self.keep_going || error.status() == Status::TimedOut => {
                pass_over(&error)
            }
            Some(error) => return Err(error),
            None => {}
        }
        printed.map(drop)
    }
}

impl Results {
    /// Nobody reads these, but what went wrong in them still counts.
    fn record_unread(&self) {
        // An item that was abandoned looks as if it had timed out.
        if !self.interrupted || self.report.status() != Status::TimedOut {
            output::record(self.report.status());
        }
        self.error.iter().for_each(pass_over);
    }
}

/// Says where an interrupted run is to be taken up again.
pub fn warn_unfinished(last_finished: Option<Place>) {
    match last_finished {
        Some(place) => warn(format!("interrupted; the items after {place} are unfinished")),
        None => warn("interrupted; no item was finished"),
    }
}

/// Reports an error that does not end the run, but counts for its exit status.
pub fn pass_over(error: &Error) {
    warn(error);
    output::record(error.status());
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
