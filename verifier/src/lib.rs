//! Checks LRAT proofs.

mod lrat;
mod tokens;

pub use lrat::{LratError, check_lrat};
