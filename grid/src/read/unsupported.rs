//! Recognises boards that are not read, so that they can be refused by name.

use super::ReadError;
use super::symbols::{LARGEST_AREA, LARGEST_SIDE, is_cell, is_digit};

const LARGE_SIDES: [usize; 2] = [16, 25];

/// Whether a 16x16 or 25x25 board has this many cells.
pub(super) fn is_large_area(cells: usize) -> bool {
    LARGE_SIDES.iter().any(|side| side * side == cells)
}

/// What a run of this many cells is, since it is no board.
pub(super) fn miscount(cells: usize) -> ReadError {
    match cells {
        _ if cells == LARGEST_AREA * LARGEST_SIDE => ReadError::Candidates,
        _ if is_large_area(cells) => ReadError::LargeBoard,
        _ => ReadError::CellCount(cells),
    }
}

/// Whether `words` list the candidates of each cell of a row or a board. An .sdx file puts `u`
/// before a digit that the player has placed.
pub(super) fn are_candidates(words: &[&str]) -> bool {
    let lists = || words.iter().map(|word| word.trim_start_matches(['u', '*', '+']).as_bytes());
    let is_list = |list: &[u8]| {
        !list.is_empty() && list.iter().copied().all(is_digit) && list.is_sorted_by(|a, b| a < b)
    };
    [LARGEST_SIDE, LARGEST_AREA].contains(&words.len())
        && lists().all(is_list)
        && words.iter().any(|word| word.len() > 1)
        && words.iter().any(|word| word.len() < LARGEST_SIDE)
}

/// Whether `symbols` are a row of pencil marks, with nine places for each cell. As a puzzle they
/// would have some digit twice in a column.
pub(super) fn are_pencil_marks(symbols: &[u8]) -> bool {
    let is_cell = |places: &[u8]| {
        places.iter().zip(b'1'..).all(|(&symbol, digit)| symbol == digit || !is_digit(symbol))
            && places.iter().copied().any(is_digit)
    };
    symbols.len() == LARGEST_AREA
        && symbols.chunks(LARGEST_SIDE).all(is_cell)
        && symbols.iter().filter(|&&symbol| is_digit(symbol)).count() > LARGEST_SIDE
}

/// Whether `line` is a row of such a board in a spreadsheet, where empty cells are empty fields.
pub(super) fn is_large_sheet_row(line: &str) -> bool {
    [',', ';', '\t'].into_iter().any(|delimiter| {
        let cells = line.split(delimiter).map(|field| if field.is_empty() { "." } else { field });
        let count = memchr::memchr_iter(delimiter as u8, line.as_bytes()).count() + 1;
        LARGE_SIDES.contains(&count) && are_large_board(&cells.collect::<Vec<_>>())
    })
}

/// Whether `words` are a 16x16 or 25x25 board or a row of one, in letters or in numbers.
pub(super) fn are_large_board(words: &[&str]) -> bool {
    let fits = |count: usize| LARGE_SIDES.contains(&count) || is_large_area(count);
    let is_high = |word: &&str| word.parse().is_ok_and(|number: u8| (10..=25).contains(&number));
    let is_single = |word: &&str| word.len() == 1 && word.chars().all(is_cell);
    if fits(words.len()) && words.iter().any(is_high) {
        return words.iter().all(|word| is_high(word) || is_single(word));
    }
    let length = words.iter().map(|word| word.len()).sum();
    if !fits(length) || words.iter().any(|word| word.len() != words[0].len()) {
        return false;
    }
    let text = words.concat().to_ascii_uppercase();
    let last = if length.is_multiple_of(LARGE_SIDES[0]) { 'G' } else { 'P' };
    let is_letter = |character: char| ('A'..=last).contains(&character);
    let count = |wanted: &dyn Fn(char) -> bool| text.chars().filter(|&c| wanted(c)).count();
    // A hash has neither so many empty cells nor every symbol once.
    let is_sparse = 4 * count(&|c| is_cell(c) && !matches!(c, '1'..='9')) > length;
    let is_complete = text.chars().all(|symbol| count(&|c| c == symbol).pow(2) <= length / 16);
    text.contains(is_letter)
        && text.chars().all(|character| is_letter(character) || is_cell(character))
        && (is_sparse || is_complete || is_large_area(length))
}
