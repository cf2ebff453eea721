//! The solutions of a puzzle.

use std::ops::ControlFlow;

use minclue_checker::Solver;
use minclue_encoder::SolutionFormula;

use super::solution;
use crate::request::{LISTED, MOST_LISTED, within};
use crate::*;

request! {
    /// Solves a puzzle, and tells none, one and many solutions apart.
    Solve(
        /// The puzzle.
        puzzle: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
        /// Counts the solutions.
        count: bool,
        /// Lists the solutions, of which there may be up to ten million.
        all: bool,
        /// Stops at this many. By default that is 100,000 for a list, none for a count, and else 2.
        limit: Option<u64>,
        /// Solves by SAT.
        solver: Option<SatSolver>,
    }
}

/// The solutions of a puzzle.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct SolveAnswer {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// The solutions counted.
    pub solutions: u64,
    /// The first of them.
    pub solution: Option<Grid>,
    /// Whether `solutions` is the exact number.
    pub complete: bool,
    /// Why the count ended.
    #[serde(skip)]
    pub end: End,
    /// Each of them, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub all: Option<Vec<Grid>>,
}

impl Answer for SolveAnswer {
    fn status(&self) -> Status {
        self.end.into()
    }
}

impl Solve {
    /// Solves the puzzle, on this thread.
    pub fn run(&self, control: &Control) -> Result<SolveAnswer> {
        let usual = if self.all { LISTED } else { [2, u64::MAX][usize::from(self.count)] };
        let limit = within("limit", self.limit.unwrap_or(usual), 1..=u64::MAX)?;
        let (puzzle, stop) = (self.puzzle, &control.start());
        let rules = solution::rules_of(self.rules, &puzzle)?;
        if self.all && limit > MOST_LISTED && has_too_many(rules, &puzzle, stop) {
            let cause =
                format!("has more than {MOST_LISTED} solutions, the most that can be listed");
            return Err(Error::new(format!("the puzzle {cause}; lower --limit, or use --count")));
        }
        let (mut solutions, mut solution, mut all) = (0, None, self.all.then(Vec::new));
        let visit = |grid: &Grid| {
            solutions += 1;
            solution.get_or_insert(*grid);
            all.iter_mut().for_each(|all| all.push(*grid));
            if solutions < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let end = match &self.solver {
            None => Solver::new(rules).for_each_solution(&puzzle, stop, visit),
            Some(sat) => {
                SolutionFormula::new(rules, &puzzle).for_each_solution(sat, stop, visit)?
            }
        };
        let end = match end {
            ControlFlow::Continue(()) => End::Complete,
            _ if solutions == limit => End::Limit,
            _ => End::Stopped,
        };
        Ok(SolveAnswer { puzzle, solutions, solution, complete: end == End::Complete, end, all })
    }
}

/// Counting takes no memory, so a list that is too long is refused before any of it is made.
fn has_too_many(rules: Rules, puzzle: &Puzzle, stop: &Stop) -> bool {
    let mut count = 0;
    let _ = Solver::new(rules).for_each_solution(puzzle, stop, |_| {
        count += 1;
        if count > MOST_LISTED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    count > MOST_LISTED
}
