//! Finds the one-line item among the words of a line, or says how it is damaged.

use super::symbols::{
    self, AREAS, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, SIDES, is_cell, is_full, uniform,
};
use super::{ReadError, loose, unsupported};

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
                    | '&'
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
    let mut words: Vec<_> = line.split(is_gap).filter(|word| !word.is_empty()).collect();
    // A row that a program has printed may have `nan` or `None` for empty, and `7.0` for 7.
    let is_value = |word: &&&str| word.len() == 1 || printed_cell(word).is_some();
    if words.iter().filter(is_value).count() >= SIDES[0] {
        let is_dotted = |word: &str| matches!(word.as_bytes(), [b'0'..=b'9', b'.']);
        let are_dotted = words.iter().filter(|word| is_dotted(word)).count() >= LARGEST_SIDE;
        for word in words.iter_mut().filter(|word| are_dotted || !is_dotted(word)) {
            *word = printed_cell(word).unwrap_or(word);
        }
    }
    words
}

/// The cell that a program prints as `7.0`, `7.` or a missing value.
pub(super) fn printed_cell(word: &str) -> Option<&str> {
    match word.as_bytes() {
        [b'0'..=b'9', b'.'] | [b'0'..=b'9', b'.', b'0'] => Some(&word[..1]),
        _ => symbols::is_null(word).then_some("."),
    }
}

/// The item that `words` hold; `None` if nothing in them looks like one.
pub(super) fn item(words: &[&str]) -> Option<Result<Vec<u8>, ReadError>> {
    // Groups must be equally long, or else a rating could make up for a lost cell.
    let runs = || {
        words.chunk_by(|left, right| left.len() == right.len() && is_cells(left) && is_cells(right))
    };
    let is_large = |word: &&str| word.len() >= LARGEST_AREA && word.chars().all(is_cell);
    // Beside a 9x9 item, short words are identifiers, hashes and ratings.
    let has_large = words.iter().any(is_large) || runs().any(|run| large_groups(run).is_some());
    let matters =
        |word: &str| !has_large || word.len() >= LONGER_THAN_A_HASH || exponent(word).is_some();
    let is_small = |run: &[&str]| is_cells(run[0]) && AREAS.contains(&length(run));
    // What is left of a damaged 9x9 item may be as long as a small one.
    let are_small_alone = !has_large
        && runs().filter(|run| !is_small(run) && is_cells(run[0])).map(length).sum::<usize>()
            < LARGEST_SIDE;

    let (mut candidates, mut rest) = (Vec::new(), Vec::new());
    for run in runs() {
        if let Some(cells) = large_groups(run) {
            candidates.extend(cells.chunks(LARGEST_AREA).map(|cells| Ok(cells.to_vec())));
        } else if are_small_alone && run.len() > 2 && is_small(run) {
            candidates.push(Ok(run.concat().into_bytes()));
        } else {
            for &word in run {
                match matters(word).then(|| whole_item(word)).flatten() {
                    Some(item) => candidates.push(item),
                    None => rest.push(word),
                }
            }
        }
    }
    if candidates.is_empty() {
        return uneven_groups(words).map(Err);
    }
    Some(choose(candidates).and_then(|item| match loose::hides_board(&item, &rest) {
        true if is_full(&item) => Err(ReadError::SolutionOnly),
        true => Err(ReadError::SeveralItems),
        false => Ok(item),
    }))
}

fn is_cells(word: &str) -> bool {
    word.chars().all(is_cell) && !is_date(word)
}

fn length(words: &[&str]) -> usize {
    words.iter().map(|word| word.len()).sum()
}

/// The cells of a 9x9 item spaced out in cells, rows or bands, or of two such items.
fn large_groups(run: &[&str]) -> Option<Vec<u8>> {
    (run.len() > 2 && [LARGEST_AREA, 2 * LARGEST_AREA].contains(&length(run)))
        .then(|| run.concat().into_bytes())
}

/// `word` as an item, if it is one or is close enough to be a damaged one.
fn whole_item(word: &str) -> Option<Result<Vec<u8>, ReadError>> {
    if exponent(word).is_some_and(|exponent| PUZZLE_EXPONENTS.contains(&exponent)) {
        return Some(Err(ReadError::SpreadsheetNumber(word.into())));
    }
    if word.len() <= LONGEST_ROW || is_date(word) || is_ornament(word) {
        return None;
    }
    // HoDoKu puts `+` before each digit that is placed but not given.
    if word.contains('+') && !word.contains("++") && !word.ends_with('+') {
        let unmarked = word.replace('+', "");
        let marks_digits = word.split('+').skip(1).all(|after| after.starts_with(char::is_numeric));
        if marks_digits && unmarked.len() == LARGEST_AREA {
            return Some(symbols::cells(&unmarked));
        }
    }
    let strays = || word.chars().filter(|&character| !is_cell(character));
    let (length, stray_count) = (word.chars().count(), strays().count());
    let tolerated =
        if length >= LONGER_THAN_A_HASH { length / 2 } else { length / CELLS_PER_STRAY };
    let has_unknown_blank = AREAS.contains(&length) && stray_count < length && uniform(strays());
    (stray_count <= tolerated
        || has_unknown_blank
        || (length == LARGEST_AREA && stray_count < length))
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
    if AREAS.contains(&cells.len()) { Ok(cells) } else { Err(unsupported::miscount(cells.len())) }
}

/// What is wrong with `words`, if they are mostly cells but make no item.
fn uneven_groups(words: &[&str]) -> Option<ReadError> {
    let cells: usize = words
        .iter()
        .filter(|word| is_cells(word) && (words.len() >= LARGEST_SIDE || !is_ornament(word)))
        .map(|word| word.len())
        .sum();
    let is_mostly_cells = cells > LONGEST_ROW && 4 * cells >= 3 * length(words);
    (is_mostly_cells || cells >= LONGER_THAN_A_HASH).then(|| {
        symbols::cells(&words.concat()).and_then(counted).err().unwrap_or(ReadError::UnevenGroups)
    })
}

/// Picks the item from the long words of a line. Beside a puzzle may stand its solution; nothing
/// that could itself be the item is passed over.
fn choose(candidates: Vec<Result<Vec<u8>, ReadError>>) -> Result<Vec<u8>, ReadError> {
    let has_gaps = |cells: &[u8]| !is_full(cells);
    let clue = |&symbol: &u8| symbols::is_digit(symbol).then_some(symbol);
    let best = candidates
        .iter()
        .flatten()
        .max_by_key(|cells| (cells.len(), has_gaps(cells)))
        .cloned()
        .unwrap_or_default();
    for candidate in candidates {
        match candidate {
            Ok(cells) if cells.iter().map(clue).eq(best.iter().map(clue)) => {}
            Ok(cells) if has_gaps(&best) && !has_gaps(&cells) && cells.len() == best.len() => {}
            Ok(_) => return Err(ReadError::SeveralItems),
            // A spreadsheet leaves a dotted puzzle alone and rounds its solution.
            Err(ReadError::SpreadsheetNumber(_)) if has_gaps(&best) => {}
            Err(cause) => return Err(cause),
        }
    }
    Ok(best)
}
