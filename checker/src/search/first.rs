//! Finds one puzzle, and the same one whatever the threads do.

use std::sync::atomic::{AtomicUsize, Ordering};

use minclue_grid::{Grid, Puzzle, Stop};
use rayon::prelude::*;

use super::driver::Plan;
use super::finds::Finds;
use super::{End, Search, Stats};

/// The least puzzle of the first task that has any; or none, and whether every task was searched.
/// Each task runs to its end, so this suits searches with few puzzles.
pub(super) fn run<P: Plan>(
    plan: &P,
    search: &Search,
    grid: &Grid,
    stop: &Stop,
) -> (Option<Puzzle>, End) {
    let (next, count) = (AtomicUsize::new(0), plan.task_count());
    // Tasks are taken in order and none is abandoned, so all before a fruitful one get searched.
    let work = |_| {
        let mut worker = None;
        loop {
            let task = next.fetch_add(1, Ordering::Relaxed);
            if task >= count {
                return None;
            }
            let finds = Finds::new(search, grid, stop);
            if !finds.should_end() {
                let worker = worker.get_or_insert_with(|| plan.worker());
                plan.run(task, worker, &finds, &mut Stats::default());
            }
            let (puzzles, end) = finds.finish();
            if !puzzles.is_empty() || end != End::Complete {
                next.fetch_max(count, Ordering::Relaxed);
                return Some((puzzles.is_empty(), task, puzzles.first().copied(), end));
            }
        }
    };
    let results = (0..rayon::current_num_threads()).into_par_iter().filter_map(work);
    let best = results.min_by_key(|&(fruitless, task, ..)| (fruitless, task));
    best.map_or((None, End::Complete), |(.., puzzle, end)| (puzzle, end))
}
