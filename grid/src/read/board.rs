//! What the symbols of an item mean: digits in a puzzle, marks in a pattern.

use super::symbols::is_digit;
use super::{ReadError, unsupported};
use crate::{Cell, Pattern, Puzzle, Size};

/// What a [`Reader`](super::Reader) can read: a [`Puzzle`] or a [`Pattern`].
pub trait Board: FromSymbols {}

impl Board for Puzzle {}
impl Board for Pattern {}

/// What is being read. In a pattern `*` marks a cell; in a puzzle it leaves one empty.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Puzzle,
    Pattern,
}

/// The working part of [`Board`]. No other crate can name it, so none can implement either.
pub trait FromSymbols: Sized {
    /// Which of the two this is.
    const KIND: Kind;

    /// The board with one of `symbols` for each cell.
    fn from_symbols(symbols: &[u8]) -> Result<Self, ReadError>;
}

impl FromSymbols for Puzzle {
    const KIND: Kind = Kind::Puzzle;

    fn from_symbols(symbols: &[u8]) -> Result<Self, ReadError> {
        let size = size_of(symbols)?;
        let mut values = [0; Cell::COUNT];
        for (value, &symbol) in values.iter_mut().zip(symbols) {
            *value = if is_digit(symbol) { symbol - b'0' } else { 0 };
        }
        Puzzle::from_values(&values[..symbols.len()]).ok_or_else(|| {
            let index =
                values.iter().take_while(|&&value| usize::from(value) <= size.side()).count();
            ReadError::DigitTooLarge { digit: values[index], position: index + 1, size }
        })
    }
}

impl FromSymbols for Pattern {
    const KIND: Kind = Kind::Pattern;

    fn from_symbols(symbols: &[u8]) -> Result<Self, ReadError> {
        let size = size_of(symbols)?;
        let is_marked =
            |cell: &Cell| matches!(symbols[cell.index()], b'*' | b'x' | b'X' | b'1'..=b'9');
        Ok(Pattern::new(size, size.cells().iter().filter(is_marked).collect()))
    }
}

fn size_of(symbols: &[u8]) -> Result<Size, ReadError> {
    if unsupported::are_pencil_marks(symbols) {
        return Err(ReadError::Candidates);
    }
    Size::with_cell_count(symbols.len()).ok_or(ReadError::CellCount(symbols.len()))
}
