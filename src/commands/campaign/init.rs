//! `minclue campaign init`: plans a search as units of grids or frames.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use minclue_campaign::{Campaign, CampaignError, Catalogue, PlanOptions};
use minclue_grid::{Grid, Puzzle, Size, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::cut_short;
use crate::commands::grids::band_range;
use crate::context::{Context, board_size};
use crate::error::{Error, Result, Status};
use crate::input::{InputArgs, Item};
use crate::report::{Report, counted};
use crate::{output, signals, solution};

/// Plan the search of a list of grids, of bands of the catalogue, or of all grids by frames
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("source").required(true).multiple(true),
    after_help = "Examples:\n  minclue campaign init proof --frames --clues 16\n  \
        minclue grids --random 2000 | minclue campaign init sample --grids -"
)]
pub struct Args {
    /// The campaign's folder, made if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Search these grids (`-` for standard input); a proper puzzle stands for its solution
    #[arg(long, value_name = "FILE", group = "source")]
    grids: Option<PathBuf>,
    /// Search these bands of the catalogue, numbered from 1 (416 for 9x9)
    #[arg(long, value_name = "A[-B]", value_parser = band_range, group = "source", conflicts_with_all = ["grids", "catalogue", "frames"])]
    band: Option<RangeInclusive<usize>>,
    /// Search the whole catalogue
    #[arg(long, visible_alias = "catalog", group = "source", conflicts_with_all = ["grids", "frames"])]
    catalogue: bool,
    /// Search all classic 9x9 grids, a frame at a time; with --grids, only the frames that those
    /// lie in by their bands
    #[arg(long, group = "source")]
    frames: bool,
    /// Search only K classes of frames, drawn uniformly by --seed
    #[arg(long, value_name = "K", conflicts_with_all = ["grids", "band", "catalogue"])]
    sample: Option<NonZeroU64>,
    /// The board of the catalogue: 4, 6 or 9
    #[arg(long, value_name = "S", default_value = "9", value_parser = board_size, conflicts_with = "grids")]
    size: Size,
    /// The number of clues
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u8).range(..=81))]
    clues: u8,
    /// Grids or frames in a unit [default: a thousandth of all, but from 100 to 100,000 grids]
    #[arg(long, value_name = "K")]
    unit_size: Option<NonZeroU64>,
    /// Stop the search of a grid or frame at this many puzzles, and list no more near misses
    /// of a frame [default: 100000]
    #[arg(long, value_name = "K")]
    limit: Option<NonZeroUsize>,
}

#[derive(Serialize)]
struct Answer {
    grids_total: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    frames_total: Option<u64>,
    units_total: u64,
    unit_size: u64,
    clues: usize,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let stop = context.interrupt.child(context.timeout);
    // Planning clears away what it has begun, which a forced exit would cut off.
    let held = signals::hold_exit();
    let campaign = match plan(args, &stop, context) {
        Err(_) if stop.is_set() => return cut_short("nothing was planned"),
        campaign => campaign?,
    };
    drop(held);
    let answer = Answer {
        grids_total: campaign.grid_count(),
        frames_total: campaign.frame_count(),
        units_total: campaign.unit_count(),
        unit_size: campaign.unit_size(),
        clues: campaign.clues(),
    };
    let mut report = Report::default();
    if context.json {
        report.json(&answer);
    } else {
        let (items, item) =
            answer.frames_total.map_or((answer.grids_total, "grid"), |all| (all, "frame"));
        report.line(format_args!(
            "# planned {}{} at {}, as units 0 to {} of {} each",
            if args.sample.is_some() { "a sample of " } else { "" },
            counted(items, item),
            counted(answer.clues as u64, "clue"),
            answer.units_total - 1,
            counted(answer.unit_size, item),
        ));
    }
    report.print()
}

fn plan(args: &Args, stop: &Stop, context: &Context) -> Result<Campaign> {
    if let Some(list) = &args.grids {
        return plan_list(list, args, stop, context);
    }
    let (folder, options) = (&args.folder, &options(args.size, args, stop, context));
    Ok(match args.sample {
        Some(count) => {
            let mut rng = ChaCha8Rng::seed_from_u64(context.seed);
            Campaign::plan_frame_sample(folder, options, count.get(), &mut rng)?
        }
        None if args.frames => Campaign::plan_frames(folder, options)?,
        None => {
            let all = Catalogue::new(options.rules).map_err(Error::new)?.bands();
            Campaign::plan_catalogue(folder, options, args.band.clone().unwrap_or(all))?
        }
    })
}

fn options(size: Size, args: &Args, stop: &Stop, context: &Context) -> PlanOptions {
    let mut options = PlanOptions::new(context.rules(size), args.clues.into());
    options.unit_size = args.unit_size;
    options.limit = args.limit.map_or(options.limit, usize::from);
    options.stop = stop.clone();
    options
}

/// The first grid decides the size of all.
fn plan_list(list: &Path, args: &Args, stop: &Stop, context: &Context) -> Result<Campaign> {
    let mut items = InputArgs { inputs: vec![list.to_owned()], keep_going: false }
        .items::<Puzzle>()
        .until(stop.clone());
    let first = items.next().ok_or_else(|| Error::at(list.display(), CampaignError::NoGrids))??;
    let options = options(first.value.size(), args, stop, context);
    let grid = |item: Result<Item<Puzzle>>| {
        let Item { value, place } = item?;
        let grid = solution::grid(context.rules(value.size()), &value, stop);
        let checked = |grid: Grid| Grid::new(options.rules, *grid.as_puzzle()).map_err(Error::new);
        grid.and_then(checked).map_err(|cause| Error::at(place, cause))
    };
    let grids = [Ok(first)].into_iter().chain(items).map(grid);
    if args.frames {
        Campaign::plan_frames_of(&args.folder, &options, grids)
    } else {
        Campaign::plan_list(&args.folder, &options, grids)
    }
}
