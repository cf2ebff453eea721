//! The solutions of a puzzle that was given as input.

use minclue_checker::{Solutions, Solver};

use crate::{Error, Grid, Puzzle, Result, Rules, Stop, Variant};

/// The rules of a `variant` on the board of a `puzzle`, which must not break them.
pub(crate) fn rules_of(variant: Variant, puzzle: &Puzzle) -> Result<Rules> {
    let rules = Rules::new(puzzle.size(), variant);
    Ok(rules.check(puzzle).map(|()| rules)?)
}

pub(crate) fn cut_short() -> Error {
    Error::TimedOut("cut short while solving the puzzle".into())
}

/// Tells none, one and many solutions apart. That can take long for a puzzle with few clues.
pub(crate) fn solve(rules: Rules, puzzle: &Puzzle, stop: &Stop) -> Result<Solutions> {
    Solver::new(rules).solve_until(puzzle, stop).ok_or_else(cut_short)
}

/// The rules on a `board`, and the grid that it stands for: itself, or a puzzle's only solution.
pub(crate) fn grid(variant: Variant, board: &Puzzle, stop: &Stop) -> Result<(Rules, Grid)> {
    let rules = rules_of(variant, board)?;
    match solve(rules, board, stop)? {
        Solutions::One(grid) => Ok((rules, grid)),
        Solutions::None => Err(Error::new("the puzzle has no solution")),
        Solutions::Many(..) => Err(Error::new("the puzzle has more than one solution")),
    }
}
