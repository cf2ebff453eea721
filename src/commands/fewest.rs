//! `minclue fewest`: finds the fewest clues that each grid needs, and a puzzle that has them.

use std::cell::Cell;
use std::path::PathBuf;
use std::time::Instant;

use minclue_certify::{CertifyError, certify_fewest};
use minclue_checker::{Bounds, Engine, Fewest, SimdPath};
use minclue_grid::{Grid, Puzzle, Variant};
use serde::Serialize;

use super::verify::on_one_line;
use crate::context::{Context, named};
use crate::error::{Error, Result, Status};
use crate::input::InputArgs;
use crate::report::{Report, counted};
use crate::{batch, output, solution};

/// Find the fewest clues that each grid needs, and a puzzle that has them
///
/// A proper puzzle given as input stands for its solution, and is the one to beat.
/// On a timeout, the bounds reached and the best puzzle found are printed.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue fewest --timeout 600 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Also keep, in a new folder here, a certificate that one clue fewer is impossible
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The method of the exhaustive searches
    #[arg(long, default_value = "auto", value_parser = named(Engine::ALL, Engine::name))]
    engine: Engine,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
}

#[derive(Serialize)]
struct Answer {
    grid: Grid,
    rules: Variant,
    /// The fewest clues, if the bounds have met.
    clues: Option<usize>,
    lower: usize,
    upper: usize,
    /// A proper puzzle with `upper` clues.
    puzzle: Puzzle,
    /// Whether the bounds have met, and any certificate that was asked for is made.
    complete: bool,
    certificate: Option<String>,
    seconds: f64,
    /// Why there is no certificate although the bounds have met.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    if let Some(out) = &args.out {
        output::outlast_reader();
        // A search can take hours, so a folder that cannot be made is reported before it.
        let cannot_write = |error| Error::at(format_args!("cannot write {}", out.display()), error);
        std::fs::create_dir_all(out).map_err(cannot_write)?;
    }
    batch::for_each(context, &args.input, |board: &Puzzle, job, report| {
        let started = Instant::now();
        let rules = context.rules(board.size());
        let grid = solution::grid(rules, board, &job.stop)?;
        let mut fewest = Fewest::new(rules);
        fewest.start = Some(board.clue_cells());
        fewest.seed = context.seed.wrapping_add(job.index);
        (fewest.engine, fewest.simd) = (args.engine, args.simd);
        let shown = Cell::new(0.0);
        // Where there is a certificate to make, it takes most of the time.
        let share = if args.out.is_some() { 0.1 } else { 1.0 };
        // Each clue count costs many times the one before, so the bar waits for the last few.
        let advance = |bounds: &Bounds| {
            let done = 0.25_f64.powi((1 + bounds.puzzle.clue_count() - bounds.lower) as i32);
            job.advance(share * (done - shown.replace(done)));
        };
        let bounds = fewest.run(&grid, &job.stop, &advance).map_err(Error::new)?;
        let certified = args.out.as_ref().filter(|_| bounds.is_exact()).map(|out| {
            let advance = |done| job.advance((1.0 - share) * done);
            certify_fewest(rules, &grid, bounds.lower, out, &job.stop, &advance)
        });
        let certified = certified.transpose();
        report.raise(match &certified {
            Ok(_) if bounds.is_exact() => Status::Answered,
            Ok(_) | Err(CertifyError::Stopped) => Status::TimedOut,
            Err(CertifyError::Unsound { .. } | CertifyError::TooManyPuzzles(_)) => {
                Status::CheckFailed
            }
            Err(error) => return Err(Error::new(error)),
        });
        let answer = Answer {
            grid,
            rules: rules.variant(),
            clues: bounds.is_exact().then_some(bounds.lower),
            lower: bounds.lower,
            upper: bounds.puzzle.clue_count(),
            puzzle: bounds.puzzle,
            complete: bounds.is_exact() && certified.is_ok(),
            certificate: certified.iter().flatten().next().map(|path| path.display().to_string()),
            error: certified.err().map(|error| error.to_string()),
            seconds: started.elapsed().as_secs_f64(),
        };
        if context.json {
            report.json(&answer);
        } else {
            describe(&answer, report);
        }
        Ok(())
    })
}

fn describe(answer: &Answer, report: &mut Report) {
    let Answer { grid, lower, upper, .. } = answer;
    let clues = counted(*upper as u64, "clue");
    if answer.clues.is_some() {
        report.line(format_args!("# {grid}: needs {clues}"));
    } else {
        report.line(format_args!("# {grid}: cut short; needs from {lower} to {clues}"));
    }
    if let Some(folder) = &answer.certificate {
        report.line(format_args!("# certificate: {}", on_one_line(folder)));
    }
    if let Some(error) = &answer.error {
        report.line(format_args!("# not certified: {}", on_one_line(error)));
    }
    report.line(answer.puzzle);
}
