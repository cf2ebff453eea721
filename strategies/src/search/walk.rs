//! Best-first search from puzzle to puzzle, towards the lowest score that a judge gives.
//!
//! No puzzle is tried twice, so the walk floods a local minimum and leaves by its lowest pass.

use minclue_grid::{Cell, Digit, Puzzle, Rules, Stop};
use rand::Rng;

use super::lanes::{Batch, Lanes};
use super::moves::{Freedom, Move, Neighbours};
use crate::Strategies;

/// The highest score that is told apart: that of a board with no clues.
const WORST_SCORE: usize = Cell::COUNT * Digit::COUNT;
/// Added to the score of a solved puzzle that is refused, as when it is too easy. Puzzles that are
/// nearly solved then come first; their neighbours are the likelier to be just hard enough.
const REFUSAL_PENALTY: usize = 40;
/// Rounds between looks at the stop signal.
const ROUNDS_PER_LOOK: usize = 16;

/// What a walk does with a puzzle.
pub(super) enum Judgement {
    /// It ends the walk.
    Accept,
    /// It waits for its neighbours to be tried, the lowest score first.
    Score(usize),
    /// It leads nowhere.
    Drop,
}

/// Decides what a walk is heading for.
pub(super) trait Judge {
    /// Judges a puzzle that the walk's strategies solve.
    fn solved(&self, puzzle: &Puzzle) -> Judgement;

    /// Judges a puzzle on which they get stuck with this many `candidates`, a filled cell as one.
    fn stuck(&self, candidates: usize, puzzle: impl FnOnce() -> Puzzle) -> Judgement;
}

/// Heads for fewer candidates left, and ends at a solved puzzle that this function lets pass.
pub(super) struct FewestCandidates<F>(pub(super) F);

impl<F: Fn(&Puzzle) -> bool> Judge for FewestCandidates<F> {
    fn solved(&self, puzzle: &Puzzle) -> Judgement {
        match self.0(puzzle) {
            true => Judgement::Accept,
            false => Judgement::Score(puzzle.size().cell_count() + REFUSAL_PENALTY),
        }
    }

    #[inline]
    fn stuck(&self, candidates: usize, _: impl FnOnce() -> Puzzle) -> Judgement {
        Judgement::Score(candidates)
    }
}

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

    /// Walks from `starts` to the first puzzle that `judge` accepts.
    pub(super) fn run(
        mut self,
        mut starts: Vec<Puzzle>,
        judge: &impl Judge,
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
                if let Some(found) = self.file(lane, judge.solved(&self.puzzle(self.in_lane[lane])))
                {
                    return Some(found);
                }
            }
            while let Some(lane) = finished.stuck.pop() {
                let candidates = self.batch.candidate_count(lane);
                let judgement = judge.stuck(candidates, || self.puzzle(self.in_lane[lane]));
                if let Some(found) = self.file(lane, judgement) {
                    return Some(found);
                }
            }
        }
        None
    }

    fn puzzle(&self, child: Child) -> Puzzle {
        child.step.applied_to(self.parents[child.parent as usize])
    }

    /// Acts on the judgement of the puzzle in `lane`, and returns it if it is accepted.
    #[inline(always)]
    fn file(&mut self, lane: usize, judgement: Judgement) -> Option<Puzzle> {
        match judgement {
            Judgement::Accept => return Some(self.puzzle(self.in_lane[lane])),
            Judgement::Score(score) => {
                let score = score.min(WORST_SCORE);
                self.waiting[score].push(self.in_lane[lane]);
                self.lowest = self.lowest.min(score);
            }
            Judgement::Drop => {}
        }
        None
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
