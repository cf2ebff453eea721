//! Plain refutations: reasons why a goal has no puzzle that need no search for digits.

mod bare_band;
mod obstacle;

pub use self::obstacle::{Obstacle, swappable_lines};
