//! The judge for goals that few proper puzzles meet: a rating, no spare clue, or a rare strategy.
//!
//! The walk first heads for any proper puzzle, and then goes from one to the next. A neighbour
//! tends to be about as hard, and to have about as many spare clues, so it takes the closest first.

use minclue_checker::{Solutions, Solver};
use minclue_grid::{Grid, Puzzle, Stop};

use super::lanes::Batch;
use super::walk::{Judge, Judgement};
use crate::rating::spare_clues;
use crate::{Goal, Outcome, Reasoner, Strategies, Strategy};

// What each shortcoming adds to a puzzle's score, besides its distance from the rating.
const PER_SPARE_CLUE: usize = 2;
const TOO_HARD: usize = 1;
/// For a required strategy that the others can do without, and more if the path never uses it.
const UNNEEDED: usize = 2;
const UNUSED: usize = 3;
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
        let mut score = goal.rating().map_or(0, |(rater, range)| rater.distance(puzzle, range));
        // A wrong rating already says all that the path would, unless a strategy is required.
        if goal.required() != Strategies::NONE || score == 0 && !is_easy {
            let mut used = Strategies::NONE;
            let reasoner = Reasoner::new(rules, goal.strategies());
            let (outcome, _) = reasoner.follow(puzzle, |step| used = used.with(step.strategy));
            score += if outcome == Outcome::Solved { 0 } else { TOO_HARD };
            for needed in goal.required().iter() {
                if !used.contains(needed) {
                    // The closer the path comes to it, the better.
                    let between =
                        |&other: &Strategy| other < needed && used.iter().all(|u| u < other);
                    score += UNNEEDED + UNUSED + goal.strategies().iter().filter(between).count();
                } else if Reasoner::new(rules, goal.strategies().without(needed)).solves(puzzle) {
                    score += UNNEEDED;
                }
            }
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
