//! Runs a job on many items on all threads, and hands the results over in order.
//!
//! Each thread of the rayon pool takes the next few items until none are left. From then on it is
//! free to steal work that the remaining items have spawned, so a few hard items use every core.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex};
use std::time::{Duration, Instant};

use crate::control::lock;
use crate::{Control, Error, Result};

/// Quick items are taken in chunks that last about this long, to spare locks and system calls.
const CHUNK_TIME: Duration = Duration::from_millis(1);
const LARGEST_CHUNK: usize = 512;
/// Threads pause while this much waits behind a slow item.
const MOST_WAITING_BYTES: usize = 8 << 20;

/// Runs `job` on all `items` side by side, and calls `visit` with each result, in their order.
///
/// The job gets the item, its number from 0 and a control whose timeout is for that item alone.
/// An error from `visit` ends the run. So does the stop signal, with [`Error::Interrupted`].
pub fn each<T, A: Send>(
    items: impl IntoIterator<Item = T, IntoIter: Send>,
    control: &Control,
    job: impl Fn(T, u64, &Control) -> A + Sync,
    mut visit: impl FnMut(A) -> Result<()> + Send,
) -> Result<()> {
    let (items, mut outcome) = (items.into_iter(), Ok(()));
    control.begin(items.size_hint().0);
    let work = |item, index, control: &Control, answers: &mut Vec<A>| {
        answers.push(job(item, index, control));
    };
    let own = control.clone().stop(control.stop.child(None));
    in_order((items, has_more), &own, work, |answers| {
        if outcome.is_ok() {
            outcome =
                answers.into_iter().try_for_each(&mut visit).inspect_err(|_| own.stop.cancel());
        }
    })?;
    outcome.and(if control.stop.is_set() { Err(Error::Interrupted) } else { Ok(()) })
}

fn has_more(items: &impl Iterator) -> bool {
    items.size_hint().0 > 0
}

/// The results of consecutive items.
pub(crate) trait Chunk: Default + Send {
    /// Whether every item is so quick that all which are ready may wait for each other.
    const IS_QUICK: bool = false;

    /// About the memory that they hold.
    fn bytes(&self) -> usize;

    /// Whether they must be handed over before the next item.
    fn is_closed(&self) -> bool {
        false
    }
}

impl<A: Send> Chunk for Vec<A> {
    fn bytes(&self) -> usize {
        size_of_val(&self[..])
    }
}

/// Has `work` add each item's result to a chunk, and `take` get the chunks in order. `is_ready`
/// says whether a further item would come without waiting. After the stop signal no item
/// is read, but `take` still gets those in hand.
pub(crate) fn in_order<I: Iterator + Send, C: Chunk>(
    (items, is_ready): (I, impl Fn(&I) -> bool + Sync),
    control: &Control,
    work: impl Fn(I::Item, u64, &Control, &mut C) + Sync,
    take: impl FnMut(C) + Send,
) -> Result<()> {
    control.on_threads(|control| {
        let run = Run {
            control,
            source: Mutex::new((Some(items), 0)),
            is_ready: &is_ready,
            queue: Mutex::new(Queue { waiting: BTreeMap::new(), bytes: 0, next: 0, take }),
            taken: Condvar::new(),
        };
        rayon::broadcast(|_| run.control.by_item(|own, finish| run.work(own, finish, &work)));
        Ok(())
    })
}

struct Run<'a, I, C, F> {
    control: &'a Control<'a>,
    /// The items, until there are no more, and the number of the next.
    source: Mutex<(Option<I>, u64)>,
    is_ready: &'a (dyn Fn(&I) -> bool + Sync),
    queue: Mutex<Queue<C, F>>,
    taken: Condvar,
}

/// Chunks that wait for their turn, by the number of their first item, with that of the next.
struct Queue<C, F> {
    waiting: BTreeMap<u64, (u64, C)>,
    bytes: usize,
    next: u64,
    take: F,
}

impl<I: Iterator, C: Chunk, F: FnMut(C)> Run<'_, I, C, F> {
    fn work(
        &self,
        own: &Control,
        finish: &dyn Fn(),
        work: impl Fn(I::Item, u64, &Control, &mut C),
    ) {
        let mut size = if C::IS_QUICK { LARGEST_CHUNK } else { 1 };
        while !own.stop.is_set()
            && let Some((mut first, items)) = self.read(size)
        {
            let (mut started, mut chunk) = (Instant::now(), C::default());
            let end = first + items.len() as u64;
            size = LARGEST_CHUNK.min(2 * items.len());
            for (next, item) in (first + 1..).zip(items) {
                work(item, next - 1, own, &mut chunk);
                finish();
                let is_due = !C::IS_QUICK && started.elapsed() > CHUNK_TIME || chunk.is_closed();
                if is_due {
                    size = size.min((next - first) as usize);
                }
                if is_due || next == end {
                    self.hand_in(first, next, std::mem::take(&mut chunk));
                    (first, started) = (next, Instant::now());
                }
            }
        }
    }

    /// Reads up to `most` items, waiting for the first only, and gives the first one's number.
    fn read(&self, most: usize) -> Option<(u64, Vec<I::Item>)> {
        let ((source, next), mut items) = (&mut *lock(&self.source), Vec::with_capacity(most));
        while let Some(left) = source
            && (items.is_empty() || (items.len() < most && (self.is_ready)(left)))
        {
            match left.next() {
                Some(item) => items.push(item),
                None => *source = None,
            }
        }
        *next += items.len() as u64;
        (!items.is_empty()).then(|| (*next - items.len() as u64, items))
    }

    /// Queues a chunk, hands over all whose turn has come, and waits if too much is left.
    fn hand_in(&self, first: u64, next: u64, chunk: C) {
        let (stop, mut queue) = (&self.control.stop, lock(&self.queue));
        queue.bytes += chunk.bytes() + size_of::<C>();
        queue.waiting.insert(first, (next, chunk));
        while let turn = queue.next
            && let Some((next, chunk)) = queue.waiting.remove(&turn)
        {
            (queue.bytes, queue.next) = (queue.bytes - chunk.bytes() - size_of::<C>(), next);
            (queue.take)(chunk);
        }
        self.taken.notify_all();
        drop(self.taken.wait_while(queue, |queue| {
            queue.bytes > MOST_WAITING_BYTES && queue.next < first && !stop.is_set()
        }));
    }
}
