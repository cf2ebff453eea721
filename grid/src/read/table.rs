//! Lines saved by spreadsheets: a cell in each field, or a table with a column of puzzles.

use super::symbols::{self, EMPTY_FIELD, LARGEST_AREA, LARGEST_SIDE, LONGEST_ROW, SIDES};

const DELIMITERS: [char; 4] = ['\t', ';', ',', '|'];
/// Headings of the column to read, the preferred one first.
const HEADINGS: [&str; 10] = [
    "puzzle", "puzzles", "quiz", "quizzes", "question", "pattern", "patterns", "mask", "grid",
    "grids",
];

/// The fields of `line`, without their padding. A delimiter between double quotes is text.
fn fields(line: &str, delimiter: char) -> Vec<&str> {
    let mut quoted = false;
    let is_boundary = |character| {
        quoted ^= character == '"';
        character == delimiter && !quoted
    };
    let is_padding = |character: char| character.is_whitespace() || "\"'[]".contains(character);
    line.split(is_boundary).map(|field| field.trim_matches(is_padding)).collect()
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
fn cell(field: &str) -> Option<u8> {
    match field.as_bytes() {
        [] => Some(EMPTY_FIELD),
        &[symbol] => symbols::is_cell(symbol.into()).then_some(symbol),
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

    /// This column's field, if `line` is a row of the table with anything in it.
    pub(super) fn field(self, line: &str) -> Option<&str> {
        let fields = fields(line, self.delimiter);
        (fields.len() == self.of && fields.iter().any(|field| !field.is_empty()))
            .then(|| fields[self.index])
    }
}
