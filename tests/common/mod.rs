//! Runs the binary for the end-to-end tests.
#![allow(dead_code)] // Each test file uses only some of this.

pub mod folder;

use std::io::{self, BufRead, BufReader, Read, Seek, Write};
use std::process::{self, Child, ChildStdout, Output, Stdio};
use std::time::{Duration, Instant};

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

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code().unwrap_or_else(|| panic!("died of {}", output.status)),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_minclue");
/// A run that should end at once has hung if it takes this long, even on a loaded machine.
const PATIENCE: Duration = Duration::from_secs(60);

pub fn minclue(args: &[&str], stdin: &str) -> Run {
    Command::new(PROGRAM).args(args).write_stdin(stdin).output().unwrap().into()
}

/// Runs with a standard output whose reader has already gone.
pub fn unread(args: &[&str], stdin: &str) -> Run {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(stdin.as_bytes()).unwrap();
    input.rewind().unwrap();
    let (reader, mut writer) = io::pipe().unwrap();
    drop(reader);
    // A child that another test is starting may hold the reader for a moment.
    while writer.write(b"\n").is_ok() {
        std::thread::sleep(Duration::from_millis(1));
    }
    let mut command = process::Command::new(PROGRAM);
    command.args(args).stdin(input).stdout(writer).output().unwrap().into()
}

/// A run in progress, whose standard input stays open. It is killed if dropped.
pub struct Running {
    child: Child,
    stdout: Option<BufReader<ChildStdout>>,
}

impl Running {
    /// Returns once the program handles signals.
    pub fn start(args: &[&str]) -> Self {
        Self::spawn(process::Command::new(PROGRAM).args(args))
    }

    /// Like [`start`](Self::start), for a command that becomes the program by `exec`.
    pub fn spawn(command: &mut process::Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut running = Self { stdout: child.stdout.take().map(BufReader::new), child };
        if !cfg!(target_os = "linux") {
            std::thread::sleep(Duration::from_secs(2));
        }
        let status = format!("/proc/{}/status", running.child.id());
        let catches_sigterm = || {
            let status = std::fs::read_to_string(&status).ok()?;
            let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:"))?;
            Some(u128::from_str_radix(mask.trim(), 16).ok()? >> 14 & 1 == 1)
        };
        wait_until(|| catches_sigterm() != Some(false) || !running.is_alive());
        running
    }

    pub fn feed(&mut self, text: &str) {
        self.child.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    /// Waits for the next line of output.
    pub fn line(&mut self) -> String {
        let mut line = String::new();
        self.stdout.as_mut().unwrap().read_line(&mut line).unwrap();
        line
    }

    /// Sends a signal such as `INT`.
    pub fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.child.id());
        assert!(process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    }

    pub fn is_alive(&mut self) -> bool {
        self.child.try_wait().unwrap().is_none()
    }

    /// Waits for the end, and gives the output that [`line`](Self::line) has not taken.
    pub fn finish(mut self) -> Run {
        fn drain(mut pipe: impl Read + Send + 'static) -> std::thread::JoinHandle<Vec<u8>> {
            std::thread::spawn(move || {
                let mut bytes = Vec::new();
                pipe.read_to_end(&mut bytes).unwrap();
                bytes
            })
        }
        let (stdout, stderr) = (self.stdout.take().unwrap(), self.child.stderr.take().unwrap());
        let readers = [drain(stdout), drain(stderr)];
        wait_until(|| !self.is_alive());
        let [stdout, stderr] = readers.map(|reader| reader.join().unwrap());
        Output { status: self.child.wait().unwrap(), stdout, stderr }.into()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[track_caller]
pub fn wait_until(mut is_done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !is_done() {
        assert!(started.elapsed() < PATIENCE, "waited in vain");
        std::thread::sleep(Duration::from_millis(5));
    }
}
