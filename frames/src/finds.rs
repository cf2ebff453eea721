//! Where candidates are handed in: the solver confirms them, and each is kept once.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock};

use minclue_checker::{End, Solver};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop};

use crate::near_miss::is_near_miss;
use crate::{Frame, NearMiss};

/// The puzzles of one search, shared by its threads.
pub(crate) struct Finds<'a> {
    stop: &'a Stop,
    limit: usize,
    /// What is kept of a puzzle.
    form: fn(Puzzle) -> Puzzle,
    puzzles: Mutex<BTreeSet<Puzzle>>,
    near_misses: Option<Mutex<BTreeSet<NearMiss>>>,
    /// Set when some work is left undone, with the reason.
    cut_short: OnceLock<End>,
    pub pairs: AtomicU64,
    pub candidates: AtomicU64,
    pub nanoseconds: AtomicU64,
}

impl<'a> Finds<'a> {
    pub fn new(
        stop: &'a Stop,
        limit: usize,
        near_misses: bool,
        form: fn(Puzzle) -> Puzzle,
    ) -> Self {
        Self {
            stop,
            limit,
            form,
            puzzles: Mutex::default(),
            near_misses: near_misses.then(Mutex::default),
            cut_short: if limit == 0 { End::Limit.into() } else { OnceLock::new() },
            pairs: AtomicU64::new(0),
            candidates: AtomicU64::new(0),
            nanoseconds: AtomicU64::new(0),
        }
    }

    /// Whether to abandon the work that remains. Saying so marks the search as incomplete.
    /// It may read the clock, so hot loops ask only now and then.
    pub fn should_end(&self) -> bool {
        if self.stop.is_set() {
            self.cut_short.get_or_init(|| End::Stopped);
        }
        self.cut_short.get().is_some()
    }

    /// Counts the processor time of some `work` that stays on this thread.
    pub fn timed<R>(&self, work: impl FnOnce() -> R) -> R {
        let (started, result) = (cpu_time::ThreadTime::now(), work());
        self.nanoseconds.fetch_add(started.elapsed().as_nanos() as u64, Ordering::Relaxed);
        result
    }

    pub fn count_pairs(&self, pairs: usize) {
        self.pairs.fetch_add(pairs as u64, Ordering::Relaxed);
    }

    /// Keeps the puzzle that `clues` make of `grid`, if it is proper.
    pub fn submit(&self, grid: &Grid, clues: CellSet, last: usize) {
        self.candidates.fetch_add(1, Ordering::Relaxed);
        if let Some(near_misses) = &self.near_misses
            && is_near_miss(&Frame::of_bands(grid).expect("it is 9x9"), grid, clues, last)
        {
            near_misses.lock().expect("no thread panicked").insert(NearMiss::written(grid, clues));
        }
        if Solver::new(Rules::classic(Size::Nine)).other_solution(grid, clues).is_some() {
            return;
        }
        let puzzle = (self.form)(grid.puzzle(clues));
        let mut puzzles = self.puzzles.lock().expect("no thread panicked");
        if puzzles.len() < self.limit {
            puzzles.insert(puzzle);
        }
        if puzzles.len() == self.limit {
            self.cut_short.get_or_init(|| End::Limit);
        }
    }

    /// The sorted puzzles, and whether they are all.
    pub fn finish(self) -> (Vec<Puzzle>, BTreeSet<NearMiss>, End) {
        let near_misses =
            self.near_misses.unwrap_or_default().into_inner().expect("no thread panicked");
        let puzzles = self.puzzles.into_inner().expect("no thread panicked");
        (
            puzzles.into_iter().collect(),
            near_misses,
            self.cut_short.into_inner().unwrap_or(End::Complete),
        )
    }
}
