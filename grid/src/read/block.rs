//! Collects rows until it is clear where their items begin and end.
//!
//! A run of rows is judged only when it has ended. Cutting it every nine rows as they come would
//! turn one lost row into a series of wrong puzzles.

use std::collections::VecDeque;

use super::line::{Doubt, Row};
use super::rows::{Found, Numbered, assemble, side};
use super::symbols::LARGEST_SIDE;
use super::{MAX_UNBROKEN_ROWS, ReadError};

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
}

impl Blocks {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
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
        let is_last_row = |row: &Row| self.rows.len() > 1 && row.width() == side(&self.rows);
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
        let rows = &self.rows[..count];
        let is_title = rows.iter().all(|(_, row)| row.doubt.is_some())
            && rows.iter().filter(|(_, row)| !row.is_divider()).count() <= 1;
        match assemble(rows) {
            Ok(items) => found.extend(items),
            Err(_) if is_title => {}
            Err((line, cause)) => found.push_back((line, Err(cause))),
        }
        self.rows.drain(..count);
        self.paragraph = 0;
    }
}
