//! Checks minclue's certificates. It shares no code with the crates that search and encode.
//!
//! A certificate claims that every proper puzzle of a grid with at most so many clues contains one
//! of the puzzles listed, and that those are proper. [`verify`] checks that the grid is valid, and
//! that each set has a witness, so that every proper puzzle has a clue in each set. It then shows
//! that few enough clues cannot hit all the sets without containing a listed puzzle, and that no
//! listed puzzle has a second solution:
//!
//! - in format 1, by checking LRAT proofs of formulas that are rebuilt here;
//! - in format 2, by a plain [`search`] and a plain solver.
//!
//! ```
//! let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1");
//! let claim = minclue_verifier::verify(folder.as_ref(), &|| false)?;
//! assert_eq!((claim.grid.as_str(), claim.clues), ("1234341221434321", 4));
//! assert_eq!(claim.puzzles.len(), 12);
//! # Ok::<(), minclue_verifier::VerifyError>(())
//! ```
//!
//! A campaign leaves evidence, not a certificate. [`campaign`] checks that.

mod board;
pub mod campaign;
mod cases;
mod certificate;
mod dimacs;
mod files;
mod formulas;
mod lrat;
mod proofs;
pub mod search;
mod solver;
mod split;
mod tokens;
mod verify;
mod watch;
mod witnesses;

pub use certificate::Claim;
pub use lrat::{LratError, check_lrat};
pub use verify::{VerifyError, verify, verify_with_progress};
