//! The clues that a proper puzzle can do without.

use minclue_checker::Solver;
use minclue_grid::{Cell, CellSet, Grid, Rules};

/// Those of `clues` without any one of which `grid` is still the only solution.
pub(crate) fn spare_clues(rules: Rules, grid: &Grid, clues: CellSet) -> impl Iterator<Item = Cell> {
    let solver = Solver::new(rules);
    clues.iter().filter(move |&cell| solver.other_solution(grid, clues.without(cell)).is_none())
}
