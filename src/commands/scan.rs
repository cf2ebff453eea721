//! `minclue scan`: searches every grid of the two frames that a grid lies in.

use std::num::NonZeroUsize;
use std::time::Instant;

use minclue_checker::{End, SimdPath};
use minclue_frames::{FrameSearch, NearMiss, Reach};
use minclue_grid::{Grid, Puzzle, Rules, Size};
use serde::Serialize;

use super::check::verdict;
use crate::context::{Context, named};
use crate::error::{Error, Result, Status};
use crate::input::InputArgs;
use crate::report::{Report, counted, held_limit};
use crate::{batch, solution};

/// Find every puzzle with exactly N clues in the thousands of grids around each grid
///
/// Those are the grids whose columns hold the same digits in each band, and the grids whose rows
/// hold the same digits in each stack: the grid's two frames. For classic 9x9 only.
/// A proper puzzle given as input stands for its solution. Puzzles are printed in minlex form.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue scan --clues 17 --fillings 3 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of clues, at most 20
    #[arg(long, value_name = "N", default_value_t = 16)]
    clues: u8,
    /// Keep only K fillings of each band and stack: its own, and others drawn by --seed
    #[arg(long, value_name = "K")]
    fillings: Option<NonZeroUsize>,
    /// Stop the scan of a grid at this many puzzles, and in any case at ten million
    #[arg(long, value_name = "K", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
    /// Also list the near misses, up to --limit: clues whose other solutions all differ widely
    #[arg(long)]
    near_misses: bool,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
}

#[derive(Serialize)]
struct Answer {
    grid: Grid,
    clues: u8,
    /// How many grids the search was of.
    grids: u64,
    puzzles: Vec<Puzzle>,
    /// The least of the near misses, and the number of all.
    #[serde(skip_serializing_if = "Option::is_none")]
    near_misses: Option<Vec<NearMiss>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    near_miss_count: Option<u64>,
    /// Whether the search of those grids ran to its end.
    complete: bool,
    simd: &'static str,
    seconds: f64,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let rules = Rules::classic(Size::Nine);
    let mut search = FrameSearch::new(rules, args.clues.into()).map_err(Error::new)?;
    search.limit = held_limit(args.limit);
    search.near_misses = args.near_misses;
    search.simd = args.simd.resolve().map_err(Error::new)?;
    let mut reach = Reach::default();
    (reach.fillings, reach.seed) = (args.fillings, context.seed);
    batch::for_each(context, &args.input, |board: &Puzzle, job, report| {
        let started = Instant::now();
        if context.rules(board.size()) != rules {
            return Err(Error::new(minclue_frames::FrameError::NotClassicNine));
        }
        let grid = solution::grid(rules, board, &job.stop)?;
        let outcome = search.scan(&grid, reach, &job.stop, &|done| job.advance(done));
        let outcome = outcome.map_err(Error::new)?;
        if outcome.end == End::Stopped {
            report.raise(Status::TimedOut);
        }
        let answer = Answer {
            grid,
            clues: args.clues,
            grids: outcome.grids,
            puzzles: outcome.puzzles,
            near_misses: args.near_misses.then_some(outcome.near_misses),
            near_miss_count: args.near_misses.then_some(outcome.near_miss_count),
            complete: outcome.end == End::Complete,
            simd: search.simd.name(),
            seconds: started.elapsed().as_secs_f64(),
        };
        if context.json {
            report.json(&answer);
        } else {
            describe(&answer, outcome.end, report);
        }
        Ok(())
    })
}

fn describe(answer: &Answer, end: End, report: &mut Report) {
    let verdict = verdict(answer.puzzles.len(), answer.clues, end);
    report.line(format_args!("# {}: {verdict} in {}", answer.grid, counted(answer.grids, "grid")));
    answer.puzzles.iter().for_each(|puzzle| report.line(puzzle));
    if let Some((listed, count)) = answer.near_misses.as_ref().zip(answer.near_miss_count) {
        describe_near_misses(listed, count, answer.complete, report);
    }
}

/// A count of near misses, with its noun.
pub fn near_misses(count: u64) -> String {
    format!("{count} near miss{}", if count == 1 { "" } else { "es" })
}

/// The `count` of a search's near misses, and those that are `listed`. They go on `#` lines, so
/// that the next command does not take them for puzzles.
pub fn describe_near_misses(listed: &[NearMiss], count: u64, complete: bool, report: &mut Report) {
    let so_far = if complete { "" } else { " so far" };
    report.line(match listed.len() as u64 {
        all if all == count => format!("# {}{so_far}", near_misses(count)),
        some => format!("# {}{so_far}, of which {some} listed", near_misses(count)),
    });
    for NearMiss { puzzle, grid } in listed {
        report.line(format_args!("# near miss: {puzzle} {grid}"));
    }
}
