//! What a command has to say about one item, held until its turn to be printed.

use std::fmt::Display;
use std::io::Write;

use super::output;
use crate::{Answer, Error, Result, Status};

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

    pub fn lines(&mut self, lines: impl IntoIterator<Item: Display>) {
        lines.into_iter().for_each(|line| self.line(line));
    }

    pub fn json(&mut self, object: &impl serde::Serialize) {
        serde_json::to_writer(&mut self.text, object).expect("results are plain data");
        self.text.push(b'\n');
    }

    /// Adds an `answer` with its status: as JSON, or as `describe` words it.
    pub fn add<A: Answer>(&mut self, json: bool, answer: &A, describe: impl FnOnce(&A, &mut Self)) {
        self.status = self.status.max(answer.status());
        if json { self.json(answer) } else { describe(answer, self) }
    }

    /// The bytes of text held.
    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    /// The gravest status added.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Writes the lines to standard output and forgets them. The status counts even if that fails.
    pub fn print(&mut self) -> Result<()> {
        output::record(self.status);
        let written = output::write(&self.text);
        self.text.clear();
        written.map_err(Error::Output)
    }
}
