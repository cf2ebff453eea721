//! One formula whose refutation shows that several puzzles are all proper.

use minclue_grid::{CellSet, Grid, Puzzle, Rules};

use crate::{Formula, SolutionFormula};

/// A formula with a model exactly if one of `puzzles`, each given by its cells in `grid`, has a
/// solution besides `grid`. The variables of [`SolutionFormula`] are followed by one for each puzzle.
pub fn second_solution_formula(rules: Rules, grid: &Grid, puzzles: &[CellSet]) -> Formula {
    let mut solutions = SolutionFormula::new(rules, &Puzzle::empty(rules.size()));
    solutions.exclude(grid);
    let SolutionFormula { mut formula, board } = solutions;
    let chosen = formula.new_vars(puzzles.len());
    formula.comment(format!("The last {} variables each choose a puzzle.", puzzles.len()));
    formula.section("the solution has the clues of one of the puzzles");
    for (&cells, &is_chosen) in puzzles.iter().zip(&chosen) {
        for cell in cells {
            formula.add_clause([!is_chosen, board.holds(cell, grid.get(cell))]);
        }
    }
    formula.add_clause(chosen);
    formula
}
