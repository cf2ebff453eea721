//! Refutes one case, learning sets and puzzles from the solver's models until there is none.

use std::collections::BTreeSet;
use std::sync::Mutex;

use minclue_checker::UnavoidableSet;
use minclue_encoder::{Answer, ClueCase, Formula, Model, Proof, Proofs, second_solution_formula};
use minclue_grid::{CellSet, Grid, Stop};
use rayon::prelude::*;

use crate::Certifier;
use crate::case::{Case, cells_of};
use crate::comparison::minimal_within;
use crate::error::{CertifyError, Result};
use crate::folder::Folder;

/// How many known sets a solver gets at first, and how many more for each model that misses some.
struct Rations {
    first: usize,
    per_model: usize,
}

/// Long clauses slow a solver down and few of them matter, so most wait until a model misses them.
const INCREMENTAL: Rations = Rations { first: 500, per_model: 4 };
/// A solver that starts afresh after each model is better off with more.
const RESTARTING: Rations = Rations { first: 1000, per_model: 200 };

/// Each puzzle found makes the next dearer, so a case with more than this is halved.
const PUZZLES_PER_CASE: usize = 200;
/// The certificate format proves this many puzzles proper with each formula.
const PROPER_BATCH: usize = 100;

/// What the cases of one grid share.
pub(crate) struct Prover<'a> {
    pub options: &'a Certifier,
    pub grid: &'a Grid,
    /// The sets found in advance, and their cells.
    pub known: &'a [UnavoidableSet],
    pub known_cells: &'a [CellSet],
    pub folder: &'a Folder,
    pub stop: &'a Stop,
    /// The minimal puzzles that all cases have found.
    pub found: Mutex<BTreeSet<CellSet>>,
}

impl Prover<'_> {
    /// Finds the case's puzzles and shows that there are no others, in one formula or several.
    pub fn refute(&self, name: String, case: ClueCase) -> Result<Vec<Case>> {
        if self.stop.is_set() {
            return Err(CertifyError::Stopped);
        }
        let first = case.strongest(self.known_cells, self.rations().first);
        let sets = first.into_iter().map(|index| self.known[index]).collect();
        self.refute_or_halve(Case::begin(name, case, sets, Vec::new()))
    }

    fn rations(&self) -> Rations {
        if self.options.solver.is_incremental() { INCREMENTAL } else { RESTARTING }
    }

    fn refute_or_halve(&self, mut work: Case) -> Result<Vec<Case>> {
        let (mut formula, cells) = work.formula(self.grid);
        let mut halves = None;
        let reject = |model: &Model, formula: &mut Formula| {
            let clues = cells.read(model);
            let missed = self.missed_by(clues, &work.case);
            missed.iter().for_each(|set| cells.hit(formula, set.cells()));
            if missed.is_empty() && work.puzzles.len() >= PUZZLES_PER_CASE {
                halves = work.case.split(&cells_of(&work.sets));
            }
            if missed.is_empty()
                && halves.is_none()
                && let Some(puzzle) = self.note_puzzle(clues)
            {
                cells.avoid(formula, puzzle);
                work.puzzles.push(puzzle);
            }
            work.sets.extend(missed);
        };
        match (self.options.solver.refine(&mut formula, Proofs::Record, self.stop, reject)?, halves)
        {
            (Answer::Stopped, _) => Err(CertifyError::Stopped),
            (Answer::Sat(_), None) => Err(CertifyError::TooManyPuzzles(self.options.limit)),
            (Answer::Sat(_), Some([with, without])) => {
                let half = |suffix, case| self.refute_or_halve(work.narrowed(suffix, case));
                let (with, without) = rayon::join(|| half('a', with), || half('b', without));
                Ok(with?.into_iter().chain(without?).collect())
            }
            (Answer::Unsat(mut proof), _) => {
                let (listed, _) = work.formula(self.grid);
                proof.iter_mut().for_each(|proof| proof.renumber(&formula, &listed));
                self.record(&work.name, &listed, proof)?;
                Ok(vec![work])
            }
        }
    }

    /// Shows by SAT that each of `puzzles` has no solution but the grid.
    pub fn prove_proper(&self, puzzles: &[CellSet]) -> Result<()> {
        puzzles.par_chunks(PROPER_BATCH).enumerate().try_for_each(|(index, batch)| {
            let name = format!("proper-{}", index + 1);
            let formula = second_solution_formula(self.options.rules, self.grid, batch);
            match self.options.solver.solve(&formula, Proofs::Record, self.stop)? {
                Answer::Unsat(proof) => self.record(&name, &formula, proof),
                Answer::Stopped => Err(CertifyError::Stopped),
                Answer::Sat(_) => Err(self.satisfiable(&name, &formula)),
            }
        })
    }

    /// A few sets without a clue; none exactly if the clues make a proper puzzle.
    fn missed_by(&self, clues: CellSet, case: &ClueCase) -> Vec<UnavoidableSet> {
        let unhit = self.known.iter().filter(|set| !set.cells().intersects(clues));
        let mut missed: Vec<_> = unhit.copied().collect();
        missed.sort_by_key(|set| (set.cells() & case.open()).len());
        missed.truncate(self.rations().per_model);
        if missed.is_empty() {
            missed.extend(UnavoidableSet::missed_by(self.options.rules, self.grid, clues));
        }
        missed
    }

    /// Notes a minimal puzzle within proper `clues` and returns it, unless that passes the limit.
    fn note_puzzle(&self, clues: CellSet) -> Option<CellSet> {
        let puzzle = minimal_within(self.options.rules, self.grid, clues);
        let mut found = self.found.lock().expect("no thread panicked");
        found.insert(puzzle);
        (found.len() <= self.options.limit).then_some(puzzle)
    }

    /// Writes a refuted formula and its proof. If a certificate is wanted and the solver gave no
    /// proof, varisat refutes the formula again.
    fn record(&self, name: &str, formula: &Formula, mut proof: Option<Proof>) -> Result<()> {
        if proof.is_none() && self.options.out.is_some() {
            let varisat = minclue_encoder::Solver::Varisat;
            proof = match varisat.solve(formula, Proofs::Record, self.stop)? {
                Answer::Unsat(proof) => proof,
                Answer::Stopped => return Err(CertifyError::Stopped),
                Answer::Sat(_) => return Err(self.satisfiable(name, formula)),
            };
        }
        let Some(mut proof) = proof else { return Ok(()) };
        self.folder.write(&format!("{name}.cnf"), |file| formula.write_dimacs(file))?;
        self.folder.write(&format!("{name}.lrat"), |file| proof.write_lrat(file))
    }

    /// The error for a formula that has a model although another solver said otherwise.
    fn satisfiable(&self, name: &str, formula: &Formula) -> CertifyError {
        let file = format!("{name}.cnf");
        let written = self.folder.write(&file, |file| formula.write_dimacs(file));
        let cause = format!("two solvers contradict each other: {file} has a model");
        written.err().unwrap_or_else(|| self.folder.unsound(cause))
    }
}
