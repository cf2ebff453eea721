//! The splr back end.
//!
//! splr cannot be interrupted, but it has a time limit and, built for incremental use, resumes
//! with its learnt clauses. So it runs in slices, with a look at `Stop` between them.

use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use minclue_grid::Stop;
use splr::types::{CNFDescription, Instantiate};
use splr::{Certificate, Config, SatSolverIF, SolveIF};

use super::{CLAUSES_PER_POLL, Outcome, Session};
use crate::{Formula, Model, SolverError};

/// The shortest time limit that splr takes.
const SLICE: Duration = Duration::from_secs(1);
/// The part of each slice that counts as used: in unit tests all, so that splr resumes very often.
/// Otherwise just enough for it to stop within a second, as resuming disturbs its search.
const HANDICAP: Duration = if cfg!(test) { SLICE } else { Duration::from_millis(300) };

pub(crate) struct Splr<'a> {
    pub(crate) stop: &'a Stop,
}

impl Splr<'_> {
    /// Starts afresh each time.
    fn search(&self, formula: &Formula) -> Result<Outcome, splr::SolverError> {
        // splr needs at least one variable.
        let variables = formula.variable_count().max(1);
        let mut solver = empty_solver(variables, formula.clause_count());
        for (index, clause) in formula.dimacs_clauses().enumerate() {
            if index.is_multiple_of(CLAUSES_PER_POLL) && self.stop.is_set() {
                return Ok(Outcome::Stopped);
            }
            solver.add_clause(clause)?;
        }
        while !self.stop.is_set() {
            solver.state.start = Instant::now() - HANDICAP;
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
    let config = Config { c_timeout: SLICE.as_secs_f64(), quiet_mode: true, ..Config::default() };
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
        let cause = match panic::catch_unwind(AssertUnwindSafe(|| self.search(formula))) {
            Ok(Ok(outcome)) => return Ok(outcome),
            Ok(Err(EmptyClause | Inconsistent | RootLevelConflict(_))) => {
                return Ok(Outcome::Unsat);
            }
            Ok(Err(error)) => error.to_string(),
            Err(_) => "it crashed".to_owned(),
        };
        Err(SolverError::NoAnswer { solver: "splr".to_owned(), cause })
    }
}

#[cfg(test)]
mod tests {
    use rand::seq::IndexedRandom;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::{Answer, Proofs, Solver};

    const ROUNDS: usize = 100;

    #[test]
    fn resumed_searches_agree_with_varisat() {
        let mut rng = ChaCha8Rng::seed_from_u64(6);
        let mut satisfiable = 0;
        for _ in 0..ROUNDS {
            let mut formula = Formula::new();
            let bits = formula.new_vars(120);
            for length in [[3; 480].as_slice(), &[1; 3]].concat() {
                let chosen: Vec<_> = bits.choose_multiple(&mut rng, length).collect();
                formula
                    .add_clause(chosen.iter().map(|&&lit| if rng.random() { lit } else { !lit }));
            }
            let [splr, varisat] = [Solver::Splr, Solver::Varisat].map(|solver| {
                let answer = solver.solve(&formula, Proofs::Skip, &Stop::default());
                matches!(answer.unwrap(), Answer::Sat(_))
            });
            assert_eq!(splr, varisat);
            satisfiable += usize::from(splr);
        }
        assert!((1..ROUNDS).contains(&satisfiable));
    }
}
