//! Checks a certificate folder from end to end.

use std::fs::{self, File};
use std::path::Path;

use rayon::prelude::*;

use crate::board::Board;
use crate::certificate::{self, Case, Claim, Evidence};
use crate::formulas::{self, Formula};
use crate::{cases, check_lrat, dimacs};

const INDEX: &str = "certificate.json";
/// The listed puzzles are proved proper in batches of this size.
const BATCH: usize = 100;

/// Why a certificate was not accepted.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// A file is missing, malformed or wrong.
    #[error("{file}: {cause}")]
    Invalid {
        /// The file's name within the folder.
        file: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The check was stopped before its end.
    #[error("the check was stopped")]
    Stopped,
}

fn invalid(file: &str, cause: impl ToString) -> VerifyError {
    VerifyError::Invalid { file: file.to_owned(), cause: cause.to_string() }
}

impl Claim {
    /// Reads what the certificate in `folder` asserts, without checking that it is true.
    pub fn read_unverified(folder: &Path) -> Result<Claim, VerifyError> {
        Ok(read(folder)?.0)
    }
}

/// Checks the certificate in `folder` and returns what it proves. The proofs are checked on the
/// current rayon pool, and `should_stop` is asked before each.
pub fn verify(
    folder: &Path,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Claim, VerifyError> {
    let (claim, evidence) = read(folder)?;
    let (board, puzzles) = check_index(&claim, &evidence).map_err(|cause| invalid(INDEX, cause))?;
    let check = |name: &str, formula: Formula| {
        if should_stop() { Err(VerifyError::Stopped) } else { check_refuted(folder, name, formula) }
    };
    let check_case = |case: &Case| {
        let formula = formulas::few_clues(&board, claim.clues, case, &evidence.sets, &puzzles);
        check(
            &case.name,
            formula.map_err(|cause| invalid(INDEX, format!("{}: {cause}", case.name)))?,
        )
    };
    let check_batch = |(index, batch): (usize, _)| {
        check(&format!("proper-{}", index + 1), formulas::second_solution(&board, batch))
    };
    let cases = evidence.cases.par_iter().map(check_case);
    let batches = puzzles.par_chunks(BATCH).enumerate().map(check_batch);
    match cases.chain(batches).find_map_first(Result::err) {
        Some(error) => Err(error),
        None => Ok(claim),
    }
}

fn read(folder: &Path) -> Result<(Claim, Evidence), VerifyError> {
    let json = fs::read(folder.join(INDEX)).map_err(|error| invalid(INDEX, error))?;
    certificate::parse(&json).map_err(|cause| invalid(INDEX, cause))
}

/// Checks all that needs no proof. Returns the grid and the cells of each puzzle.
fn check_index(claim: &Claim, evidence: &Evidence) -> Result<(Board, Vec<Vec<usize>>), String> {
    let board = Board::new(&claim.rules, &claim.grid)?;
    for (index, set) in evidence.sets.iter().enumerate() {
        board.check_set(set).map_err(|cause| format!("set {index}: {cause}"))?;
    }
    let mut puzzles = Vec::new();
    for (index, puzzle) in claim.puzzles.iter().enumerate() {
        let cells = board.clue_cells(puzzle, claim.clues);
        puzzles.push(cells.map_err(|cause| format!("puzzle {index}: {cause}"))?);
    }
    for case in &evidence.cases {
        cases::check_case(case, &board).map_err(|cause| format!("{:?}: {cause}", case.name))?;
    }
    cases::check_cover(&evidence.cases.iter().collect::<Vec<_>>(), &[], &[])?;
    Ok((board, puzzles))
}

/// Checks that `NAME.cnf` holds `formula`, and that `NAME.lrat` refutes it.
fn check_refuted(folder: &Path, name: &str, formula: Formula) -> Result<(), VerifyError> {
    let open = |file: &str| File::open(folder.join(file)).map_err(|error| invalid(file, error));
    let (cnf, lrat) = (format!("{name}.cnf"), format!("{name}.lrat"));
    dimacs::compare(&formula, open(&cnf)?).map_err(|cause| invalid(&cnf, cause))?;
    check_lrat(formula.clauses, open(&lrat)?).map_err(|error| invalid(&lrat, error))
}
