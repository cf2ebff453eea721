//! Reads a family of sets: a set a line, sets in brackets, or the PACE format.

use std::path::Path;

use minclue_checker::hitting::{Family, Limit, MOST_ELEMENTS};
use rustc_hash::FxHashSet;

use super::set_text::{self, Line, Lines, Notation, Parser, place};
use super::{doubts, source};
use crate::{Control, Error, Result, Stop};

/// The most different sets in a family, and the most elements in all of them together.
const MOST_SETS: usize = 4_000_000;
const MOST_MEMBERS: usize = 32_000_000;
const LONGEST_NAME: usize = 1000;
/// Lines that start with `c` are comments if a PACE header comes within this many bytes.
const LONGEST_PRELUDE: usize = 1 << 20;
/// Formats whose header looks like PACE's, but whose lines are not sets.
const OTHER_FORMATS: [&str; 7] = ["cnf", "wcnf", "col", "ds", "edge", "td", "tw"];

/// Sets of named elements. The elements are numbered in reading order: numbers by value, before
/// other words.
#[derive(Clone, Debug, Default)]
pub struct SetFamily {
    elements: Family,
    pub(crate) sets: Vec<Vec<usize>>,
    empty_set: Option<String>,
}

impl SetFamily {
    /// Reads a file, or standard input for `-`. What the user may not have meant is noted.
    pub fn read(path: &Path, control: &Control) -> Result<Self> {
        let reading = read(path, &control.start())?;
        reading.notes.iter().chain(&reading.empty_set).for_each(|note| control.note(note));
        Ok(reading.sorted())
    }

    /// The family of some `sets`.
    pub fn new<'a>(sets: impl IntoIterator<Item = &'a [&'a str]>) -> Result<Self> {
        let mut reading = Reading::default();
        sets.into_iter().try_for_each(|set| reading.add_set(set)).map_err(Error::new)?;
        Ok(reading.sorted())
    }

    /// The names of the elements, by number.
    pub fn names(&self) -> &[String] {
        self.elements.names()
    }

    /// Where a file has an empty set, which nothing hits, in words.
    pub fn empty_set(&self) -> Option<&str> {
        self.empty_set.as_deref()
    }

    /// The limit that a `text` such as `2 a b c` states.
    pub(crate) fn limit(&self, text: &str) -> Result<Limit> {
        let error = |cause: String| Error::at(format!("--at-most {text:?}"), cause);
        let (count, names) = text.trim().split_once([' ', '\t', ',']).unwrap_or((text.trim(), ""));
        let at_most =
            count.parse().map_err(|_| error("expected a number, then elements".into()))?;
        let number = |name| self.elements.number(name).ok_or(format!("no set holds {name:?}"));
        let group =
            set_text::plain(names).and_then(|names| names.into_iter().map(number).collect());
        Ok(Limit { group: group.map_err(error)?, at_most })
    }
}

/// A family as it is read.
#[derive(Default)]
struct Reading {
    /// The elements. The sets are kept apart, each once.
    elements: Family,
    sets: FxHashSet<Box<[u16]>>,
    members: usize,
    empty_set: Option<String>,
    notes: Vec<String>,
}

impl Reading {
    fn sorted(self) -> SetFamily {
        let mut names: Vec<_> = self.elements.names().iter().enumerate().collect();
        names.sort_by_key(|&(_, name)| (name.parse::<i128>().map_err(|_| ()), name));
        let (mut elements, mut rank) = (Family::default(), vec![0; names.len()]);
        names.into_iter().for_each(|(number, name)| rank[number] = elements.add_element(name));
        let ranked = |set: Box<[u16]>| set.iter().map(|&it| rank[usize::from(it)]).collect();
        let sets = self.sets.into_iter().map(ranked).collect();
        SetFamily { elements, sets, empty_set: self.empty_set }
    }

    fn add_set(&mut self, names: &[&str]) -> Result<(), String> {
        if names.iter().any(|name| name.len() > LONGEST_NAME) {
            return Err(format!("an element is longer than the limit of {LONGEST_NAME} bytes"));
        }
        let mut set = Vec::with_capacity(names.len());
        for name in names {
            let number = self.elements.add_element(name);
            if number == MOST_ELEMENTS {
                let known = self.elements.names().iter().map(String::as_str);
                let all: FxHashSet<&str> = known.chain(names.iter().copied()).collect();
                return Err(too_many_elements(all.len()));
            }
            set.push(number as u16);
        }
        set.sort_unstable();
        set.dedup();
        let length = set.len();
        self.members += if self.sets.insert(set.into()) { length } else { 0 };
        if self.sets.len() > MOST_SETS {
            return Err(format!("there are more different sets than the limit of {MOST_SETS}"));
        } else if self.members > MOST_MEMBERS {
            return Err(format!("the sets' sizes add up to more than the limit of {MOST_MEMBERS}"));
        }
        Ok(())
    }
}

fn too_many_elements(count: usize) -> String {
    format!("there are {count} elements so far, but at most {MOST_ELEMENTS} are supported")
}

/// What the header `p hs N M` announces: M sets of the elements 1 to N.
#[derive(Clone, Copy)]
struct Header {
    line: u64,
    elements: usize,
    sets: u64,
}

#[derive(Default)]
struct Builder {
    name: String,
    reading: Reading,
    header: Option<Header>,
    count: u64,
    /// The last line with anything on it was a set without brackets.
    is_after_plain: bool,
    /// The first blank line since then.
    blank: Option<u64>,
}

