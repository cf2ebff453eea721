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

#[cfg(test)]
mod tests {
    use minclue_grid::{Grid, Rules, Size};

    use super::*;

    #[test]
    fn a_stopped_list_is_not_called_complete() {
        let (rules, stop) = (Rules::classic(Size::Four), Stop::default());
        let grid = Grid::new(rules, "1234341221434321".parse().unwrap()).unwrap();
        let search = Search::new(rules, 5);
        let puzzles = search.run(&grid, &stop).unwrap().puzzles;
        let (all, end) = search.pseudo_puzzles_until(&puzzles, &stop);
        assert!(!all.is_empty() && end == End::Complete);
        stop.cancel();
        assert_eq!(search.pseudo_puzzles_until(&puzzles, &stop), (Vec::new(), End::Stopped));
    }
}
