//! What a command has to say about one item, held until its turn to be printed.

use std::fmt::Display;
use std::io::Write;

use serde::Serialize;

use crate::error::{Error, Result, Status};
use crate::output;

/// The most boards in the answer to one item. They are all held in memory, at some 250 bytes each.
pub const MOST_LISTED: u64 = 10_000_000;

/// Lines for standard output, and the status they imply.
#[derive(Default)]
pub struct Report {
    text: Vec<u8>,
    status: Status,
}

impl Report {
    pub fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("writing to memory cannot fail");
    }

    pub fn json(&mut self, object: &impl Serialize) {
        serde_json::to_writer(&mut self.text, object).expect("results are plain data");
        self.text.push(b'\n');
    }

    /// Makes the exit status at least this grave.
    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// The bytes of text held.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// The gravest status raised.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Writes the lines to standard output and forgets them. The status counts even if that fails.
    pub fn print(&mut self) -> Result<Status> {
        output::record(self.status);
        let written = output::write(&self.text);
        self.text.clear();
        written.map(|()| self.status).map_err(Error::output)
    }
}

/// The limit on the puzzles of a search, for the one that `--limit` asks for.
pub fn held_limit(asked: u64) -> usize {
    asked.min(MOST_LISTED) as usize
}

/// A count with its noun: `1 puzzle`, `2 puzzles`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
