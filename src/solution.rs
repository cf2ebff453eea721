//! The solutions of a puzzle that was given as input.

use minclue_checker::{Solutions, Solver};
use minclue_grid::{Grid, Puzzle, Rules, Stop};

use crate::error::{Error, Result};

/// Tells none, one and many solutions apart. That can take long for a puzzle with few clues.
pub fn solve(rules: Rules, puzzle: &Puzzle, stop: &Stop) -> Result<Solutions> {
    rules.check(puzzle).map_err(Error::new)?;
    let cut_short = || Error::TimedOut("cut short while solving the puzzle".into());
    Solver::new(rules).solve_until(puzzle, stop).ok_or_else(cut_short)
}

/// The grid that an input stands for: itself, or the only solution of a puzzle.
pub fn grid(rules: Rules, board: &Puzzle, stop: &Stop) -> Result<Grid> {
    match solve(rules, board, stop)? {
        Solutions::One(grid) => Ok(grid),
        Solutions::None => Err(Error::new("the puzzle has no solution")),
        Solutions::Many(..) => Err(Error::new("the puzzle has more than one solution")),
    }
}
