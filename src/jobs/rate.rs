//! How hard a puzzle is, on the scale that setters quote.

use minclue_strategies::Rater;

use super::solution;
use crate::*;

request! {
    /// Rates a classic 9x9 puzzle on the scale of Sudoku Explainer, and says whether it is minimal.
    Rate(
        /// The puzzle.
        puzzle: Puzzle,
    ) {
        /// The rules, which must be classic.
        rules: Variant,
    }
}

impl Answer for Assessment {}

impl Rate {
    /// Rates the puzzle, on this thread.
    pub fn run(&self, control: &Control) -> Result<Assessment> {
        let rater = Rater::new(Rules::new(self.puzzle.size(), self.rules))?;
        solution::rules_of(self.rules, &self.puzzle)?;
        rater.assess(&self.puzzle, &control.start()).ok_or_else(solution::cut_short)
    }
}
