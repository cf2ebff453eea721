//! Any DIMACS solver as a child process, with output as in the SAT competitions or as MiniSat's.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread;
use std::time::Duration;

use minclue_grid::Stop;

use super::{Outcome, Session};
use crate::{Formula, Model, SolverError};

const FIRST_WAIT: Duration = Duration::from_micros(500);
const LONGEST_WAIT: Duration = Duration::from_millis(20);

pub(crate) struct External<'a> {
    command: &'a str,
    stop: &'a Stop,
    /// Whether the solver prints no model, but writes it to a file named after the formula's.
    /// To other solvers that argument means something else, such as where to put a proof.
    wants_result_file: bool,
}

/// What a solver says of a formula.
#[derive(Clone, Copy)]
enum Claim {
    Sat,
    Unsat,
}

impl<'a> External<'a> {
    pub(crate) fn new(command: &'a str, stop: &'a Stop) -> Self {
        // Others of its kind are known only after a first run.
        let program = words(command).first().and_then(|&program| Path::new(program).file_stem());
        Self { command, stop, wants_result_file: program.is_some_and(|name| name == "minisat") }
    }

    fn spawn(&self, files: &[PathBuf], stdout: File, stderr: File) -> Result<Child, SolverError> {
        let words = words(self.command);
        let (&program, arguments) = words.split_first().unwrap_or((&"", &[]));
        let mut command = Command::new(program);
        command.args(arguments).args(files);
        command.stdin(Stdio::null()).stdout(stdout).stderr(stderr);
        command
            .spawn()
            .map_err(|source| SolverError::Launch { program: program.to_owned(), source })
    }

    /// Waits for the child's status, or kills it when stopped.
    fn wait(&self, mut child: Child) -> io::Result<Option<ExitStatus>> {
        let mut pause = FIRST_WAIT;
        while !self.stop.is_set() {
            if let Some(status) = child.try_wait()? {
                return Ok(Some(status));
            }
            thread::sleep(pause);
            pause = LONGEST_WAIT.min(pause * 2);
        }
        child.kill()?;
        child.wait()?;
        Ok(None)
    }
}

impl Session for External<'_> {
    fn solve(&mut self, formula: &Formula) -> Result<Outcome, SolverError> {
        let folder = tempfile::tempdir()?;
        let [input, result, stdout, stderr] =
            ["formula.cnf", "result", "stdout", "stderr"].map(|name| folder.path().join(name));
        match formula.write_dimacs(Until { file: File::create(&input)?, stop: self.stop }) {
            _ if self.stop.is_set() => return Ok(Outcome::Stopped),
            written => written?,
        }
        let mut files = vec![input];
        files.extend(self.wants_result_file.then(|| result.clone()));
        let child = self.spawn(&files, File::create(&stdout)?, File::create(&stderr)?)?;
        let Some(status) = self.wait(child)? else {
            return Ok(Outcome::Stopped);
        };
        let (printed, written) = (text_of(&stdout)?, text_of(&result).unwrap_or_default());
        let fault = match (claim(&printed, &written), model(&printed, &written)) {
            (None, _) => "it printed no single `s SATISFIABLE` or `s UNSATISFIABLE` line",
            (Some(claim), _) if !claim.is_borne_out_by(status) => {
                "it printed one, but then ended abnormally"
            }
            (Some(Claim::Unsat), _) => return Ok(Outcome::Unsat),
            (Some(Claim::Sat), Some(literals)) => {
                return Ok(Outcome::Sat(Model::from_dimacs(formula.variable_count(), literals)));
            }
            (Some(Claim::Sat), None) if !self.wants_result_file => {
                self.wants_result_file = true;
                return self.solve(formula);
            }
            (Some(Claim::Sat), None) => "it gave no readable model, on `v` lines or in a file",
        };
        // An interrupt from the terminal reaches the child too.
        if self.stop.is_set() {
            return Ok(Outcome::Stopped);
        }
        let last_words = text_of(&stderr)?.lines().last().map(|line| format!("; {line}"));
        Err(SolverError::NoAnswer {
            solver: self.command.to_owned(),
            cause: format!("{fault} ({status}{})", last_words.unwrap_or_default()),
        })
    }
}

impl Claim {
    /// A solver exits with 0, or with the code of its answer. clasp adds 20 if it has searched all.
    fn is_borne_out_by(self, status: ExitStatus) -> bool {
        matches!(
            (self, status.code()),
            (_, Some(0)) | (Claim::Sat, Some(10 | 30)) | (Claim::Unsat, Some(20))
        )
    }
}

/// A file that takes no more once `stop` has fired.
struct Until<'a> {
    file: File,
    stop: &'a Stop,
}

impl Write for Until<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.stop.is_set() { Err(io::Error::other("stopped")) } else { self.file.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

/// The program and its arguments.
fn words(command: &str) -> Vec<&str> {
    // The path of a program may itself contain spaces.
    if Path::new(command).is_file() { vec![command] } else { command.split_whitespace().collect() }
}

fn text_of(file: &Path) -> io::Result<String> {
    Ok(String::from_utf8_lossy(&fs::read(file)?).into_owned())
}

/// The one `s` line; failing that, the one bare verdict that is printed, or else written.
fn claim(printed: &str, written: &str) -> Option<Claim> {
    let is_verdict = |line: &&str| matches!(*line, "SATISFIABLE" | "UNSATISFIABLE");
    let mut verdicts: Vec<&str> = tagged(printed, "s ").map(str::trim).collect();
    if verdicts.is_empty() {
        verdicts.extend(printed.lines().map(str::trim).filter(is_verdict));
    }
    match (&verdicts[..], written.lines().next()) {
        (["SATISFIABLE"], _) | ([], Some("SAT")) => Some(Claim::Sat),
        (["UNSATISFIABLE"], _) | ([], Some("UNSAT")) => Some(Claim::Unsat),
        _ => None,
    }
}

/// The literals on `v` lines, or else in the result file.
fn model(printed: &str, written: &str) -> Option<Vec<i64>> {
    let mut words: Vec<&str> = tagged(printed, "v ").flat_map(str::split_whitespace).collect();
    if words.is_empty() {
        words.extend(written.split_whitespace().skip_while(|&word| word == "SAT"));
    }
    let literals: Option<Vec<i64>> = words.iter().map(|word| word.parse().ok()).collect();
    literals.filter(|literals| !literals.is_empty())
}

fn tagged<'a>(text: &'a str, tag: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines().filter_map(move |line| line.strip_prefix(tag))
}
