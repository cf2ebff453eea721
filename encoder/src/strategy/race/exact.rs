//! The exact method: solves the formula, replays each model, and raises the steps as needed.

use std::ops::ControlFlow;

use minclue_grid::{Puzzle, Stop};

use crate::strategy::StrategyFormula;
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
    formula.heed(stop);
    // The solver holds the clauses, and lends them back for each model.
    let mut clauses = std::mem::take(formula.formula_mut());
    let answer = solver.refine(&mut clauses, proofs, stop, |model, clauses| {
        std::mem::swap(formula.formula_mut(), clauses);
        let puzzle = formula.puzzle(model);
        if accepts(&puzzle) {
            if visit(puzzle).is_continue() {
                formula.exclude(&puzzle);
            }
        } else if formula.reached(model).clue_cells() == puzzle.size().cells()
            || !formula.has_room()
        {
            formula.exclude(&puzzle);
        } else {
            let wanted = more_steps(formula.steps());
            while formula.steps() < wanted && formula.has_room() && !stop.is_set() {
                formula.extend_to(formula.steps() + 1);
            }
        }
        std::mem::swap(formula.formula_mut(), clauses);
    });
    *formula.formula_mut() = clauses;
    Ok(match answer? {
        // The formula may have been cut short.
        _ if stop.is_set() => Ending::Stopped,
        Answer::Sat(_) => Ending::Enough,
        Answer::Unsat(proof) => Ending::Refuted(proof),
        Answer::Stopped => Ending::Stopped,
    })
}
