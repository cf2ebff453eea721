//! Why a certification gave no verdict.

use std::io;
use std::path::{Path, PathBuf};

use minclue_checker::SearchError;
use minclue_encoder::SolverError;
use minclue_grid::GridError;

/// Why there is no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CertifyError {
    /// The `Stop` fired. Nothing is proved.
    #[error("cut short, nothing is proved")]
    Stopped,
    /// The grid has more puzzles than this limit.
    #[error("the grid has more than {0} such puzzles")]
    TooManyPuzzles(usize),
    /// A solver's answer or proof did not stand up to its check, which means a bug.
    #[error("{cause}; the evidence is in {}", evidence.display())]
    Unsound {
        /// What failed.
        cause: String,
        /// The folder with the formulas and proofs made so far.
        evidence: PathBuf,
    },
    /// The grid does not obey the rules.
    #[error(transparent)]
    Grid(#[from] GridError),
    /// The exhaustive search could not start.
    #[error(transparent)]
    Search(#[from] SearchError),
    /// The SAT solver failed.
    #[error(transparent)]
    Solver(#[from] SolverError),
    /// A file or folder could not be written.
    #[error("cannot write {}: {source}", path.display())]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
}

pub(crate) type Result<T> = std::result::Result<T, CertifyError>;

pub(crate) fn cannot_write(path: &Path) -> impl FnOnce(io::Error) -> CertifyError {
    move |source| CertifyError::Write { path: path.to_owned(), source }
}
