//! Reads sets of words from a file, in any notation. What the words mean is up to the caller.

mod brackets;
pub mod words;

use std::fmt::Display;
use std::path::Path;

use minclue_grid::read::{ReadError, TextLines};

use super::source::{self, Source};
use crate::{Error, Result, Stop};
use brackets::Brackets;
use words::Word;

/// The longest line. A whole family may stand on one.
const MAX_LINE_BYTES: usize = 32 << 20;
/// The last is the fence of a Markdown block.
const COMMENT_OPENERS: [&[u8]; 4] = [b"#", b"//", b"% ", b"```"];

/// How a set is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    /// `1 2 3` or `1,2,3`, on a line of its own.
    Plain,
    /// `{1,2,3}`
    Braces,
    /// `[1,2,3]` or `(1,2,3)`
    List,
    /// A list within a JSON record.
    Record,
}

/// What a line of a file of sets is.
pub enum Line<'a> {
    Blank,
    Comment,
    Text(&'a [u8]),
}

/// The lines of a file of sets.
pub struct Lines {
    name: String,
    lines: TextLines,
    stop: Stop,
    text: Vec<u8>,
    number: u64,
}

impl Lines {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, stop: &Stop) -> Result<Self> {
        let name = source::name(path);
        let lines =
            TextLines::new(Source::open(path, stop)?).map_err(|cause| match stop.is_set() {
                true => Error::reading(&name, stop),
                false => Error::at(&name, cause),
            })?;
        Ok(Self { name, lines, stop: stop.clone(), text: Vec::new(), number: 0 })
    }

    /// The next line and its number.
    pub fn next_line(&mut self) -> Result<Option<(u64, Line<'_>)>> {
        self.text.clear();
        self.number += 1;
        loop {
            // Compressed text can go on for long between two reads of its source.
            let start = self.text.len();
            let ends = match self.lines.next_piece() {
                _ if self.stop.is_set() => return Err(Error::reading(&self.name, &self.stop)),
                Ok(None) => return Ok(None),
                Ok(Some((piece, ends))) => {
                    self.text.extend_from_slice(piece);
                    ends
                }
                Err(cause) => return Err(self.error(cause)),
            };
            if self.text[start..].contains(&0) {
                return Err(self.error(ReadError::NotText));
            } else if self.text.len() > MAX_LINE_BYTES {
                let cause = format!("the line is longer than the limit of {MAX_LINE_BYTES} bytes");
                return Err(self.error(cause));
            } else if ends {
                break;
            }
        }
        // DOS ends a file with Ctrl-Z.
        let text = self.text.strip_suffix(b"\x1a").unwrap_or(&self.text).trim_ascii();
        let line = match text {
            _ if text.iter().all(|byte| b",; \t".contains(byte)) => Line::Blank,
            _ if COMMENT_OPENERS.iter().any(|opener| text.starts_with(opener)) => Line::Comment,
            // Excel's word on the separator.
            b"sep=" | b"sep=," | b"sep=;" if self.number == 1 => Line::Comment,
            _ => Line::Text(text),
        };
        Ok(Some((self.number, line)))
    }

    fn error(&self, cause: impl Display) -> Error {
        Error::at(place(&self.name, self.number), cause)
    }
}

/// A line of the file called `name`, for a message.
pub fn place(name: &str, line: u64) -> String {
    format!("{name}, line {line}")
}

/// Finds the sets in lines of text.
#[derive(Default)]
pub struct Parser {
    brackets: Brackets,
}

/// Takes a set, or says what is wrong with it.
pub type Visit<'v> = dyn FnMut(Notation, &[&str]) -> Result<(), String> + 'v;

impl Parser {
    /// Calls `visit` with each set that ends on `line`.
    pub fn read(&mut self, line: &[u8], visit: &mut Visit) -> Result<(), String> {
        let text = String::from_utf8_lossy(line);
        let mut visit = |notation, set: &[&str]| {
            // Two names that differ only in such bytes would become one.
            let is_lossy = matches!(text, std::borrow::Cow::Owned(_));
            match is_lossy && set.iter().any(|name| name.contains(char::REPLACEMENT_CHARACTER)) {
                true => Err("a name is neither UTF-8 nor UTF-16: save the file as UTF-8".into()),
                false => visit(notation, set),
            }
        };
        let Some(bracketed) = self.bracketed(&text) else {
            let tuple = text
                .trim_end_matches(',')
                .strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'));
            return match tuple.filter(|inside| !inside.contains(['(', ')'])) {
                Some(inside) => visit(Notation::List, &plain(inside)?),
                None => visit(Notation::Plain, &plain(&text)?),
            };
        };
        for word in words::split(bracketed, true) {
            if !self.brackets.are_open()
                && matches!(word, Word::Element(word) if word.starts_with('#'))
            {
                break;
            }
            if let Some((notation, elements)) = self.brackets.take(word)? {
                visit(notation, &elements.lines().collect::<Vec<_>>())?;
            }
        }
        Ok(())
    }

    /// Takes the end of the file.
    pub fn finish(&self) -> Result<(), String> {
        if self.brackets.are_open() {
            Err("expected `}` or `]` before the end of the file".into())
        } else {
            Ok(())
        }
    }

    /// The part of `line` that is in brackets, after a name such as `S1 =`.
    fn bracketed<'a>(&self, line: &'a str) -> Option<&'a str> {
        if self.brackets.are_open() {
            return Some(line);
        }
        let (label, rest) = line.split_at(line.find(['{', '['])?);
        (label.is_empty() || (label.trim_end().ends_with(['=', ':']) && !label.contains('#')))
            .then_some(rest)
    }
}

/// The elements of a set without brackets, between spaces or between commas.
pub fn plain(text: &str) -> Result<Vec<&str>, String> {
    let (mut elements, mut has_comma, mut spaced) = (Vec::new(), false, None);
    let mut last = None;
    for word in words::split(text, false) {
        match (last, word) {
            (Some(Word::Element(left)), Word::Element(right)) => spaced = Some((left, right)),
            (Some(Word::Comma), Word::Element(_)) => has_comma |= !elements.is_empty(),
            _ => {}
        }
        match word {
            Word::Element(name) if !name.is_empty() => elements.push(name),
            _ => {}
        }
        last = Some(word);
    }
    match spaced.filter(|_| has_comma) {
        Some((left, right)) => Err(format!(
            "commas separate some elements, but only a space {left:?} and {right:?}: \
             use one separator, and put a name that holds one in quotes"
        )),
        None => Ok(elements),
    }
}
