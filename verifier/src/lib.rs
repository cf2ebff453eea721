//! Checks minclue's certificates, with no search and no SAT solver.
//!
//! A certificate claims that every proper puzzle of a grid with at most so many clues contains one
//! of the puzzles listed, and that those are proper. [`verify`] accepts it if:
//!
//! 1. the grid is valid, and each set has a witness, so every proper puzzle has a clue in each set;
//! 2. every choice of clue cells falls under one of the cases;
//! 3. for each case, an LRAT proof refutes "few enough clues hit the sets and contain no puzzle";
//! 4. further proofs refute "a listed puzzle has a second solution".
//!
//! The formulas are rebuilt here. This crate shares no code with those that search and encode.
//!
//! ```
//! let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1");
//! let claim = minclue_verifier::verify(folder.as_ref(), &|| false)?;
//! assert_eq!((claim.grid.as_str(), claim.clues), ("1234341221434321", 4));
//! assert_eq!(claim.puzzles.len(), 12);
//! # Ok::<(), minclue_verifier::VerifyError>(())
//! ```

mod board;
mod cases;
mod certificate;
mod dimacs;
mod formulas;
mod lrat;
mod tokens;
mod verify;

pub use certificate::Claim;
pub use lrat::{LratError, check_lrat};
pub use verify::{VerifyError, verify};
