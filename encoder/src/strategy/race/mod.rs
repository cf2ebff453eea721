//! The races of the exact method against searches, for digits on a pattern and for fewest clues.

mod branching;
mod exact;
mod finder;
mod generate;
mod minimum;

pub use self::generate::{Decision, Generated, Generator, Method, Refutation};
pub use self::minimum::{Bounds, Minimiser};
