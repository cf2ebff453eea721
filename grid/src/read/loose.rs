//! Weighs the cells in text that was not read, so that no board is passed over in silence.

use super::symbols::{LARGEST_AREA, LARGEST_SIDE, is_cell, is_digit, is_full, uniform};
use super::words::is_date;

/// This many cells are taken for a board in a spelling that is not known. It is less than a
/// board has, since a spelling may leave the empty cells out.
pub(super) const BOARDS_WORTH: usize = 48;
/// A title with fewer cells than this is no row, and does not add to its neighbours' cells.
pub(super) const ROWS_WORTH: usize = 8;
/// No proper 9x9 puzzle has fewer clues.
const FEWEST_CLUES: usize = 17;
/// What a clue counts for when it is given with its place, so that the fewest make a board.
pub(super) const CLUES_WORTH: usize = BOARDS_WORTH.div_ceil(FEWEST_CLUES);
/// A word of hexadecimal digits is a hash from this length on.
const SHORTEST_HASH: usize = 12;

/// The number of cells that `words` may spell. Dates, hashes and ratings spell none.
pub(super) fn cells(words: &[&str]) -> usize {
    let words = || words.iter().copied().filter(|word| !is_remark(word));
    let spelled = |word: &str| {
        let cells = word.chars().filter(|&character| is_cell(character)).count();
        let is_row = word.len() >= LARGEST_SIDE && 3 * cells >= 2 * word.chars().count();
        if cells == word.len() || is_row { cells } else { 0 }
    };
    // Clues among letters, as in `c7_9f4` or `r1c4`, may leave out the empty cells.
    let coded = words().filter(|word| !word.chars().all(is_cell)).map(clues);
    let is_coded = coded.clone().any(|clues| clues >= FEWEST_CLUES)
        || words().any(is_run_length_code)
        || coded.filter(|&clues| clues > 0).count() >= FEWEST_CLUES;
    words().map(spelled).sum::<usize>().max(if is_coded { BOARDS_WORTH } else { 0 })
}

/// The cells that a title adds to those of its neighbours: a row's, or one for a line such as
/// `<td>7</td>`, or a clue's for a line such as `r1c4=7` or `given(1,4,7)`.
pub(super) fn in_title(words: &[&str]) -> usize {
    let is_place = |word: &str| matches!(word.as_bytes(), [b'r' | b'R', _, b'c' | b'C', _]);
    let fields = words.iter().filter(|&&word| word == "td").count() / 2;
    match (cells(words), words) {
        (cells @ ROWS_WORTH.., _) => cells,
        (1, [place, _]) if is_place(place) => CLUES_WORTH,
        (_, [_, row, column, digit] | [_, row, column, digit, "."])
            if [row, column, digit].iter().all(|word| matches!(word.as_bytes(), [b'0'..=b'9'])) =>
        {
            CLUES_WORTH
        }
        _ if is_lettered_row(words) => LARGEST_SIDE,
        _ => fields,
    }
}

/// Whether `line`, besides `grid`, has digits that stand as far apart as they do in `grid`: what
/// is left of a puzzle with spaces for its empty cells.
pub(super) fn traces_puzzle(line: &str, grid: &[u8]) -> bool {
    if !is_full(grid) || line.matches(' ').count() < LARGEST_AREA / 2 {
        return false;
    }
    let Some((before, after)) = line.split_once(&*String::from_utf8_lossy(grid)) else {
        return false;
    };
    [before, after].iter().any(|text| {
        let clues: Vec<_> = text.bytes().enumerate().filter(|&(_, byte)| is_digit(byte)).collect();
        clues.windows(FEWEST_CLUES / 2).any(|run| {
            let fits = |shift| {
                run.iter().all(|(at, digit)| grid.get(at - run[0].0 + shift) == Some(digit))
            };
            (0..grid.len()).any(fits)
        })
    })
}

/// Whether `rest`, which shares a line with `item`, may be another board.
pub(super) fn hides_board(item: &[u8], rest: &[&str]) -> bool {
    let worth = (item.len() / 2).max(LARGEST_SIDE + 1);
    if is_full(item) {
        return cells(rest) >= worth || lists_clues(item, rest);
    }
    // A puzzle may come with a long solution path, which has many digits but no empty cells.
    let spelled = rest.iter().filter(|word| !is_remark(word) && word.chars().all(is_cell));
    let blanks = spelled.flat_map(|word| word.bytes()).filter(|&symbol| !is_digit(symbol));
    blanks.count() >= BOARDS_WORTH
}

/// Whether the digits in `words` are a puzzle's clues in `grid`, with the empty cells lost.
fn lists_clues(grid: &[u8], words: &[&str]) -> bool {
    let digits = || words.iter().flat_map(|word| word.bytes()).filter(|&byte| is_digit(byte));
    let mut grid = grid.iter();
    words.len() >= LARGEST_SIDE
        && !words.iter().any(|word| word.contains(['0', '.']))
        && digits().count() >= FEWEST_CLUES
        && digits().all(|digit| grid.any(|&cell| cell == digit))
}

/// Whether `words` are nine cells, with capitals in place of the digits.
fn is_lettered_row(words: &[&str]) -> bool {
    let characters = || words.iter().flat_map(|word| word.chars());
    characters().count() == LARGEST_SIDE
        && characters().all(|character| is_cell(character) || character.is_ascii_uppercase())
        && characters().any(|character| matches!(character, '.' | '0' | '-' | '_'))
}

/// Whether `word` is much of a game ID: clues and letters in turn, with `_` between two clues.
fn is_run_length_code(word: &str) -> bool {
    let turns = word.as_bytes().windows(2).filter(|pair| is_digit(pair[0]) && !is_digit(pair[1]));
    word.contains('_') && !word.contains('0') && turns.count() > LARGEST_SIDE
}

fn clues(word: &str) -> usize {
    word.bytes().filter(|&byte| is_digit(byte)).count()
}

/// Whether `word` is a date, a hash, a rating or a long stroke.
fn is_remark(word: &str) -> bool {
    let is_hash = word.len() >= SHORTEST_HASH
        && word.bytes().all(|byte| byte.is_ascii_hexdigit() || byte == b'-')
        && word.bytes().any(|byte| byte.is_ascii_alphabetic());
    let is_rating = word.trim_matches('.').contains('.') && word.parse::<f64>().is_ok();
    let is_stroke = word.len() > LARGEST_SIDE && uniform(word.bytes());
    is_hash || is_rating || is_stroke || is_date(word)
}
