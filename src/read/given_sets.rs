//! Unavoidable sets as text, in the two notations of the 2006 `checker`.
//!
//! `{12,16,32,36}` names cells by row and column, from 1. `4 1 5 19 23` is the number of cells,
//! then the cells numbered from 0. The JSON that `sets` prints has those numbers too.

use std::path::Path;
use std::sync::Arc;

use minclue_checker::UnavoidableSet;

use super::set_text::{Line, Lines, Notation, Parser, place};
use super::source;
use crate::{Cell, CellSet, Control, Error, Grid, Result, Rules, Size, Stop};

/// The most sets in a file. A grid has some thousands that are of use.
const MOST_SETS: usize = 1_000_000;

/// A cell as written. Which cell that is depends on the size of the grid.
#[derive(Clone, Copy, Debug)]
enum Written {
    RowAndColumn(u8, u8),
    Number(u8),
}

/// Sets that are said to be unavoidable, and are checked before they are used. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct GivenSets {
    /// The name of their file, if any.
    file: Option<Arc<str>>,
    /// Each with its line, or its number.
    sets: Arc<[(u64, Vec<Written>)]>,
}

impl FromIterator<CellSet> for GivenSets {
    fn from_iter<I: IntoIterator<Item = CellSet>>(sets: I) -> Self {
        let written =
            |set: CellSet| set.iter().map(|it| Written::Number(it.index() as u8)).collect();
        Self { file: None, sets: (1..).zip(sets.into_iter().map(written)).collect() }
    }
}

impl GivenSets {
    /// Reads a file, or standard input for `-`.
    pub fn read(path: &Path, control: &Control) -> Result<Self> {
        let (name, mut lines) = (source::name(path), Lines::open(path, &control.start())?);
        let (mut sets, mut parser, mut last) = (Vec::new(), Parser::default(), 0);
        while let Some((number, line)) = lines.next_line()? {
            let Line::Text(text) = line else { continue };
            last = number;
            let text = text.split(|&byte| byte == b'#').next().unwrap_or_default();
            let read = parser.read(text, &mut |notation, words| {
                if sets.len() == MOST_SETS {
                    return Err(format!("there are more sets than the limit of {MOST_SETS}"));
                }
                sets.push((number, parse(notation, words)?));
                Ok(())
            });
            read.map_err(|cause| Error::at(place(&name, number), cause))?;
        }
        parser.finish().map_err(|cause| Error::at(place(&name, last), cause))?;
        Ok(Self { file: Some(name.into()), sets: sets.into() })
    }

    /// A minimal unavoidable set of `grid` within each set. It is an error if one holds none.
    /// The list is shorter than [`count`](Self::count) if `stop` fires.
    pub(crate) fn checked(&self, rules: Rules, grid: &Grid, stop: &Stop) -> Result<Vec<CellSet>> {
        let size = grid.size();
        let check = |(line, written): &(u64, Vec<Written>)| {
            let cells: Option<CellSet> = written.iter().map(|cell| cell.on(size)).collect();
            let outside = || self.error(*line, format!("a cell lies outside the {size} grid"));
            let others = size.cells() - cells.ok_or_else(outside)?;
            let cause = "not an unavoidable set: the other cells have only one completion";
            let set = UnavoidableSet::missed_by(rules, grid, others);
            set.map(|set| set.cells()).ok_or_else(|| self.error(*line, cause.into()))
        };
        self.sets.iter().take_while(|_| !stop.is_set()).map(check).collect()
    }

    pub(crate) fn count(&self) -> usize {
        self.sets.len()
    }

    fn error(&self, line: u64, cause: String) -> Error {
        let name = self.file.as_ref();
        Error::at(name.map_or_else(|| format!("set {line}"), |name| place(name, line)), cause)
    }
}

impl Written {
    fn on(self, size: Size) -> Option<Cell> {
        let on_board = |place| (1..=size.side()).contains(&place);
        match self {
            Self::RowAndColumn(row, column) => {
                let (row, column) = (row.into(), column.into());
                (on_board(row) && on_board(column)).then(|| size.cell(row - 1, column - 1))
            }
            Self::Number(number) => {
                (usize::from(number) < size.cell_count()).then(|| Cell::new(number.into()))
            }
        }
    }
}

fn parse(notation: Notation, words: &[&str]) -> Result<Vec<Written>, String> {
    let row_and_column = |word: &&str| match *word.as_bytes() {
        [row @ b'0'..=b'9', column @ b'0'..=b'9'] => {
            Ok(Written::RowAndColumn(row - b'0', column - b'0'))
        }
        _ => Err(format!("expected a row and a column, such as 12, but found {word:?}")),
    };
    let number = |word: &&str| {
        word.parse::<usize>().map_err(|_| {
            format!("expected a set such as {{12,16,32,36}} or 4 1 5 19 23, but found {word:?}")
        })
    };
    // A number too large for a byte is outside every grid, as the largest byte is.
    let numbered = |word| Ok(Written::Number(number(word)?.try_into().unwrap_or(u8::MAX)));
    match (notation, words) {
        _ if words.len() > Cell::COUNT + 1 => Err("the set has more cells than a grid".into()),
        (Notation::Braces, _) => words.iter().map(row_and_column).collect(),
        (Notation::Record, _) => words.iter().map(numbered).collect(),
        (Notation::Plain, [count, cells @ ..]) => match number(count)? {
            count if count == cells.len() => cells.iter().map(numbered).collect(),
            count => Err(format!("the line announces {count} cells but lists {}", cells.len())),
        },
        _ => Err("expected a set such as {12,16,32,36} or 4 1 5 19 23".into()),
    }
}
