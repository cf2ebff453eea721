//! Boards in brackets: JSON, and the lists and records of programming languages.
//!
//! The syntax is taken loosely, as nested brackets with optional keys, and a piece at a time, so
//! that a literal may be of any length.

mod keys;
mod nest;
mod tokens;
mod value;

use std::collections::VecDeque;

use super::ReadError;
use super::board::Kind;
use super::line::Line;
use super::rows::Found;
use super::symbols::{LONGEST_ROW, is_cell};
use nest::Nest;
use tokens::{Token, Tokens};

/// What stands before a literal, such as `const int board[9][9] =`, is no longer than this.
const LONGEST_LEAD: usize = 100;

/// Where a literal begins in `line`, if one does. A single flat list is left to be read as a line.
pub(super) fn start(line: &[u8]) -> Option<usize> {
    let opens = |&at: &usize| {
        let (lead, inside) = (line[..at].trim_ascii(), line[at + 1..].trim_ascii_start());
        let name = inside.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let is_nested = matches!(inside, [] | [b'[' | b'{' | b'(' | b'"' | b'\'', ..])
            || (line[at] == b'{' && name > 0 && inside.get(name) == Some(&b':'));
        is_nested
            && (matches!(lead, [] | [.., b'=' | b'(' | b':' | b']'] | b"\xef\xbb\xbf")
                || (lead.ends_with(b",") && lead.contains(&b'(')))
            && !matches!(lead, [b'#' | b'%' | b'/', ..])
            && !lead.contains(&b'"')
            && lead.iter().filter(|&&byte| is_cell(byte.into())).count() < LONGEST_ROW / 2
    };
    memchr::memchr2_iter(b'[', b'{', &line[..line.len().min(LONGEST_LEAD)]).find(opens)
}

/// A literal that is being read. It lasts to the end of the line on which its brackets close.
pub(super) struct Literal {
    tokens: Tokens,
    nest: Nest,
    first_line: u64,
}

impl Literal {
    pub(super) fn new(kind: Kind, line: u64) -> Self {
        Self { tokens: Tokens::default(), nest: Nest::new(kind, line), first_line: line }
    }

    /// Takes more of a line.
    pub(super) fn read(
        &mut self,
        line: u64,
        text: &[u8],
        found: &mut VecDeque<Found>,
    ) -> Result<(), ReadError> {
        self.tokens.read(text, &mut |token: Token<'_>| self.nest.take(line, token, found))
    }

    /// Takes the end of a line. If that ends the literal, says how it stands among other lines.
    pub(super) fn end_line(
        &mut self,
        line: u64,
        found: &mut VecDeque<Found>,
    ) -> Result<Option<Line>, ReadError> {
        let is_in_text = self.tokens.is_in_text();
        let is_cut = self.tokens.end_line(&mut |token| self.nest.take(line, token, found))?;
        Ok(if is_cut || (is_in_text && self.nest.holds_anything()) {
            self.abandon(line, found);
            Some(Line::Gap)
        } else if is_in_text {
            // A string of several lines begins, and those are read as any others.
            Some(Line::Title(0))
        } else {
            self.nest.finish(found)
        })
    }

    /// Whether `text` is the next record of a file with one a line, so that this one was cut short.
    pub(super) fn is_overtaken_by(&self, line: u64, text: &[u8]) -> bool {
        line == self.first_line + 1 && text.starts_with(b"{\"") && self.nest.is_flat_record()
    }

    /// Gives up at `line`, keeping the whole items that were listed before.
    pub(super) fn abandon(&mut self, line: u64, found: &mut VecDeque<Found>) {
        self.nest.salvage(found);
        found.push_back((line, Err(ReadError::Unclosed { line: self.first_line })));
    }
}
