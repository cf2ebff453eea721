//! `minclue grids --frames`: one grid of each class of frames, or their totals.

use minclue_campaign::{FrameClass, FrameClasses, FrameTally};
use minclue_grid::{Grid, Rules, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::{Args, cut_short, print_all};
use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::report::Report;

#[derive(Serialize)]
struct Line {
    grid: Grid,
    position: u64,
    automorphisms: u32,
    /// The frames in the class.
    frames: u64,
    /// The grids of one of them, up to the order of the rows.
    grids: u64,
}

#[derive(Serialize)]
struct Count {
    count: u64,
    frames: u64,
    equivalent_grids: u128,
}

pub fn run(args: &Args, rules: Rules, stop: &Stop, context: &Context) -> Result<Status> {
    let classes = FrameClasses::new(rules).map_err(Error::new)?;
    if args.count {
        return classes
            .tally(stop)
            .map_or_else(|| Ok(cut_short()), |sum| print_count(sum, context));
    }
    let write = |class: FrameClass, report: &mut Report| {
        let FrameClass { position, frame, automorphisms, .. } = class;
        if context.json {
            let (frames, grids) = (class.size(), frame.grids());
            report.json(&Line { grid: frame.grid(), position, automorphisms, frames, grids });
        } else {
            report.line(frame.grid());
        }
    };
    if let Some(count) = args.random {
        let mut rng = ChaCha8Rng::seed_from_u64(context.seed);
        let sample = classes.sample(count, &mut rng).map_err(Error::new)?;
        return print_all(sample.into_iter(), stop, write);
    }
    let listed = (args.skip.unwrap_or(0)..classes.count()).filter_map(|place| classes.get(place));
    print_all(listed.take(args.limit.unwrap_or(usize::MAX)), stop, write)
}

fn print_count(tally: FrameTally, context: &Context) -> Result<Status> {
    let FrameTally { classes: count, frames, equivalent_grids, .. } = tally;
    let mut report = Report::default();
    if !tally.is_everything() {
        let (frames, grids) = (FrameTally::ALL_FRAMES, FrameTally::ALL_GRIDS);
        warn(format!("the classes are wrong: they must hold {frames} frames and {grids} grids"));
        report.raise(Status::CheckFailed);
    }
    if context.json {
        report.json(&Count { count, frames, equivalent_grids });
    } else {
        report.line(count);
        if !context.quiet {
            warn(format!("with all equivalents, {frames} frames and {equivalent_grids} grids"));
        }
    }
    report.print()
}
