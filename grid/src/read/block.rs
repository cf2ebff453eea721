//! Collects rows until it is clear where their items begin and end.
//!
//! A run of rows is judged only when it has ended. Cutting it every nine rows as they come would
//! turn one lost row into a series of wrong puzzles.

use std::collections::VecDeque;

use super::line::{Doubt, Row};
use super::loose::{BOARDS_WORTH, ROWS_WORTH};
use super::rows::{Found, Numbered, assemble, side};
use super::symbols::{LARGEST_AREA, LARGEST_SIDE, SIDES};
use super::{MAX_UNBROKEN_ROWS, ReadError, labels};

/// The most lines that one item takes up, with a divider after each row.
const LONGEST_ITEM: usize = 2 * LARGEST_SIDE;

/// Rows that wait for the end of their run.
#[derive(Default)]
pub(super) struct Blocks {
    rows: Vec<Numbered>,
    /// Where the rows since the last empty line begin.
    paragraph: usize,
    /// The side that the earlier paragraphs imply.
    side: usize,
    /// Since the last item: the first title that may be a row, and the cells in all such.
    titles: Option<(u64, usize)>,
}

impl Blocks {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty() && self.titles.is_none()
    }

    /// Takes a line that is not read, unless it brings such lines to a board's worth of `cells`.
    pub(super) fn pass_over(&mut self, line: u64, cells: usize, found: &mut VecDeque<Found>) {
        if cells == 0 {
            return;
        }
        let (first, total) = self.titles.get_or_insert((line, 0));
        if (*total..*total + cells).contains(&(BOARDS_WORTH - 1)) {
            found.push_back((*first, Err(ReadError::UnknownLayout)));
        }
        *total += cells;
    }

    /// Notes that an item has come, so that the titles before it were titles.
    pub(super) fn forget_titles(&mut self) {
        self.titles = None;
    }

    /// Takes the next row.
    pub(super) fn push(&mut self, line: u64, row: Row, found: &mut VecDeque<Found>) {
        self.rows.push((line, row));
        // Memory stays flat: a run that goes on and on is judged at the next whole item.
        let excess = self.rows.len().checked_sub(MAX_UNBROKEN_ROWS);
        if excess.is_some_and(|excess| excess > LONGEST_ITEM || assemble(&self.rows).is_ok()) {
            self.release(self.rows.len(), found);
        }
    }

    /// Takes an empty line, which may stand between items or between the bands of one.
    pub(super) fn gap(&mut self, found: &mut VecDeque<Found>) {
        let paragraph = &self.rows[self.paragraph..];
        if paragraph.is_empty() {
            return;
        }
        let side = side(paragraph);
        let count = |rows: &[Numbered]| {
            rows.iter().filter(|(_, row)| !row.is_divider() && row.width() >= side).count()
        };
        let is_whole = assemble(paragraph).is_ok();
        // Up to two bands. More is an item with rows lost, which must not borrow from the next.
        let is_piece = !is_whole && 3 * count(paragraph) <= 2 * side;
        let continues = side == self.side && !is_whole && (is_piece || count(&self.rows) <= side);
        if !continues {
            self.release(self.paragraph, found);
        }
        let is_short = || matches!(assemble(&self.rows), Err((_, ReadError::RowCount { rows, .. })) if rows < side);
        if is_piece || is_short() {
            (self.paragraph, self.side) = (self.rows.len(), side);
        } else {
            self.release(self.rows.len(), found);
        }
    }

    /// Takes a line that no item reaches across.
    pub(super) fn finish(&mut self, found: &mut VecDeque<Found>) {
        self.gap(found);
        self.release(self.rows.len(), found);
    }

    /// Takes the end of the stream. A title stands above something, so a few cells at the very
    /// end are a line cut short.
    pub(super) fn end(&mut self, found: &mut VecDeque<Found>) {
        let is_last_row = |row: &Row| match (self.rows.len(), row.width()) {
            (LARGEST_AREA, 1) => true,
            (count, width) => count > 1 && width == side(&self.rows),
        };
        let is_cut_short =
            |row: &Row| row.doubt == Some(Doubt::Title) && row.symbols.is_ok() && !is_last_row(row);
        let cut = self
            .rows
            .last()
            .filter(|(_, row)| is_cut_short(row))
            .map(|(line, row)| (*line, Err(ReadError::CellCount(row.width()))));
        if cut.is_some() {
            self.rows.pop();
            self.paragraph = self.paragraph.min(self.rows.len());
        }
        self.finish(found);
        found.extend(cut);
    }

    /// Judges the first `count` rows.
    fn release(&mut self, count: usize, found: &mut VecDeque<Found>) {
        if count == 0 {
            return;
        }
        let rows: Vec<_> = self.rows.drain(..count).collect();
        let texts = || rows.iter().filter(|(_, row)| !row.is_divider());
        let is_title = rows.iter().all(|(_, row)| row.doubt.is_some() || labels::is_header(row))
            && texts().filter(|(_, row)| !row.has_words()).count() <= 1
            && texts().count() < SIDES[0];
        match assemble(&rows) {
            Err(_) if is_title => {
                for (line, row) in texts() {
                    // A row with a stray character has no width, but may be as long as any.
                    let cells = row.symbols.as_ref().map_or(ROWS_WORTH, Vec::len);
                    self.pass_over(*line, if cells < ROWS_WORTH { 0 } else { cells }, found);
                }
            }
            judged => {
                found.extend(judged.unwrap_or_else(|(line, cause)| vec![(line, Err(cause))]));
                self.forget_titles();
            }
        }
        self.paragraph = 0;
    }
}
