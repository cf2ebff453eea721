//! Takes the names, numbers and remarks off the rows of a drawn item.

use super::line::{Doubt, Row};
use super::rows::{Numbered, common_width};
use super::symbols::{EMPTY_FIELD, LARGEST_SIDE, SIDES, is_cell, is_digit};
use super::{loose, words};

/// So many rows with words on them, one after the other, are no titles.
const SURE_STREAK: usize = 4;

/// The row among `words`, if there is one with other words before or after it. A number before
/// the cells stays, since only the other rows can show that it is no cell.
pub(super) fn worded_row(words: &[&str]) -> Option<Row> {
    let is_cells = |word: &str| word.chars().all(is_cell) && !words::is_date(word);
    let length = |run: &[&str]| run.iter().map(|word| word.len()).sum::<usize>();
    if let [number, cells @ ..] = words
        && matches!(number.as_bytes(), [b'1'..=b'9', b'.'])
        && length(cells) == LARGEST_SIDE
        && cells.iter().all(|word| is_cells(word))
    {
        return Some(Row { symbols: Ok(cells.concat().into()), doubt: Some(Doubt::Worded) });
    }
    let mut next = 0;
    let runs = words.chunk_by(|left, right| is_cells(left) == is_cells(right)).map(|run| {
        next += run.len();
        (next - run.len(), run)
    });
    let cells = runs.filter(|(_, run)| is_cells(run[0]));
    let (start, run) = cells.min_by_key(|(_, run)| LARGEST_SIDE.saturating_sub(length(run)))?;
    let run = match run {
        // A dash may lead up to the remark.
        [cells @ .., "-"] if length(cells) >= LARGEST_SIDE && start + run.len() < words.len() => {
            cells
        }
        _ => run,
    };
    // Where even groups come to a row, what follows them is a rating.
    let even_end = |skipped: usize| {
        let even = run.get(skipped..)?.chunk_by(|left, right| left.len() == right.len()).next()?;
        let is_row = length(even) == LARGEST_SIDE || (length(even), run[0].len()) == (10, 1);
        (is_row && length(&run[..skipped]) == skipped).then_some(skipped + even.len())
    };
    let run = &run[..even_end(0).or_else(|| even_end(1)).unwrap_or(run.len())];
    let rest = [&words[..start], &words[start + run.len()..]].concat();
    let symbols = run.concat().into_bytes();
    let fits = |&side: &usize| {
        let numbers = symbols.len().wrapping_sub(side);
        let is_small = |&symbol: &u8| !is_digit(symbol) || usize::from(symbol - b'0') <= side;
        numbers <= 1 && symbols[numbers..].iter().all(is_small)
    };
    let is_number = start > 0 && run.len() == 1 && symbols.iter().all(u8::is_ascii_digit);
    (!rest.is_empty() && SIDES.iter().any(fits) && loose::cells(&rest) < loose::ROWS_WORTH)
        .then_some(Row {
            symbols: Ok(symbols),
            doubt: Some(if is_number { Doubt::Named } else { Doubt::Worded }),
        })
}

