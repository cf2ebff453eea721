//! The causes for which the reader refuses an item or a stream.

use std::io;
use std::sync::Arc;

use super::{MAX_LINE_BYTES, MAX_NESTING};
use crate::Size;

/// Why an item could not be read. Positions count from 1.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The stream failed, or its compression is damaged. Reading ends.
    #[error("cannot read: {0}")]
    Io(Arc<io::Error>),
    /// The stream is of a known kind that is not plain text. Reading ends.
    #[error("this is {0}")]
    ForeignFormat(&'static str),
    /// The stream holds control characters. Reading ends.
    #[error("this is binary data, not text")]
    NotText,
    /// A line is longer than [`MAX_LINE_BYTES`]. Reading ends.
    #[error("the line is longer than the limit of {MAX_LINE_BYTES} bytes")]
    LineTooLong,
    /// The stream holds text other than comments, but no item.
    #[error(
        "found text but no grid, puzzle or pattern: expected a line of 81, 36 or 16 cells, or one line a row"
    )]
    NoItems,
    /// No board has this many cells.
    #[error("found {0} cells, expected 81, 36 or 16")]
    CellCount(usize),
    /// The number of cells is right, but their spacing suggests that some are not cells.
    #[error("the cells are spaced unevenly, so one may be lost and a rating taken for it")]
    UnevenGroups,
    /// A character among the cells is neither a digit nor a sign for an empty cell.
    #[error("unexpected {character:?} in cell {position}")]
    Stray {
        /// The character.
        character: char,
        /// Its place among the cells of its line.
        position: usize,
    },
    /// A field of a spreadsheet's row is not a cell.
    #[error("unexpected {text:?} in field {position}")]
    StrayField {
        /// What the field holds.
        text: String,
        /// Its place in the row.
        position: usize,
    },
    /// A digit is too large for the board that the number of cells implies.
    #[error("unexpected '{digit}' in cell {position} of a {size} board")]
    DigitTooLarge {
        /// The digit.
        digit: u8,
        /// Its place on the board, row by row.
        position: usize,
        /// The board's size.
        size: Size,
    },
    /// A spreadsheet took the item for a number and rounded it.
    #[error(
        "{0:?} looks like a puzzle that a spreadsheet rounded to a number: import the original again with the column as text"
    )]
    SpreadsheetNumber(String),
    /// A line holds different items, and nothing says which is meant.
    #[error("several items on one line: put each on its own, or head one column `puzzle`")]
    SeveralItems,
    /// A row of an item drawn on several lines has the wrong length.
    #[error("found {cells} cells, expected a row of {side} or a whole board of 81, 36 or 16")]
    RowLength {
        /// The cells found.
        cells: usize,
        /// The cells in a row.
        side: usize,
    },
    /// The rows that begin at this line do not come to whole items.
    #[error("found {rows} row{} of {side} cells from here on, expected {side} for each board", if *rows == 1 { "" } else { "s" })]
    RowCount {
        /// The rows found.
        rows: usize,
        /// The rows in an item.
        side: usize,
    },
    /// Text holds about as many cells as a board, but in no known layout.
    #[error(
        "found about a board's worth of cells in a layout that is not known: save a board as one line, or one line a row, and start other lines with #"
    )]
    UnknownLayout,
    /// A complete grid can be read, but not the puzzle that seems to stand beside it.
    #[error(
        "cannot read the puzzle that seems to stand beside this solution: save it as 81 cells, or remove it"
    )]
    SolutionOnly,
    /// A record has a key such as `puzzle`, but its value is no board.
    #[error("the record's key for a puzzle holds no board")]
    EmptyKey,
    /// A record lists more solutions than can be kept until it is known whether puzzles follow.
    #[error("the record lists thousands of solutions and no puzzle: save them as a plain list")]
    SolutionsOnly,
    /// The text lists the candidates of each cell.
    #[error(
        "these are candidates or pencil marks (a candidate grid, .sdx or 729 characters), which do not tell the clues: save the givens alone"
    )]
    Candidates,
    /// The board is larger than 9x9.
    #[error("this looks like a 16x16 or larger board; only 4x4, 6x6 and 9x9 are supported")]
    LargeBoard,
    /// The puzzle has cages or irregular boxes.
    #[error("this is a jigsaw or killer puzzle, whose rules are not supported")]
    OtherRules,
    /// JSON or a list in source code breaks off.
    #[error("a bracket or quote from line {line} is not closed")]
    Unclosed {
        /// Where it begins.
        line: u64,
    },
    /// Brackets are nested deeper than [`MAX_NESTING`]. Reading ends.
    #[error("brackets are nested deeper than the limit of {MAX_NESTING}")]
    NestedTooDeep,
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(Arc::new(error))
    }
}
