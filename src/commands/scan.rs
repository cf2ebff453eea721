//! `minclue scan`: searches every grid of the two frames that a grid lies in.

use std::num::NonZeroUsize;
use std::time::Instant;

use minclue_checker::{End, Part, SimdPath};
use minclue_frames::{FrameSearch, Memory, NearMiss, Reach};
use minclue_grid::{Grid, Puzzle, Rules, Size};
use serde::Serialize;

use super::check::{qualification, verdict};
use crate::batch::{self, Job};
use crate::context::{Context, named, warn};
use crate::embed::Host;
use crate::error::{Error, Result, Status};
use crate::forecast::{Forecast, SAMPLING_TIME};
use crate::input::InputArgs;
use crate::memory::MemoryArgs;
use crate::report::{Report, counted, held_limit};
use crate::solution;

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
    /// Search only part I of M; the M parts together are the whole scan. With --fillings, they need the same --seed
    #[arg(long, value_name = "I/M")]
    part: Option<Part>,
    /// Do not search, but predict the time from a few seconds of random sampling
    #[arg(long)]
    estimate: bool,
    #[command(flatten)]
    memory: MemoryArgs,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
}

#[derive(Serialize)]
struct Answer<'a> {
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
    /// How the search was narrowed, if it was.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    restrictions: &'a [String],
    simd: &'static str,
    seconds: f64,
    #[serde(flatten)]
    forecast: Option<Forecast>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let rules = Rules::classic(Size::Nine);
    let mut search = FrameSearch::new(rules, args.clues.into()).map_err(Error::new)?;
    search.limit = held_limit(args.limit);
    search.near_misses = args.near_misses;
    search.simd = args.simd.resolve().map_err(Error::new)?;
    let is_drawn = args.fillings.is_some_and(|fillings| fillings.get() > 1);
    if is_drawn && args.part.is_some() && !args.estimate && !context.is_seed_given {
        return Err(Error::new(
            "the parts of a scan must draw the same --fillings: give each the same --seed",
        ));
    }
    let (allowed, host) = (Memory::limit(args.memory.memory), Host::current());
    let fit = search.fit(allowed, rayon::current_num_threads()).map_err(Error::new)?;
    if fit.is_tight() && !context.quiet {
        warn(fit);
    }
    fit.install(
        move || host.iter().for_each(Host::adopt_thread),
        || scan_all(&search, args, context),
    )
    .map_err(|error| Error::at("cannot start the threads", error))?
}

fn scan_all(search: &FrameSearch, args: &Args, context: &Context) -> Result<Status> {
    let (rules, mut reach) = (Rules::classic(Size::Nine), Reach::default());
    (reach.fillings, reach.seed) = (args.fillings, context.seed);
    reach.part = args.part.unwrap_or_default();
    let restrictions = Vec::from_iter(args.part.map(|part| format!("part {part} only")));
    batch::for_each(context, &args.input, |board: &Puzzle, job, report| {
        let started = Instant::now();
        if context.rules(board.size()) != rules {
            return Err(Error::new(minclue_frames::FrameError::NotClassicNine));
        }
        let mut answer = Answer {
            grid: solution::grid(rules, board, &job.stop)?,
            clues: args.clues,
            grids: 0,
            puzzles: Vec::new(),
            near_misses: None,
            near_miss_count: None,
            complete: false,
            restrictions: &restrictions,
            simd: search.simd.name(),
            seconds: 0.0,
            forecast: None,
        };
        let end = match args.estimate {
            true => answer.estimate(search, reach, job)?,
            false => answer.search(search, reach, job)?,
        };
        answer.seconds = started.elapsed().as_secs_f64();
        if end == End::Stopped {
            report.raise(Status::TimedOut);
        }
        if context.json {
            report.json(&answer);
        } else {
            describe(&answer, end, report);
        }
        Ok(())
    })
}

impl Answer<'_> {
    fn search(&mut self, search: &FrameSearch, reach: Reach, job: &Job) -> Result<End> {
        let outcome = search.scan(&self.grid, reach, &job.stop, &|done| job.advance(done));
        let outcome = outcome.map_err(Error::new)?;
        (self.grids, self.puzzles) = (outcome.grids, outcome.puzzles);
        self.near_misses = search.near_misses.then_some(outcome.near_misses);
        self.near_miss_count = search.near_misses.then_some(outcome.near_miss_count);
        self.complete = outcome.end == End::Complete;
        Ok(outcome.end)
    }

    fn estimate(&mut self, search: &FrameSearch, reach: Reach, job: &Job) -> Result<End> {
        let estimate = search.estimate_scan(&self.grid, reach, SAMPLING_TIME, &job.stop);
        let estimate = estimate.map_err(Error::new)?;
        let seconds_on = |threads| estimate.seconds / threads as f64;
        self.forecast = Some(Forecast::new(seconds_on, estimate.is_lower_bound, estimate.samples));
        self.grids = estimate.grids;
        Ok(if job.stop.is_set() { End::Stopped } else { End::Complete })
    }
}

fn describe(answer: &Answer, end: End, report: &mut Report) {
    let (clues, grids) = (counted(answer.clues.into(), "clue"), counted(answer.grids, "grid"));
    let verdict = match &answer.forecast {
        Some(forecast) => forecast.verdict(&format!("{clues} in {grids}")),
        None => format!("{} in {grids}", verdict(answer.puzzles.len(), answer.clues, end)),
    };
    report.line(format_args!("# {}: {verdict}{}", answer.grid, qualification(answer.restrictions)));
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
