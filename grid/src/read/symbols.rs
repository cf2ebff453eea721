//! The characters that spell cells, and how many of them make a row or a grid.

use super::ReadError;

/// Cells in a row, for each size.
pub(super) const SIDES: [usize; 3] = [4, 6, 9];
/// Cells in a grid, for each size.
pub(super) const AREAS: [usize; 3] = [16, 36, 81];
pub(super) const LARGEST_SIDE: usize = 9;
pub(super) const LARGEST_AREA: usize = 81;
/// More cells than this on a line are an attempt at a whole grid, not at a row.
pub(super) const LONGEST_ROW: usize = 12;
/// Stands for an empty field of a spreadsheet.
pub(super) const EMPTY_FIELD: u8 = b' ';
/// Stands for a space where a frame has a cell.
pub(super) const DRAWN_SPACE: u8 = b'~';
/// What programs write for a missing value.
const NULLS: [&str; 7] = ["null", "none", "nil", "nan", "na", "undefined", "-1"];

/// Whether `word` is a missing value, and so an empty cell.
pub(super) fn is_null(word: &str) -> bool {
    NULLS.iter().any(|null| word.eq_ignore_ascii_case(null))
}

/// Whether no cell is empty.
pub(super) fn is_full(symbols: &[u8]) -> bool {
    symbols.iter().copied().all(is_digit)
}

/// Whether `grid` fills in the empty cells of `puzzle`, which has some.
pub(super) fn solves(grid: &[u8], puzzle: &[u8]) -> bool {
    let agree = |(&digit, &clue): (&u8, &u8)| digit == clue || !is_digit(clue);
    is_full(grid)
        && !is_full(puzzle)
        && grid.len() == puzzle.len()
        && grid.iter().zip(puzzle).all(agree)
}

/// Whether `character` may spell a cell, in a puzzle or in a pattern.
pub(super) fn is_cell(character: char) -> bool {
    matches!(character, '0'..='9' | '.' | '*' | '-' | '_' | 'x' | 'X')
}

/// Whether `symbol` spells a cell that holds a digit.
pub(super) fn is_digit(symbol: u8) -> bool {
    matches!(symbol, b'1'..=b'9')
}

/// Whether `line` is the cells of a board and nothing else, as most lines are.
pub(super) fn is_plain_item(line: &[u8]) -> bool {
    AREAS.contains(&line.len()) && is_plain(line)
}

/// Whether `text` is all digits and dots. The fold has no early exit so that it compiles to vector
/// code.
pub(super) fn is_plain(text: &[u8]) -> bool {
    text.iter().fold(true, |plain, &byte| plain & (byte.is_ascii_digit() | (byte == b'.')))
}

/// The symbols of `text`, which is meant to be cells and nothing else.
pub(super) fn cells(text: &str) -> Result<Vec<u8>, ReadError> {
    match text.chars().enumerate().find(|&(_, character)| !is_cell(character)) {
        Some((index, character)) => Err(ReadError::Stray { character, position: index + 1 }),
        None => Ok(text.into()),
    }
}

/// Whether all of `values` are equal.
pub(super) fn uniform<T: PartialEq>(values: impl IntoIterator<Item = T>) -> bool {
    let mut values = values.into_iter();
    values.next().is_none_or(|first| values.all(|value| value == first))
}
