//! Best-first search from puzzle to puzzle, towards fewer candidates left after the strategies.
//!
//! No puzzle is tried twice, so the walk floods a local minimum and leaves by its lowest pass.

use minclue_grid::{Cell, Digit, Puzzle, Rules, Stop};
use rand::Rng;

use super::moves::{Freedom, Move, Neighbours};
use crate::Strategies;
use crate::lanes::{Batch, Lanes};

/// The score of a board with no clues.
const WORST_SCORE: usize = Cell::COUNT * Digit::COUNT;
/// Added to the score of a solved puzzle that is refused, as when it is too easy. Puzzles that are
/// nearly solved then come first; their neighbours are the likelier to be just hard enough.
const REFUSAL_PENALTY: usize = 40;
/// Rounds between looks at the stop signal.
const ROUNDS_PER_LOOK: usize = 64;

/// A puzzle, as a move from one that has been expanded.
#[derive(Clone, Copy)]
struct Child {
    parent: u32,
    step: Move,
}

pub(super) struct Walk {
    batch: Batch,
    neighbours: Neighbours,
    budget: usize,
    parents: Vec<Puzzle>,
    /// The moves from the last parent that have yet to get a lane.
    moves: Vec<Move>,
    in_lane: [Child; Lanes::COUNT],
    /// The puzzles that wait to be expanded, by score.
    waiting: Vec<Vec<Child>>,
    /// No waiting puzzle scores lower.
    lowest: usize,
}

impl Walk {
    /// A walk that tries at most about `budget` puzzles.
    pub(super) fn new(
        (rules, strategies): (Rules, Strategies),
        freedom: Freedom,
        budget: usize,
        rng: &mut impl Rng,
    ) -> Self {
        Self {
            batch: Batch::new(rules, strategies),
            neighbours: Neighbours::new(rules, freedom, budget, rng),
            budget,
            parents: Vec::new(),
            moves: Vec::new(),
            in_lane: [Child { parent: 0, step: Move::one(Cell::new(0), None) }; Lanes::COUNT],
            waiting: vec![Vec::new(); WORST_SCORE + 1],
            lowest: 0,
        }
    }

    /// Walks from `starts` to the first solved puzzle that `accepts` lets pass.
    pub(super) fn run(
        mut self,
        mut starts: Vec<Puzzle>,
        accepts: impl Fn(&Puzzle) -> bool,
        rng: &mut impl Rng,
        stop: &Stop,
    ) -> Option<Puzzle> {
        for round in 0.. {
            self.fill_lanes(&mut starts, rng);
            if !self.batch.is_busy() || (round % ROUNDS_PER_LOOK == 0 && stop.is_set()) {
                break;
            }
            let mut finished = self.batch.round();
            while let Some(lane) = finished.solved.pop() {
                let puzzle = self.puzzle(self.in_lane[lane]);
                if accepts(&puzzle) {
                    return Some(puzzle);
                }
                self.queue(lane, REFUSAL_PENALTY);
            }
            while let Some(lane) = finished.stuck.pop() {
                self.queue(lane, 0);
            }
        }
        None
    }

    fn puzzle(&self, child: Child) -> Puzzle {
        child.step.applied_to(self.parents[child.parent as usize])
    }

    #[inline]
    fn queue(&mut self, lane: usize, penalty: usize) {
        let score = self.batch.candidate_count(lane) + penalty;
        self.waiting[score].push(self.in_lane[lane]);
        self.lowest = self.lowest.min(score);
    }

    fn fill_lanes(&mut self, starts: &mut Vec<Puzzle>, rng: &mut impl Rng) {
        let mut idle = self.batch.clear_idle();
        while !idle.is_empty() && self.budget > 0 {
            if !self.moves.is_empty() {
                self.load_moves(&mut idle);
            } else if let Some(start) = starts.pop() {
                self.moves.push(Move::one(Cell::new(0), start.get(Cell::new(0))));
                self.parents.push(start);
            } else if let Some(best) = self.take_best() {
                self.neighbours.list(&best, rng, &mut self.moves);
                if !self.moves.is_empty() {
                    self.parents.push(best);
                }
            } else {
                break;
            }
        }
    }

    fn take_best(&mut self) -> Option<Puzzle> {
        self.lowest += self.waiting[self.lowest..].iter().position(|tied| !tied.is_empty())?;
        let child = self.waiting[self.lowest].pop()?;
        Some(self.puzzle(child))
    }

    /// Loads the last parent into idle lanes all at once, then makes one move in each.
    fn load_moves(&mut self, idle: &mut Lanes) {
        let parent = self.parents.len() - 1;
        let (puzzle, before) = (&self.parents[parent], *idle);
        while let Some(&step) = self.moves.last()
            && let Some(lane) = idle.pop()
        {
            self.moves.pop();
            self.in_lane[lane] = Child { parent: parent as u32, step };
        }
        let mut taken = before ^ *idle;
        self.batch.load(taken, puzzle);
        while let Some(lane) = taken.pop() {
            self.budget = self.budget.saturating_sub(1);
            for &(cell, digit) in self.in_lane[lane].step.edits() {
                self.batch.edit(lane, cell, puzzle.get(cell), digit);
            }
        }
    }
}
