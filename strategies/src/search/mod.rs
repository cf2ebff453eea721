//! The search for clues: patterns to try, enumeration, and local search.
//!
//! Local search is a series of independent, numbered attempts, each of which depends only on the
//! seed and its number. Whoever takes the first success in order of number gets the same puzzle on
//! any number of threads.

mod enumeration;
pub(crate) mod fill;
mod lanes;
mod moves;
mod pattern_classes;
mod random_pattern;
mod steering;
mod walk;

use minclue_grid::{Puzzle, Rules, Stop};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

pub use self::enumeration::Enumeration;
use self::fill::random_grid;
use self::moves::Freedom;
pub use self::pattern_classes::PatternClasses;
pub use self::random_pattern::{PatternSymmetry, random_pattern, random_pattern_around};
use self::steering::Steering;
use self::walk::{FewestCandidates, Walk};
use crate::{Goal, Reasoner, Strategies};

/// The random grids from which an attempt starts.
const STARTS: usize = 8;

/// The puzzles that the shortest attempt may try.
const LEAST_BUDGET: usize = 10_000;
/// The longest attempt has this many doublings of that.
const MOST_DOUBLINGS: u32 = 6;
/// Moving clues needs this many times as long as changing their digits.
const DESCENT_FACTOR: usize = 8;

/// The puzzles that an attempt may try: 1, 2, 1, 4, 1, 2, 1, 8... times the least. Some patterns
/// want many short walks and some a long one; this gives each length about the same time.
fn budget(index: u64) -> usize {
    LEAST_BUDGET << index.trailing_ones().min(MOST_DOUBLINGS)
}

fn generator(seed: u64, index: u64) -> ChaCha8Rng {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(index);
    rng
}

/// Local search for digits on a fixed pattern.
#[derive(Clone, Copy, Debug)]
pub struct LocalSearch {
    goal: Goal,
    seed: u64,
}

impl LocalSearch {
    /// A search for `goal`.
    pub fn new(goal: Goal, seed: u64) -> Self {
        Self { goal, seed }
    }

    /// Makes the attempt numbered `index`, which takes a few seconds at most, and mostly far less.
    /// A puzzle that it returns has passed [`Goal::accepts`].
    pub fn attempt(&self, index: u64, stop: &Stop) -> Option<Puzzle> {
        let (goal, rng) = (&self.goal, &mut generator(self.seed, index));
        let grids = (0..STARTS).map_while(|_| random_grid(goal.rules(), goal.kept(), rng).ok());
        let starts = grids.map(|grid| grid.keeping(goal.cells())).collect();
        let freedom = Freedom::Digits(goal.cells() - goal.kept().clue_cells());
        let mut walk =
            |strategies| Walk::new((goal.rules(), strategies), freedom, budget(index), rng);
        match Steering::new(goal, stop) {
            Some(steering) => walk(steering.first_strategies()).run(starts, &steering, rng, stop),
            None => {
                let judge = FewestCandidates(|puzzle: &Puzzle| goal.accepts(puzzle));
                walk(goal.strategies()).run(starts, &judge, rng, stop)
            }
        }
    }
}

/// Local search for a puzzle with as few clues as possible, in any cells.
#[derive(Clone, Copy, Debug)]
pub struct Descent {
    rules: Rules,
    strategies: Strategies,
    seed: u64,
}

impl Descent {
    /// A search for puzzles that `strategies` solve.
    pub fn new(rules: Rules, strategies: Strategies, seed: u64) -> Self {
        Self { rules, strategies, seed }
    }

    /// Makes the attempt numbered `index`: from a random grid, it drops a clue and moves the others
    /// until the strategies solve the puzzle again, for as long as that works. Returns the last
    /// puzzle solved, which is at worst the grid itself, or nothing if no grid was found.
    pub fn attempt(&self, index: u64, stop: &Stop) -> Option<Puzzle> {
        let rng = &mut generator(self.seed, index);
        let reasoner = Reasoner::new(self.rules, self.strategies);
        let without = |puzzle: &Puzzle, cell| puzzle.keeping(puzzle.clue_cells().without(cell));
        let mut best = random_grid(self.rules, &Puzzle::empty(self.rules.size()), rng).ok()?;
        loop {
            let mut starts: Vec<_> = best.clues().map(|(cell, _)| without(&best, cell)).collect();
            starts.shuffle(rng);
            let fewer = starts.iter().copied().find(|start| reasoner.solves(start)).or_else(|| {
                let setting = (self.rules, self.strategies);
                let walk =
                    Walk::new(setting, Freedom::Positions, DESCENT_FACTOR * budget(index), rng);
                walk.run(
                    starts,
                    &FewestCandidates(|puzzle: &Puzzle| reasoner.solves(puzzle)),
                    rng,
                    stop,
                )
            });
            match fewer {
                Some(fewer) => best = fewer,
                None => return Some(best),
            }
        }
    }
}
