//! Turns `INPUT...` arguments into one stream of items that know where they came from.

use std::fmt;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use minclue_grid::read::{Board, Reader};
use minclue_grid::{Size, Stop};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::signals;
use crate::source::{self, Source};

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
        Items::new(waiting)
    }

    /// The number of items, if the inputs can be read twice.
    pub fn count<T: Board>(&self) -> Option<usize> {
        let rereadable = |path: &PathBuf| path.is_file() || is_typed(path);
        let known = !self.inputs.is_empty() && self.inputs.iter().all(rereadable);
        known.then(|| self.items::<T>().count())
    }
}

/// The signal for loading what options name, which comes before any item and has a timeout of its
/// own. A little more is allowed, so that a timeout meant for quick items spares a small file.
pub fn loading(context: &Context) -> Stop {
    const SPARE: Duration = Duration::from_millis(500);
    context.interrupt.child(context.timeout.map(|timeout| timeout.saturating_add(SPARE)))
}

/// Reads an option's value, a file or typed text, that must hold exactly one item.
pub fn single<T: Board>(input: &Path) -> Result<Item<T>> {
    single_until(input, signals::interrupt())
}

/// The same, unless `stop` fires first.
pub fn single_until<T: Board>(input: &Path, stop: &Stop) -> Result<Item<T>> {
    let mut items = Items::new(vec![input.to_owned()]).until(stop.clone());
    let nothing = || Error::at(input.display(), "holds no board");
    let item = items.next().ok_or_else(nothing)??;
    match items.next().transpose()? {
        None => Ok(item),
        Some(second) => Err(Error::at(second.place, "expected only one board")),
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

/// The items of several inputs. Errors name their file and line. After Ctrl-C there is one last
/// error, so that a part of the input is never taken for all of it.
pub struct Items<T> {
    waiting: std::vec::IntoIter<PathBuf>,
    open: Option<(Arc<str>, Reader<T>)>,
    stop: Stop,
}

impl<T: Board> Items<T> {
    fn new(inputs: Vec<PathBuf>) -> Self {
        Self { waiting: inputs.into_iter(), open: None, stop: Stop::default() }
            .until(signals::interrupt().clone())
    }

    /// These items, given up when `stop` fires instead of on Ctrl-C alone.
    pub fn until(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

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
                    Err(_) if self.stop.is_set() => {
                        (self.waiting, self.open) = Default::default();
                        Err(source::stopped(place))
                    }
                    Err(cause) => Err(Error::at(place, cause)),
                });
            }
            self.open = None;
            match open(&self.waiting.next()?, &self.stop) {
                Ok(opened) => self.open = Some(opened),
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

fn open<T: Board>(input: &Path, stop: &Stop) -> Result<(Arc<str>, Reader<T>)> {
    if is_typed(input) {
        let text = input.to_string_lossy().into_owned();
        return Ok(("argument".into(), Reader::new(Cursor::new(text))));
    }
    let bytes = Source::open(input, stop)?;
    // An empty pipe may be another command's answer; an empty file is a failed export.
    if bytes.is_empty_file() {
        return Err(Error::at(input.display(), "the file is empty"));
    }
    Ok((source::name(input).into(), Reader::new(bytes)))
}

/// Whether an argument is a board typed out, perhaps wrongly, rather than a file's name.
fn is_typed(input: &Path) -> bool {
    let text = input.to_string_lossy();
    let cells = text.chars().filter(|c| "0123456789.*-_xX".contains(*c)).count();
    let letters = text.chars().filter(|c| c.is_alphabetic() && !"xX".contains(*c)).count();
    let is_nearly_all_cells = cells >= 3 && cells * 10 >= text.len() * 9;
    let is_spaced_or_rated =
        cells >= Size::Four.cell_count() && (letters == 0 || cells >= Size::Nine.cell_count());
    let is_game_id =
        matches!(text.as_bytes(), [b'2'..=b'5', b'x', b'2'..=b'5', ..]) && text.contains(':');
    let is_bracketed = text.starts_with(['[', '{']) && text.trim_end().ends_with([']', '}']);
    (is_nearly_all_cells || is_spaced_or_rated || is_game_id || is_bracketed) && !input.exists()
}
