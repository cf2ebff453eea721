//! Reads puzzles and patterns from a stream, in the spellings that people and programs use.
//!
//! Items may stand on one line or be drawn row by row, among comments, titles, frames and
//! ratings, in a table or not, compressed with gzip or not. Whatever looks like a damaged item
//! is an error, after which reading goes on. Memory does not grow with the stream.
//!
//! ```
//! use minclue_grid::Puzzle;
//! use minclue_grid::read::Reader;
//!
//! let text = "Two puzzles\n1000002003000004 easy\n\n1.|..\n..|2.\n--+--\n.3|..\n..|.4\n";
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
mod line;
mod lines;
mod rows;
mod symbols;
mod table;
mod words;

use std::collections::VecDeque;
use std::io::Read;
use std::marker::PhantomData;

use block::Blocks;
pub use board::Board;
use decode::Bytes;
pub use error::ReadError;
use line::{Classifier, Line};
use lines::Lines;
use rows::Found;

/// The longest line that is read. A longer one ends the stream with an error.
pub const MAX_LINE_BYTES: usize = 1 << 20;

/// Rows that follow each other with nothing between items are checked this many at a time.
const MAX_UNBROKEN_ROWS: usize = 9_000;

/// Yields each board of a stream, or the cause of its failure, with its line number from 1.
pub struct Reader<T> {
    stream: Stream,
    line: u64,
    classifier: Classifier,
    blocks: Blocks,
    /// Items that are complete but not yet yielded.
    found: VecDeque<Found>,
    /// The first line that is not blank or a comment.
    first_text: Option<u64>,
    has_yielded: bool,
    board: PhantomData<T>,
}

enum Stream {
    Unread(Bytes),
    Open(Lines<Bytes>),
    Ended,
}

impl<T: Board> Reader<T> {
    /// Reads from `stream`, which needs no buffer of its own.
    pub fn new(stream: impl Read + Send + 'static) -> Self {
        Self {
            stream: Stream::Unread(Box::new(stream)),
            line: 0,
            classifier: Classifier::new(T::STARS_ARE_MARKS),
            blocks: Blocks::default(),
            found: VecDeque::new(),
            first_text: None,
            has_yielded: false,
            board: PhantomData,
        }
    }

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
        self.line += 1;
        if matches!(self.stream, Stream::Unread(_))
            && let Stream::Unread(bytes) = std::mem::replace(&mut self.stream, Stream::Ended)
        {
            self.stream = Stream::Open(Lines::new(decode::text(bytes)?));
        }
        let Stream::Open(lines) = &mut self.stream else { return Ok(None) };
        match lines.next_line()? {
            Some(line)
                if symbols::is_plain_item(line)
                    && self.blocks.is_empty()
                    && !self.classifier.is_skipping() =>
            {
                return Ok(Some(T::from_symbols(line)));
            }
            Some(line) => {
                let line = self.classifier.classify(line)?;
                self.take(line);
            }
            None => self.end(),
        }
        Ok(None)
    }

    fn take(&mut self, line: Line) {
        if !matches!(line, Line::Gap) {
            self.first_text.get_or_insert(self.line);
        }
        match line {
            Line::Item(item) => {
                self.blocks.finish(&mut self.found);
                self.found.push_back((self.line, item));
            }
            Line::Row(row) => self.blocks.push(self.line, row, &mut self.found),
            Line::Border => {}
            Line::Gap => self.blocks.gap(&mut self.found),
            Line::Title => self.blocks.finish(&mut self.found),
        }
    }

    fn end(&mut self) {
        self.stream = Stream::Ended;
        self.blocks.end(&mut self.found);
        if !self.has_yielded && self.found.is_empty() {
            self.found.extend(self.first_text.map(|line| (line, Err(ReadError::NoItems))));
        }
    }

    /// Ends the stream after the items that were complete before `error`.
    fn fail(&mut self, error: ReadError) {
        self.stream = Stream::Ended;
        self.blocks.finish(&mut self.found);
        self.found.push_back((self.line, Err(error)));
    }
}

impl<T: Board> Iterator for Reader<T> {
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
