//! Lines saved by spreadsheets: a cell in each field, or a table with a column of puzzles.

use super::ReadError;
use super::symbols::{self, EMPTY_FIELD, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, SIDES};

const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];
/// Headings of the column to read, the preferred one first.
const HEADINGS: [&str; 10] = [
    "puzzle", "puzzles", "quiz", "quizzes", "question", "pattern", "patterns", "mask", "grid",
    "grids",
];

/// The fields of `line`. A delimiter between double quotes is text.
fn padded_fields(line: &str, delimiter: char) -> Vec<&str> {
    let mut quoted = false;
    let is_boundary = |character| {
        quoted ^= character == '"';
        character == delimiter && !quoted
    };
    line.split(is_boundary).collect()
}

fn fields(line: &str, delimiter: char) -> Vec<&str> {
    padded_fields(line, delimiter).into_iter().map(unpadded).collect()
}

/// `field` without the spaces, quotes and brackets around it.
pub(super) fn unpadded(field: &str) -> &str {
    field.trim_matches(|character: char| character.is_whitespace() || "\"'[]".contains(character))
}

/// A line that has a cell in each field, or in all but a few.
pub(super) struct CellFields<'a> {
    pub(super) symbols: Vec<u8>,
    /// The first field that is no cell, with its index.
    pub(super) intruder: Option<(usize, &'a str)>,
}

/// Reads `line` as one cell a field, if that is what it is.
pub(super) fn cell_fields(line: &str) -> Option<CellFields<'_>> {
    // The comma after a row of a nested list opens no field.
    let line = line.trim_end().strip_suffix("],").unwrap_or(line);
    // LaTeX's `sudoku` package ends each row with a dot.
    let line = line
        .strip_suffix('.')
        .filter(|row| row.ends_with('|') && row.starts_with('|'))
        .unwrap_or(line);
    DELIMITERS.iter().filter(|&&delimiter| line.contains(delimiter)).find_map(|&delimiter| {
        let line =
            if delimiter == '|' { line.trim().strip_prefix('|')?.strip_suffix('|')? } else { line };
        let fields = fields(line, delimiter);
        let mut intruders =
            fields.iter().copied().enumerate().filter(|(_, field)| cell(field).is_none());
        let intruder = intruders.next();
        let tolerated = intruder
            .is_none_or(|(_, field)| field.len() < LARGEST_SIDE && fields.len() >= LARGEST_SIDE);
        if fields.len() < SIDES[0] || !tolerated || intruders.next().is_some() {
            return None;
        }
        let mut symbols: Vec<u8> =
            fields.iter().map(|field| cell(field).unwrap_or(EMPTY_FIELD)).collect();
        // After cells that are all spelled out, an empty field is only a trailing delimiter.
        if intruder.is_none()
            && symbols.iter().position(|&symbol| symbol == EMPTY_FIELD) == Some(LARGEST_AREA)
            && symbols.len() == LARGEST_AREA + 1
        {
            symbols.pop();
        }
        Some(CellFields { symbols, intruder })
    })
}

/// The symbol in a field. Data frames write 8 as `8.0` once a column has a gap.
pub(super) fn cell(field: &str) -> Option<u8> {
    match field.as_bytes() {
        [] => Some(EMPTY_FIELD),
        &[symbol] => symbols::is_cell(symbol.into()).then_some(symbol),
        _ if symbols::is_null(field) => Some(EMPTY_FIELD),
        &[digit @ b'0'..=b'9', b'.' | b',' | b'E' | b'e', b'0' | b'+', ..]
            if field.len() <= LONGEST_ROW =>
        {
            (field.replace(',', ".").parse() == Ok(f64::from(digit - b'0'))).then_some(digit)
        }
        _ => None,
    }
}

/// The column of a table that holds the items.
#[derive(Clone, Copy)]
pub(super) struct Column {
    delimiter: char,
    index: usize,
    of: usize,
}

impl Column {
    /// The column to read, if `line` is a header that names one.
    pub(super) fn named_in(line: &str) -> Option<Self> {
        DELIMITERS.iter().filter(|&&delimiter| line.contains(delimiter)).find_map(|&delimiter| {
            let fields = fields(line, delimiter);
            let position =
                |heading| fields.iter().position(|field| field.eq_ignore_ascii_case(heading));
            let index = HEADINGS.into_iter().find_map(position)?;
            // Export details such as `Puzzles,120` are no header.
            let is_name = |field: &&str| {
                field.is_empty()
                    || (field.len() < LARGEST_AREA && !field.chars().all(symbols::is_cell))
            };
            let names = fields.iter().filter(|field| !field.is_empty()).count();
            (names > 1 && fields.iter().all(is_name)).then_some(Self {
                delimiter,
                index,
                of: fields.len(),
            })
        })
    }

    /// This column's field with its padding, if `line` is a row of the table with anything in it.
    pub(super) fn field(self, line: &str) -> Option<&str> {
        let fields = padded_fields(line, self.delimiter);
        (fields.len() == self.of && fields.iter().any(|field| !unpadded(field).is_empty()))
            .then(|| fields[self.index])
    }
}

/// The columns of a table that has one for each cell of a 9x9 board.
#[derive(Clone, Copy)]
pub(super) struct CellColumns {
    delimiter: char,
    first: usize,
    of: usize,
}

impl CellColumns {
    /// The columns, if `line` is a header that numbers them: `0,1,2` or `c1,c2` or `r1c1,r1c2`.
    pub(super) fn named_in(line: &str) -> Option<Self> {
        if line.len() < 2 * LARGEST_AREA {
            return None;
        }
        let is_many = |&&delimiter: &&char| {
            memchr::memchr_iter(delimiter as u8, line.as_bytes()).count() + 1 >= LARGEST_AREA
        };
        let delimiter = *DELIMITERS.iter().find(is_many)?;
        let number = |field: &str| field.replace(|c: char| !c.is_ascii_digit(), "").parse().ok();
        let numbers: Vec<Option<u8>> = fields(line, delimiter).into_iter().map(number).collect();
        let rise =
            |numbers: &[Option<u8>]| numbers[0].is_some() && numbers.is_sorted_by(|a, b| a < b);
        let first = numbers.windows(LARGEST_AREA).position(rise)?;
        Some(Self { delimiter, first, of: numbers.len() })
    }

    /// The cells in `line`, if it is a row of the table with anything in it.
    pub(super) fn cells(self, line: &str) -> Option<Result<Vec<u8>, ReadError>> {
        let fields = fields(line, self.delimiter);
        let read = |(index, field): (usize, &&str)| {
            cell(field)
                .ok_or_else(|| ReadError::StrayField { text: (*field).into(), position: index + 1 })
        };
        (fields.len() == self.of && fields.iter().any(|field| !field.is_empty())).then(|| {
            fields.iter().enumerate().skip(self.first).take(LARGEST_AREA).map(read).collect()
        })
    }
}
