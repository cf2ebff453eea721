//! The fewest clues that a grid needs.

use std::cell::Cell;
use std::path::PathBuf;
use std::time::Instant;

use minclue_certify::{CertifyError, certify_fewest};
use minclue_checker::Bounds;

use super::solution;
use crate::words::path_text;
use crate::*;

request! {
    /// Finds the fewest clues that a grid needs, and a puzzle that has them.
    Fewest(
        /// The grid, or a proper puzzle that stands for its solution and is the one to beat.
        grid: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
        /// Also keeps, in a new folder here, a certificate that one clue fewer is impossible.
        out: Option<PathBuf>,
        /// The method of the exhaustive searches.
        engine: Engine,
        /// The instruction set.
        simd: SimdPath,
        /// Decides the local search.
        seed: u64 = 0,
    }
}

/// The bounds on the clues that a grid needs.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct FewestAnswer {
    /// The grid.
    pub grid: Grid,
    /// The rules.
    pub rules: Variant,
    /// The fewest clues, if the bounds have met.
    pub clues: Option<usize>,
    /// No puzzle has fewer clues.
    pub lower: usize,
    /// The clues of `puzzle`.
    pub upper: usize,
    /// The best proper puzzle found.
    pub puzzle: Puzzle,
    /// Whether the bounds have met, and any certificate that was asked for is made.
    pub complete: bool,
    /// The certificate's folder.
    pub certificate: Option<String>,
    /// The time taken.
    pub seconds: f64,
    /// Why there is no certificate although the bounds have met.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    #[serde(skip)]
    status: Status,
}

impl Answer for FewestAnswer {
    fn status(&self) -> Status {
        self.status
    }
}

impl Fewest {
    /// Narrows the bounds until they meet, or until the time is up.
    pub fn run(&self, control: &Control) -> Result<FewestAnswer> {
        self.out.iter().try_for_each(Self::make_folder)?;
        control.job(|stop| {
            let started = Instant::now();
            let (rules, grid) = solution::grid(self.rules, &self.grid, stop)?;
            let mut fewest = minclue_checker::Fewest::new(rules);
            (fewest.start, fewest.seed) = (Some(self.grid.clue_cells()), self.seed);
            (fewest.engine, fewest.simd) = (self.engine, self.simd);
            // Where there is a certificate to make, it takes most of the time.
            let (weight, shown) = (if self.out.is_some() { 0.1 } else { 1.0 }, Cell::new(0.0));
            // Each clue count costs many times the one before, so progress waits for the last few.
            let advance = |bounds: &Bounds| {
                let done = 0.25_f64.powi((1 + bounds.puzzle.clue_count() - bounds.lower) as i32);
                control.advance(weight * (done - shown.replace(done)));
            };
            let bounds = fewest.run(&grid, stop, &advance)?;
            let certified = self.out.as_ref().filter(|_| bounds.is_exact()).map(|out| {
                let advance = |done| control.advance((1.0 - weight) * done);
                certify_fewest(rules, &grid, bounds.lower, out, stop, &advance)
            });
            let certified = certified.transpose();
            let status = match &certified {
                Ok(_) => Status::unless_cut_short(bounds.is_exact()),
                Err(CertifyError::Stopped) => Status::TimedOut,
                Err(CertifyError::Unsound { .. } | CertifyError::TooManyPuzzles(_)) => {
                    Status::CheckFailed
                }
                Err(error) => return Err(Error::new(error)),
            };
            Ok(FewestAnswer {
                grid,
                rules: self.rules,
                clues: bounds.is_exact().then_some(bounds.lower),
                lower: bounds.lower,
                upper: bounds.puzzle.clue_count(),
                puzzle: bounds.puzzle,
                complete: status == Status::Answered,
                certificate: certified.iter().flatten().next().map(path_text),
                seconds: started.elapsed().as_secs_f64(),
                error: certified.err().map(|error| error.to_string()),
                status,
            })
        })
    }

    /// A search can take hours, so a folder that cannot be made is reported before it.
    pub(crate) fn make_folder(out: &PathBuf) -> Result<()> {
        let cannot_write = |error| Error::at(format_args!("cannot write {}", out.display()), error);
        std::fs::create_dir_all(out).map_err(cannot_write)
    }
}
