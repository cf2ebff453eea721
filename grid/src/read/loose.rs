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
/// A word of hexadecimal digits is a hash from this length on.
const SHORTEST_HASH: usize = 12;

/// The number of cells that `words` may spell. Dates, hashes and ratings spell none.
pub(super) fn cells(words: &[&str]) -> usize {
    let words = || words.iter().copied().filter(|word| !is_remark(word));
    let spelled = |word: &str| {
        let cells = word.chars().filter(|&character| is_cell(character)).count();
        let is_row = word.len() >= LARGEST_SIDE && 3 * cells >= 2 * word.chars().count();
        if cells == word.len() || is_row { cells } else { usize::from(word == "td") }
    };
    // Clues among letters, as in `c7_9f4` or `r1c4`, may leave out the empty cells.
    let coded = words().filter(|word| !word.chars().all(is_cell)).map(clues);
    let is_coded = coded.clone().any(|clues| clues >= FEWEST_CLUES)
        || coded.filter(|&clues| clues > 0).count() >= FEWEST_CLUES;
    words().map(spelled).sum::<usize>().max(if is_coded { BOARDS_WORTH } else { 0 })
}

/// Whether `rest`, which shares a line with `item`, may be another board.
pub(super) fn hides_board(item: &[u8], rest: &[&str]) -> bool {
    let worth = (BOARDS_WORTH * item.len() / LARGEST_AREA).max(LARGEST_SIDE + 1);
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
        && digits().count() >= FEWEST_CLUES
        && digits().all(|digit| grid.any(|&cell| cell == digit))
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
