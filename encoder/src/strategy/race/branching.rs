//! Finding puzzles with the SAT model by local branching (Fischetti and Lodi).
//!
//! Asked outright for a sparse puzzle, a solver has no sense of being close. So it is asked a series
//! of small questions instead: with all but a few clues as in the last model, can more cells be
//! filled? A "no" proves nothing about the pattern and is never reported.

use minclue_grid::{Puzzle, Stop};
use minclue_strategies::{Goal, Strategies, Strategy};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::strategy::StrategyFormula;
use crate::{Answer, Counter, Incremental, Lit, SolverError};

/// The steps after which the empty cells are counted.
const STEPS: usize = 8;
/// The clues that may change in one question, at first.
const FREED: usize = 2;
/// After this many refusals in a row, one more clue may change.
const REFUSALS_PER_CLUE: usize = 20;
/// After this many refusals in a row, one more cell may stay empty.
const REFUSALS_PER_CELL: usize = 4;

pub(super) struct Branching<'a> {
    goal: &'a Goal,
    formula: StrategyFormula,
    counter: Counter,
    empty: Vec<Lit>,
    solver: Incremental<'a>,
    rng: ChaCha8Rng,
    /// The clues of the last model, and the cells that it leaves empty.
    last: Option<(Puzzle, usize)>,
    refusals: usize,
}

impl<'a> Branching<'a> {
    pub(super) fn new(goal: &'a Goal, seed: u64, stop: &'a Stop) -> Self {
        let mut formula = StrategyFormula::with_every_labelling(&guide(goal), stop);
        let (counter, empty) = formula.count_empty_after(STEPS);
        let (solver, rng) = (Incremental::new(stop), ChaCha8Rng::seed_from_u64(seed));
        Self { goal, formula, counter, empty, solver, rng, last: None, refusals: 0 }
    }

    /// Asks one question, and returns the answer if it meets the goal.
    pub(super) fn ask(&mut self) -> Result<Option<Puzzle>, SolverError> {
        let assumptions = self.question();
        let Answer::Sat(model) = self.solver.solve(self.formula.formula(), &assumptions)? else {
            self.refusals += 1;
            return Ok(None);
        };
        let puzzle = self.formula.puzzle(&model);
        let empty = self.empty.iter().filter(|&&cell| model.value(cell)).count();
        (self.last, self.refusals) = (Some((puzzle, empty)), 0);
        Ok(self.goal.accepts(&puzzle).then_some(puzzle))
    }

    /// One clue has to change, a few more may, and fewer cells have to stay empty.
    fn question(&mut self) -> Vec<Lit> {
        let Some((puzzle, empty)) = self.last else { return Vec::new() };
        let free = puzzle.keeping(self.goal.cells() - self.goal.kept().clue_cells());
        let mut clues: Vec<Lit> = free.clues().filter_map(|c| self.formula.holds(c)).collect();
        clues.shuffle(&mut self.rng);
        let changed = clues.pop().map(|clue| !clue);
        let freed = FREED + self.refusals / REFUSALS_PER_CLUE;
        clues.truncate(clues.len().saturating_sub(freed - 1));
        let too_many = self.counter.reaches((empty + self.refusals / REFUSALS_PER_CELL).max(1));
        clues.into_iter().chain(changed).chain(too_many.map(|lit| !lit)).collect()
    }
}

/// The goal that steers the questions. Singles alone steer as well as more, with a smaller formula.
fn guide(goal: &Goal) -> Goal {
    let singles = Strategies::from_iter([Strategy::NakedSingle, Strategy::HiddenSingle]);
    let suffice = singles.iter().all(|single| goal.strategies().contains(single))
        && goal.required() == Strategies::NONE
        && goal.rating().is_none();
    let simpler = Goal::new(goal.rules(), singles, goal.cells()).keeping(*goal.kept());
    simpler.ok().filter(|_| suffice).unwrap_or(*goal)
}
