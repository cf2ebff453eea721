//! Reads puzzles and patterns from a stream, in the spellings that people and programs use.
//!
//! Items may stand on one line or be drawn row by row, among comments, titles, frames and
//! ratings, in a table, in JSON or in source code, compressed with gzip or not. Whatever looks like
//! a damaged item, or holds about a board's worth of cells that cannot be read, is an error, after
//! which reading goes on. Memory does not grow with the stream.
//!
//! ```
//! use minclue_grid::Puzzle;
//! use minclue_grid::read::Reader;
//!
//! let text = "Two puzzles\n1000002003000004 easy\n\n1.|..\n..|2.\n--+--\n.3|..\n..|.4\n".to_owned();
//! for (_line, puzzle) in Reader::<Puzzle>::new(text.as_bytes()) {
//!     assert_eq!(puzzle?.to_string(), "1.....2..3.....4");
//! }
//! # Ok::<(), minclue_grid::read::ReadError>(())
//! ```

mod block;
mod board;
mod clean;
mod decode;
mod error;
mod labels;
mod layout;
mod line;
mod lines;
mod literal;
mod loose;
mod respell;
mod rows;
mod symbols;
mod table;
mod text;
mod unsupported;
mod words;

use std::collections::VecDeque;
use std::io::Read;
use std::marker::PhantomData;

pub use board::Board;
use decode::Bytes;
pub use error::ReadError;
use layout::Layout;
use line::Line;
use lines::Lines;
use literal::Literal;
use rows::Found;
pub use text::TextLines;

/// The longest line that is read. A longer one ends the stream with an error, unless it is JSON:
/// there the limit is on each string.
pub const MAX_LINE_BYTES: usize = 1 << 20;

/// The most brackets that may be open at once. More end the stream with an error.
pub const MAX_NESTING: usize = 64;

/// Rows that follow each other with nothing between items are checked this many at a time.
const MAX_UNBROKEN_ROWS: usize = 9_000;

/// Yields each board of a stream, or the cause of its failure, with its line number from 1.
///
/// `S` only carries the lifetime of a borrowed stream, as in `Box<dyn Read + Send + 'a>`.
pub struct Reader<T, S = Box<dyn Read + Send>> {
    stream: Stream<S>,
    line: u64,
    /// The last piece read did not end its line.
    is_mid_line: bool,
    layout: Layout,
    literal: Option<Literal>,
    /// Items that are complete but not yet yielded.
    found: VecDeque<Found>,
    /// The first line that is not blank or a comment.
    first_text: Option<u64>,
    has_yielded: bool,
    board: PhantomData<T>,
}

enum Stream<S> {
    Unread(S),
    Open(Lines<S>),
    Ended,
}

impl<T: Board> Reader<T> {
    /// Reads from `stream`, which needs no buffer of its own and may be borrowed.
    pub fn new<'a>(stream: impl Read + Send + 'a) -> Reader<T, Bytes<'a>> {
        Reader {
            stream: Stream::<Bytes>::Unread(Box::new(stream)),
            line: 0,
            is_mid_line: false,
            layout: Layout::new(T::KIND),
            literal: None,
            found: VecDeque::new(),
            first_text: None,
            has_yielded: false,
            board: PhantomData,
        }
    }
}

