//! The splr back end.
//!
//! splr cannot be interrupted, but it has a time limit and, built for incremental use, resumes
//! with its learnt clauses. So it runs in slices, with a look at `Stop` between them.

use std::time::Instant;

use minclue_grid::Stop;
use splr::types::{CNFDescription, Instantiate};
use splr::{Certificate, Config, SatSolverIF, SolveIF};

use super::{Outcome, Session};
use crate::{Formula, Model, SolverError};

/// The shortest time limit that splr takes.
const SLICE_SECONDS: f64 = 1.0;

pub(crate) struct Splr<'a> {
    pub(crate) stop: &'a Stop,
}

impl Splr<'_> {
    /// Starts afresh each time: splr 0.17 can panic on clauses added after a model.
    fn search(&self, formula: &Formula) -> Result<Outcome, splr::SolverError> {
        // splr needs at least one variable.
        let variables = formula.variable_count().max(1);
        let mut solver = empty_solver(variables, formula.clause_count());
        for clause in formula.dimacs_clauses() {
            solver.add_clause(clause)?;
        }
        while !self.stop.is_set() {
            solver.state.start = Instant::now();
            match solver.solve() {
                Ok(Certificate::SAT(literals)) => {
                    let literals = literals.into_iter().map(i64::from);
                    return Ok(Outcome::Sat(Model::from_dimacs(variables, literals)));
                }
                Ok(Certificate::UNSAT) => return Ok(Outcome::Unsat),
                Err(splr::SolverError::TimeOut) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(Outcome::Stopped)
    }
}

fn empty_solver(variables: usize, clauses: usize) -> splr::Solver {
    let config = Config { c_timeout: SLICE_SECONDS, quiet_mode: true, ..Config::default() };
    let description = CNFDescription {
        num_of_variables: variables,
        num_of_clauses: clauses,
        ..CNFDescription::default()
    };
    splr::Solver::instantiate(&config, &description)
}

impl Session for Splr<'_> {
    fn solve(&mut self, formula: &Formula) -> Result<Outcome, SolverError> {
        use splr::SolverError::{EmptyClause, Inconsistent, RootLevelConflict};
        match self.search(formula) {
            Ok(outcome) => Ok(outcome),
            Err(EmptyClause | Inconsistent | RootLevelConflict(_)) => Ok(Outcome::Unsat),
            Err(error) => {
                Err(SolverError::NoAnswer { solver: "splr".to_owned(), cause: error.to_string() })
            }
        }
    }
}
