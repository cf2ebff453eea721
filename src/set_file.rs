//! Unavoidable sets as text, in the two notations of the 2006 `checker`.
//!
//! `{12,16,32,36}` names cells by row and column, from 1. `4 1 5 19 23` is the number of cells,
//! then the cells numbered from 0.

use std::fs;
use std::path::{Path, PathBuf};

use minclue_checker::UnavoidableSet;
use minclue_grid::{Cell, CellSet, Grid, Rules, Size};

use crate::error::{Error, Result};

/// A cell as written. Which cell that is depends on the size of the grid.
#[derive(Clone, Copy)]
enum Written {
    RowAndColumn(usize, usize),
    Number(usize),
}

/// The sets in a file, each with its line number.
pub struct SetFile {
    path: PathBuf,
    sets: Vec<(usize, Vec<Written>)>,
}

impl SetFile {
    pub fn read(path: &Path) -> Result<Self> {
        let mut file = Self { path: path.to_owned(), sets: Vec::new() };
        let text = fs::read_to_string(path).map_err(|error| Error::at(path.display(), error))?;
        for (number, line) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
            let line = line.split('#').next().unwrap_or_default().trim();
            if !line.is_empty() {
                let cells = parse(line).map_err(|cause| file.error(number, cause))?;
                file.sets.push((number, cells));
            }
        }
        Ok(file)
    }

    /// A minimal unavoidable set of `grid` within each set. It is an error if one holds none.
    pub fn checked(&self, rules: Rules, grid: &Grid) -> Result<Vec<CellSet>> {
        let size = grid.size();
        let check = |(line, written): &(usize, Vec<Written>)| {
            let cells: Option<CellSet> = written.iter().map(|cell| cell.on(size)).collect();
            let outside = || self.error(*line, format!("a cell lies outside the {size} grid"));
            let others = size.cells() - cells.ok_or_else(outside)?;
            let cause = "not an unavoidable set: the other cells have only one completion";
            let set = UnavoidableSet::missed_by(rules, grid, others);
            set.map(|set| set.cells()).ok_or_else(|| self.error(*line, cause.into()))
        };
        self.sets.iter().map(check).collect()
    }

    fn error(&self, line: usize, cause: String) -> Error {
        Error::at(format_args!("{}, line {line}", self.path.display()), cause)
    }
}

impl Written {
    fn on(self, size: Size) -> Option<Cell> {
        let on_board = |place| (1..=size.side()).contains(&place);
        match self {
            Self::RowAndColumn(row, column) => {
                (on_board(row) && on_board(column)).then(|| size.cell(row - 1, column - 1))
            }
            Self::Number(number) => (number < size.cell_count()).then(|| Cell::new(number)),
        }
    }
}

fn parse(line: &str) -> std::result::Result<Vec<Written>, String> {
    if let Some(rest) = line.strip_prefix('{') {
        let inside = rest.strip_suffix('}').ok_or("expected `}` at the end of the line")?;
        let cell = |word: &str| match word.trim().as_bytes() {
            &[row @ b'0'..=b'9', column @ b'0'..=b'9'] => {
                Ok(Written::RowAndColumn((row - b'0').into(), (column - b'0').into()))
            }
            _ => Err(format!("expected a row and a column, such as 12, but found {word:?}")),
        };
        return inside.split(',').map(cell).collect();
    }
    let number = |word: &str| {
        word.parse().map_err(|_| {
            format!("expected a set such as {{12,16,32,36}} or 4 1 5 19 23, but found {word:?}")
        })
    };
    let numbers =
        line.split_whitespace().map(number).collect::<std::result::Result<Vec<usize>, _>>()?;
    match numbers.split_first() {
        Some((&count, cells)) if count != cells.len() => {
            Err(format!("the line announces {count} cells but lists {}", cells.len()))
        }
        _ => Ok(numbers.into_iter().skip(1).map(Written::Number).collect()),
    }
}

/// `set` in the notation of rows and columns.
pub fn written(set: CellSet, size: Size) -> String {
    let name = |cell| format!("{}{}", size.row_of(cell) + 1, size.column_of(cell) + 1);
    format!("{{{}}}", set.iter().map(name).collect::<Vec<_>>().join(","))
}
