//! `minclue fewest`: finds the fewest clues that each grid needs, and a puzzle that has them.

use std::cell::Cell;
use std::time::Instant;

use minclue_checker::{Bounds, Engine, Fewest, SimdPath};
use minclue_grid::{Grid, Puzzle, Variant};
use serde::Serialize;

use crate::batch;
use crate::context::{Context, named};
use crate::error::{Error, Result, Status};
use crate::input::{self, InputArgs};
use crate::report::{Report, counted};

/// Find the fewest clues that each grid needs, and a puzzle that has them
///
/// A proper puzzle given as input stands for its solution, and is the one to beat.
/// On a timeout, the bounds reached and the best puzzle found are printed.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue fewest --timeout 600 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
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
    complete: bool,
    seconds: f64,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    batch::for_each(context, &args.input, |board: &Puzzle, job, report| {
        let started = Instant::now();
        let rules = context.rules(board.size());
        let grid = input::solution_grid(rules, board)?;
        let mut fewest = Fewest::new(rules);
        fewest.start = Some(board.clue_cells());
        fewest.seed = context.seed.wrapping_add(job.index);
        (fewest.engine, fewest.simd) = (args.engine, args.simd);
        let shown = Cell::new(0.0);
        // Each clue count costs many times the one before, so the bar waits for the last few.
        let advance = |bounds: &Bounds| {
            let done = 0.25_f64.powi((1 + bounds.puzzle.clue_count() - bounds.lower) as i32);
            job.advance(done - shown.replace(done));
        };
        let bounds = fewest.run(&grid, &job.stop, &advance).map_err(Error::new)?;
        let answer = Answer {
            grid,
            rules: rules.variant(),
            clues: bounds.is_exact().then_some(bounds.lower),
            lower: bounds.lower,
            upper: bounds.puzzle.clue_count(),
            puzzle: bounds.puzzle,
            complete: bounds.is_exact(),
            seconds: started.elapsed().as_secs_f64(),
        };
        if !answer.complete {
            report.raise(Status::TimedOut);
        }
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
    if answer.complete {
        report.line(format_args!("# {grid}: needs {clues}"));
    } else {
        report.line(format_args!("# {grid}: cut short; needs from {lower} to {clues}"));
    }
    report.line(answer.puzzle);
}
