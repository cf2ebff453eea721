//! Digits for a pattern: races a search for puzzles against the exact SAT method.

use std::ops::ControlFlow;
use std::{fmt, thread};

use minclue_grid::{Puzzle, Size, Stop};
use minclue_strategies::{Goal, Obstacle};
use rustc_hash::FxHashSet;

use super::branching::Branching;
use super::exact::{Ending, for_each_puzzle};
use super::finder::{Finder, Search};
use crate::strategy::StrategyFormula;
use crate::{Proof, Proofs, Solver, SolverError};

/// Which methods to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Local search and the SAT method side by side.
    #[default]
    Auto,
    /// The SAT method alone.
    Sat,
    /// Local search alone, which goes on until it is stopped if there is nothing to find.
    Search,
}

impl Method {
    /// Every method.
    pub const ALL: &[Method] = &[Method::Auto, Method::Sat, Method::Search];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Sat => "sat",
            Method::Search => "search",
        }
    }
}

/// Finds digits for patterns. The SAT solver has a thread of its own; local search uses the
/// remaining threads of the current rayon pool, and at least one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generator {
    /// Which methods to use.
    pub method: Method,
    /// How many puzzles are wanted, no two of them relabellings of each other.
    pub count: usize,
    /// Decides which puzzles are found.
    pub seed: u64,
    /// The solver of the exact method.
    pub solver: Solver,
    /// With [`Proofs::Record`], the SAT method refutes a pattern if it runs at all. Only an
    /// [`Obstacle`] that it would hardly find for itself is reported without it.
    pub proofs: Proofs,
}

impl Default for Generator {
    fn default() -> Self {
        let (method, solver) = (Method::Auto, Solver::default());
        Self { method, count: 1, seed: 0, solver, proofs: Proofs::Skip }
    }
}

/// The result for one goal. With too few puzzles and no refutation, the work was stopped.
#[derive(Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The puzzles. Each has passed [`Goal::accepts`].
    pub puzzles: Vec<Puzzle>,
    /// Why there are no further puzzles, if fewer exist than were wanted.
    pub refutation: Option<Refutation>,
    wanted: usize,
}

/// What a run has shown. It serialises as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Decision {
    /// As many puzzles as were wanted, or all that there are.
    Found,
    /// There is no puzzle.
    Impossible,
    /// It was stopped with too few puzzles, or none.
    Timeout,
}

impl Generated {
    /// What the run has shown.
    pub fn verdict(&self) -> Decision {
        match (&self.refutation, self.puzzles.len()) {
            (Some(_), 0) => Decision::Impossible,
            (None, found) if found < self.wanted => Decision::Timeout,
            _ => Decision::Found,
        }
    }
}

/// How it is known that there are no further puzzles.
#[derive(Debug)]
#[non_exhaustive]
pub enum Refutation {
    /// For a reason that lies in the pattern or the request.
    Obstacle(Obstacle),
    /// All digits have been tried.
    Enumeration,
    /// This formula has no model. The proof is there if it was asked for and the solver gives one.
    Sat(Box<StrategyFormula>, Option<Proof>),
}

impl Refutation {
    /// The kind of refutation in a word: `argument`, `enumeration` or `sat`.
    pub const fn name(&self) -> &'static str {
        match self {
            Refutation::Obstacle(_) => "argument",
            Refutation::Enumeration => "enumeration",
            Refutation::Sat(..) => "sat",
        }
    }
}

impl fmt::Display for Refutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refutation::Obstacle(obstacle) => obstacle.fmt(f),
            Refutation::Enumeration => f.write_str("all digits were tried"),
            Refutation::Sat(formula, _) => {
                let (steps, plural) =
                    (formula.steps(), if formula.steps() == 1 { "" } else { "s" });
                write!(f, "the SAT formula with {steps} step{plural} has no model")
            }
        }
    }
}

/// Whether the solver can be expected to refute a goal with this obstacle. The formula is not told
/// of the obstacle, since a proof would then assume what it is to show.
fn is_within_reach_of_sat(goal: &Goal, obstacle: Obstacle) -> bool {
    goal.rules().size() == Size::Four
        || matches!(obstacle, Obstacle::KeptDigits | Obstacle::NothingToSolve(_))
}

