//! `minclue check`: searches grids exhaustively for puzzles with a given number of clues.

use std::path::{Path, PathBuf};
use std::time::Instant;

use minclue_checker::{End, Engine, Part, Search, SimdPath, Stats};
use minclue_grid::{CellSet, Grid, Pattern, Puzzle, Size, Stop, Variant};
use serde::Serialize;

use crate::batch::{self, Job};
use crate::context::{Context, named};
use crate::error::{Error, Result, Status};
use crate::forecast::{Forecast, SAMPLING_TIME};
use crate::input::{self, InputArgs};
use crate::report::{Report, counted, held_limit};
use crate::set_file::SetFile;
use crate::solution;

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
    /// Stop the search of a grid at this many puzzles, and in any case at ten million
    #[arg(long, value_name = "K", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
    /// Search only part I of M; the M parts together are the whole search
    #[arg(long, value_name = "I/M")]
    part: Option<Part>,
    /// Also list the puzzles of N-1 clues that have exactly two solutions
    #[arg(long, conflicts_with_all = ["forbid", "minimal"])]
    pseudo: bool,
    /// Do not search, but predict the time from a few seconds of random sampling
    #[arg(long)]
    estimate: bool,
    /// More unavoidable sets, one a line, as {12,16,32,36} or 4 1 5 19 23; each is checked
    #[arg(long, value_name = "FILE")]
    sets: Option<PathBuf>,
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
    puzzles: Vec<Puzzle>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pseudo_puzzles: Option<Vec<Puzzle>>,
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
    #[serde(flatten)]
    forecast: Option<Forecast>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let loading = &input::loading(context);
    let (require, forbid) = (read_mask(&args.require, loading)?, read_mask(&args.forbid, loading)?);
    let simd = args.simd.resolve().map_err(Error::new)?;
    let sets = args.sets.as_deref().map(|path| SetFile::read(path, loading)).transpose()?;
    let restrictions = restrictions(args);
    batch::for_each(context, &args.input, |board: &Puzzle, job, report| {
        let started = Instant::now();
        let rules = context.rules(board.size());
        let grid = solution::grid(rules, board, &job.stop)?;
        let mut search = Search::new(rules, args.clues.into());
        search.require = mask_cells(require, "--require", grid.size())?;
        search.forbid = mask_cells(forbid, "--forbid", grid.size())?;
        search.minimal = args.minimal;
        search.limit = held_limit(args.limit);
        search.part = args.part.unwrap_or_default();
        search.engine = args.engine;
        search.simd = simd;
        if let Some(file) = &sets {
            search.sets = file.checked_until(rules, &grid, &job.stop)?;
        }
        let mut answer = Answer {
            grid,
            rules: rules.variant(),
            clues: args.clues,
            puzzles: Vec::new(),
            pseudo_puzzles: None,
            complete: false,
            restrictions: &restrictions,
            engine: args.engine.name(),
            simd: simd.name(),
            seconds: 0.0,
            stats: None,
            forecast: None,
        };
        let end = match args.estimate {
            true => answer.estimate(&search, context.seed, job)?,
            false => answer.search(&search, args, job)?,
        };
        answer.seconds = started.elapsed().as_secs_f64();
        if end == End::Stopped {
            report.raise(Status::TimedOut);
        }
        match &answer.forecast {
            _ if context.json => report.json(&answer),
            Some(forecast) => describe_forecast(&answer, forecast, report),
            None => describe(&answer, end, report),
        }
        Ok(())
    })
}

impl Answer<'_> {
    fn search(&mut self, search: &Search, args: &Args, job: &Job) -> Result<End> {
        let outcome = search.run_with_progress(&self.grid, &job.stop, &|done| job.advance(done));
        let outcome = outcome.map_err(Error::new)?;
        let mut end = outcome.end;
        if args.pseudo {
            let (found, pseudo_end) = search.pseudo_puzzles_until(&outcome.puzzles, &job.stop);
            self.pseudo_puzzles = Some(found);
            if pseudo_end == End::Stopped {
                end = End::Stopped;
            }
        }
        self.puzzles = outcome.puzzles;
        self.complete = end == End::Complete;
        self.engine = outcome.engine.name();
        self.stats = args.stats.then_some(outcome.stats);
        Ok(end)
    }

    fn estimate(&mut self, search: &Search, seed: u64, job: &Job) -> Result<End> {
        let estimate = search.estimate(&self.grid, SAMPLING_TIME, seed, &job.stop);
        let estimate = estimate.map_err(Error::new)?;
        self.engine = estimate.engine.name();
        let seconds_on = |threads| estimate.seconds_on(threads);
        self.forecast = Some(Forecast::new(seconds_on, estimate.is_lower_bound, estimate.samples));
        Ok(if job.stop.is_set() { End::Stopped } else { End::Complete })
    }
}

fn read_mask(argument: &Option<PathBuf>, stop: &Stop) -> Result<Option<Pattern>> {
    let read = |path: &Path| Ok(input::single_until(path, stop)?.value);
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

/// What a search for puzzles with so many `clues` has shown.
pub(super) fn verdict(puzzles: usize, clues: u8, end: End) -> String {
    let (found, clues) = (counted(puzzles as u64, "puzzle"), counted(clues.into(), "clue"));
    match end {
        End::Complete if puzzles == 0 => format!("no puzzle with {clues}"),
        End::Complete => format!("{found} with {clues}"),
        End::Limit => format!("incomplete, stopped at the limit of {found} with {clues}"),
        End::Stopped => format!("incomplete, cut short after finding {found} with {clues}"),
    }
}

fn describe(answer: &Answer, end: End, report: &mut Report) {
    let mut verdict = verdict(answer.puzzles.len(), answer.clues, end);
    if let Some(pseudo_puzzles) = &answer.pseudo_puzzles {
        verdict += &format!(", and {}", counted(pseudo_puzzles.len() as u64, "pseudo-puzzle"));
    }
    verdict += &qualification(answer.restrictions);
    report.line(format_args!("# {}: {verdict}", answer.grid));
    if let Some(stats) = answer.stats {
        let (engine, simd, seconds) = (answer.engine, answer.simd, answer.seconds);
        report.line(format_args!("# {engine} on {simd}, {seconds:.3} s: {stats}"));
    }
    answer.puzzles.iter().for_each(|puzzle| report.line(puzzle));
    if let Some(pseudo_puzzles) = answer.pseudo_puzzles.as_ref().filter(|list| !list.is_empty()) {
        report.line("# pseudo-puzzles, with one clue fewer and exactly two solutions:");
        pseudo_puzzles.iter().for_each(|puzzle| report.line(puzzle));
    }
}

fn describe_forecast(answer: &Answer, forecast: &Forecast, report: &mut Report) {
    let verdict = forecast.verdict(&counted(answer.clues.into(), "clue"));
    report.line(format_args!("# {}: {verdict}{}", answer.grid, qualification(answer.restrictions)));
}

/// How a search was narrowed, to stand after its verdict.
pub(super) fn qualification(restrictions: &[String]) -> String {
    match restrictions {
        [] => String::new(),
        restrictions => format!(" (restricted search: {})", restrictions.join(", ")),
    }
}
