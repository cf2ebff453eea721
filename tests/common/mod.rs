//! Runs the binary for the end-to-end tests.
#![allow(dead_code)] // Each test file uses only some of this.

use assert_cmd::Command;
use serde_json::Value;

/// The "strangely familiar" grid: no puzzle of 16 clues, 29 of 17.
pub const FAMILIAR: &str =
    "639241785284765193517983624123857946796432851458619237342178569861594372975326418";
/// Figure 10 of McGuire, Tugemann and Civario: it needs at least 18 clues.
pub const FIGURE_10: &str =
    "123456789456789123789123456234567891567891234891234567345678912678912345912345678";
/// Figure 1 of the same paper: a proper puzzle of 17 clues.
pub const SEVENTEEN: &str =
    "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The lines of output that are not verdicts.
    pub fn items(&self) -> Vec<&str> {
        self.stdout.lines().filter(|line| !line.starts_with('#')).collect()
    }

    #[track_caller]
    pub fn expect_code(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.stdout, self.stderr);
        self
    }
}

pub fn minclue(args: &[&str], stdin: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minclue"));
    let output = command.args(args).write_stdin(stdin).output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
