//! Refutes one case, learning sets and puzzles from the solver's models until there is none.

use std::collections::BTreeSet;
use std::sync::Mutex;

use minclue_checker::UnavoidableSet;
use minclue_encoder::{
    Answer, ClueCase, CountingTree, Formula, Proof, Proofs, second_solution_formula,
};
use minclue_grid::{CellSet, Grid, Stop};

use crate::Certifier;
use crate::error::{CertifyError, Result};
use crate::folder::Folder;

/// How many known sets a solver gets at first, and how many more for each model that misses some.
struct Rations {
    first: usize,
    per_model: usize,
}

/// Long clauses slow a solver down and few of them matter, so most wait until a model misses them.
const INCREMENTAL: Rations = Rations { first: 250, per_model: 4 };
/// A solver that starts afresh after each model is better off with more.
const RESTARTING: Rations = Rations { first: 1000, per_model: 200 };

/// A case, and what its formula needed to have no model.
pub(crate) struct Refuted {
    pub name: String,
    pub case: ClueCase,
    pub tree: Option<CountingTree>,
    pub sets: Vec<UnavoidableSet>,
    pub puzzles: Vec<CellSet>,
}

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
    /// Finds the case's puzzles and shows that there are no others.
    pub fn refute(&self, name: String, case: ClueCase) -> Result<Refuted> {
        if self.stop.is_set() {
            return Err(CertifyError::Stopped);
        }
        let solver = &self.options.solver;
        let rations = if solver.is_incremental() { INCREMENTAL } else { RESTARTING };
        let first = case.strongest(self.known_cells, rations.first);
        let sets = first.into_iter().map(|index| self.known[index]).collect();
        let tree = case.counting_tree(self.known_cells);
        let mut refuted = Refuted { name, case, tree, sets, puzzles: Vec::new() };
        let (mut formula, cells) = case.formula(refuted.tree.as_ref());
        refuted.sets.iter().for_each(|set| cells.hit(&mut formula, set.cells()));
        let answer = solver.refine(&mut formula, Proofs::Record, self.stop, |model, formula| {
            let clues = cells.read(model);
            let missed = self.missed_by(clues, &case, rations.per_model);
            missed.iter().for_each(|set| cells.hit(formula, set.cells()));
            if missed.is_empty()
                && let Some(puzzle) = self.note_puzzle(clues)
            {
                cells.avoid(formula, puzzle);
                refuted.puzzles.push(puzzle);
            }
            refuted.sets.extend(missed);
        })?;
        match answer {
            Answer::Stopped => Err(CertifyError::Stopped),
            Answer::Sat(_) => Err(CertifyError::TooManyPuzzles(self.options.limit)),
            Answer::Unsat(mut proof) => {
                let listed = self.listed_formula(&refuted);
                proof.iter_mut().for_each(|proof| proof.renumber(&formula, &listed));
                self.record(&refuted.name, &listed, proof)?;
                Ok(refuted)
            }
        }
    }

    /// Shows by SAT that each of `puzzles` has no solution but the grid.
    pub fn prove_proper(&self, puzzles: &[CellSet]) -> Result<()> {
        const NAME: &str = "proper";
        let formula = second_solution_formula(self.options.rules, self.grid, puzzles);
        match self.options.solver.solve(&formula, Proofs::Record, self.stop)? {
            Answer::Unsat(proof) => self.record(NAME, &formula, proof),
            Answer::Stopped => Err(CertifyError::Stopped),
            Answer::Sat(_) => Err(self.satisfiable(NAME, &formula)),
        }
    }

    /// Up to `most` sets without a clue; none exactly if the clues make a proper puzzle.
    fn missed_by(&self, clues: CellSet, case: &ClueCase, most: usize) -> Vec<UnavoidableSet> {
        let unhit = self.known.iter().filter(|set| !set.cells().intersects(clues));
        let mut missed: Vec<_> = unhit.copied().collect();
        missed.sort_by_key(|set| (set.cells() & case.open()).len());
        missed.truncate(most);
        if missed.is_empty() {
            missed.extend(UnavoidableSet::missed_by(self.options.rules, self.grid, clues));
        }
        missed
    }

    /// Notes a minimal puzzle within proper `clues` and returns it, unless that passes the limit.
    fn note_puzzle(&self, clues: CellSet) -> Option<CellSet> {
        let solver = minclue_checker::Solver::new(self.options.rules);
        let drop_if_spare = |kept: CellSet, cell| {
            let is_needed = solver.other_solution(self.grid, kept.without(cell)).is_some();
            if is_needed { kept } else { kept.without(cell) }
        };
        let puzzle = clues.iter().fold(clues, drop_if_spare);
        let mut found = self.found.lock().expect("no thread panicked");
        found.insert(puzzle);
        (found.len() <= self.options.limit).then_some(puzzle)
    }

    /// The case's clauses in the certificate's order: all sets before all puzzles.
    fn listed_formula(&self, refuted: &Refuted) -> Formula {
        let (mut formula, cells) = refuted.case.formula(refuted.tree.as_ref());
        formula.comment(format!("A case of the claim about this grid:\n{}", self.grid));
        formula.section("each unavoidable set holds a clue");
        refuted.sets.iter().for_each(|set| cells.hit(&mut formula, set.cells()));
        formula.section("the clues contain no listed puzzle");
        refuted.puzzles.iter().for_each(|&puzzle| cells.avoid(&mut formula, puzzle));
        formula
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
