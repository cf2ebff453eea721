//! What can go wrong while solving.

use std::io;

/// A solver could not be run, or its answer cannot be believed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SolverError {
    /// An external solver could not be started.
    #[error("cannot run solver `{program}`: {source} (the built-in solvers are varisat and splr)")]
    Launch {
        /// The program's name.
        program: String,
        /// What the system said.
        source: io::Error,
    },
    /// The solver ended without an answer.
    #[error("solver `{solver}` gave no answer: {cause}")]
    NoAnswer {
        /// The solver's name.
        solver: String,
        /// What it did instead.
        cause: String,
    },
    /// The solver's model does not satisfy the formula.
    #[error("solver `{solver}` gave a model that violates clause {clause}")]
    WrongModel {
        /// The solver's name.
        solver: String,
        /// The number of the clause, from 1.
        clause: usize,
    },
    /// A temporary file could not be written or read.
    #[error("cannot use a temporary file: {0}")]
    Io(#[from] io::Error),
}
