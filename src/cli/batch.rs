//! Answers streamed items on all threads, and prints the answers in the order of the input.

use super::context::Context;
use super::input::InputArgs;
use super::output::{self, pass_over, warn};
use super::report::Report;
use crate::each::{Chunk, in_order};
use crate::{Answer, Board, Control, Error, Item, Items, Place, Result, Status};

/// Prints what a `job` answers to every item, which it gets with its number from 0.
pub fn answer_each<T: Board + Send, A: Answer>(
    context: &Context,
    input: &InputArgs,
    job: impl Fn(T, u64, &Control) -> Result<A> + Sync,
    describe: impl Fn(&A, &mut Report) + Sync,
) -> Result<()> {
    let work = |value, index, control: &Control, report: &mut Report| {
        job(value, index, control).map(|answer| report.add(context.json, &answer, &describe))
    };
    for_each(context, input, work, Report::print)
}

/// Has `work` add each item's result to some `C`, and `print` take those in order.
pub fn for_each<T: Board + Send, C: Held>(
    context: &Context,
    input: &InputArgs,
    work: impl Fn(T, u64, &Control, &mut C) -> Result<()> + Sync,
    print: impl FnMut(&mut C) -> Result<()> + Send,
) -> Result<()> {
    input.begin::<T>(context);
    // A run that has failed must not go on waiting for input.
    let control = context.control.clone().stop(context.control.stop.child(None));
    over((input.items(&control), Items::is_ready), &control, input.keep_going, work, print)
}

/// The same for any `items`. An error is reported with the item's place, and ends the run after the
/// results before it, unless it is a timeout or the run is to `keep_going`. That cancels the signal of `control`.
pub fn over<T, C: Held, I: Iterator<Item = Result<Item<T>>> + Send>(
    (items, is_ready): (I, impl Fn(&I) -> bool + Sync),
    control: &Control,
    keep_going: bool,
    work: impl Fn(T, u64, &Control, &mut C) -> Result<()> + Sync,
    mut print: impl FnMut(&mut C) -> Result<()> + Send,
) -> Result<()> {
    let (stop, mut failure, mut last_finished, mut is_closed) = (&control.stop, None, None, false);
    let work_on = |item: Result<Item<T>>, index, control: &Control, results: &mut Results<C>| {
        let outcome = item.and_then(|Item { value, place }| match stop.is_set() {
            true => Err(Error::Interrupted),
            false => match work(value, index, control, &mut results.held) {
                Ok(()) => Ok(place),
                Err(cause) => Err(cause.within(place)),
            },
        });
        match outcome {
            // An interruption may surface as any error, such as that of a solver that it killed.
            _ if stop.is_set() => results.interrupted = true,
            Ok(place) => results.last_finished = Some(place),
            Err(error) => results.error = Some(error),
        }
    };
    let take = |mut results: Results<C>| {
        if is_closed {
            if failure.as_ref().is_some_and(|error: &Error| error.status() == Status::Answered) {
                results.record_unread();
            }
            return;
        }
        let printed = print(&mut results.held);
        last_finished = results.last_finished.filter(|_| printed.is_ok()).or(last_finished.take());
        let error = results.error.take_if(|it| keep_going || it.status() == Status::TimedOut);
        error.iter().for_each(pass_over);
        failure = results.error.or(printed.err());
        is_closed = results.interrupted || failure.is_some();
        if is_closed {
            stop.cancel();
        }
    };
    let mut items = Until { items, keep_going, has_failed: false };
    in_order((&mut items, |it: &&mut Until<I>| is_ready(&it.items)), control, work_on, take)?;
    if super::signals::interrupt().is_set() {
        warn(match last_finished {
            Some(place) => format!("interrupted; the items after {place} are unfinished"),
            None => "interrupted; no item was finished".to_owned(),
        });
    }
    failure.map_or(Ok(()), Err)
}

/// Items up to the first that cannot be read, unless the run is to keep going.
struct Until<I> {
    items: I,
    keep_going: bool,
    has_failed: bool,
}

impl<T, I: Iterator<Item = Result<T>>> Iterator for Until<I> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        let item = if self.has_failed { None } else { self.items.next() }?;
        self.has_failed = item.is_err() && !self.keep_going;
        Some(item)
    }
}

/// What is kept of some items until it is printed.
pub trait Held: Chunk {
    fn status(&self) -> Status {
        Status::Answered
    }
}

impl Held for Report {
    fn status(&self) -> Status {
        self.status()
    }
}

impl Chunk for Report {
    fn bytes(&self) -> usize {
        self.bytes()
    }
}

/// The results of consecutive items, of which only the last can have failed.
#[derive(Default)]
struct Results<C> {
    held: C,
    error: Option<Error>,
    last_finished: Option<Place>,
    interrupted: bool,
}

impl<C: Held> Chunk for Results<C> {
    const IS_QUICK: bool = C::IS_QUICK;

    fn bytes(&self) -> usize {
        self.held.bytes()
    }

    fn is_closed(&self) -> bool {
        self.error.is_some()
    }
}

impl<C: Held> Results<C> {
    /// Nobody reads these, but what went wrong in them still counts.
    fn record_unread(&self) {
        // An item that was abandoned looks as if it had timed out.
        if !self.interrupted || self.held.status() != Status::TimedOut {
            output::record(self.held.status());
        }
        self.error.iter().for_each(pass_over);
    }
}
