//! Pseudo-puzzles: sets of clues with exactly two solutions, one of them the grid.

use std::collections::BTreeSet;

use minclue_grid::Puzzle;
use rayon::prelude::*;

use super::Search;
use crate::Solver;

impl Search {
    /// The pseudo-puzzles, sorted, that are one clue short of `puzzles` and keep the required cells.
    ///
    /// Any cell in which its two solutions differ makes a pseudo-puzzle proper. So, given all that
    /// this search finds, these are all the grid has, provided that no cell is forbidden and the
    /// search is not for minimal puzzles only.
    pub fn pseudo_puzzles(&self, puzzles: &[Puzzle]) -> Vec<Puzzle> {
        let mut shorter = BTreeSet::new();
        let solver = Solver::new(self.rules);
        shorter.par_extend(puzzles.par_iter().flat_map_iter(|puzzle| {
            let clues = puzzle.clue_cells();
            let without = move |cell| puzzle.keeping(clues.without(cell));
            let candidates = (clues - self.require).iter().map(without);
            candidates.filter(move |candidate| solver.count(candidate, 3) == 2)
        }));
        shorter.into_iter().collect()
    }
}
