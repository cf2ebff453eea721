//! Checks that each listed puzzle is proper and minimal, and groups the puzzles by solution.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::ControlFlow;

use minclue_checker::{Solutions, Solver};
use minclue_encoder::{SolutionFormula, SolverError};
use minclue_grid::{CellSet, Grid, Minlex, Puzzle, Stop, Symmetry};
use rayon::prelude::*;

use super::Regression;

/// What is wrong with a listed puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fault {
    /// Both solvers find no solution.
    NoSolution,
    /// Both solvers find several.
    SeveralSolutions,
    /// The fast solver and the SAT solver differ.
    SolversDisagree,
    /// It is proper, but so it is without one of its clues.
    NotMinimal,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Fault::NoSolution => "no solution",
            Fault::SeveralSolutions => "more than one solution",
            Fault::SolversDisagree => "the fast solver and the SAT solver disagree",
            Fault::NotMinimal => "not minimal",
        })
    }
}

/// The listed puzzles whose solutions are equivalent, all mapped into one of those solutions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListedGrid {
    /// The solution of the first of them.
    pub grid: Grid,
    /// Each puzzle's position in the list, from 0, and its cells in `grid`.
    pub puzzles: Vec<(usize, CellSet)>,
}

/// What can be said about a list without a search.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Survey {
    /// The puzzles with one solution, the same by both solvers.
    pub proper: usize,
    /// The proper puzzles in which every clue is needed.
    pub minimal: usize,
    /// The puzzles left unexamined by a timeout or the `Stop`.
    pub cut_short: usize,
    /// The position in the list of each other puzzle, and what is wrong with it.
    pub faults: Vec<(usize, Fault)>,
    /// The inequivalent solutions of the proper puzzles, in order of first appearance.
    pub grids: Vec<ListedGrid>,
}

enum Finding {
    Proper { grid: Grid, minlex: Box<Minlex<Grid>>, is_minimal: bool },
    Improper(Fault),
    CutShort,
}

impl Regression {
    /// Examines every puzzle.
    pub fn survey(
        &self,
        puzzles: &[Puzzle],
        stop: &Stop,
        tick: &(dyn Fn() + Sync),
    ) -> Result<Survey, SolverError> {
        let examine = |puzzle| self.examine(puzzle, &stop.child(self.timeout)).inspect(|_| tick());
        let findings: Vec<Finding> = puzzles.par_iter().map(examine).collect::<Result<_, _>>()?;
        let mut survey = Survey::default();
        // For each minlex form, its place in `survey.grids` and the map from it to that grid.
        let mut places: BTreeMap<Grid, (usize, Symmetry)> = BTreeMap::new();
        for (index, finding) in findings.into_iter().enumerate() {
            match finding {
                Finding::CutShort => survey.cut_short += 1,
                Finding::Improper(fault) => survey.faults.push((index, fault)),
                Finding::Proper { grid, minlex, is_minimal } => {
                    survey.proper += 1;
                    survey.minimal += usize::from(is_minimal);
                    survey.faults.extend((!is_minimal).then_some((index, Fault::NotMinimal)));
                    let (place, back) = places.entry(minlex.form).or_insert_with(|| {
                        survey.grids.push(ListedGrid { grid, puzzles: Vec::new() });
                        (survey.grids.len() - 1, minlex.symmetry.inverse())
                    });
                    let cells = minlex.symmetry.then(back).map_cells(puzzles[index].clue_cells());
                    survey.grids[*place].puzzles.push((index, cells));
                }
            }
        }
        Ok(survey)
    }

    fn examine(&self, puzzle: &Puzzle, stop: &Stop) -> Result<Finding, SolverError> {
        if stop.is_set() {
            return Ok(Finding::CutShort);
        }
        let rules = self.rules(puzzle.size());
        let mut by_sat = Vec::new();
        let note = |grid: &Grid| {
            by_sat.push(*grid);
            if by_sat.len() < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let flow =
            SolutionFormula::new(rules, puzzle).for_each_solution(&self.solver, stop, note)?;
        if flow.is_break() && by_sat.len() < 2 {
            return Ok(Finding::CutShort);
        }
        let solver = Solver::new(rules);
        let Some(solutions) = solver.solve_until(puzzle, stop) else {
            return Ok(Finding::CutShort);
        };
        Ok(match (solutions, &by_sat[..]) {
            (Solutions::One(grid), &[same]) if grid == same => {
                let is_minimal = solver.is_minimal(&grid, puzzle.clue_cells());
                Finding::Proper { grid, minlex: Box::new(grid.minlex(rules)), is_minimal }
            }
            (Solutions::None, []) => Finding::Improper(Fault::NoSolution),
            (Solutions::Many(..), [_, _]) => Finding::Improper(Fault::SeveralSolutions),
            _ => Finding::Improper(Fault::SolversDisagree),
        })
    }
}