impl<T: Board> Reader<T, Bytes<'_>> {
    /// Whether an item seems to be in memory already, so that asking for it is unlikely to wait.
    pub fn is_ready(&self) -> bool {
        /// This much unread text almost surely holds a whole item.
        const PLENTY: usize = 4096;
        let Stream::Open(lines) = &self.stream else { return !self.found.is_empty() };
        let unread = lines.unread();
        let mut whole_lines = unread
            .split_inclusive(|&byte| byte == b'\n')
            .filter_map(|line| line.strip_suffix(b"\n"));
        unread.len() >= PLENTY
            || !self.found.is_empty()
            || whole_lines.any(|line| symbols::is_plain_item(line.trim_ascii_end()))
    }

    /// Reads a line. A plain one-line item is returned at once; all else goes through `found`.
    fn advance(&mut self) -> Result<Option<Result<T, ReadError>>, ReadError> {
        self.line += u64::from(!self.is_mid_line);
        if matches!(self.stream, Stream::Unread(_))
            && let Stream::Unread(bytes) = std::mem::replace(&mut self.stream, Stream::Ended)
        {
            self.stream = Stream::Open(Lines::new(decode::text(bytes)?));
        }
        let Stream::Open(lines) = &mut self.stream else { return Ok(None) };
        let Some((text, ends_line)) = lines.next_piece()? else {
            self.end();
            return Ok(None);
        };
        if symbols::is_plain_item(text) && self.literal.is_none() && self.layout.is_idle() {
            return Ok(Some(T::from_symbols(text)));
        }
        let is_piece = std::mem::replace(&mut self.is_mid_line, !ends_line) || !ends_line;
        if is_piece {
            let piece = text.to_vec();
            if !self.read_literal(&piece)? {
                return Err(ReadError::LineTooLong);
            }
        } else {
            let plain = clean::plain(text)?;
            if (self.literal.is_none() && self.layout.claims(&plain))
                || !self.read_literal(plain.as_bytes())?
            {
                let line = self.layout.classify(&plain);
                self.take(line);
            }
        }
        Ok(None)
    }

    /// Reads `text` as part of a literal; false if it neither is within one nor begins one.
    fn read_literal(&mut self, mut text: &[u8]) -> Result<bool, ReadError> {
        let mut listed = VecDeque::new();
        if let Some(mut cut) = self.literal.take_if(|open| open.is_overtaken_by(self.line, text)) {
            cut.abandon(self.line - 1, &mut listed);
        }
        let literal = match &mut self.literal {
            Some(literal) => literal,
            none => {
                let Some(start) = literal::start(text) else { return Ok(false) };
                text = &text[start..];
                none.insert(Literal::new(T::KIND, self.line))
            }
        };
        let ending =
            literal.read(self.line, text, &mut listed).and_then(|()| match self.is_mid_line {
                true => Ok(None),
                false => literal.end_line(self.line, &mut listed),
            });
        self.layout.take_listed(&mut listed, &mut self.found);
        if let Some(line) = ending? {
            self.literal = None;
            self.take(line);
        }
        Ok(true)
    }

    fn take(&mut self, line: Line) {
        if !matches!(line, Line::Gap) {
            self.first_text.get_or_insert(self.line);
        }
        self.layout.take(self.line, line, &mut self.found);
    }

    fn end(&mut self) {
        self.stream = Stream::Ended;
        self.layout.end(&mut self.found);
        if let Some(mut literal) = self.literal.take() {
            literal.abandon(self.line - 1, &mut self.found);
        }
        if !self.has_yielded && self.found.is_empty() {
            self.found.extend(self.first_text.map(|line| (line, Err(ReadError::NoItems))));
        }
    }

    /// Ends the stream after the items that were complete before `error`.
    fn fail(&mut self, error: ReadError) {
        self.stream = Stream::Ended;
        self.layout.finish(&mut self.found);
        self.found.push_back((self.line, Err(error)));
    }
}

impl<T: Board> Iterator for Reader<T, Bytes<'_>> {
    type Item = (u64, Result<T, ReadError>);

    fn next(&mut self) -> Option<Self::Item> {
        let item = loop {
            if let Some((line, symbols)) = self.found.pop_front() {
                break (line, symbols.and_then(|symbols| T::from_symbols(&symbols)));
            }
            if matches!(self.stream, Stream::Ended) {
                return None;
            }
            match self.advance() {
                Ok(Some(board)) => break (self.line, board),
                Ok(None) => {}
                Err(error) => self.fail(error),
            }
        };
        self.has_yielded = true;
        Some(item)
    }
}
