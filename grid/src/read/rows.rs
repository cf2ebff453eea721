//! Makes items of a finished run of rows, telling rows from the dividers and titles among them.

use std::ops::Range;

use super::line::{Doubt, Row};
use super::symbols::{
    DRAWN_SPACE, EMPTY_FIELD, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, SIDES, is_digit,
};
use super::{ReadError, labels};

/// More short lines than this, one after the other, are no titles.
const MOST_TITLES: usize = 5;

/// The symbols of an item, or what is wrong with it, and the line to name.
pub(super) type Found = (u64, Result<Vec<u8>, ReadError>);

/// A row and its line.
pub(super) type Numbered = (u64, Row);

/// A row of the right width.
#[derive(Clone, Copy)]
struct Drawn<'a> {
    line: u64,
    symbols: &'a [u8],
    is_divider: bool,
}

/// The items that `rows` draw, or the first thing wrong with them.
pub(super) fn assemble(rows: &[Numbered]) -> Result<Vec<Found>, (u64, ReadError)> {
    if rows.len() == LARGEST_AREA && rows.iter().all(|(_, row)| row.width() == 1) {
        let cells = rows.iter().filter_map(drawn).map(|row| row.symbols[0]);
        return Ok(vec![(rows[0].0, Ok(cells.collect()))]);
    }
    let is_bare = |(_, row): &Numbered| row.doubt.is_none() && row.width() == LARGEST_SIDE;
    if rows.len().is_multiple_of(LARGEST_SIDE) && rows.iter().all(is_bare) {
        return assemble_bare(rows);
    }
    let first = rows.first().map_or(0, |(line, _)| *line);
    let mut rows = labels::stripped(rows);
    // A row with words on it is a title if the others make whole items without it.
    let as_title = |row: &mut Row| {
        let symbols = Err(ReadError::RowLength { cells: row.width(), side: LARGEST_SIDE });
        *row = Row { symbols, doubt: Some(Doubt::Title) };
    };
    if rows.iter().any(|(_, row)| row.has_words()) {
        let mut titled = rows.clone();
        titled.iter_mut().filter(|(_, row)| row.has_words()).for_each(|(_, row)| as_title(row));
        if let Ok(items) = assemble_bare(&titled) {
            return Ok(items);
        }
        rows.retain(|(_, row)| row.doubt != Some(Doubt::Named));
    }
    // With no row left, there is no line of one to name.
    assemble_bare(&rows)
        .map_err(|error| if error.0 < first { (first, ReadError::UnknownLayout) } else { error })
}

/// The same, for rows that have no labels.
fn assemble_bare(rows: &[Numbered]) -> Result<Vec<Found>, (u64, ReadError)> {
    let (side, width) = (side(rows), common_width(rows));
    let (fitting, misfits): (Vec<_>, Vec<_>) =
        rows.iter().partition(|(_, row)| row.width() == width && width >= side);
    let fitting: Vec<_> = fitting.into_iter().filter_map(drawn).collect();
    let kept = without_dividers(&fitting, side);

    // A misfit is passed over only if it may be a title and stands between whole items.
    let is_excused = |(line, row): &Numbered| match &kept {
        _ if row.is_divider() => true,
        _ if row.doubt.is_none() => false,
        Some(kept) => kept.partition_point(|row| row.line < *line).is_multiple_of(side),
        None => row.symbols.is_ok() && fitting.first().is_some_and(|first| *line < first.line),
    };
    let titles: Vec<_> = misfits.iter().copied().filter(|(_, row)| !row.is_divider()).collect();
    let place = |(line, _): &Numbered| fitting.partition_point(|row| row.line < *line);
    let crowd =
        titles.windows(MOST_TITLES + 1).find(|run| place(run[0]) == place(run[MOST_TITLES]));
    let unexcused = misfits.into_iter().find(|misfit| !is_excused(misfit));
    if let Some((line, row)) = unexcused.or(crowd.map(|run| run[0])) {
        let cause =
            row.symbols.clone().err().unwrap_or(ReadError::RowLength { cells: row.width(), side });
        return Err((*line, cause));
    }
    let line = fitting.first().map_or(0, |row| row.line);
    let columns =
        columns(&fitting, side).ok_or((line, ReadError::RowLength { cells: width, side }))?;
    let count =
        fitting.iter().filter(|row| !row.is_divider || row.symbols[0] == EMPTY_FIELD).count();
    let kept = kept.ok_or((line, ReadError::RowCount { rows: count, side }))?;
    if let Some(row) = kept.chunks(side).find_map(row_with_lost_cell) {
        let cells = row.symbols.iter().filter(|&&symbol| symbol != DRAWN_SPACE).count();
        return Err((row.line, ReadError::RowLength { cells, side }));
    }
    let item = |rows: &[Drawn<'_>]| {
        rows.iter().flat_map(|row| &row.symbols[columns.clone()]).copied().collect()
    };
    Ok(kept.chunks(side).map(|rows| (rows[0].line, Ok(item(rows)))).collect())
}

