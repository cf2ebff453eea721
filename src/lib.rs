#![doc = include_str!("../docs/rust.md")]

#[macro_use]
mod request;

pub mod campaign;
#[cfg(feature = "cli")]
mod cli;
mod control;
mod each;
mod error;
mod jobs;
mod read;
mod words;

pub use minclue_certify::{Disagreement, Proof};
pub use minclue_checker::{End, Engine, Part, SimdPath, Stats};
pub use minclue_encoder::Solver as SatSolver;
pub use minclue_encoder::strategy::{Decision, Method};
pub use minclue_frames::{Memory, NearMiss};
pub use minclue_grid::read::{Board, ReadError, Reader};
pub use minclue_grid::{
    Cell, CellSet, Digit, DigitSet, Grid, Pattern, Puzzle, Rules, Size, Stop, Variant,
};
pub use minclue_picture::Picture;
pub use minclue_picture::page::Paper;
pub use minclue_strategies::{
    Assessment, Difficulty, PatternSymmetry, Rating, RatingRange, Step, Strategies, Strategy,
};

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{run, run_as};
pub use control::{Control, Event};
pub use each::each;
pub use error::{Error, Result, Status};
pub use jobs::*;
pub use read::{GivenSets, Item, Items, Known, Place, SetFamily};
pub use request::Answer;
