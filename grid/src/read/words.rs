//! Finds the one-line item among the words of a line, or says how it is damaged.

use super::ReadError;
use super::symbols::{
    self, AREAS, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, is_cell, is_digit, uniform,
};

/// A number with such an exponent was once a 9x9 puzzle, less its leading zeros.
const PUZZLE_EXPONENTS: std::ops::RangeInclusive<usize> = 40..=LARGEST_AREA;
/// A word this long is no name or hash, so it is a puzzle even if half of it is wrong.
const LONGER_THAN_A_HASH: usize = 70;
/// A shorter word is a damaged item if at most one character in this many is no cell.
const CELLS_PER_STRAY: usize = 8;

/// The words of `line`: what stands between spaces, delimiters, quotes and brackets.
pub(super) fn split(line: &str) -> Vec<&str> {
    let is_gap = |character: char| {
        character.is_whitespace()
            || matches!(
                character,
                ',' | ';'
                    | ':'
                    | '|'
                    | '!'
                    | '/'
                    | '='
                    | '#'
                    | '"'
                    | '\''
                    | '`'
                    | '('
                    | ')'
                    | '['
                    | ']'
                    | '{'
                    | '}'
                    | '<'
                    | '>'
            )
    };
    line.split(is_gap).filter(|word| !word.is_empty()).collect()
}

/// The item that `words` hold; `None` if nothing in them looks like one.
pub(super) fn item(words: &[&str]) -> Option<Result<Vec<u8>, ReadError>> {
    // Beside a word long enough for a 9x9 item, short ones are identifiers, hashes and ratings.
    let has_large =
        words.iter().any(|word| word.len() >= LARGEST_AREA && word.chars().all(is_cell));
    let matters =
        |word: &&&str| !has_large || word.len() >= LONGER_THAN_A_HASH || exponent(word).is_some();
    let candidates: Vec<_> =
        words.iter().filter(matters).filter_map(|word| whole_item(word)).collect();
    if !has_large && let Some(item) = grouped_item(words, candidates.is_empty()) {
        return Some(item);
    }
    (!candidates.is_empty()).then(|| choose(candidates))
}

/// `word` as an item, if it is one or is close enough to be a damaged one.
fn whole_item(word: &str) -> Option<Result<Vec<u8>, ReadError>> {
    if exponent(word).is_some_and(|exponent| PUZZLE_EXPONENTS.contains(&exponent)) {
        return Some(Err(ReadError::SpreadsheetNumber(word.into())));
    }
    if word.len() <= LONGEST_ROW || is_date(word) || is_ornament(word) {
        return None;
    }
    let strays = || word.chars().filter(|&character| !is_cell(character));
    let (length, stray_count) = (word.chars().count(), strays().count());
    let tolerated =
        if length >= LONGER_THAN_A_HASH { length / 2 } else { length / CELLS_PER_STRAY };
    let has_unknown_blank = AREAS.contains(&length) && stray_count < length && uniform(strays());
    (stray_count <= tolerated || has_unknown_blank)
        .then(|| symbols::cells(word).map(without_joiners).and_then(counted))
}

/// The exponent of a number such as `1.23E+80`.
pub(super) fn exponent(word: &str) -> Option<usize> {
    let (mantissa, exponent) = word.split_once(['E', 'e'])?;
    let is_rounded = mantissa.contains('.') || exponent.starts_with('+');
    (is_rounded && mantissa.parse::<f64>().is_ok()).then(|| exponent.parse().ok())?
}

/// Whether `word` begins like `2026-12-20` or `20.12.2026`, and is no longer than a time stamp.
pub(super) fn is_date(word: &str) -> bool {
    let day = word.split_once('T').map_or(word, |(day, _)| day);
    let shape = day.bytes().map(|byte| if byte.is_ascii_digit() { b'9' } else { byte });
    ["9999-99-99", "99-99-9999", "99.99.9999"].iter().any(|date| date.bytes().eq(shape.clone()))
}

/// Whether `word` is a stroke such as those around `----- Easy -----`.
fn is_ornament(word: &str) -> bool {
    !AREAS.contains(&word.len()) && word.starts_with(['-', '_']) && uniform(word.bytes())
}

/// Removes the character between the rows of `000801000.000000043.500000000...`.
fn without_joiners(mut cells: Vec<u8>) -> Vec<u8> {
    let joined_row = LARGEST_SIDE + 1;
    if cells.len() + 1 == LARGEST_SIDE * joined_row {
        let joiner = cells[LARGEST_SIDE];
        if !joiner.is_ascii_digit()
            && cells.iter().skip(LARGEST_SIDE).step_by(joined_row).all(|&cell| cell == joiner)
        {
            cells =
                cells.chunks(joined_row).flat_map(|row| &row[..LARGEST_SIDE]).copied().collect();
        }
    }
    cells
}

/// `cells`, if they fill a grid.
pub(super) fn counted(cells: Vec<u8>) -> Result<Vec<u8>, ReadError> {
    if AREAS.contains(&cells.len()) { Ok(cells) } else { Err(ReadError::CellCount(cells.len())) }
}

/// An item spaced out in cells, rows or bands. The groups must be equally long, or else a
/// rating could make up for a lost cell. `alone` says that no word is an item by itself.
fn grouped_item(words: &[&str], alone: bool) -> Option<Result<Vec<u8>, ReadError>> {
    let is_cells = |word: &str| word.chars().all(is_cell) && !is_date(word);
    let length = |run: &[&str]| run.iter().map(|word| word.len()).sum::<usize>();
    let runs = words
        .chunk_by(|left, right| left.len() == right.len() && is_cells(left) && is_cells(right));
    let longest =
        runs.filter(|run| run.len() > 2).max_by_key(|run| length(run)).unwrap_or_default();
    let cells: usize = words
        .iter()
        .filter(|word| is_cells(word) && (words.len() >= LARGEST_SIDE || !is_ornament(word)))
        .map(|word| word.len())
        .sum();
    let fills_the_line = AREAS.contains(&length(longest)) && longest.len() == words.len();
    if fills_the_line || (length(longest) == LARGEST_AREA && cells < 2 * LARGEST_AREA) {
        return Some(Ok(longest.concat().into_bytes()));
    }
    let is_mostly_cells = cells > LONGEST_ROW && 4 * cells >= 3 * length(words);
    if !alone || !(is_mostly_cells || cells >= LONGER_THAN_A_HASH) {
        return None;
    }
    Some(symbols::cells(&words.concat()).and_then(counted).and(Err(ReadError::UnevenGroups)))
}

/// Picks the item from the long words of a line. Beside a puzzle may stand its solution; nothing
/// that could itself be the item is passed over.
fn choose(candidates: Vec<Result<Vec<u8>, ReadError>>) -> Result<Vec<u8>, ReadError> {
    let has_gaps = |cells: &[u8]| !cells.iter().copied().all(is_digit);
    let best = candidates
        .iter()
        .flatten()
        .max_by_key(|cells| (cells.len(), has_gaps(cells)))
        .cloned()
        .unwrap_or_default();
    for candidate in candidates {
        match candidate {
            Ok(cells) if cells == best => {}
            Ok(cells) if has_gaps(&best) && !has_gaps(&cells) && cells.len() == best.len() => {}
            Ok(_) => return Err(ReadError::SeveralItems),
            // A spreadsheet leaves a dotted puzzle alone and rounds its solution.
            Err(ReadError::SpreadsheetNumber(_)) if has_gaps(&best) => {}
            Err(cause) => return Err(cause),
        }
    }
    Ok(best)
}
