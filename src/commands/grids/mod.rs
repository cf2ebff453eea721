//! `minclue grids`: uniformly random grids, the catalogue of inequivalent ones, and the classes of
//! frames.

mod frames;

use std::ops::RangeInclusive;
use std::path::PathBuf;

use minclue_campaign::{Catalogue, CatalogueError, Tally};
use minclue_grid::{Grid, Puzzle, Rules, Size, Stop, Variant};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use serde::Serialize;

use crate::context::{Context, board_size, warn};
use crate::error::{Error, Result, Status};
use crate::progress::Progress;
use crate::report::{Report, counted};
use crate::{input, output};

/// Grids that take microseconds each are printed this many at a time.
const CHUNK: usize = 1024;

/// Print uniformly random grids, the catalogue of inequivalent grids, or the classes of frames
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("source").required(true).multiple(true),
    after_help = "Examples:\n  minclue grids --random 100 --seed 1\n  \
        minclue grids --catalogue --band 1-3 --count\n  minclue grids --frames --count"
)]
pub struct Args {
    /// Draw K grids, each valid grid as likely as any other; with --frames, K different classes
    #[arg(long, value_name = "K", group = "source")]
    random: Option<u64>,
    /// List one grid of each equivalence class, in minlex form and order
    #[arg(long, visible_alias = "catalog", group = "source", conflicts_with = "random")]
    catalogue: bool,
    /// List one grid of each class of frames, for classic 9x9
    #[arg(long, group = "source", conflicts_with_all = ["catalogue", "band", "from"])]
    frames: bool,
    /// The board: 4, 6 or 9
    #[arg(long, value_name = "S", default_value = "9", value_parser = board_size)]
    size: Size,
    /// Only the grids with these first bands, numbered from 1 (416 for 9x9)
    #[arg(long, value_name = "A[-B]", value_parser = band_range, conflicts_with = "random")]
    band: Option<RangeInclusive<usize>>,
    /// Generate and count the grids, but print only their number
    #[arg(long, conflicts_with_all = ["random", "from", "skip", "limit"])]
    count: bool,
    /// Start at this grid's minlex form: a grid typed out, or a file that holds one
    #[arg(long, value_name = "GRID", conflicts_with_all = ["random", "skip"])]
    from: Option<PathBuf>,
    /// Leave out the first N grids
    #[arg(long, value_name = "N", conflicts_with = "random")]
    skip: Option<u64>,
    /// Stop after K grids
    #[arg(long, value_name = "K", conflicts_with = "random")]
    limit: Option<usize>,
}

#[derive(Serialize)]
struct Line {
    grid: Grid,
}

#[derive(Serialize)]
struct Count {
    count: u64,
    symmetric: u64,
    equivalent_grids: u128,
    bands: Vec<BandCount>,
}

#[derive(Serialize)]
struct BandCount {
    band: usize,
    count: u64,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let (rules, stop) = (context.rules(args.size), &context.interrupt.child(context.timeout));
    if args.frames {
        return frames::run(args, rules, stop, context);
    }
    if let Some(count) = args.random {
        return print_random(rules, count, stop, context);
    }
    let catalogue = Catalogue::new(rules).map_err(Error::new)?;
    let bands = args.band.clone().unwrap_or_else(|| catalogue.bands());
    let mut grids = catalogue.grids(bands.clone()).map_err(Error::new)?.until(stop);
    if args.count {
        return print_count(&catalogue, bands, stop, context);
    }
    if let Some(from) = &args.from {
        let item = input::single_until::<Puzzle>(from, &input::loading(context))?;
        let grid = Grid::new(rules, item.value).map_err(|cause| Error::at(item.place, cause))?;
        grids = grids.starting_at(&grid);
    }
    match args.skip.map(|position| catalogue.get_until(bands, position, stop)) {
        Some(Ok(start)) => grids = grids.starting_at(&start),
        Some(Err(CatalogueError::PastTheEnd(_))) => return Ok(Status::Answered),
        Some(Err(CatalogueError::Stopped)) => return Ok(cut_short()),
        Some(Err(error)) => return Err(Error::new(error)),
        None => {}
    }
    let listed = grids.by_ref().take(args.limit.unwrap_or(usize::MAX));
    let status = print_all(listed, stop, |grid, report| write(grid, context, report))?;
    Ok(if status == Status::Answered && grids.was_stopped() { cut_short() } else { status })
}

