//! Unavoidable sets: cells whose digits can be rearranged into another valid grid.

mod chains;
mod finder;
mod moves;
mod stock;

use minclue_grid::{CellSet, Grid, Rules};

use crate::Solver;

pub(crate) use finder::{Finder, sorted};
pub use finder::{find_sets, find_sets_outside, find_sets_until};

/// Cells of a grid in which every proper puzzle needs a clue, with the grid that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
pub struct UnavoidableSet {
    cells: CellSet,
    witness: Grid,
}

impl UnavoidableSet {
    /// A minimal set among the cells in which `other`, a valid grid, differs from `grid`.
    /// `None` if the two are the same.
    pub fn between(rules: Rules, grid: &Grid, other: &Grid) -> Option<Self> {
        (grid != other).then(|| Self::shrunk(rules, grid, other))
    }

    /// A minimal set that `clues` miss, or `None` if they make a proper puzzle.
    pub fn missed_by(rules: Rules, grid: &Grid, clues: CellSet) -> Option<Self> {
        let other = Solver::new(rules).other_solution(grid, clues)?;
        Self::between(rules, grid, &other)
    }

    /// The set's cells.
    pub fn cells(&self) -> CellSet {
        self.cells
    }

    /// A valid grid that differs from the set's own grid in exactly these cells.
    pub fn witness(&self) -> &Grid {
        &self.witness
    }

    fn shrunk(rules: Rules, grid: &Grid, other: &Grid) -> Self {
        let (solver, all) = (Solver::new(rules), grid.size().cells());
        let mut set = Self::witnessed_by(grid, other);
        // A cell that is needed once is needed in every smaller set, so one pass is enough.
        for cell in set.cells {
            if set.cells.contains(cell)
                && let Some(closer) = solver.other_solution(grid, all - set.cells.without(cell))
            {
                set = Self::witnessed_by(grid, &closer);
            }
        }
        set
    }

    pub(crate) fn witnessed_by(grid: &Grid, witness: &Grid) -> Self {
        Self { cells: grid.differences(witness), witness: *witness }
    }
}
