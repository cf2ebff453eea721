//! One interface for all SAT solvers, which checks every model that they return.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use minclue_grid::Stop;

use crate::backend::{Outcome, Session, external, splr, varisat};
use crate::{Formula, Lit, Model, Proof, SolverError};

/// A SAT solver. Each call starts afresh, so any number may run at once on different threads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// Built in, and the only one that gives a [`Proof`]. Stops within milliseconds.
    #[default]
    Varisat,
    /// Built in. Stops within a second.
    Splr,
    /// A program and its arguments, separated by spaces; no shell sees them. It gets the path of
    /// a DIMACS file as its last argument and prints `s` and `v` lines. One that prints no model,
    /// like MiniSat, gets a second path to write it to. Its answer counts only if it then exits
    /// with 0 or that answer's code, 10 or 20. Stopping kills it.
    External(String),
}

/// What a solver found.
#[derive(Debug)]
pub enum Answer {
    /// A model, checked against every clause.
    Sat(Model),
    /// There is no model. The proof is there if it was asked for and the solver can give one.
    Unsat(Option<Proof>),
    /// The solver was stopped: nothing is known.
    Stopped,
}

/// Whether to record a proof while solving, which costs time and temporary space.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proofs {
    /// Record one if the solver can.
    Record,
    /// Take the solver's word.
    Skip,
}

impl Solver {
    /// Whether an unsatisfiable answer can come with a [`Proof`].
    pub fn gives_proofs(&self) -> bool {
        *self == Solver::Varisat
    }

    /// Whether [`refine`](Self::refine) keeps what it has learnt, instead of starting afresh.
    pub fn is_incremental(&self) -> bool {
        *self == Solver::Varisat
    }

    /// Decides `formula`.
    pub fn solve(
        &self,
        formula: &Formula,
        proofs: Proofs,
        stop: &Stop,
    ) -> Result<Answer, SolverError> {
        self.run(proofs, stop, |session| self.ask(session, formula))
    }

    /// Decides a formula that grows. `on_model` sees each model and rejects it by adding clauses
    /// (and variables, if it likes); the first model for which it adds no clause is the answer.
    ///
    /// A proof refers to the final formula.
    pub fn refine(
        &self,
        formula: &mut Formula,
        proofs: Proofs,
        stop: &Stop,
        mut on_model: impl FnMut(&Model, &mut Formula),
    ) -> Result<Answer, SolverError> {
        self.run(proofs, stop, |session| {
            while !stop.is_set() {
                let outcome = self.ask(session, formula)?;
                let clauses = formula.clause_count();
                if let Outcome::Sat(model) = &outcome {
                    on_model(model, formula);
                }
                if formula.clause_count() == clauses {
                    return Ok(outcome);
                }
            }
            Ok(Outcome::Stopped)
        })
    }

    fn run(
        &self,
        proofs: Proofs,
        stop: &Stop,
        work: impl FnOnce(&mut dyn Session) -> Result<Outcome, SolverError>,
    ) -> Result<Answer, SolverError> {
        if stop.is_set() {
            return Ok(Answer::Stopped);
        }
        let (outcome, proof) = match self {
            Solver::Varisat if proofs == Proofs::Record => varisat::with_proof(stop, work)?,
            Solver::Varisat => (work(&mut varisat::Varisat::new(stop))?, None),
            Solver::Splr => (work(&mut splr::Splr { stop })?, None),
            Solver::External(command) => (work(&mut external::External::new(command, stop))?, None),
        };
        Ok(outcome.into_answer(proof))
    }

    fn ask(&self, session: &mut dyn Session, formula: &Formula) -> Result<Outcome, SolverError> {
        let outcome = session.solve(formula)?;
        if let Outcome::Sat(model) = &outcome
            && let Some(index) = formula.first_violated(model)
        {
            return Err(SolverError::WrongModel { solver: self.to_string(), clause: index + 1 });
        }
        Ok(outcome)
    }
}

/// A varisat that answers many questions about one growing formula, keeping what it has learnt.
/// It gives no proofs.
pub struct Incremental<'a>(varisat::Varisat<'a>);

impl<'a> Incremental<'a> {
    /// A solver whose every answer is [`Answer::Stopped`] once `stop` has fired.
    pub fn new(stop: &'a Stop) -> Self {
        Self(varisat::Varisat::new(stop))
    }

    /// Decides `formula` with `assumptions` taken as true for this call only.
    /// The formula must be that of the call before, with or without further clauses.
    pub fn solve(&mut self, formula: &Formula, assumptions: &[Lit]) -> Result<Answer, SolverError> {
        self.0.assume(formula, assumptions);
        Ok(Solver::Varisat.ask(&mut self.0, formula)?.into_answer(None))
    }
}

impl Outcome {
    fn into_answer(self, proof: Option<Proof>) -> Answer {
        match self {
            Outcome::Sat(model) => Answer::Sat(model),
            Outcome::Unsat => Answer::Unsat(proof),
            Outcome::Stopped => Answer::Stopped,
        }
    }
}

/// `varisat`, `splr`, or else an external command.
impl FromStr for Solver {
    type Err = Infallible;

    fn from_str(name: &str) -> Result<Solver, Infallible> {
        Ok(match name {
            "varisat" => Solver::Varisat,
            "splr" => Solver::Splr,
            command => Solver::External(command.to_owned()),
        })
    }
}

impl fmt::Display for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Solver::Varisat => "varisat",
            Solver::Splr => "splr",
            Solver::External(command) => command,
        })
    }
}
