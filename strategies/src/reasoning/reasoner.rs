//! Solves one puzzle as a person would: always with the simplest strategy that applies.

use minclue_grid::{Puzzle, Rules};

use super::{Finder, sweeps};
use crate::{Candidates, Contradiction, Step, Strategies, Strategy};

/// Solves puzzles with a set of strategies and no guessing.
#[derive(Clone, Copy, Debug)]
pub struct Reasoner {
    rules: Rules,
    strategies: Strategies,
}

/// How a solution path ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Every cell is filled, so the puzzle has exactly this one solution.
    Solved,
    /// Cells are empty and no strategy applies.
    Stuck,
    /// The puzzle has no solution.
    Contradiction(Contradiction),
}

/// A solution path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Path {
    /// The deductions, in order.
    pub steps: Vec<Step>,
    /// How the path ends.
    pub outcome: Outcome,
    /// The board after the last step.
    pub reached: Candidates,
}

impl Reasoner {
    /// A reasoner that knows `strategies`.
    pub fn new(rules: Rules, strategies: Strategies) -> Self {
        Self { rules, strategies }
    }

    /// The path from `puzzle` to its solution, or as far as the strategies go.
    ///
    /// # Panics
    /// If the puzzle and the rules differ in size.
    pub fn explain(&self, puzzle: &Puzzle) -> Path {
        let mut steps = Vec::with_capacity(puzzle.size().cell_count());
        let (outcome, reached) = self.follow(puzzle, |step| steps.push(step));
        Path { steps, outcome, reached }
    }

    /// Whether the strategies fill every cell of `puzzle`.
    ///
    /// # Panics
    /// If the puzzle and the rules differ in size.
    pub fn solves(&self, puzzle: &Puzzle) -> bool {
        self.follow(puzzle, drop).0 == Outcome::Solved
    }

    pub(crate) fn follow(
        &self,
        puzzle: &Puzzle,
        mut record: impl FnMut(Step),
    ) -> (Outcome, Candidates) {
        let mut state = Candidates::new(self.rules, puzzle);
        if let Err(conflict) = self.rules.check(puzzle) {
            return (Outcome::Contradiction(Contradiction::Repeated(conflict)), state);
        }
        while !state.empty_cells().is_empty() {
            if !self.advance(&mut state, &mut record) {
                return (
                    state.contradiction().map_or(Outcome::Stuck, Outcome::Contradiction),
                    state,
                );
            }
        }
        (Outcome::Solved, state)
    }

    /// Uses the simplest strategy that applies, and tells whether there was one. Singles are taken
    /// a whole sweep at a time; the others once, so that a path holds no more of them than it must.
    fn advance(&self, state: &mut Candidates, record: &mut impl FnMut(Step)) -> bool {
        let allowed = self.strategies;
        if allowed.contains(Strategy::NakedSingle) && sweeps::naked(state, record)
            || allowed.contains(Strategy::HiddenSingle) && sweeps::hidden(state, record)
        {
            return true;
        }
        let mut finder = None;
        let found =
            allowed.iter().filter(|strategy| !strategy.places_digits()).find_map(|strategy| {
                finder.get_or_insert_with(|| Finder::new(state)).first(strategy, allowed)
            });
        let Some(step) = found else { return false };
        state.apply(&step);
        record(step);
        true
    }
}