fn read(path: &Path, stop: &Stop) -> Result<Reading> {
    let mut lines = Lines::open(path, stop)?;
    let mut builder = Builder { name: source::name(path), ..Builder::default() };
    let (mut parser, mut last) = (Parser::default(), 0);
    // The first lines wait until it is clear whether they are PACE's comments.
    let (mut prelude, mut prelude_bytes) = (Some(Vec::new()), 0);
    while let Some((number, line)) = lines.next_line()? {
        last = number;
        if let Some(held) = &mut prelude {
            let (may_wait, text) = match line {
                Line::Text(text) => (is_pace_comment(text), text),
                Line::Comment => (true, &b"#"[..]),
                Line::Blank => (true, &b""[..]),
            };
            prelude_bytes += text.len() + size_of::<(u64, Vec<u8>)>();
            if may_wait && prelude_bytes < LONGEST_PRELUDE {
                held.push((number, text.to_vec()));
                continue;
            }
            let held = prelude.take().unwrap_or_default();
            if builder.take_header(number, text)? {
                continue;
            }
            builder.replay(&mut parser, held)?;
        }
        builder.take(&mut parser, number, line)?;
    }
    builder.replay(&mut parser, prelude.unwrap_or_default())?;
    parser.finish().map_err(|cause| builder.error(last, cause))?;
    builder.finish()
}

fn is_pace_comment(text: &[u8]) -> bool {
    matches!(text, [b'c'] | [b'c', b' ' | b'\t', ..])
}

impl Builder {
    /// Whether `text` is a PACE header.
    fn take_header(&mut self, line: u64, text: &[u8]) -> Result<bool> {
        let text = String::from_utf8_lossy(text);
        let words: Vec<_> = text.split_whitespace().take(5).collect();
        let (format, elements, sets) = match words[..] {
            ["p", format, elements, sets, ..] => (format, elements.parse(), sets.parse()),
            ["p", "hs", ..] => return Err(self.error(line, "expected `p hs ELEMENTS SETS`".into())),
            _ => return Ok(false),
        };
        let cause = match (format, elements, sets) {
            ("hs", Ok(elements @ ..=MOST_ELEMENTS), Ok(sets)) if words.len() == 4 => {
                self.header = Some(Header { line, elements, sets });
                for element in 1..=elements {
                    self.reading.elements.add_element(&element.to_string());
                }
                return Ok(true);
            }
            ("hs", Ok(elements), Ok(_)) if words.len() == 4 => too_many_elements(elements),
            ("hs", ..) => "expected `p hs ELEMENTS SETS`".into(),
            (_, Ok(_), Ok(_)) if OTHER_FORMATS.contains(&format) => {
                format!("this is a `p {format}` file, not a family of sets (`p hs`)")
            }
            _ => return Ok(false),
        };
        Err(self.error(line, cause))
    }

    fn replay(&mut self, parser: &mut Parser, held: Vec<(u64, Vec<u8>)>) -> Result<()> {
        held.iter().try_for_each(|(number, text)| {
            let line = match &text[..] {
                b"" => Line::Blank,
                b"#" => Line::Comment,
                text => Line::Text(text),
            };
            self.take(parser, *number, line)
        })
    }

    fn take(&mut self, parser: &mut Parser, number: u64, line: Line) -> Result<()> {
        match line {
            Line::Blank if self.is_after_plain => self.blank = self.blank.or(Some(number)),
            Line::Blank => {}
            Line::Text(text) if self.header.is_none() || !is_pace_comment(text) => {
                let read =
                    parser.read(text, &mut |notation, set| self.take_set(number, notation, set));
                read.map_err(|cause| self.error(number, cause))?;
            }
            _ => (self.is_after_plain, self.blank) = (false, None),
        }
        Ok(())
    }

    fn take_set(&mut self, line: u64, notation: Notation, set: &[&str]) -> Result<(), String> {
        self.count += 1;
        self.is_after_plain = notation == Notation::Plain && self.header.is_none();
        if let Some(blank) = self.blank.take().filter(|_| self.is_after_plain) {
            self.note_empty(blank, "a blank line between sets is the empty set");
            self.reading.add_set(&[])?;
        }
        if set.is_empty() {
            self.note_empty(line, "this is the empty set");
        }
        if let Some(Header { elements, .. }) = self.header
            && let Some(name) = set.iter().find(|name| self.reading.elements.number(name).is_none())
        {
            return Err(format!("expected an element from 1 to {elements}, but found {name:?}"));
        }
        if self.reading.notes.is_empty()
            && let Some(name) = set.iter().find(|name| doubts::is_odd(name))
        {
            let place = place(&self.name, line);
            self.reading.notes.push(format!("{place}: {name:?} is read as an element"));
        }
        self.reading.add_set(set)
    }

    fn note_empty(&mut self, line: u64, what: &str) {
        let words = || format!("{}: {what}, which nothing hits", place(&self.name, line));
        self.reading.empty_set.get_or_insert_with(words);
    }

    fn finish(mut self) -> Result<Reading> {
        if let Some(Header { line, sets, .. }) =
            self.header.filter(|header| header.sets != self.count)
        {
            let cause = format!("the header announces {sets} sets, but there are {}", self.count);
            return Err(self.error(line, cause));
        }
        if self.count == 0 {
            self.reading.notes.push(format!("{}: holds no sets", self.name));
        }
        if let Some([first, second]) = doubts::one_number(self.reading.elements.names()) {
            let note = format!("{}: {first:?} and {second:?} are different elements", self.name);
            self.reading.notes.push(note);
        }
        Ok(self.reading)
    }

    fn error(&self, line: u64, cause: String) -> Error {
        Error::at(place(&self.name, line), cause)
    }
}
