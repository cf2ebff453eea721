//! Where candidates are handed in: the solver confirms them, and each is kept once.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock};

use minclue_checker::{End, Solver};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop};

/// The puzzles of one search, shared by its threads.
pub(crate) struct Finds<'a> {
    stop: &'a Stop,
    limit: usize,
    /// What is kept of a puzzle.
    form: fn(Puzzle) -> Puzzle,
    puzzles: Mutex<BTreeSet<Puzzle>>,
    /// Set when some work is left undone, with the reason.
    cut_short: OnceLock<End>,
    pub pairs: AtomicU64,
    pub candidates: AtomicU64,
}

impl<'a> Finds<'a> {
    pub fn new(stop: &'a Stop, limit: usize, form: fn(Puzzle) -> Puzzle) -> Self {
        Self {
            stop,
            limit,
            form,
            puzzles: Mutex::default(),
            cut_short: if limit == 0 { End::Limit.into() } else { OnceLock::new() },
            pairs: AtomicU64::new(0),
            candidates: AtomicU64::new(0),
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

    pub fn count_pairs(&self, pairs: usize) {
        self.pairs.fetch_add(pairs as u64, Ordering::Relaxed);
    }

    /// Keeps the puzzle that `clues` make of `grid`, if it is proper.
    pub fn submit(&self, grid: &Grid, clues: CellSet) {
        self.candidates.fetch_add(1, Ordering::Relaxed);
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
    pub fn finish(self) -> (Vec<Puzzle>, End) {
        let puzzles = self.puzzles.into_inner().expect("no thread panicked");
        (puzzles.into_iter().collect(), self.cut_short.into_inner().unwrap_or(End::Complete))
    }
}
