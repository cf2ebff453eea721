//! Turns `INPUT...` arguments into one stream of items that know where they came from.

use std::fmt;
use std::fs::File;
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use minclue_checker::{Solutions, Solver};
use minclue_grid::read::{Board, Reader};
use minclue_grid::{Grid, Puzzle, Rules, Size};

use crate::error::{Error, Result};

#[derive(clap::Args)]
pub struct InputArgs {
    /// Files, `-` for standard input (the default), or items typed out
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<PathBuf>,
    /// Report a bad item and go on to the next; the exit status is still 2
    #[arg(long)]
    pub keep_going: bool,
}

impl InputArgs {
    /// Streams the items of all inputs, in order.
    pub fn items<T: Board>(&self) -> Items<T> {
        let mut waiting = self.inputs.clone();
        if waiting.is_empty() {
            waiting.push("-".into());
        }
        Items { waiting: waiting.into_iter(), open: None }
    }

    /// The number of items, if the inputs can be read twice.
    pub fn count<T: Board>(&self) -> Option<usize> {
        let rereadable = |path: &PathBuf| path.is_file() || is_typed(path);
        let known = !self.inputs.is_empty() && self.inputs.iter().all(rereadable);
        known.then(|| self.items::<T>().count())
    }
}

/// Reads an option's value, a file or typed text, that must hold exactly one item.
pub fn single<T: Board>(input: &Path) -> Result<Item<T>> {
    let mut items = Items { waiting: vec![input.to_owned()].into_iter(), open: None };
    let nothing = || Error::at(input.display(), "holds no board");
    let item = items.next().ok_or_else(nothing)??;
    match items.next().transpose()? {
        None => Ok(item),
        Some(second) => Err(Error::at(second.place, "expected only one board")),
    }
}

/// The grid that an input stands for: itself, or the only solution of a puzzle.
pub fn solution_grid(rules: Rules, board: &Puzzle) -> Result<Grid> {
    rules.check(board).map_err(Error::new)?;
    match Solver::new(rules).solve(board) {
        Solutions::One(grid) => Ok(grid),
        Solutions::None => Err(Error::new("the puzzle has no solution")),
        Solutions::Many(..) => Err(Error::new("the puzzle has more than one solution")),
    }
}

/// A line of an input.
#[derive(Clone, Debug)]
pub struct Place {
    source: Arc<str>,
    line: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, line {}", self.source, self.line)
    }
}

pub struct Item<T> {
    pub value: T,
    pub place: Place,
}

/// The items of several inputs. Errors name their file and line.
pub struct Items<T> {
    waiting: std::vec::IntoIter<PathBuf>,
    open: Option<(Arc<str>, Reader<T>)>,
}

impl<T: Board> Items<T> {
    /// Whether the next item is likely to come without waiting for input.
    pub fn is_ready(&self) -> bool {
        self.open.as_ref().is_some_and(|(_, reader)| reader.is_ready())
    }
}

impl<T: Board> Iterator for Items<T> {
    type Item = Result<Item<T>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((source, reader)) = &mut self.open
                && let Some((line, board)) = reader.next()
            {
                let source = source.clone();
                let place = Place { source, line };
                return Some(match board {
                    Ok(value) => Ok(Item { value, place }),
                    Err(cause) => Err(Error::at(place, cause)),
                });
            }
            self.open = None;
            match open(&self.waiting.next()?) {
                Ok(opened) => self.open = Some(opened),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

fn open<T: Board>(input: &Path) -> Result<(Arc<str>, Reader<T>)> {
    if input == Path::new("-") {
        return Ok(("standard input".into(), Reader::new(io::stdin())));
    }
    if is_typed(input) {
        let text = input.to_string_lossy().into_owned();
        return Ok(("argument".into(), Reader::new(Cursor::new(text))));
    }
    let file = File::open(input).map_err(|error| Error::at(input.display(), error))?;
    match file.metadata() {
        Ok(metadata) if metadata.is_dir() => {
            Err(Error::at(input.display(), "is a folder, not a file"))
        }
        // An empty pipe may be another command's answer; an empty file is a failed export.
        Ok(metadata) if metadata.is_file() && metadata.len() == 0 => {
            Err(Error::at(input.display(), "the file is empty"))
        }
        _ => Ok((input.to_string_lossy().into(), Reader::new(file))),
    }
}

/// Whether an argument is a board typed out, perhaps wrongly, rather than a file's name.
fn is_typed(input: &Path) -> bool {
    let text = input.to_string_lossy();
    let cells = text.chars().filter(|c| "0123456789.*-_xX".contains(*c)).count();
    let letters = text.chars().filter(|c| c.is_alphabetic() && !"xX".contains(*c)).count();
    let is_nearly_all_cells = cells >= 3 && cells * 10 >= text.len() * 9;
    let is_spaced_or_rated =
        cells >= Size::Four.cell_count() && (letters == 0 || cells >= Size::Nine.cell_count());
    (is_nearly_all_cells || is_spaced_or_rated) && !input.exists()
}
