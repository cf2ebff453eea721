//! The strategies on 256 puzzles at once.
//!
//! The state is bit-sliced: each candidate is a 256-bit word with one bit, or lane, for each puzzle.
//! A round of every strategy is then straight-line logic, the same under all rules and sizes.

mod batch;
mod board;
mod counter;
mod singles;
mod word;

pub(crate) use batch::Batch;
pub(crate) use word::Lanes;
use word::PerDigit;
