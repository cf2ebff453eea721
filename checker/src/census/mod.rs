//! A full account of a grid's unavoidable sets: all the small ones, random larger ones, the most that
//! are disjoint, and the unions that need two clues.

mod complete;
mod degree_two;
mod packing;
mod random;

pub use complete::{Census, minimal_sets};
pub use degree_two::degree_two_sets;
pub use packing::{Packing, most_disjoint};
pub use random::random_sets;
