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
mod bits;
mod blocking;
mod cases;
mod counts;
mod deals;
mod filling;
mod finds;
mod frame;
mod job;
mod join;
mod keys;
mod kinds;
mod last;
mod masks;
mod near_miss;
mod pairs;
mod rooms;
mod scan;
mod search;
mod self_test;
mod share;
mod signature;
mod slots;
mod sockets;
mod subsets;
mod tables;
#[cfg(test)]
mod tests;
mod turned;
mod twins;

pub use frame::{Frame, FrameError};
pub use near_miss::NearMiss;
pub use scan::Reach;
pub use search::{FrameOutcome, FrameSearch};
pub use share::{Share, ShareError};
