//! Checks format 1: the sets and the cases, then the proof of each formula.

use std::path::Path;

use rayon::prelude::*;

use crate::board::Board;
use crate::certificate::{Case, Claim, Proofs};
use crate::files::{self, STREAM_LIMIT};
use crate::formulas::{self, Formula};
use crate::verify::{INDEX, VerifyError, invalid, puzzle_cells};
use crate::watch::Watch;
use crate::{cases, check_lrat, dimacs};

/// The listed puzzles are proved proper in batches of this size.
const BATCH: usize = 100;

pub(crate) fn check(
    folder: &Path,
    board: &Board,
    claim: &Claim,
    evidence: &Proofs,
    watch: &Watch,
) -> Result<(), VerifyError> {
    let puzzles =
        &check_index(board, claim, evidence, watch).map_err(|cause| invalid(INDEX, cause))?;
    let share = 1.0 / (evidence.cases.len() + puzzles.len().div_ceil(BATCH)) as f64;
    let check = |name: &str, formula: Formula| {
        check_refuted(folder, name, formula, watch).inspect(|()| (watch.progress)(share))
    };
    let check_case = |case: &Case| {
        let formula = formulas::few_clues(board, claim.clues, case, &evidence.sets, puzzles);
        check(
            &case.name,
            formula.map_err(|cause| invalid(INDEX, format!("{}: {cause}", case.name)))?,
        )
    };
    let check_batch = |(index, batch): (usize, _)| {
        check(&format!("proper-{}", index + 1), formulas::second_solution(board, batch))
    };
    let cases = evidence.cases.par_iter().map(check_case);
    let batches = puzzles.par_chunks(BATCH).enumerate().map(check_batch);
    cases.chain(batches).find_map_first(Result::err).map_or(Ok(()), Err)
}

/// Checks all that needs no proof. Returns the cells of each puzzle.
fn check_index(
    board: &Board,
    claim: &Claim,
    evidence: &Proofs,
    watch: &Watch,
) -> Result<Vec<Vec<usize>>, String> {
    for (index, set) in evidence.sets.iter().enumerate() {
        watch.go_on()?;
        board.check_set(set).map_err(|cause| format!("set {index}: {cause}"))?;
    }
    let puzzles = puzzle_cells(board, claim, watch)?;
    for case in &evidence.cases {
        watch.go_on()?;
        cases::check_case(case, board).map_err(|cause| format!("{:?}: {cause}", case.name))?;
    }
    cases::check_cover(&evidence.cases.iter().collect::<Vec<_>>(), &[], &[], watch)?;
    Ok(puzzles)
}

/// Checks that `NAME.cnf` holds `formula`, and that `NAME.lrat` refutes it.
fn check_refuted(
    folder: &Path,
    name: &str,
    formula: Formula,
    watch: &Watch,
) -> Result<(), VerifyError> {
    let open = |file: &str| {
        files::open(&folder.join(file), STREAM_LIMIT, watch).map_err(|error| invalid(file, error))
    };
    let (cnf, lrat) = (format!("{name}.cnf"), format!("{name}.lrat"));
    dimacs::compare(&formula, open(&cnf)?).map_err(|cause| invalid(&cnf, cause))?;
    check_lrat(formula.clauses, open(&lrat)?).map_err(|error| invalid(&lrat, error))
}
