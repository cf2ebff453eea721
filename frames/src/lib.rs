//! Searches all the grids of a frame at once, about 37,000 of them, for low-clue puzzles.
//!
//! A [`Frame`] says which three digits each column holds in each band. A [`FrameSearch`] lists the
//! clues that settle each band, joins those of two bands, and fits the third to the pairs that are
//! left. `docs/frames.md` says why no step loses a puzzle.
//!
//! ```
//! use minclue_checker::End;
//! use minclue_frames::{Frame, FrameSearch};
//! use minclue_grid::{Grid, Rules, Size, Stop};
//!
//! let rules = Rules::classic(Size::Nine);
//! let digits = "639241785284765193517983624123857946796432851458619237342178569861594372975326418";
//! let frame = Frame::of_bands(&Grid::new(rules, digits.parse()?)?)?;
//! let outcome = FrameSearch::new(rules, 11)?.run(&frame, &Stop::default())?;
//! assert_eq!((outcome.grids, outcome.end), (frame.grids(), End::Complete));
//! assert!(outcome.puzzles.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod band;
mod batch;
mod bits;
mod blocking;
mod cases;
mod cost;
mod counts;
mod deals;
mod entries;
mod estimate;
mod exchanges;
mod filling;
mod finds;
mod firsts;
mod frame;
mod job;
mod join;
mod kinds;
mod known_ways;
mod last;
mod layout;
mod masks;
mod memory;
mod near_miss;
mod one_by_one;
mod pairs;
mod place;
mod queue;
mod reach;
mod rooms;
mod sample;
mod scan;
mod search;
mod section;
mod self_test;
mod share;
mod signature;
mod slots;
mod sockets;
mod steps;
mod subsets;
mod sweep;
mod symmetry;
mod tables;
#[cfg(test)]
mod tests;
mod tile;
mod tuning;
mod twins;
mod visits;
mod ways;

pub use estimate::FrameEstimate;
pub use frame::{Frame, FrameError};
pub use memory::{Fit, Memory, Needs, ParseMemoryError, TooLittleMemory};
pub use near_miss::NearMiss;
pub use place::Place;
pub use reach::Reach;
pub use search::{FrameOutcome, FrameSearch};
pub use share::{Share, ShareError};
