//! One stream of the boards in several inputs, each of which knows where it came from.

use std::fmt;
use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::source::{self, Source};
use crate::{Board, Control, Error, Reader, Result, Size, Stop};

/// Where an item came from. It displays as a message names that.
#[derive(Clone, Debug)]
pub struct Place {
    source: Option<Arc<str>>,
    number: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.source {
            Some(source) => write!(f, "{source}, line {}", self.number),
            None => write!(f, "item {}", self.number),
        }
    }
}

/// A value and its place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item<T> {
    /// What was read.
    pub value: T,
    /// Where it was.
    pub place: Place,
}

impl<T> Item<T> {
    /// Values that come from no file, numbered from 1.
    pub fn numbered(values: impl IntoIterator<Item = T>) -> impl Iterator<Item = Result<Self>> {
        let item = |(value, number)| Ok(Self { value, place: Place { source: None, number } });
        values.into_iter().zip(1..).map(item)
    }

    /// Does some `work` on the value. An error then names the place.
    pub fn try_map<U>(self, work: impl FnOnce(T) -> Result<U>) -> Result<U> {
        work(self.value).map_err(|cause| cause.within(&self.place))
    }
}

/// The boards of several inputs, as the commands read them. An error names its file and line, and
/// reading can go on after it. A stop gives one last error, so that a part is never taken for all.
pub struct Items<T> {
    waiting: std::vec::IntoIter<PathBuf>,
    open: Option<(Arc<str>, Reader<T>)>,
    stop: Stop,
}

impl<T: Board> Items<T> {
    /// Each of the `inputs` is a file, `-` for standard input, or a board typed out. The timeout
    /// is for all of them.
    pub fn new(inputs: impl IntoIterator<Item: Into<PathBuf>>, control: &Control) -> Self {
        let waiting = Vec::from_iter(inputs.into_iter().map(Into::into)).into_iter();
        Self { waiting, open: None, stop: control.start() }
    }

    /// The one board that an `input` must hold.
    pub fn single(input: &Path, control: &Control) -> Result<Item<T>> {
        let mut items = Self::new([input], control);
        let item = items.next().ok_or_else(|| Error::at(input.display(), "holds no board"))??;
        match items.next().transpose()? {
            None => Ok(item),
            Some(second) => Err(Error::at(second.place, "expected only one board")),
        }
    }

    /// Whether the next item is likely to come without waiting for input.
    pub fn is_ready(&self) -> bool {
        self.open.as_ref().is_some_and(|(_, reader)| reader.is_ready())
    }

    /// Whether the inputs could be read a second time.
    pub fn can_be_reread(&self) -> bool {
        self.waiting.as_slice().iter().all(|input| input.is_file() || is_typed(input))
    }
}

impl<T: Board> Iterator for Items<T> {
    type Item = Result<Item<T>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((source, reader)) = &mut self.open
                && let Some((number, board)) = reader.next()
            {
                let place = Place { source: Some(source.clone()), number };
                return Some(match board {
                    Ok(value) => Ok(Item { value, place }),
                    Err(_) if self.stop.is_set() => {
                        (self.waiting, self.open) = Default::default();
                        Err(Error::reading(place, &self.stop))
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
