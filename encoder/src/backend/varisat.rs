//! The varisat back end.
//!
//! varisat has no way to interrupt it, but it reports each learnt clause to its proof output and
//! gives up when that fails. So it always gets one, which fails once `Stop` is set.

use std::io::{self, Write};

use minclue_grid::Stop;
use varisat::checker::{CheckedProofStep, CheckerData, ProofProcessor};
use varisat::{ExtendFormula, ProofFormat};

use super::{CLAUSES_PER_POLL, Outcome, Session};
use crate::proof::ProofLog;
use crate::{Formula, Lit, Model, Proof, SolverError};

pub(crate) struct Varisat<'a> {
    solver: varisat::Solver<'a>,
    stop: &'a Stop,
    clauses_loaded: usize,
    variables_loaded: usize,
}

impl<'a> Varisat<'a> {
    /// A solver that keeps no proof.
    pub(crate) fn new(stop: &'a Stop) -> Varisat<'a> {
        let mut session = Varisat::unwatched(stop);
        // Its own format is the only one that allows assumptions and late clauses.
        session.solver.write_proof(StoppingSink(stop), ProofFormat::Varisat);
        session
    }

    /// Sets what the next calls take as true.
    pub(crate) fn assume(&mut self, formula: &Formula, assumptions: &[Lit]) {
        self.load(formula);
        self.solver.assume(&assumptions.iter().map(convert).collect::<Vec<_>>());
    }

    fn unwatched(stop: &'a Stop) -> Varisat<'a> {
        Varisat { solver: varisat::Solver::new(), stop, clauses_loaded: 0, variables_loaded: 0 }
    }

    /// May leave clauses out once `stop` has fired, after which nothing is solved.
    fn load(&mut self, formula: &Formula) {
        // Declared in order, variables have the same numbers in the proof as in the formula.
        for _ in self.variables_loaded..formula.variable_count() {
            self.solver.new_var();
        }
        self.variables_loaded = formula.variable_count();
        let mut buffer = Vec::new();
        for clause in formula.clauses_from(self.clauses_loaded) {
            buffer.clear();
            buffer.extend(clause.iter().map(convert));
            self.solver.add_clause(&buffer);
            self.clauses_loaded += 1;
            if self.clauses_loaded.is_multiple_of(CLAUSES_PER_POLL) && self.stop.is_set() {
                return;
            }
        }
    }
}

fn convert(lit: &Lit) -> varisat::Lit {
    varisat::Lit::from_index(lit.index(), lit.is_positive())
}

impl Session for Varisat<'_> {
    fn solve(&mut self, formula: &Formula) -> Result<Outcome, SolverError> {
        self.load(formula);
        if self.stop.is_set() {
            return Ok(Outcome::Stopped);
        }
        match self.solver.solve() {
            Ok(true) => {
                let model = self.solver.model().unwrap_or_default();
                let literals = model.iter().map(|lit| lit.to_dimacs() as i64);
                let model = Model::from_dimacs(formula.variable_count(), literals);
                Ok(Outcome::Sat(model))
            }
            Ok(false) => Ok(Outcome::Unsat),
            Err(_) if self.stop.is_set() => Ok(Outcome::Stopped),
            Err(error) => Err(SolverError::NoAnswer {
                solver: "varisat".to_owned(),
                cause: error.to_string(),
            }),
        }
    }
}

/// Runs `work` on a solver that records its proof, and returns the proof if there is no model.
pub(crate) fn with_proof(
    stop: &Stop,
    work: impl FnOnce(&mut dyn Session) -> Result<Outcome, SolverError>,
) -> Result<(Outcome, Option<Proof>), SolverError> {
    let log = ProofLog::default();
    let mut recorder = Recorder { log, stop };
    let mut session = Varisat::unwatched(stop);
    session.solver.add_proof_processor(&mut recorder);
    let outcome = work(&mut session)?;
    let clauses = session.clauses_loaded;
    drop(session);
    let proof = matches!(outcome, Outcome::Unsat).then(|| recorder.log.finish(clauses));
    Ok((outcome, proof))
}

struct StoppingSink<'a>(&'a Stop);

impl Write for StoppingSink<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.is_set() {
            return Err(io::Error::other("stopped"));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct Recorder<'a> {
    log: ProofLog,
    stop: &'a Stop,
}

impl ProofProcessor for Recorder<'_> {
    fn process_step(&mut self, step: &CheckedProofStep, _: CheckerData) -> anyhow::Result<()> {
        match *step {
            CheckedProofStep::AddClause { id, clause }
            | CheckedProofStep::DuplicatedClause { id, clause, .. }
            | CheckedProofStep::TautologicalClause { id, clause } => {
                self.log.input(id, clause.is_empty())?;
            }
            CheckedProofStep::AtClause { id, clause, propagations, .. } => {
                anyhow::ensure!(!self.stop.is_set(), "stopped");
                let literals = clause.iter().map(|lit| lit.to_dimacs() as i32);
                self.log.lemma(id, literals, propagations)?;
            }
            _ => {}
        }
        Ok(())
    }
}
