//! `minclue campaign init`: plans a search as units of grids or frames.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;

use super::*;
use crate::cli::commands::grids::band_range;
use crate::cli::signals;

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
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = cells())]
    clues: usize,
    /// Grids or frames in a unit [default: a thousandth of all, but from 100 to 100,000 grids]
    #[arg(long, value_name = "K")]
    unit_size: Option<NonZeroU64>,
    /// Stop the search of a grid or frame at this many puzzles, and list no more near misses
    /// of a frame [default: 100000]
    #[arg(long, value_name = "K")]
    limit: Option<NonZeroUsize>,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    let init =
        campaign::Init::new(&args.folder).rules(context.rules).seed(context.seed).size(args.size);
    let init = init.grids(args.grids.clone()).band(args.band.clone()).frames(args.frames);
    let init =
        init.sample(args.sample).clues(args.clues).unit_size(args.unit_size).limit(args.limit);
    // Planning clears away what it has begun, which a forced exit would cut off.
    let answer = signals::holding_exit(|| init.run(&context.control))?;
    context.print(&answer, |answer, report| {
        let (items, item) =
            answer.frames_total.map_or((answer.grids_total, "grid"), |all| (all, "frame"));
        report.line(format_args!(
            "# planned {}{} at {}, as units 0 to {} of {} each",
            if args.sample.is_some() { "a sample of " } else { "" },
            counted(items, item),
            counted(answer.clues, "clue"),
            answer.units_total - 1,
            counted(answer.unit_size, item),
        ));
    })
}
