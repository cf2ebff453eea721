//! Solves a puzzle step by step, in the words of a player.

use minclue_strategies::{Outcome, Reasoner};

use super::solution;
use crate::*;

request! {
    /// Solves a puzzle step by step with human strategies, or shows where they get stuck.
    Explain(
        /// The puzzle.
        puzzle: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
        /// The strategies allowed.
        strategies: Strategies,
        /// Leaves out the steps and the candidates.
        brief: bool,
    }
}

/// A solution path.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ExplainAnswer {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// Whether the path fills it.
    pub solved: bool,
    /// The strategies that the path uses.
    pub used: Strategies,
    /// The board after the last step.
    pub reached: Puzzle,
    /// Why there is no solution, if the path shows that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contradiction: Option<String>,
    /// The candidates of each cell, if the path is stuck.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub candidates: Option<Vec<DigitSet>>,
    /// The steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<Step>>,
    /// Their number.
    #[serde(skip)]
    pub length: usize,
}

impl Answer for ExplainAnswer {}

impl Explain {
    /// Follows the path, on this thread. That takes microseconds, so nothing stops it.
    pub fn run(&self, _: &Control) -> Result<ExplainAnswer> {
        let (puzzle, rules) = (self.puzzle, solution::rules_of(self.rules, &self.puzzle)?);
        let path = Reasoner::new(rules, self.strategies).explain(&puzzle);
        let candidates = || rules.size().cells().iter().map(|cell| path.reached.of(cell)).collect();
        Ok(ExplainAnswer {
            puzzle,
            solved: path.outcome == Outcome::Solved,
            used: path.steps.iter().map(|step| step.strategy).collect(),
            reached: *path.reached.board(),
            contradiction: match path.outcome {
                Outcome::Contradiction(cause) => Some(cause.to_string()),
                _ => None,
            },
            candidates: (path.outcome == Outcome::Stuck && !self.brief).then(candidates),
            length: path.steps.len(),
            steps: (!self.brief).then_some(path.steps),
        })
    }
}
