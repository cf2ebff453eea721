//! `minclue grids`: uniformly random grids, and the catalogue of inequivalent ones.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use minclue_campaign::{Catalogue, CatalogueError, Tally};
use minclue_grid::{Grid, Puzzle, Rules, Size, Variant};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use serde::Serialize;

use crate::context::{Context, board_size, warn};
use crate::error::{Error, Result, Status};
use crate::input;
use crate::progress::Progress;
use crate::report::{Report, counted};

/// Grids that take microseconds each are printed this many at a time.
const CHUNK: usize = 1024;

/// Print uniformly random grids, or the catalogue of inequivalent grids
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("source").required(true),
    after_help = "Examples:\n  minclue grids --random 100 --seed 1\n  \
        minclue grids --catalogue --band 1-3 --count"
)]
pub struct Args {
    /// Draw K grids, each valid grid as likely as any other
    #[arg(long, value_name = "K", group = "source")]
    random: Option<u64>,
    /// List one grid of each equivalence class, in minlex form and order
    #[arg(long, visible_alias = "catalog", group = "source")]
    catalogue: bool,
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
    let rules = context.rules(args.size);
    if let Some(count) = args.random {
        return print_random(rules, count, context);
    }
    let catalogue = Catalogue::new(rules).map_err(Error::new)?;
    let bands = args.band.clone().unwrap_or_else(|| catalogue.bands());
    let mut grids = catalogue.grids(bands.clone()).map_err(Error::new)?;
    if args.count {
        return print_count(&catalogue, bands, context);
    }
    if let Some(from) = &args.from {
        let item = input::single::<Puzzle>(from)?;
        let grid = Grid::new(rules, item.value).map_err(|cause| Error::at(item.place, cause))?;
        grids = grids.starting_at(&grid);
    }
    match args.skip.map(|position| catalogue.get(bands, position)) {
        Some(Ok(start)) => grids = grids.starting_at(&start),
        Some(Err(CatalogueError::PastTheEnd(_))) => return Ok(Status::Answered),
        Some(Err(error)) => return Err(Error::new(error)),
        None => {}
    }
    let mut grids = grids.take(args.limit.unwrap_or(usize::MAX)).peekable();
    while !context.interrupted() && grids.peek().is_some() {
        print(grids.by_ref().take(CHUNK), context)?;
    }
    Ok(Status::Answered)
}

fn print(grids: impl IntoIterator<Item = Grid>, context: &Context) -> Result<Status> {
    let mut report = Report::default();
    for grid in grids {
        if context.json { report.json(&Line { grid }) } else { report.line(grid) }
    }
    report.print()
}

/// Each grid has its own stream of random numbers, so the output depends on the seed alone.
fn print_random(rules: Rules, count: u64, context: &Context) -> Result<Status> {
    let seed = context.seed;
    let draw = |index| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(index);
        Grid::random(rules, &mut rng)
    };
    let slow = rules.size() == Size::Nine && rules.variant() != Variant::Classic;
    let chunk = if slow { rayon::current_num_threads() } else { CHUNK };
    for first in (0..count).step_by(chunk).take_while(|_| !context.interrupted()) {
        let indices = first..count.min(first.saturating_add(chunk as u64));
        print(indices.into_par_iter().map(draw).collect::<Vec<_>>(), context)?;
    }
    Ok(Status::Answered)
}

fn print_count(
    catalogue: &Catalogue,
    bands: RangeInclusive<usize>,
    context: &Context,
) -> Result<Status> {
    let progress = Progress::new(context, || Some(bands.clone().count()));
    let stop = context.interrupt.child(context.timeout);
    let (mut report, mut total, mut counts) = (Report::default(), Tally::default(), Vec::new());
    for band in bands {
        let Some(tally) = catalogue.count(band, &stop).map_err(Error::new)? else {
            progress.suspend(|| warn(format!("the count was cut short in band {band}")));
            return Ok(Status::TimedOut);
        };
        let (counted, recorded) =
            (tally.grids(), catalogue.recorded_length(band..=band).map_err(Error::new)?);
        if counted != recorded {
            progress.suspend(|| warn(CatalogueError::Miscount { band, counted, recorded }));
            report.raise(Status::CheckFailed);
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
