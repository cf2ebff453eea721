//! The fewest clues of any puzzle that some strategies solve, closed in from both sides.

use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::thread;

use minclue_grid::{Puzzle, Rules, Stop};
use minclue_strategies::{
    Descent, Enumeration, Goal, PatternClasses, Reasoner, Strategies, Strategy,
};
use rayon::prelude::*;

use super::Method;
use super::exact::{Ending, for_each_puzzle};
use crate::strategy::StrategyFormula;
use crate::{Proofs, Solver, SolverError};

/// Attempts of the local search before the SAT solver is started.
const HEAD_START: u64 = 4;

/// Looks for the fewest clues.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Minimiser {
    /// With [`Method::Sat`], the solver works under a falling bound. With [`Method::Auto`], local
    /// search lowers the upper bound while enumeration, and then the solver, raises the lower one.
    pub method: Method,
    /// Decides which puzzles the local search finds.
    pub seed: u64,
    /// The solver of the exact method.
    pub solver: Solver,
}

/// What is known about the fewest clues.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// It is proved that no puzzle has fewer clues.
    pub lower: usize,
    /// The puzzle with the fewest clues found, replayed. There is none if the rules allow no grid,
    /// or if the work was stopped at once.
    pub puzzle: Option<Puzzle>,
    cell_count: usize,
}

impl Bounds {
    /// The clues of the best puzzle.
    pub fn upper(&self) -> Option<usize> {
        self.puzzle.map(|puzzle| puzzle.clue_count())
    }

    /// Whether the bounds have met, or it is proved that there is no puzzle at all.
    pub fn is_exact(&self) -> bool {
        self.lower > self.most_worth_asking()
    }

    fn most_worth_asking(&self) -> usize {
        self.upper().map_or(self.cell_count, |upper| upper - 1)
    }
}

impl Minimiser {
    /// Works until the bounds meet or it is stopped. `on_progress` sees each improvement.
    pub fn run(
        &self,
        rules: Rules,
        strategies: Strategies,
        stop: &Stop,
        on_progress: impl Fn(&Bounds) + Sync,
    ) -> Result<Bounds, SolverError> {
        let (side, cell_count) = (rules.size().side(), rules.size().cell_count());
        // With fewer clues, two digits are absent and can be exchanged in any solution.
        let lower =
            if strategies.iter().any(Strategy::places_digits) { side - 1 } else { cell_count };
        let bounds = Mutex::new(Bounds { lower, puzzle: None, cell_count });
        let race = Race { rules, strategies, bounds, stop: stop.child(None), on_progress };
        let threads = rayon::current_num_threads();
        match self.method {
            Method::Search => race.descend(self.seed, 0..u64::MAX, threads),
            Method::Sat => race.prove(&self.solver, Bounds::most_worth_asking)?,
            Method::Auto => thread::scope(|scope| {
                race.descend(self.seed, 0..HEAD_START, threads);
                let prover = scope.spawn(|| {
                    race.enumerate();
                    race.prove(&self.solver, |bounds| bounds.lower)
                });
                race.descend(self.seed, HEAD_START..u64::MAX, threads - 1);
                prover.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })?,
        }
        Ok(race.update(|_| {}))
    }
}

struct Race<F> {
    rules: Rules,
    strategies: Strategies,
    bounds: Mutex<Bounds>,
    stop: Stop,
    on_progress: F,
}

impl<F: Fn(&Bounds) + Sync> Race<F> {
    fn update(&self, change: impl FnOnce(&mut Bounds)) -> Bounds {
        let mut bounds = self.bounds.lock().unwrap_or_else(PoisonError::into_inner);
        let before = *bounds;
        change(&mut bounds);
        if *bounds != before {
            (self.on_progress)(&bounds);
        }
        if bounds.is_exact() {
            self.stop.cancel();
        }
        *bounds
    }

    fn offer(&self, puzzle: Puzzle) {
        self.update(|bounds| {
            if puzzle.clue_count() <= bounds.most_worth_asking() {
                bounds.puzzle = Some(puzzle);
            }
        });
    }

    fn descend(&self, seed: u64, attempts: std::ops::Range<u64>, threads: usize) {
        let (descent, threads) = (Descent::new(self.rules, self.strategies, seed), threads.max(1));
        for first in attempts.clone().step_by(threads).take_while(|_| !self.stop.is_set()) {
            let wave = (first..attempts.end.min(first + threads as u64)).into_par_iter();
            let puzzles: Vec<_> =
                wave.filter_map(|index| descent.attempt(index, &self.stop)).collect();
            puzzles.into_iter().for_each(|puzzle| self.offer(puzzle));
        }
    }

    /// Raises the lower bound by trying all digits on all patterns of that many cells, for as long
    /// as they can be listed.
    fn enumerate(&self) -> Option<()> {
        let mut classes = PatternClasses::new(self.rules);
        loop {
            let clues = self.update(|_| {}).lower;
            while classes.cell_count() < clues {
                classes = classes.grown(&self.stop)?;
            }
            for goal in classes.iter().map(|cells| Goal::new(self.rules, self.strategies, cells)) {
                let all = Enumeration::new(goal)?;
                for part in 0..all.parts() {
                    if let Some(puzzle) = all.part(part, 1, &self.stop)?.pop() {
                        self.offer(puzzle);
                        return Some(());
                    }
                }
            }
            self.update(|bounds| bounds.lower = clues + 1);
        }
    }

    /// Asks for a puzzle of at most `most(bounds)` clues, again and again. Ends the race.
    fn prove(&self, solver: &Solver, most: impl Fn(&Bounds) -> usize) -> Result<(), SolverError> {
        let mut result = Ok(());
        while result.is_ok() && !self.stop.is_set() {
            result = self.ask(solver, most(&self.update(|_| {})));
        }
        self.stop.cancel();
        result
    }

    fn ask(&self, solver: &Solver, most: usize) -> Result<(), SolverError> {
        let mut formula = StrategyFormula::with_free_positions(self.rules, self.strategies, most);
        let reasoner = Reasoner::new(self.rules, self.strategies);
        let (solver, solves) = ((solver, Proofs::Skip), |puzzle: &Puzzle| reasoner.solves(puzzle));
        let ending = for_each_puzzle(&mut formula, solver, &self.stop, solves, |puzzle| {
            self.offer(puzzle);
            ControlFlow::Break(())
        })?;
        if let Ending::Refuted(_) = ending {
            self.update(|bounds| bounds.lower = bounds.lower.max(most + 1));
        }
        Ok(())
    }
}
