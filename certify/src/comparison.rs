//! Compares the puzzles that were proved with those that the search claims.

use std::collections::BTreeSet;

use minclue_checker::Solver;
use minclue_grid::{CellSet, Grid, Puzzle, Rules};
use serde::Serialize;

/// Where the search is wrong, if the certificate is right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Disagreement {
    /// Proper puzzles that the search did not find.
    pub missed: Vec<Puzzle>,
    /// What the search found, but the proof shows to be no such puzzle.
    pub spurious: Vec<Puzzle>,
}

impl Disagreement {
    pub(crate) fn between(proved: &[Puzzle], claimed: &[Puzzle]) -> Option<Self> {
        let [proved, claimed] =
            [proved, claimed].map(|list| BTreeSet::from_iter(list.iter().copied()));
        (proved != claimed).then(|| Self {
            missed: proved.difference(&claimed).copied().collect(),
            spurious: claimed.difference(&proved).copied().collect(),
        })
    }
}

/// A minimal puzzle within proper `clues`.
pub(crate) fn minimal_within(rules: Rules, grid: &Grid, clues: CellSet) -> CellSet {
    let drop_if_spare = |kept: CellSet, cell| {
        let is_needed = Solver::new(rules).other_solution(grid, kept.without(cell)).is_some();
        if is_needed { kept } else { kept.without(cell) }
    };
    clues.iter().fold(clues, drop_if_spare)
}

/// The puzzles of exactly `clues` clues that contain one of `minimal`, sorted.
/// `None` if there are more than `limit`.
pub(crate) fn extensions(
    grid: &Grid,
    minimal: &[Puzzle],
    clues: usize,
    limit: usize,
) -> Option<Vec<Puzzle>> {
    let mut found = BTreeSet::new();
    let mut note = |cells| {
        found.insert(grid.puzzle(cells));
        (found.len() <= limit).then_some(())
    };
    for cells in minimal.iter().map(Puzzle::clue_cells) {
        extend(cells, grid.size().cells() - cells, clues, &mut note)?;
    }
    Some(found.into_iter().collect())
}

fn extend(
    cells: CellSet,
    mut spare: CellSet,
    clues: usize,
    note: &mut impl FnMut(CellSet) -> Option<()>,
) -> Option<()> {
    if cells.len() == clues {
        return note(cells);
    }
    while let Some(cell) = spare.first().filter(|_| cells.len() + spare.len() >= clues) {
        spare.remove(cell);
        extend(cells.with(cell), spare, clues, note)?;
    }
    Some(())
}