fn write(grid: Grid, context: &Context, report: &mut Report) {
    if context.json { report.json(&Line { grid }) } else { report.line(grid) }
}

/// Prints what `write` makes of each item, until `stop` fires.
fn print_all<T>(
    items: impl Iterator<Item = T>,
    stop: &Stop,
    write: impl Fn(T, &mut Report),
) -> Result<Status> {
    let (mut items, mut report) = (items.peekable(), Report::default());
    while items.peek().is_some() {
        if stop.is_set() {
            return Ok(cut_short());
        }
        items.by_ref().take(CHUNK).for_each(|item| write(item, &mut report));
        report.print()?;
    }
    Ok(Status::Answered)
}

fn cut_short() -> Status {
    warn("cut short: the output is not complete");
    Status::TimedOut
}

/// Each grid has its own stream of random numbers, so the output depends on the seed alone.
fn print_random(rules: Rules, count: u64, stop: &Stop, context: &Context) -> Result<Status> {
    let seed = context.seed;
    let draw = |index| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(index);
        (!stop.is_set()).then(|| Grid::random_until(rules, &mut rng, stop)).flatten()
    };
    let slow = rules.size() == Size::Nine && rules.variant() != Variant::Classic;
    let chunk = if slow { rayon::current_num_threads() } else { CHUNK };
    let mut report = Report::default();
    for first in (0..count).step_by(chunk) {
        let indices = first..count.min(first.saturating_add(chunk as u64));
        let drawn: Vec<Option<Grid>> = indices.into_par_iter().map(draw).collect();
        drawn.iter().map_while(|grid| *grid).for_each(|grid| write(grid, context, &mut report));
        report.print()?;
        if drawn.contains(&None) {
            return Ok(cut_short());
        }
    }
    Ok(Status::Answered)
}

fn print_count(
    catalogue: &Catalogue,
    bands: RangeInclusive<usize>,
    stop: &Stop,
    context: &Context,
) -> Result<Status> {
    let progress = Progress::new(context, || Some(bands.clone().count()));
    let (mut report, mut total, mut counts) = (Report::default(), Tally::default(), Vec::new());
    for band in bands {
        let Some(tally) = catalogue.count(band, stop).map_err(Error::new)? else {
            progress.suspend(|| warn(format!("the count was cut short in band {band}")));
            return Ok(Status::TimedOut);
        };
        let (counted, recorded) =
            (tally.grids(), catalogue.recorded_length(band..=band).map_err(Error::new)?);
        if counted != recorded {
            progress.suspend(|| warn(CatalogueError::Miscount { band, counted, recorded }));
            output::record(Status::CheckFailed);
        }
        counts.push(BandCount { band, count: counted });
        total = total + tally;
        progress.advance(1.0);
    }
    drop(progress);
    let count = Count {
        count: total.grids(),
        symmetric: total.symmetric(),
        equivalent_grids: total.equivalent_grids(catalogue.rules()),
        bands: counts,
    };
    if context.json {
        report.json(&count);
    } else {
        report.line(count.count);
        if !context.quiet {
            let symmetric = counted(count.symmetric, "grid");
            warn(format!(
                "{symmetric} with an automorphism; with all equivalents, {} grids",
                count.equivalent_grids
            ));
        }
    }
    report.print()
}

pub fn band_range(text: &str) -> std::result::Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if 1 <= first && first <= last => Ok(first..=last),
        _ => Err("expected a band from 1, or an ascending range such as 3-7"),
    }
}
