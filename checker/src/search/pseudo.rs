//! Pseudo-puzzles: sets of clues with exactly two solutions, one of them the grid.

use std::sync::atomic::{AtomicBool, Ordering};

use minclue_grid::{Puzzle, Stop};
use rayon::prelude::*;

use super::Search;
use crate::{End, Solver};

impl Search {
    /// The pseudo-puzzles, sorted, that are one clue short of `puzzles` and keep the required cells.
    ///
    /// Any cell in which its two solutions differ makes a pseudo-puzzle proper. So, given all that
    /// this search finds, these are all the grid has, provided that no cell is forbidden and the
    /// search is not for minimal puzzles only.
    pub fn pseudo_puzzles(&self, puzzles: &[Puzzle]) -> Vec<Puzzle> {
        self.pseudo_puzzles_until(puzzles, &Stop::default()).0
    }

    /// Like [`pseudo_puzzles`](Self::pseudo_puzzles), but gives those found so far if `stop` fires.
    pub fn pseudo_puzzles_until(&self, puzzles: &[Puzzle], stop: &Stop) -> (Vec<Puzzle>, End) {
        let (solver, stopped) = (Solver::new(self.rules), AtomicBool::new(false));
        let goes_on = |_: &&Puzzle| {
            let is_set = stop.is_set();
            if is_set {
                stopped.store(true, Ordering::Relaxed);
            }
            !is_set
        };
        let shorter = puzzles.par_iter().take_any_while(goes_on).flat_map_iter(|puzzle| {
            let clues = puzzle.clue_cells();
            let without = move |cell| puzzle.keeping(clues.without(cell));
            let candidates = (clues - self.require).iter().map(without);
            candidates.filter(move |candidate| solver.count(candidate, 3) == 2)
        });
        let mut shorter: Vec<Puzzle> = shorter.collect();
        shorter.par_sort_unstable();
        shorter.dedup();
        (shorter, if stopped.into_inner() { End::Stopped } else { End::Complete })
    }
}
