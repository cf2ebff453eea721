//! The lists of grids that the search is measured on, and one timed `check` of a list.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use minclue_grid::{Puzzle, Rules, Size, Symmetry};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::Result;
use crate::process::{Run, measure};

/// The "strangely familiar" grid, with 29 puzzles of 17 clues.
pub const FAMILIAR: &str =
    "639241785284765193517983624123857946796432851458619237342178569861594372975326418";

#[derive(clap::Args)]
pub struct Data {
    /// The folder with random-grids.txt, royle17.txt and near-misses.txt
    #[arg(long, default_value = "../shared/data")]
    data: PathBuf,
    /// Seed of every sample
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
}

impl Data {
    pub fn path(&self, file: &str) -> PathBuf {
        self.data.join(file)
    }

    pub fn lines(&self, file: &str) -> Result<Vec<String>> {
        let path = self.path(file);
        let text =
            fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        Ok(text.lines().map(str::to_owned).collect())
    }

    /// The first `count` of the fixed random grids.
    pub fn random(&self, count: usize) -> Result<Vec<String>> {
        Ok(self.lines("random-grids.txt")?.into_iter().take(count).collect())
    }

    /// `count` grids that no tuning has seen.
    pub fn fresh(&self, minclue: &Path, count: usize) -> Result<Vec<String>> {
        let mut command = Command::new(minclue);
        command.args(["grids", "--random", &count.to_string(), "--seed", &self.seed.to_string()]);
        items(&command, &[])
    }

    /// `count` of Royle's puzzles drawn at random, each under a random symmetry and relabelling.
    pub fn scrambled_royle(&self, count: usize) -> Result<Vec<Puzzle>> {
        let rng = &mut ChaCha8Rng::seed_from_u64(self.seed);
        let all = self.lines("royle17.txt")?;
        let drawn: Vec<_> = all.choose_multiple(rng, count).collect();
        let rules = Rules::classic(Size::Nine);
        drawn
            .iter()
            .map(|line| Ok(Symmetry::random(rules, rng).map_puzzle(&line.parse()?)))
            .collect()
    }
}

/// The solutions of `puzzles`.
pub fn solutions(minclue: &Path, puzzles: &[Puzzle]) -> Result<Vec<String>> {
    let puzzles: Vec<_> = puzzles.iter().map(Puzzle::to_string).collect();
    items(Command::new(minclue).arg("solve"), &puzzles)
}

/// The lines that `command` prints for `input`, without verdicts.
fn items(command: &Command, input: &[String]) -> Result<Vec<String>> {
    let run = measure(command, &joined(input))?.succeeded()?;
    Ok(run.stdout.lines().filter(|line| !line.starts_with('#')).map(str::to_owned).collect())
}

pub fn joined(lines: &[String]) -> String {
    lines.iter().flat_map(|line| [line, "\n"]).collect()
}

/// Runs `check --json` with further `options`, separated by spaces.
pub fn check(minclue: &Path, grids: &[String], clues: usize, options: &str) -> Result<Run> {
    let mut command = Command::new(minclue);
    command
        .args(["check", "--json", "--clues", &clues.to_string()])
        .args(options.split_whitespace());
    measure(&command, &joined(grids))?.succeeded()
}
