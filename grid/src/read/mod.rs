//! Reads puzzles and patterns from a stream.

use std::io::{self, BufRead, BufReader, Read};
use std::marker::PhantomData;
use std::str::FromStr;

use crate::{ParseError, Pattern, Puzzle};

/// What a [`Reader`] can read: a [`Puzzle`] or a [`Pattern`].
pub trait Board: FromStr<Err = ParseError> {}

impl Board for Puzzle {}
impl Board for Pattern {}

/// Why an item could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The stream failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text is not a board.
    #[error(transparent)]
    Parse(#[from] ParseError),
}

/// Yields each board of a stream, or the cause of its failure, with its line number from 1.
pub struct Reader<T> {
    stream: BufReader<Box<dyn Read + Send>>,
    line: u64,
    failed: bool,
    board: PhantomData<T>,
}

impl<T: Board> Reader<T> {
    /// Reads from `stream`, which needs no buffer of its own.
    pub fn new(stream: impl Read + Send + 'static) -> Self {
        Self {
            stream: BufReader::with_capacity(1 << 16, Box::new(stream)),
            line: 0,
            failed: false,
            board: PhantomData,
        }
    }

    /// Whether more text is already in memory, so that asking for an item is unlikely to wait.
    pub fn is_ready(&self) -> bool {
        !self.stream.buffer().is_empty()
    }
}

impl<T: Board> Iterator for Reader<T> {
    type Item = (u64, Result<T, ReadError>);

    fn next(&mut self) -> Option<Self::Item> {
        let mut text = String::new();
        while !self.failed {
            text.clear();
            self.line += 1;
            match self.stream.read_line(&mut text) {
                Ok(0) => break,
                Ok(_) if text.trim().is_empty() || text.starts_with('#') => {}
                Ok(_) => return Some((self.line, text.trim().parse().map_err(ReadError::from))),
                Err(error) => {
                    self.failed = true;
                    return Some((self.line, Err(error.into())));
                }
            }
        }
        None
    }
}
