//! The exact method: solves the formula, replays each model, and raises the steps as needed.

use std::ops::ControlFlow;

use minclue_grid::{Puzzle, Stop};

use super::StrategyFormula;
use crate::{Answer, Proof, Proofs, Solver, SolverError};

/// Why the exact method returned.
#[derive(Debug)]
pub(super) enum Ending {
    /// The caller had seen enough puzzles.
    Enough,
    /// There is no further puzzle.
    Refuted(Option<Proof>),
    /// Nothing is known about further puzzles.
    Stopped,
}

/// The step counts tried are 1, 2, 4, 7, 11, 17...
fn more_steps(steps: usize) -> usize {
    steps + steps / 2 + 1
}

/// Visits the puzzles of `formula` that `accepts` lets pass, one of each labelling.
///
/// This ends: every model is excluded or raises the steps, and with more steps than there are
/// candidates every model is full.
pub(super) fn for_each_puzzle(
    formula: &mut StrategyFormula,
    (solver, proofs): (&Solver, Proofs),
    stop: &Stop,
    accepts: impl Fn(&Puzzle) -> bool,
    mut visit: impl FnMut(Puzzle) -> ControlFlow<()>,
) -> Result<Ending, SolverError> {
    // The solver holds the clauses, and lends them back for each model.
    let mut clauses = std::mem::take(formula.formula_mut());
    let answer = solver.refine(&mut clauses, proofs, stop, |model, clauses| {
        std::mem::swap(formula.formula_mut(), clauses);
        let puzzle = formula.puzzle(model);
        if accepts(&puzzle) {
            if visit(puzzle).is_continue() {
                formula.exclude(&puzzle);
            }
        } else if formula.reached(model).clue_cells() == puzzle.size().cells() {
            formula.exclude(&puzzle);
        } else {
            formula.extend_to(more_steps(formula.steps()));
        }
        std::mem::swap(formula.formula_mut(), clauses);
    });
    *formula.formula_mut() = clauses;
    Ok(match answer? {
        Answer::Sat(_) => Ending::Enough,
        Answer::Unsat(proof) => Ending::Refuted(proof),
        Answer::Stopped => Ending::Stopped,
    })
}
