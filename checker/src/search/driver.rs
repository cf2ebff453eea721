//! Deals an engine's tasks out to parts and threads.

use std::sync::Mutex;
use std::time::Instant;

use super::finds::Finds;
use super::{Part, Stats};

/// A search cut into tasks that together cover it.
///
/// The tasks must depend on the question alone, not on the machine, the threads or the sets learned
/// on the way: parts run on different machines have to agree on them.
pub(crate) trait Plan: Sync {
    /// What one thread keeps from task to task, such as its tables and the sets it has learned.
    type Worker;

    fn task_count(&self) -> usize;
    /// The number of unavoidable sets found in advance.
    fn set_count(&self) -> usize;
    fn worker(&self) -> Self::Worker;
    /// Searches one task, handing candidates to `finds`. It may return early only after
    /// [`Finds::should_end`] has said so.
    fn run(&self, task: usize, worker: &mut Self::Worker, finds: &Finds, stats: &mut Stats);

    /// Searches a random piece of a task, and says how many like it the task is expected to hold.
    /// `pick` draws a number below its argument. An engine whose tasks are short runs them whole.
    fn sample(
        &self,
        task: usize,
        _pick: &mut dyn FnMut(usize) -> usize,
        worker: &mut Self::Worker,
        finds: &Finds,
    ) -> f64 {
        self.run(task, worker, finds, &mut Stats::default());
        1.0
    }
}

/// Makes a plan and runs its tasks in `part`, on this thread and any idle ones of the pool.
pub(crate) fn run<P: Plan>(
    plan: impl FnOnce() -> P,
    part: Part,
    finds: &Finds,
    progress: &(dyn Fn(f64) + Sync),
) -> Stats {
    let started = Instant::now();
    let plan = plan();
    // A plan made after a stop may be cut differently, so even an empty part of it is incomplete.
    finds.should_end();
    let total = Mutex::new(Stats {
        sets: plan.set_count() as u64,
        setup_seconds: started.elapsed().as_secs_f64(),
        ..Stats::default()
    });
    let tasks = part.indices(plan.task_count());
    let task_count = tasks.len();
    let tasks = Mutex::new(tasks);
    let next_task = || tasks.lock().expect("no thread panicked").next();
    let work = || {
        let (mut worker, mut stats) = (None, Stats::default());
        while let Some(task) = next_task()
            && !finds.should_end()
        {
            plan.run(task, worker.get_or_insert_with(|| plan.worker()), finds, &mut stats);
            progress(1.0 / task_count as f64);
        }
        *total.lock().expect("no thread panicked") += stats;
    };
    rayon::scope(|scope| {
        for _ in 1..rayon::current_num_threads().min(task_count) {
            scope.spawn(|_| work());
        }
        work();
    });
    total.into_inner().expect("no thread panicked")
}