impl Generator {
    /// Works on `goal` until it has enough puzzles, knows that there are no more, or is stopped.
    pub fn run(&self, goal: &Goal, stop: &Stop) -> Result<Generated, SolverError> {
        let by_sat_only = match self.method {
            Method::Auto => self.proofs == Proofs::Record,
            method => method == Method::Sat,
        };
        let mut found =
            Found { goal, wanted: self.count, puzzles: Vec::new(), seen: <_>::default() };
        if let Some(obstacle) = goal.obstacle()
            && !(by_sat_only && is_within_reach_of_sat(goal, obstacle))
        {
            return Ok(found.finish(Some(Refutation::Obstacle(obstacle))));
        }
        let race = stop.child(None);
        let mut finder = self.finder(goal, by_sat_only, &race);
        while (finder.has_head_start() || self.method == Method::Search)
            && !(found.is_enough() || stop.is_set())
        {
            found.extend(finder.advance(&race)?);
        }
        if found.is_enough() || stop.is_set() {
            return Ok(found.finish(None));
        }
        self.race(found, finder, &race)
    }

    fn finder<'a>(&self, goal: &'a Goal, by_sat_only: bool, stop: &'a Stop) -> Finder<'a> {
        if self.method == Method::Sat {
            return Finder::Branching(Box::new(Branching::new(goal, self.seed, stop)), 0);
        }
        let is_racing = self.method == Method::Auto;
        let threads = rayon::current_num_threads() - usize::from(is_racing);
        let enumerate = is_racing && !by_sat_only;
        Finder::Search(Box::new(Search::new(goal, self.seed, self.count, threads, enumerate)))
    }

    fn race(
        &self,
        mut found: Found,
        mut finder: Finder,
        race: &Stop,
    ) -> Result<Generated, SolverError> {
        let goal = found.goal;
        let (finding, proving) = thread::scope(|scope| {
            let prover = scope.spawn(|| {
                let result = self.prove(goal, race);
                if !matches!(result, Ok(Generated { refutation: None, .. })) {
                    race.cancel();
                }
                result
            });
            let mut finding = Ok(());
            while finding.is_ok()
                && !(found.is_enough() || finder.refutation().is_some() || race.is_set())
                && (finder.has_priority() || !prover.is_finished())
            {
                finding = finder.advance(race).map(|puzzles| found.extend(puzzles));
            }
            race.cancel();
            (finding, prover.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        finding?;
        let Generated { puzzles, refutation, .. } = proving?;
        found.extend(puzzles);
        Ok(found.finish(refutation.or(finder.refutation())))
    }

    fn prove(&self, goal: &Goal, stop: &Stop) -> Result<Generated, SolverError> {
        let (mut formula, mut puzzles) = (StrategyFormula::until(goal, stop), Vec::new());
        let visit = |puzzle| {
            puzzles.push(puzzle);
            if puzzles.len() < self.count {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let solver = (&self.solver, self.proofs);
        let refutation =
            match for_each_puzzle(&mut formula, solver, stop, |p| goal.accepts(p), visit)? {
                Ending::Refuted(proof) => Some(Refutation::Sat(Box::new(formula), proof)),
                Ending::Enough | Ending::Stopped => None,
            };
        Ok(Generated { puzzles, refutation, wanted: self.count })
    }
}

/// The puzzles so far, one of each labelling.
struct Found<'a> {
    goal: &'a Goal,
    wanted: usize,
    puzzles: Vec<Puzzle>,
    seen: FxHashSet<Puzzle>,
}

impl Found<'_> {
    fn is_enough(&self) -> bool {
        self.puzzles.len() >= self.wanted
    }

    fn extend(&mut self, puzzles: Vec<Puzzle>) {
        for puzzle in puzzles {
            if !self.is_enough() && self.seen.insert(self.goal.normalised(&puzzle)) {
                self.puzzles.push(puzzle);
            }
        }
    }

    /// A complete list is put in a form that does not depend on who found what.
    fn finish(mut self, refutation: Option<Refutation>) -> Generated {
        let refutation = refutation.filter(|_| !self.is_enough());
        if refutation.is_some() {
            self.puzzles.iter_mut().for_each(|puzzle| *puzzle = self.goal.normalised(puzzle));
            self.puzzles.sort_unstable();
        }
        Generated { puzzles: self.puzzles, refutation, wanted: self.wanted }
    }
}
