//! The vocabulary of minclue: cells, digits, rules, grids, puzzles and patterns.
//!
//! ```
//! use minclue_grid::{Grid, Puzzle, Rules, Size};
//!
//! let puzzle: Puzzle = "1234341221434321".parse()?;
//! let grid = Grid::new(Rules::classic(Size::Four), puzzle)?;
//! let first_row = Size::Four.row_cells(0);
//! assert_eq!(grid.puzzle(first_row).to_string(), "1234............");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[doc(hidden)]
pub mod band;
mod bit_set;
mod cell;
mod digit;
mod grid;
mod group;
mod minlex;
mod pattern;
mod puzzle;
mod random;
pub mod read;
mod rules;
mod size;
mod stop;
mod symmetry;

pub use cell::{Cell, CellSet, Cells};
pub use digit::{Digit, DigitSet, Digits};
pub use grid::{Grid, GridError};
pub use minlex::Minlex;
pub use pattern::Pattern;
pub use puzzle::{ParseError, Puzzle};
pub use rules::{Conflict, House, HouseKind, Rules, Variant};
pub use size::Size;
pub use stop::Stop;
pub use symmetry::Symmetry;
