//! Searches a Sudoku grid exhaustively for puzzles with a given number of clues.
//!
//! A puzzle is proper exactly when its clues hit every [`UnavoidableSet`] of its solution.
//! A [`Search`] enumerates the hitting sets of many such sets and confirms each with the [`Solver`].
//!
//! ```
//! use minclue_checker::{End, Search};
//! use minclue_grid::{Grid, Rules, Size, Stop};
//!
//! let rules = Rules::classic(Size::Four);
//! let grid = Grid::new(rules, "1234341221434321".parse()?)?;
//! let outcome = Search::new(rules, 4).run(&grid, &Stop::default())?;
//! assert_eq!((outcome.puzzles.len(), outcome.end), (12, End::Complete));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bands;
mod census;
mod fewest;
mod general;
pub mod hitting;
mod neighbours;
mod search;
mod solver;
mod unavoidable;

pub use census::{Census, Packing, degree_two_sets, minimal_sets, most_disjoint, random_sets};
pub use fewest::{Bounds, Fewest};
pub use minclue_simd::{SimdPath, UnsupportedSimd};
pub use neighbours::{Neighbourhood, Neighbours};
pub use search::{End, Engine, Estimate, Outcome, Part, PartError, Search, SearchError, Stats};
pub use solver::{Solutions, Solver};
pub use unavoidable::{UnavoidableSet, find_sets, find_sets_outside, find_sets_until};
