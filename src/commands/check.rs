//! `minclue check`: searches grids exhaustively for puzzles with a given number of clues.

use std::path::{Path, PathBuf};
use std::time::Instant;

use minclue_checker::{End, Engine, Outcome, Part, Search, SimdPath, Stats};
use minclue_grid::{CellSet, Grid, Pattern, Puzzle, Size, Variant};
use serde::Serialize;

use crate::batch;
use crate::context::{Context, named};
use crate::error::{Error, Result, Status};
use crate::input::{self, InputArgs};
use crate::report::{Report, counted};

/// Find every proper puzzle with exactly N clues in each grid
///
/// A proper puzzle given as input stands for its solution.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue check --clues 17 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of clues
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u8).range(..=81))]
    clues: u8,
    /// Cells that must be clues: a mask typed out, or a file that holds one
    #[arg(long, value_name = "MASK")]
    require: Option<PathBuf>,
    /// Cells that must not be clues
    #[arg(long, value_name = "MASK")]
    forbid: Option<PathBuf>,
    /// Keep only puzzles in which every clue is needed
    #[arg(long)]
    minimal: bool,
    /// Stop the search of a grid at this many puzzles
    #[arg(long, value_name = "K", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
    /// Search only part I of M; the M parts together are the whole search
    #[arg(long, value_name = "I/M")]
    part: Option<Part>,
    /// The search method
    #[arg(long, default_value = "auto", value_parser = named(Engine::ALL, Engine::name))]
    engine: Engine,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
    /// Also report the work done
    #[arg(long)]
    stats: bool,
}

#[derive(Serialize)]
struct Answer<'a> {
    grid: Grid,
    rules: Variant,
    clues: u8,
    puzzles: &'a [Puzzle],
    /// Whether the search asked for ran to its end.
    complete: bool,
    /// How the search was narrowed, if it was.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    restrictions: &'a [String],
    engine: &'static str,
    simd: &'static str,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Stats>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let (require, forbid) = (read_mask(&args.require)?, read_mask(&args.forbid)?);
    let simd = args.simd.resolve().map_err(Error::new)?;
    let restrictions = restrictions(args);
    batch::for_each(context, &args.input, |board: &Puzzle, job, report| {
        let started = Instant::now();
        let rules = context.rules(board.size());
        let grid = input::solution_grid(rules, board)?;
        let mut search = Search::new(rules, args.clues.into());
        search.require = mask_cells(require, "--require", grid.size())?;
        search.forbid = mask_cells(forbid, "--forbid", grid.size())?;
        search.minimal = args.minimal;
        search.limit = usize::try_from(args.limit).unwrap_or(usize::MAX);
        search.part = args.part.unwrap_or_default();
        search.engine = args.engine;
        search.simd = simd;
        let outcome = search.run_with_progress(&grid, &job.stop, &|done| job.advance(done));
        let outcome = outcome.map_err(Error::new)?;
        if outcome.end == End::Stopped {
            report.raise(Status::TimedOut);
        }
        let answer = Answer {
            grid,
            rules: rules.variant(),
            clues: args.clues,
            puzzles: &outcome.puzzles,
            complete: outcome.end == End::Complete,
            restrictions: &restrictions,
            engine: outcome.engine.name(),
            simd: outcome.simd.name(),
            seconds: started.elapsed().as_secs_f64(),
            stats: args.stats.then_some(outcome.stats),
        };
        if context.json {
            report.json(&answer);
        } else {
            describe(&answer, &outcome, report);
        }
        Ok(())
    })
}

fn read_mask(argument: &Option<PathBuf>) -> Result<Option<Pattern>> {
    let read = |path: &Path| Ok(input::single(path)?.value);
    argument.as_deref().map(read).transpose()
}

fn mask_cells(mask: Option<Pattern>, flag: &str, size: Size) -> Result<CellSet> {
    match mask {
        None => Ok(CellSet::EMPTY),
        Some(mask) if mask.size() == size => Ok(mask.cells()),
        Some(mask) => Err(Error::new(format!(
            "the grid is {size}, but the mask of {flag} is {}",
            mask.size()
        ))),
    }
}

fn restrictions(args: &Args) -> Vec<String> {
    let restrictions = [
        args.require.as_ref().map(|_| "with the required cells".into()),
        args.forbid.as_ref().map(|_| "without the forbidden cells".into()),
        args.minimal.then(|| "minimal only".into()),
        args.part.map(|part| format!("part {part} only")),
    ];
    restrictions.into_iter().flatten().collect()
}

fn describe(answer: &Answer, outcome: &Outcome, report: &mut Report) {
    let clues = counted(answer.clues.into(), "clue");
    let found = counted(answer.puzzles.len() as u64, "puzzle");
    let mut verdict = match outcome.end {
        End::Complete if answer.puzzles.is_empty() => format!("no puzzle with {clues}"),
        End::Complete => format!("{found} with {clues}"),
        End::Limit => format!("incomplete, stopped at the limit of {found} with {clues}"),
        End::Stopped => format!("incomplete, cut short after finding {found} with {clues}"),
    };
    if !answer.restrictions.is_empty() {
        verdict += &format!(" (restricted search: {})", answer.restrictions.join(", "));
    }
    report.line(format_args!("# {}: {verdict}", answer.grid));
    if let Some(stats) = answer.stats {
        let (engine, simd, seconds) = (answer.engine, answer.simd, answer.seconds);
        report.line(format_args!("# {engine} on {simd}, {seconds:.3} s: {stats}"));
    }
    answer.puzzles.iter().for_each(|puzzle| report.line(puzzle));
}
