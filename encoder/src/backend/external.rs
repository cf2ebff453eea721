//! Any DIMACS solver as a child process, with output as in the SAT competitions.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;
use std::{io, thread};

use minclue_grid::Stop;

use super::{Outcome, Session};
use crate::{Formula, Model, SolverError};

const FIRST_WAIT: Duration = Duration::from_micros(500);
const LONGEST_WAIT: Duration = Duration::from_millis(20);

pub(crate) struct External<'a> {
    pub(crate) command: &'a str,
    pub(crate) stop: &'a Stop,
}

impl External<'_> {
    fn spawn(&self, input: &Path, stdout: File, stderr: File) -> Result<Child, SolverError> {
        // The path of a program may itself contain spaces.
        let words: Vec<&str> = if Path::new(self.command).is_file() {
            vec![self.command]
        } else {
            self.command.split_whitespace().collect()
        };
        let (&program, arguments) = words.split_first().unwrap_or((&"", &[]));
        let mut command = Command::new(program);
        command.args(arguments).arg(input);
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
        let [input, stdout, stderr] =
            ["formula.cnf", "stdout", "stderr"].map(|name| folder.path().join(name));
        formula.write_dimacs(File::create(&input)?)?;
        let child = self.spawn(&input, File::create(&stdout)?, File::create(&stderr)?)?;
        let Some(status) = self.wait(child)? else {
            return Ok(Outcome::Stopped);
        };
        let [stdout, stderr] = [fs::read(stdout)?, fs::read(stderr)?];
        match parse(&String::from_utf8_lossy(&stdout), formula.variable_count()) {
            Ok(outcome) => Ok(outcome),
            // An interrupt from the terminal reaches the child too.
            Err(_) if self.stop.is_set() => Ok(Outcome::Stopped),
            Err(fault) => {
                let stderr = String::from_utf8_lossy(&stderr);
                let last_words = stderr.lines().last().map(|line| format!("; {line}"));
                Err(SolverError::NoAnswer {
                    solver: self.command.to_owned(),
                    cause: format!("{fault} ({status}{})", last_words.unwrap_or_default()),
                })
            }
        }
    }
}

fn parse(output: &str, variables: usize) -> Result<Outcome, &'static str> {
    let tagged = |tag| output.lines().filter_map(move |line| line.strip_prefix(tag));
    match tagged("s ").map(str::trim).collect::<Vec<_>>()[..] {
        ["UNSATISFIABLE"] => Ok(Outcome::Unsat),
        ["SATISFIABLE"] => {
            let words = tagged("v ").flat_map(str::split_whitespace);
            let literals: Result<Vec<i64>, _> = words.map(str::parse).collect();
            match literals {
                Ok(literals) if !literals.is_empty() => {
                    Ok(Outcome::Sat(Model::from_dimacs(variables, literals)))
                }
                _ => Err("it printed no readable model on `v` lines"),
            }
        }
        _ => Err("it printed no single `s SATISFIABLE` or `s UNSATISFIABLE` line"),
    }
}
