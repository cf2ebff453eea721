//! Completely filled boards.

use std::fmt;
use std::str::FromStr;

use crate::{Cell, CellSet, Conflict, Digit, ParseError, Puzzle, Rules, Size};

/// A completely filled board. It displays and serialises as one line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Grid(Puzzle);

/// Why a board is not a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GridError {
    /// The board and the rules are for different sizes.
    #[error("the board is {found}, the rules are for {expected}")]
    Size {
        /// The board's size.
        found: Size,
        /// The size of the rules.
        expected: Size,
    },
    /// This many cells are empty.
    #[error("not a complete grid: {0} cells are empty")]
    Incomplete(usize),
    /// A digit is repeated.
    #[error(transparent)]
    Conflict(#[from] Conflict),
}

impl Grid {
    /// The grid that `board` spells, if it is full and obeys `rules`.
    pub fn new(rules: Rules, board: Puzzle) -> Result<Self, GridError> {
        let (found, expected) = (board.size(), rules.size());
        if found != expected {
            return Err(GridError::Size { found, expected });
        }
        rules.check(&board)?;
        match found.cell_count() - board.clue_count() {
            0 => Ok(Self(board)),
            empty => Err(GridError::Incomplete(empty)),
        }
    }

    /// Wraps a board that is full and valid by construction, such as a solver's result.
    #[inline]
    pub fn trusted(board: Puzzle) -> Self {
        debug_assert_eq!(board.clue_count(), board.size().cell_count());
        Self(board)
    }

    /// The board's size.
    #[inline]
    pub const fn size(&self) -> Size {
        self.0.size()
    }

    /// The digit in `cell`.
    ///
    /// # Panics
    /// If the cell lies outside the board.
    #[inline]
    pub fn get(&self, cell: Cell) -> Digit {
        self.0.get(cell).expect("a grid is full")
    }

    /// The grid as a puzzle with every cell given.
    #[inline]
    pub const fn as_puzzle(&self) -> &Puzzle {
        &self.0
    }

    /// The puzzle that gives this grid's digits in `clues`.
    #[inline]
    pub fn puzzle(&self, clues: CellSet) -> Puzzle {
        self.0.keeping(clues)
    }

    /// The cells that hold `digit`.
    pub fn cells_of(&self, digit: Digit) -> CellSet {
        self.size().cells_where(|cell| self.get(cell) == digit)
    }

    /// The cells in which the two grids differ.
    #[inline]
    pub fn differences(&self, other: &Grid) -> CellSet {
        self.0.differences(&other.0)
    }
}

/// Reads one line, and checks it against the classic rules.
impl FromStr for Grid {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let board: Puzzle = text.parse()?;
        Ok(Self::new(Rules::classic(board.size()), board)?)
    }
}

impl From<Grid> for Puzzle {
    fn from(grid: Grid) -> Self {
        grid.0
    }
}

impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
