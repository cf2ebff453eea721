//! The judge for goals that few proper puzzles meet: a rating, no spare clue, or a rare strategy.
//!
//! The walk first heads for any proper puzzle, and then goes from one to the next. A neighbour
//! tends to be about as hard, and to have about as many spare clues, so it takes the closest first.

use minclue_checker::{Solutions, Solver};
use minclue_grid::{Grid, Puzzle, Stop};

use super::lanes::Batch;
use super::walk::{Judge, Judgement};
use crate::rating::spare_clues;
use crate::{Goal, Reasoner, Strategies, Strategy};

// What each shortcoming adds to a puzzle's score.
const PER_RUNG: usize = 1;
const PER_SPARE_CLUE: usize = 2;
const PER_UNNEEDED_STRATEGY: usize = 4;
const TOO_HARD: usize = 3;
/// A puzzle with several solutions scores this, and one for each candidate too many.
const IMPROPER: usize = 30;

pub(super) struct Steering<'a> {
    goal: &'a Goal,
    stop: &'a Stop,
    /// Whether the goal allows strategies beyond [`first_strategies`](Self::first_strategies).
    allows_more: bool,
}

impl<'a> Steering<'a> {
    /// Nothing if heading for any puzzle that the strategies solve is enough.
    pub(super) fn new(goal: &'a Goal, stop: &'a Stop) -> Option<Self> {
        let needs_rare = goal.required().iter().any(|needed| needed > Strategy::HiddenPair);
        let allows_more = goal.strategies().and(Batch::CHEAP) != goal.strategies();
        (goal.rating().is_some() || goal.is_minimal() || needs_rare).then_some(Self {
            goal,
            stop,
            allows_more,
        })
    }

    /// The strategies for the lanes. They weed out most puzzles, and the solver sorts the rest.
    pub(super) fn first_strategies(&self) -> Strategies {
        self.goal.strategies().and(Batch::CHEAP)
    }

    fn proper(&self, puzzle: &Puzzle, grid: &Grid, is_easy: bool) -> Judgement {
        let (goal, rules) = (self.goal, self.goal.rules());
        let solved_by = |strategies| Reasoner::new(rules, strategies).solves(puzzle);
        let mut score = 0;
        if let Some((rater, range)) = goal.rating() {
            score += PER_RUNG * range.rungs_from(rater.rating(puzzle));
        }
        if !is_easy && !solved_by(goal.strategies()) {
            score += TOO_HARD;
        } else {
            let others = |needed| goal.strategies().without(needed);
            let unneeded = goal.required().iter().filter(|&needed| solved_by(others(needed)));
            score += PER_UNNEEDED_STRATEGY * unneeded.count();
            score += usize::from(is_easy && score > 0);
        }
        if goal.is_minimal() {
            score += PER_SPARE_CLUE * spare_clues(rules, grid, goal.cells()).count();
        }
        if score == 0 && goal.accepts(puzzle) { Judgement::Accept } else { Judgement::Score(score) }
    }
}

impl Judge for Steering<'_> {
    fn solved(&self, puzzle: &Puzzle) -> Judgement {
        match Solver::new(self.goal.rules()).solve(puzzle) {
            Solutions::One(grid) => self.proper(puzzle, &grid, true),
            _ => Judgement::Drop,
        }
    }

    fn stuck(&self, candidates: usize, puzzle: impl FnOnce() -> Puzzle) -> Judgement {
        let rules = self.goal.rules();
        let improper = Judgement::Score(IMPROPER + candidates - rules.size().cell_count());
        if !self.allows_more {
            return improper;
        }
        let puzzle = puzzle();
        match Solver::new(rules).solve_until(&puzzle, self.stop) {
            None | Some(Solutions::None) => Judgement::Drop,
            Some(Solutions::One(grid)) => self.proper(&puzzle, &grid, false),
            Some(Solutions::Many(..)) => improper,
        }
    }
}
