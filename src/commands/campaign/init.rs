//! `minclue campaign init`: plans a search as units of grids.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use minclue_campaign::{Campaign, CampaignError, Catalogue, PlanOptions};
use minclue_grid::{Grid, Puzzle, Size};
use serde::Serialize;

use crate::commands::grids::band_range;
use crate::context::{Context, board_size};
use crate::error::{Error, Result, Status};
use crate::input::{self, InputArgs, Item};
use crate::report::{Report, counted};

/// Plan the search of a list of grids, or of bands of the catalogue
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("source").required(true),
    after_help = "Examples:\n  minclue campaign init proof --band 1-416 --clues 16\n  \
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
    #[arg(long, value_name = "A[-B]", value_parser = band_range, group = "source")]
    band: Option<RangeInclusive<usize>>,
    /// Search the whole catalogue
    #[arg(long, visible_alias = "catalog", group = "source")]
    catalogue: bool,
    /// The board of the catalogue: 4, 6 or 9
    #[arg(long, value_name = "S", default_value = "9", value_parser = board_size, conflicts_with = "grids")]
    size: Size,
    /// The number of clues
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u8).range(..=81))]
    clues: u8,
    /// Grids in a unit [default: a thousandth of all, but from 100 to 100,000]
    #[arg(long, value_name = "K")]
    unit_size: Option<NonZeroU64>,
    /// Stop the search of a grid at this many puzzles [default: 100000]
    #[arg(long, value_name = "K")]
    limit: Option<NonZeroUsize>,
}

#[derive(Serialize)]
struct Answer {
    grids_total: u64,
    units_total: u64,
    unit_size: u64,
    clues: usize,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let campaign = match &args.grids {
        Some(list) => plan_list(list, args, context)?,
        None => {
            let options = options(args.size, args, context);
            let all = Catalogue::new(options.rules).map_err(Error::new)?.bands();
            Campaign::plan_catalogue(&args.folder, &options, args.band.clone().unwrap_or(all))?
        }
    };
    let answer = Answer {
        grids_total: campaign.grid_count(),
        units_total: campaign.unit_count(),
        unit_size: campaign.unit_size(),
        clues: campaign.clues(),
    };
    let mut report = Report::default();
    if context.json {
        report.json(&answer);
    } else {
        report.line(format_args!(
            "# planned {} at {}, as units 0 to {} of {} each",
            counted(answer.grids_total, "grid"),
            counted(answer.clues as u64, "clue"),
            answer.units_total - 1,
            counted(answer.unit_size, "grid"),
        ));
    }
    report.print()
}

fn options(size: Size, args: &Args, context: &Context) -> PlanOptions {
    let mut options = PlanOptions::new(context.rules(size), args.clues.into());
    options.unit_size = args.unit_size;
    options.limit = args.limit.map_or(options.limit, usize::from);
    options
}

/// The first grid decides the size of all.
fn plan_list(list: &Path, args: &Args, context: &Context) -> Result<Campaign> {
    let mut items =
        InputArgs { inputs: vec![list.to_owned()], keep_going: false }.items::<Puzzle>();
    let first = items.next().ok_or_else(|| Error::at(list.display(), CampaignError::NoGrids))??;
    let options = options(first.value.size(), args, context);
    let grid = |item: Result<Item<Puzzle>>| {
        let Item { value, place } = item?;
        if context.interrupted() {
            return Err(Error::new("interrupted; nothing was planned"));
        }
        let grid = input::solution_grid(context.rules(value.size()), &value);
        let checked = |grid: Grid| Grid::new(options.rules, *grid.as_puzzle()).map_err(Error::new);
        grid.and_then(checked).map_err(|cause| Error::at(place, cause))
    };
    Campaign::plan_list(&args.folder, &options, [Ok(first)].into_iter().chain(items).map(grid))
}
