//! Checks a certificate folder from end to end.

use std::io::Read;
use std::path::Path;

use crate::board::Board;
use crate::certificate::{self, Claim, Evidence};
use crate::files::{self, INDEX_LIMIT};
use crate::watch::Watch;
use crate::{proofs, witnesses};

pub(crate) const INDEX: &str = "certificate.json";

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

pub(crate) fn invalid(file: &str, cause: impl ToString) -> VerifyError {
    VerifyError::Invalid { file: file.to_owned(), cause: cause.to_string() }
}

impl Claim {
    /// Reads what the certificate in `folder` asserts, without checking that it is true.
    pub fn read_unverified(folder: &Path) -> Result<Claim, VerifyError> {
        let claim = |json: Vec<u8>| certificate::parse_claim(&json).map(|(claim, _)| claim);
        let json = read(folder, &Watch::new(&|| false, &|_| {}));
        json.and_then(claim).map_err(|cause| invalid(INDEX, cause))
    }
}

/// Checks the certificate in `folder`, of either format, and returns what it proves. The work is
/// done on the current rayon pool. `should_stop` is asked very often, so it has to be quick.
pub fn verify(
    folder: &Path,
    should_stop: &(dyn Fn() -> bool + Sync),
) -> Result<Claim, VerifyError> {
    verify_with_progress(folder, should_stop, &|_| {})
}

/// Like [`verify`], calling `progress` with each further fraction of the work done.
pub fn verify_with_progress(
    folder: &Path,
    should_stop: &(dyn Fn() -> bool + Sync),
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Claim, VerifyError> {
    let watch = Watch::new(should_stop, progress);
    check(folder, &watch).map_err(|error| watch.explain(error))
}

fn check(folder: &Path, watch: &Watch) -> Result<Claim, VerifyError> {
    let in_index = |cause: String| invalid(INDEX, cause);
    let parsed = read(folder, watch).and_then(|json| certificate::parse(&json, watch));
    let (claim, evidence) = parsed.map_err(in_index)?;
    let board = Board::new(&claim.rules, &claim.grid).map_err(in_index)?;
    match &evidence {
        Evidence::Proofs(evidence) => proofs::check(folder, &board, &claim, evidence, watch)?,
        Evidence::Witnesses(evidence) => {
            witnesses::check(&board, &claim, evidence, watch).map_err(in_index)?
        }
    }
    Ok(claim)
}

/// The cells of each listed puzzle, which has to be part of the grid and have few enough clues.
pub(crate) fn puzzle_cells(
    board: &Board,
    claim: &Claim,
    watch: &Watch,
) -> Result<Vec<Vec<usize>>, String> {
    let cells = |(index, puzzle): (usize, &String)| {
        watch.go_on()?;
        board.clue_cells(puzzle, claim.clues).map_err(|cause| format!("puzzle {index}: {cause}"))
    };
    claim.puzzles.iter().enumerate().map(cells).collect()
}

/// The index, without the byte order mark that some editors add.
fn read(folder: &Path, watch: &Watch) -> Result<Vec<u8>, String> {
    const MARK: &[u8] = "\u{feff}".as_bytes();
    let mut json = Vec::new();
    let file = files::open(&folder.join(INDEX), INDEX_LIMIT, watch);
    file.and_then(|mut file| file.read_to_end(&mut json)).map_err(|error| error.to_string())?;
    if json.starts_with(MARK) {
        json.drain(..MARK.len());
    }
    Ok(json)
}
