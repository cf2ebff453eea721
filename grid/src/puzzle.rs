//! Partly filled boards, and their one-line spelling.

use std::fmt;
use std::str::FromStr;

use crate::{Cell, CellSet, Digit, Size};

/// A board with digits in some of its cells. It need not obey any rules or have a solution.
///
/// It displays, parses and serialises as one line with `.` for an empty cell, and sorts as that line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Puzzle {
    size: Size,
    values: [u8; Cell::COUNT],
}

/// Why some text is not a board.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// No board has this many cells.
    #[error("found {0} cells, expected 81, 36 or 16")]
    Length(usize),
    /// A character stands for neither a digit of this board nor an empty cell.
    #[error("unexpected {found:?} in cell {} of a {size} board", cell.index() + 1)]
    Character {
        /// The character.
        found: char,
        /// Where it stands.
        cell: Cell,
        /// The size that the number of cells implies.
        size: Size,
    },
    /// A grid was expected, and the board is none.
    #[error(transparent)]
    NoGrid(#[from] crate::GridError),
}

impl Puzzle {
    /// A board with no clues.
    #[inline]
    pub const fn empty(size: Size) -> Self {
        Self { size, values: [0; Cell::COUNT] }
    }

    /// The board with these [`values`](Self::values), if their number and range fit a size.
    #[inline]
    pub fn from_values(values: &[u8]) -> Option<Self> {
        let mut puzzle = Self::empty(Size::with_cell_count(values.len())?);
        puzzle.values[..values.len()].copy_from_slice(values);
        let highest = values.iter().fold(0, |highest, &value| value.max(highest));
        (usize::from(highest) <= puzzle.size.side()).then_some(puzzle)
    }

    /// One number a cell, row by row: the digit, or 0 for an empty cell.
    #[inline]
    pub fn values(&self) -> &[u8] {
        &self.values[..self.size.cell_count()]
    }

    /// The board's size.
    #[inline]
    pub const fn size(&self) -> Size {
        self.size
    }

    /// The clue in `cell`.
    #[inline]
    pub const fn get(&self, cell: Cell) -> Option<Digit> {
        Digit::new(self.values[cell.index()])
    }

    /// Fills or empties `cell`.
    ///
    /// # Panics
    /// If the cell or the digit does not belong to a board of this size.
    #[inline]
    pub fn set(&mut self, cell: Cell, digit: Option<Digit>) {
        let value = digit.map_or(0, Digit::value);
        assert!(cell.index() < self.size.cell_count() && usize::from(value) <= self.size.side());
        self.values[cell.index()] = value;
    }

    /// The cells that hold a clue.
    #[inline]
    pub fn clue_cells(&self) -> CellSet {
        self.differences(&Self::empty(self.size))
    }

    /// The number of clues.
    #[inline]
    pub fn clue_count(&self) -> usize {
        self.clue_cells().len()
    }

    /// The clues, row by row.
    #[inline]
    pub fn clues(&self) -> impl Iterator<Item = (Cell, Digit)> + '_ {
        let clue = |cell| Some((cell, self.get(cell)?));
        self.clue_cells().iter().filter_map(clue)
    }

    /// This puzzle with only its clues in `cells`.
    #[must_use]
    pub fn keeping(&self, cells: CellSet) -> Self {
        let mut kept = Self::empty(self.size);
        for cell in cells {
            kept.values[cell.index()] = self.values[cell.index()];
        }
        kept
    }

    /// This board with its rows and columns exchanged. On 6x6 that does not keep the boxes.
    #[must_use]
    pub fn transposed(&self) -> Self {
        let (size, mut board) = (self.size(), Self::empty(self.size()));
        for (cell, digit) in self.clues() {
            board.set(size.cell(size.column_of(cell), size.row_of(cell)), Some(digit));
        }
        board
    }

    /// The cells in which the two boards differ.
    #[inline]
    pub fn differences(&self, other: &Puzzle) -> CellSet {
        // Eight cells at a time: values are below 16, so adding 0x7f sets the top bit of each
        // byte that differs, and the product gathers those bits in the top byte.
        const ONES: u64 = 0x0101_0101_0101_0101;
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let ((ours, our_last), (theirs, their_last)) =
            (self.values.as_chunks::<8>(), other.values.as_chunks::<8>());
        let mut bits = u128::from(our_last != their_last);
        for (a, b) in ours.iter().zip(theirs).rev() {
            let differing = u64::from_le_bytes(*a) ^ u64::from_le_bytes(*b);
            let flags = ((differing + 0x7f * ONES) >> 7) & ONES;
            bits = bits << 8 | u128::from(flags.wrapping_mul(GATHER) >> 56);
        }
        CellSet::from_bits(bits)
    }
}

impl FromStr for Puzzle {
    type Err = ParseError;

    /// Reads exactly one character a cell, with `.` or `0` for an empty one.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let length = text.chars().count();
        let size = Size::with_cell_count(length).ok_or(ParseError::Length(length))?;
        let mut puzzle = Self::empty(size);
        for (cell, found) in size.cells().iter().zip(text.chars()) {
            puzzle.values[cell.index()] = match found.to_digit(10) {
                Some(value) if value as usize <= size.side() => value as u8,
                None if found == '.' => 0,
                _ => return Err(ParseError::Character { found, cell, size }),
            };
        }
        Ok(puzzle)
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = self.values;
        for value in &mut line {
            *value = if *value == 0 { b'.' } else { b'0' + *value };
        }
        let line = str::from_utf8(&line[..self.size.cell_count()]);
        f.write_str(line.map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Puzzle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Puzzle {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> serde::Deserialize<'de> for Puzzle {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse().map_err(serde::de::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_single_clue_is_seen() {
        for cell in Size::Nine.cells() {
            for digit in Size::Nine.digits() {
                let mut puzzle = Puzzle::empty(Size::Nine);
                puzzle.set(cell, Some(digit));
                assert_eq!(puzzle.clues().collect::<Vec<_>>(), [(cell, digit)]);
                assert_eq!(puzzle.to_string().parse(), Ok(puzzle));
            }
        }
    }

    #[test]
    fn bad_text_is_refused_with_its_cause() {
        let cause = |text: &str| text.parse::<Puzzle>().unwrap_err().to_string();
        assert_eq!(cause("123"), "found 3 cells, expected 81, 36 or 16");
        assert_eq!(cause("1.5............."), "unexpected '5' in cell 3 of a 4x4 board");
    }
}
