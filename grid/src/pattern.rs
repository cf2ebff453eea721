//! Marked cells without digits: clue patterns and masks.

use std::fmt;
use std::str::FromStr;

use crate::{CellSet, ParseError, Size};

/// Marked cells on a board. It displays and serialises as one line of `*` and `.`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pattern {
    size: Size,
    cells: CellSet,
}

impl Pattern {
    /// Marks those of `cells` that lie on a board of `size`.
    pub fn new(size: Size, cells: CellSet) -> Self {
        let cells = cells & size.cells();
        Self { size, cells }
    }

    /// The board's size.
    pub const fn size(&self) -> Size {
        self.size
    }

    /// The marked cells.
    pub const fn cells(&self) -> CellSet {
        self.cells
    }
}

impl FromStr for Pattern {
    type Err = ParseError;

    /// Reads one character a cell: `0` and `.` are unmarked; `*`, `x`, `X` and 1-9 are marked.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let length = text.chars().count();
        let size = Size::with_cell_count(length).ok_or(ParseError::Length(length))?;
        let mut cells = CellSet::EMPTY;
        for (cell, found) in size.cells().iter().zip(text.chars()) {
            match found {
                '0' | '.' => {}
                '*' | 'x' | 'X' | '1'..='9' => cells.insert(cell),
                _ => return Err(ParseError::Character { found, cell, size }),
            }
        }
        Ok(Self { size, cells })
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = |cell| if self.cells.contains(cell) { '*' } else { '.' };
        f.write_str(&self.size.cells().iter().map(mark).collect::<String>())
    }
}

impl serde::Serialize for Pattern {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
