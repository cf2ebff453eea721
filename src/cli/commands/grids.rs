//! `minclue grids`: uniformly random grids, the catalogue of inequivalent ones, and the classes of
//! frames.

use std::ops::RangeInclusive;

use super::*;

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

#[derive(serde::Serialize)]
struct Line {
    grid: Grid,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let (control, mut report) = (&context.control, Report::default());
    let grids =
        Grids::new().rules(context.rules).size(args.size).seed(context.seed).random(args.random);
    let mut grids = grids.band(args.band.clone()).skip(args.skip).limit(args.limit);
    if let Some(from) = &args.from {
        let grid = |board| Ok(Grid::new(Rules::new(args.size, context.rules), board)?);
        grids.start = Some(Items::single(from, &control.for_loading())?.try_map(grid)?);
    }
    match (args.frames, args.count) {
        (true, true) => context.print(&grids.count_frames(control)?, |answer, report| {
            let FrameCount { count, frames, equivalent_grids: grids, .. } = answer;
            control.note(format!("with all equivalents, {frames} frames and {grids} grids"));
            report.line(count);
        }),
        (false, true) => context.print(&grids.count(control)?, |answer, report| {
            let (symmetric, grids) = (counted(answer.symmetric, "grid"), answer.equivalent_grids);
            control.note(format!(
                "{symmetric} with an automorphism; with all equivalents, {grids} grids"
            ));
            report.line(answer.count);
        }),
        (true, false) => grids.for_each_frame(control, |frames| {
            frames
                .iter()
                .for_each(|it| if context.json { report.json(it) } else { report.line(it.grid) });
            report.print()
        }),
        (false, false) => grids.for_each(control, |grids| {
            for &grid in grids {
                if context.json { report.json(&Line { grid }) } else { report.line(grid) }
            }
            report.print()
        }),
    }
}

pub fn band_range(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.parse(), last.parse()) {
        (Ok(first), Ok(last)) if 1 <= first && first <= last => Ok(first..=last),
        _ => Err("expected a band from 1, or an ascending range such as 3-7"),
    }
}