/// A row with a space for a cell, in an item that shows its empty cells or has hardly any.
fn row_with_lost_cell<'a>(rows: &[Drawn<'a>]) -> Option<Drawn<'a>> {
    let blanks = || rows.iter().flat_map(|row| row.symbols).filter(|&&symbol| !is_digit(symbol));
    let spaced = rows.iter().find(|row| row.symbols.contains(&DRAWN_SPACE))?;
    (blanks().count() == 1 || blanks().any(|&symbol| symbol != DRAWN_SPACE)).then_some(*spaced)
}

fn drawn((line, row): &Numbered) -> Option<Drawn<'_>> {
    Some(Drawn { line: *line, symbols: row.symbols.as_deref().ok()?, is_divider: row.is_divider() })
}

/// The most common width among `rows`.
pub(super) fn common_width(rows: &[Numbered]) -> usize {
    let count =
        |width| rows.iter().filter(|(_, row)| !row.is_divider() && row.width() == width).count();
    match (SIDES[0]..=LONGEST_ROW).map(|width| (count(width), width)).max() {
        Some((1.., width)) => width,
        _ => rows.last().map_or(0, |(_, row)| row.width()),
    }
}

/// The side of the items that `rows` seem to draw. A spreadsheet may add an empty column.
pub(super) fn side(rows: &[Numbered]) -> usize {
    let width = common_width(rows);
    let has_margin = rows.iter().filter_map(drawn).all(|row| row.symbols.ends_with(&[EMPTY_FIELD]));
    SIDES
        .into_iter()
        .find(|&side| side == width || (has_margin && side + 1 == width))
        .unwrap_or(LARGEST_SIDE)
}

/// The columns that hold the grid, if the others are empty and there is only one way to choose.
fn columns(rows: &[Drawn<'_>], side: usize) -> Option<Range<usize>> {
    let width = rows.first().map_or(side, |row| row.symbols.len());
    let is_empty = |column: usize| rows.iter().all(|row| row.symbols[column] == EMPTY_FIELD);
    let holds_all =
        |grid: &Range<usize>| (0..width).all(|column| grid.contains(&column) || is_empty(column));
    only((0..=width - side).map(|left| left..left + side).filter(holds_all))
}

/// The rows that are cells and not dividers, if they come to whole items.
fn without_dividers<'a>(rows: &[Drawn<'a>], side: usize) -> Option<Vec<Drawn<'a>>> {
    let is_whole = |rows: &Vec<Drawn<'_>>| !rows.is_empty() && rows.len().is_multiple_of(side);
    let certain: Vec<_> = rows.iter().filter(|row| !row.is_divider).copied().collect();
    if certain.is_empty() {
        return (rows.len() == side && rows[0].symbols[0] != EMPTY_FIELD).then(|| rows.to_vec());
    }
    let mut blanks: Vec<u8> = certain
        .iter()
        .flat_map(|row| row.symbols)
        .copied()
        .filter(|&symbol| !is_digit(symbol))
        .collect();
    blanks.sort_unstable();
    blanks.dedup();
    if blanks.is_empty() && is_whole(&certain) {
        return Some(certain);
    }
    // Dashes are not cells in a grid that spells its empty cells another way.
    let may_be_cells =
        |row: &&Drawn<'_>| !row.is_divider || blanks.is_empty() || blanks.contains(&row.symbols[0]);
    let possible: Vec<_> = rows.iter().filter(may_be_cells).copied().collect();
    let readings = [
        between_dividers(&possible, side),
        Some(possible.clone()),
        trimmed(&possible, side),
        Some(certain),
    ];
    readings.into_iter().flatten().find(is_whole)
}

/// The reading as several items with one divider between each two.
fn between_dividers<'a>(rows: &[Drawn<'a>], side: usize) -> Option<Vec<Drawn<'a>>> {
    let reading = |rows: &[Drawn<'a>]| {
        let items = || rows.chunks(side + 1);
        let fits = items().len() > 1
            && items()
                .all(|item| item.len() >= side && item[side..].iter().all(|row| row.is_divider));
        fits.then(|| items().flat_map(|item| &item[..side]).copied().collect())
    };
    reading(rows).or_else(|| {
        rows.split_first().filter(|(first, _)| first.is_divider).and_then(|(_, rest)| reading(rest))
    })
}

/// The reading as one item with dividers above or below, if there is only one way to choose.
fn trimmed<'a>(rows: &[Drawn<'a>], side: usize) -> Option<Vec<Drawn<'a>>> {
    let certain = |rows: &[Drawn<'_>]| rows.iter().filter(|row| !row.is_divider).count();
    let total = certain(rows);
    only(rows.windows(side).filter(|window| certain(window) == total)).map(<[_]>::to_vec)
}

/// The one choice, if there is exactly one.
fn only<T>(mut choices: impl Iterator<Item = T>) -> Option<T> {
    choices.next().filter(|_| choices.next().is_none())
}
