//! The {-p+q} search (Lin and Wu, Section 2.1): proper puzzles a few clues away from a given one.

mod additions;
mod pencil;

use std::collections::BTreeSet;
use std::iter;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use minclue_grid::{Cell, CellSet, Puzzle, Rules, Stop};
use rayon::prelude::*;

use crate::{End, Solutions, Solver};
use additions::Additions;

/// A question to put to puzzles: which proper ones come from removing some clues and adding others?
///
/// An added clue may be any digit in any empty cell, so the solution may change, and a removed clue
/// may come back.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Neighbours {
    /// The rules that the puzzles obey. They also decide which puzzles are equivalent.
    pub rules: Rules,
    /// The number of clues to remove.
    pub remove: usize,
    /// The number of clues to add.
    pub add: usize,
    /// Keep only puzzles in which every clue is needed.
    pub minimal: bool,
    /// Minlex forms to leave out.
    pub known: Arc<BTreeSet<Puzzle>>,
    /// End the search on finding this many puzzles.
    pub limit: usize,
}

/// The puzzles near a puzzle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Neighbourhood {
    /// Their minlex forms, sorted, each once. That of the puzzle itself is left out.
    pub puzzles: Vec<Puzzle>,
    /// Whether those are all.
    pub end: End,
}

impl Neighbours {
    /// The search that removes `remove` clues and adds `add`.
    pub fn new(rules: Rules, remove: usize, add: usize) -> Self {
        Self { rules, remove, add, minimal: false, known: Arc::default(), limit: usize::MAX }
    }

    /// Searches around `puzzle`, which need not be proper, on the threads of the current rayon pool.
    /// `progress` is called with each further fraction of the work done.
    pub fn run(
        &self,
        puzzle: &Puzzle,
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Neighbourhood {
        if puzzle.size() != self.rules.size() {
            return Neighbourhood { puzzles: Vec::new(), end: End::Complete };
        }
        let (own, clues) = (puzzle.minlex(self.rules).form, puzzle.clue_cells());
        let found = Mutex::new(BTreeSet::new());
        let keep = |puzzle: Puzzle| {
            if stop.is_set() {
                return ControlFlow::Break(());
            }
            let form = self.is_wanted(&puzzle).then(|| puzzle.minlex(self.rules).form);
            let mut found = found.lock().expect("no thread panicked");
            if found.len() < self.limit {
                found.extend(form.filter(|form| *form != own && !self.known.contains(form)));
            }
            if found.len() < self.limit {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let ways: f64 = (0..self.remove.min(clues.len()))
            .map(|index| (clues.len() - index) as f64 / (index + 1) as f64)
            .product();
        let flow = subsets(clues, self.remove).par_bridge().try_for_each(|removed| {
            let additions = Additions { rules: self.rules, stop, keep: &keep };
            additions.add(puzzle.keeping(clues - removed), self.add)?;
            progress(1.0 / ways);
            ControlFlow::Continue(())
        });
        let puzzles: Vec<_> = found.into_inner().expect("no thread panicked").into_iter().collect();
        let end = match flow {
            ControlFlow::Continue(()) => End::Complete,
            ControlFlow::Break(()) if puzzles.len() == self.limit => End::Limit,
            ControlFlow::Break(()) => End::Stopped,
        };
        Neighbourhood { puzzles, end }
    }

    /// Has the solver confirm that `puzzle` is proper, and minimal if that was asked for.
    fn is_wanted(&self, puzzle: &Puzzle) -> bool {
        let solver = Solver::new(self.rules);
        let Solutions::One(grid) = solver.solve(puzzle) else { return false };
        !self.minimal || solver.is_minimal(&grid, puzzle.clue_cells())
    }
}

/// Each way to choose `count` of `cells`.
fn subsets(cells: CellSet, count: usize) -> impl Iterator<Item = CellSet> + Send {
    let cells: Vec<Cell> = cells.iter().collect();
    let end = 1_u128 << cells.len();
    // Gosper's step to the next number with as many ones.
    let next = move |&choice: &u128| {
        let carried = choice + (choice & choice.wrapping_neg());
        let next = carried | (choice ^ carried).checked_shr(choice.trailing_zeros() + 2)?;
        (next < end).then_some(next)
    };
    iter::successors((count <= cells.len()).then(|| (1 << count) - 1), next).map(move |choice| {
        let chosen = cells.iter().enumerate().filter(|(index, _)| choice >> index & 1 == 1);
        chosen.map(|(_, &cell)| cell).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subsets_come_in_binomial_numbers() {
        let cells = CellSet::from_bits(0b1011_0110);
        let counts = (0..=6).map(|count| subsets(cells, count).collect::<BTreeSet<_>>().len());
        assert_eq!(counts.collect::<Vec<_>>(), [1, 5, 10, 10, 5, 1, 0]);
    }
}
