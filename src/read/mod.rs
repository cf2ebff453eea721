//! Reads what jobs are given: boards, known puzzles and sets.

mod doubts;
mod family;
mod given_sets;
mod items;
mod known;
pub(crate) mod set_text;
mod source;

pub use family::SetFamily;
pub use given_sets::GivenSets;
pub use items::{Item, Items, Place};
pub use known::Known;