/// `rows` without the numbers of rows and columns, and with no doubt left about rows whose
/// neighbours have words on them too.
pub(super) fn stripped(rows: &[Numbered]) -> Vec<Numbered> {
    let mut rows = rows.to_vec();
    let mut worded = 0;
    let mut drawn: Vec<_> =
        rows.iter_mut().map(|(_, row)| row).filter(|row| !row.is_divider()).collect();
    let are_alike = |left: &&mut Row, right: &&mut Row| {
        left.has_words() && right.has_words() && left.width() == right.width()
    };
    for streak in drawn.chunk_by_mut(are_alike).filter(|streak| streak.len() >= SURE_STREAK) {
        worded += streak.len();
        streak.iter_mut().for_each(|row| row.doubt = Some(Doubt::Settled));
    }
    drop_last_delimiters(&mut rows);
    let width = common_width(&rows);
    let numbered = [(1, 4), (1, 6), (1, 9), (2, 9)]
        .into_iter()
        .find(|&(numbers, side)| numbers + side == width && are_numbered(&rows, side, width));
    let side = numbered.map_or(width, |(_, side)| side);
    let count = |rows: &[Numbered], wanted: &dyn Fn(&Row) -> bool| {
        rows.iter().filter(|(_, row)| !row.is_divider() && wanted(row)).count()
    };
    let is_plain_ruler = |row: &Row| row.doubt != Some(Doubt::Settled) && is_ruler(row, side);
    if numbered.is_some() || (worded > 0 && count(&rows, &|row| !is_plain_ruler(row)) == worded) {
        rows.retain(|(_, row)| {
            !is_ruler(row, side) || (numbered.is_none() && !is_plain_ruler(row))
        });
    } else if count(&rows, &|row| row.width() == side) == side + 1
        && let Some(first) = rows.iter().position(|(_, row)| row.width() == side && !row.is_divider())
        && is_ruler(&rows[first].1, side)
        // A complete grid often begins 123456789, and then it is the last row that is too many.
        && count(&rows, &|row| row.symbols.iter().flatten().any(|&symbol| !is_digit(symbol))) > 0
    {
        rows.remove(first);
    }
    for (_, row) in &mut rows {
        if let (Some(_), Ok(symbols)) = (numbered, &mut row.symbols)
            && symbols.len() == width
        {
            *symbols = symbols[1..=side].into();
        }
        if row.doubt == Some(Doubt::Settled) {
            row.doubt = None;
        }
    }
    rows
}

/// Where all cells are spelled out, an empty field at the end of a row is only a delimiter.
fn drop_last_delimiters(rows: &mut [Numbered]) {
    let cells = rows.iter_mut().filter(|(_, row)| !row.is_divider());
    let cells: Vec<_> = cells.filter_map(|(_, row)| row.symbols.as_mut().ok()).collect();
    let is_spelled = |row: &&mut Vec<u8>| {
        row.len() <= LARGEST_SIDE || !row[1..row.len() - 1].contains(&EMPTY_FIELD)
    };
    let has_blank =
        |row: &&mut Vec<u8>| row.iter().any(|&symbol| !is_digit(symbol) && symbol != EMPTY_FIELD);
    if cells.iter().all(is_spelled) && cells.iter().filter(|row| has_blank(row)).count() > 1 {
        for row in cells.into_iter().filter(|row| row.len() > LARGEST_SIDE) {
            row.pop_if(|last| *last == EMPTY_FIELD);
        }
    }
}

/// Whether `row` is a data frame's header: an empty corner, and the columns' numbers.
pub(super) fn is_header(row: &Row) -> bool {
    row.width() == LARGEST_SIDE + 1 && is_ruler(row, LARGEST_SIDE)
}

/// Whether `row` numbers the columns, from 0 or from 1.
fn is_ruler(row: &Row, side: usize) -> bool {
    let Ok(symbols) = &row.symbols else { return false };
    let numbers = symbols.strip_prefix(&[EMPTY_FIELD]).unwrap_or(symbols);
    let counts_from = |first: u8| numbers.iter().copied().eq((first..).take(side));
    SIDES.contains(&side) && (counts_from(b'0') || counts_from(b'1'))
}

/// Whether the rows of this `width` begin with their numbers, or all with the dash of a list.
fn are_numbered(rows: &[Numbered], side: usize, width: usize) -> bool {
    let has_ruler = rows.iter().any(|(_, row)| is_ruler(row, side));
    let rows = rows.iter().map(|(_, row)| row).filter(|row| !is_ruler(row, side));
    let wide = rows.filter(|row| !row.is_divider() && row.width() == width);
    let wide: Vec<_> = wide.filter_map(|row| row.symbols.as_deref().ok()).collect();
    let follow = |labels: Vec<u8>| {
        wide.iter()
            .zip(labels.iter().cycle())
            .all(|(row, label)| row[0] == *label && (width == side + 1 || row[width - 1] == *label))
    };
    let from = |first: u8| (first..).take(side).collect::<Vec<_>>();
    // With a delimiter after each row, it may be the last column that is too many.
    let has_margin = wide.iter().all(|row| row.ends_with(&[EMPTY_FIELD]));
    let downwards = from(b'1').into_iter().rev().collect();
    wide.len() > 1
        && (has_ruler || !has_margin)
        && [from(b'0'), from(b'1'), downwards, vec![b'-']].into_iter().any(follow)
}
