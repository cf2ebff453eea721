//! Reasoning step by step on one puzzle, with each step put into words.

mod candidates;
mod finder;
mod reasoner;
mod step;
pub(crate) mod sweeps;

pub use self::candidates::{Candidates, Contradiction};
pub(crate) use self::finder::{Deduction, Finder};
pub use self::reasoner::{Outcome, Path, Reasoner};
pub use self::step::Step;
