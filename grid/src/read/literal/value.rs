//! What a string, a word or a closed list amounts to.

use crate::read::board::Kind;
use crate::read::layout::Layout;
use crate::read::loose::BOARDS_WORTH;
use crate::read::rows::Found;
use crate::read::symbols::{
    self, AREAS, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, SIDES, is_cell, is_full,
};
use crate::read::{ReadError, table, unsupported, words};

/// A list keeps this many cells and rows; with more it is no board anyway.
const MOST_KEPT: usize = 1024;
/// A word or string of up to this many bytes may be a cell in a spelling that is not known.
const LONGEST_CELL: usize = 9;

pub(super) enum Value {
    /// `null`, or a list with nothing in it.
    Nothing,
    Cell(u8),
    Row(Vec<u8>),
    /// Sound or damaged items, and whether they take as much text as a 9x9 one.
    Items {
        items: Vec<Found>,
        is_large: bool,
    },
    /// A list or record with this many cells that make no board.
    Loose(usize),
    /// Any other string or word.
    Other(String),
}

impl Value {
    pub(super) fn of_text(text: &[u8], line: u64, kind: Kind) -> Self {
        if symbols::is_plain_item(text) {
            return Self::one(line, Ok(text.into()), text.len());
        }
        let text = String::from_utf8_lossy(text);
        if let Some(symbol) = table::cell(text.trim()) {
            return Self::Cell(symbol);
        }
        if text.len() > LONGEST_ROW {
            let items = Layout::read_all(&text, line, kind);
            if !items.is_empty() {
                return Self::Items { items, is_large: text.len() >= BOARDS_WORTH };
            }
        }
        let cells = words::split(&text).concat();
        if text.len() == LARGEST_SIDE && text.bytes().all(|byte| b" 123456789".contains(&byte)) {
            Self::Row(text.as_bytes().into())
        } else if SIDES.contains(&cells.len()) && cells.chars().all(is_cell) {
            Self::Row(cells.into())
        } else {
            Self::Other(text.into())
        }
    }

    /// A number is cells only where it `may_be_cells`, or is too long to be anything else.
    pub(super) fn of_word(word: &[u8], may_be_cells: bool, line: u64, kind: Kind) -> Self {
        let text = String::from_utf8_lossy(word);
        let is_number = text.parse::<f64>().is_ok() && word.len() < BOARDS_WORTH;
        if symbols::is_null(&text) {
            Self::Nothing
        } else if let Some(symbol) = table::cell(words::printed_cell(&text).unwrap_or(&text)) {
            Self::Cell(symbol)
        } else if !is_number || (may_be_cells && !text.contains('.')) {
            Self::of_text(word, line, kind)
        } else {
            Self::Other(text.into())
        }
    }

    fn one(line: u64, item: Result<Vec<u8>, ReadError>, cells: usize) -> Self {
        Self::Items { items: vec![(line, item)], is_large: cells >= BOARDS_WORTH }
    }
}

/// The elements of a list, or those of a record that have no telling key.
#[derive(Default)]
pub(super) struct Elements {
    pub(super) items: Vec<Found>,
    is_large: bool,
    count: usize,
    cells: Vec<u8>,
    rows: Vec<Vec<u8>>,
    /// The cells in all elements but the items.
    loose: usize,
    /// The first string or word that is no cell, with its place from 1.
    intruder: Option<(usize, String)>,
}

impl Elements {
    pub(super) fn push(&mut self, value: Value) {
        self.count += 1;
        match value {
            Value::Nothing => self.push_cell(b'.'),
            Value::Cell(symbol) => self.push_cell(symbol),
            Value::Row(row) => {
                self.loose += row.len();
                if self.rows.len() < MOST_KEPT {
                    self.rows.push(row);
                }
            }
            Value::Items { items, is_large } => {
                self.items.extend(items);
                self.is_large |= is_large;
            }
            Value::Loose(cells) => self.loose += cells,
            Value::Other(text) => {
                self.loose += usize::from(text.len() <= LONGEST_CELL);
                self.intruder.get_or_insert((self.count, text));
            }
        }
    }

    fn push_cell(&mut self, symbol: u8) {
        self.loose += 1;
        if self.cells.len() < MOST_KEPT {
            self.cells.push(symbol);
        }
    }

    /// What the elements make, in a list that began at `line`.
    pub(super) fn close(mut self, line: u64) -> Value {
        if !self.items.is_empty() {
            if self.loose >= BOARDS_WORTH {
                let last = self.items.last().map_or(line, |(line, _)| *line);
                self.items.push((last, Err(ReadError::UnknownLayout)));
            }
            drop_solution(&mut self.items);
            return Value::Items { items: self.items, is_large: self.is_large };
        }
        let (is_flat, is_nested) = (self.cells.len() == self.count, self.rows.len() == self.count);
        match self.count {
            0 => Value::Nothing,
            1 if is_nested => Value::Row(self.rows.remove(0)),
            ..=LONGEST_ROW if is_flat => Value::Row(self.cells),
            count if is_flat => Value::one(line, words::counted(self.cells), count),
            side if is_nested
                && SIDES.contains(&side)
                && self.rows.iter().all(|row| row.len() == side) =>
            {
                Value::one(line, Ok(self.rows.concat()), side * side)
            }
            _ => match self.fault() {
                Some(cause) => Value::one(line, Err(cause), self.loose),
                None => Value::Loose(self.loose),
            },
        }
    }

    /// What is wrong with elements that come close to a board.
    fn fault(&self) -> Option<ReadError> {
        let side = self.rows.iter().map(Vec::len).find(|width| SIDES.contains(width));
        let is_plain = self.rows.is_empty() && self.loose <= self.count;
        let is_mostly_cells = 2 * self.cells.len() > self.count;
        Some(match (&self.intruder, side) {
            _ if self.count == LARGEST_AREA
                && self.loose > self.count
                && self.intruder.is_none() =>
            {
                ReadError::Candidates
            }
            _ if unsupported::is_large_area(self.loose) => ReadError::LargeBoard,
            (Some((position, text)), _)
                if is_plain && is_mostly_cells && AREAS[1..].contains(&self.count) =>
            {
                ReadError::StrayField { text: text.clone(), position: *position }
            }
            (None, Some(side)) if self.rows.len() == self.count && 2 * self.count > side => {
                match self.rows.iter().find(|row| row.len() != side) {
                    Some(row) => ReadError::RowLength { cells: row.len(), side },
                    None => ReadError::RowCount { rows: self.count, side },
                }
            }
            (_, Some(side)) if self.count == side && 2 * self.rows.len() > side => {
                ReadError::UnknownLayout
            }
            _ if self.loose >= BOARDS_WORTH => ReadError::UnknownLayout,
            _ => return None,
        })
    }
}

/// Of a puzzle and its solution, keeps the puzzle, even if it is damaged or in pieces.
fn drop_solution(items: &mut Vec<Found>) {
    let mut sound = items.iter().filter_map(|(_, item)| item.as_deref().ok());
    let has_solution = match (sound.next(), sound.next()) {
        (Some(first), Some(second)) => {
            items.len() == 2 && (symbols::solves(first, second) || symbols::solves(second, first))
        }
        _ => items.len() > 1,
    };
    if has_solution {
        items.retain(|(_, item)| !item.as_deref().is_ok_and(is_full));
    }
}
