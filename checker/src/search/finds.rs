//! Where every engine hands in its candidates: the solver confirms them, and each is kept once.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use minclue_grid::{CellSet, Grid, Puzzle, Stop};

use super::{End, Search, Stats};
use crate::Solver;

/// The puzzles of one search, shared by its threads.
pub(crate) struct Finds<'a> {
    search: &'a Search,
    grid: &'a Grid,
    stop: &'a Stop,
    puzzles: Mutex<BTreeSet<CellSet>>,
    full: AtomicBool,
    /// Set when some work was left undone, with the reason.
    cut_short: OnceLock<End>,
}

impl<'a> Finds<'a> {
    pub fn new(search: &'a Search, grid: &'a Grid, stop: &'a Stop) -> Self {
        Self {
            search,
            grid,
            stop,
            puzzles: Mutex::default(),
            full: AtomicBool::new(search.limit == 0),
            cut_short: OnceLock::new(),
        }
    }

    /// Whether to abandon the work that remains. Saying so marks the search as incomplete.
    /// It may read the clock, so hot loops ask only now and then.
    pub fn should_end(&self) -> bool {
        if self.full.load(Ordering::Relaxed) {
            self.cut_short.get_or_init(|| End::Limit);
        } else if self.stop.is_set() {
            self.cut_short.get_or_init(|| End::Stopped);
        }
        self.cut_short.get().is_some()
    }

    /// Puts a full set of clues to the solver and keeps it if it is a puzzle that was asked for.
    /// If it has a second solution, returns that: the differences are a set that `clues` miss.
    pub fn submit(&self, clues: CellSet, stats: &mut Stats) -> Option<Grid> {
        self.submit_sparing(clues, CellSet::EMPTY, stats)
    }

    /// The same, with a second solution that tends to change few of the `spared` cells.
    pub fn submit_sparing(
        &self,
        clues: CellSet,
        spared: CellSet,
        stats: &mut Stats,
    ) -> Option<Grid> {
        let search = self.search;
        debug_assert_eq!(clues.len(), search.clues);
        debug_assert!(search.require.is_subset(clues) && !search.forbid.intersects(clues));
        stats.candidates += 1;
        let solver = Solver::on(search.rules, search.simd);
        let other = solver.other_solution_sparing(self.grid, clues, spared);
        if other.is_none() && (!search.minimal || solver.is_minimal(self.grid, clues)) {
            self.keep(clues);
        }
        other
    }

    fn keep(&self, clues: CellSet) {
        let mut puzzles = self.puzzles.lock().expect("no thread panicked");
        if puzzles.len() < self.search.limit {
            puzzles.insert(clues);
        }
        if puzzles.len() == self.search.limit {
            self.full.store(true, Ordering::Relaxed);
        }
    }

    /// The sorted puzzles, and whether they are all.
    pub fn finish(self) -> (Vec<Puzzle>, End) {
        let found = self.puzzles.into_inner().expect("no thread panicked");
        let mut puzzles: Vec<_> = found.iter().map(|&clues| self.grid.puzzle(clues)).collect();
        puzzles.sort_unstable();
        let end = match self.cut_short.get() {
            _ if self.full.into_inner() => End::Limit,
            Some(&end) => end,
            None => End::Complete,
        };
        (puzzles, end)
    }
}
