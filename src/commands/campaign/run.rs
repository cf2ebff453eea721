//! `minclue campaign run`: searches the units that are still missing.

use std::path::PathBuf;
use std::time::Duration;

use minclue_campaign::{Campaign, Event, RunOptions, RunSummary, Units};

use crate::context::{Context, warn};
use crate::error::{Result, Status};
use crate::progress::Progress;
use crate::report::{Report, counted};

/// Search the missing units on all cores; safe to kill, to repeat, and to run many times at once
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  minclue campaign run proof\n  \
    seq 0 99 | parallel minclue campaign run proof --threads 1 --unit {}")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Only this unit, numbered from 0, or ranges such as 0-9,15
    #[arg(long, value_name = "I")]
    unit: Option<Units>,
    /// Save unfinished units this often [default: 60]
    #[arg(long, value_name = "SECONDS")]
    checkpoint: Option<u64>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let campaign = Campaign::open(&args.folder)?;
    let mut options = RunOptions::default();
    options.units = args.unit.clone();
    options.grid_timeout = context.timeout;
    options.checkpoint_interval =
        args.checkpoint.map_or(options.checkpoint_interval, Duration::from_secs);
    let grids = args.unit.as_ref().map_or(campaign.grid_count(), |units| campaign.grids_in(units));
    let progress = Progress::new(context, || usize::try_from(grids).ok());
    let quiet = context.quiet;
    let note = |message: String| progress.suspend(|| warn(message));
    let summary = campaign.run(&options, &context.interrupt, &|event| match event {
        Event::Searched => progress.advance(1.0),
        Event::Skipped(grids) => progress.advance(grids as f64),
        Event::Damaged(damage) => note(format!("{damage}; doing its work again")),
        Event::TimedOut(grid) => note(format!("{grid} timed out; its unit stays unfinished")),
        Event::Waiting(units) if !quiet => {
            note(format!("waiting for {} held by other runners", counted(units.len(), "unit")));
        }
        _ => {}
    })?;
    drop(progress);
    let mut report = Report::default();
    if context.json {
        report.json(&summary);
    } else {
        report.line(describe(&summary));
    }
    if !summary.complete {
        report.raise(Status::TimedOut);
    }
    report.print()
}

fn describe(summary: &RunSummary) -> String {
    format!(
        "# this run searched {}, found {} and finished {}; {}",
        counted(summary.grids_searched, "grid"),
        counted(summary.puzzles_found, "puzzle"),
        counted(summary.units_finished, "unit"),
        if summary.complete {
            "none of its units is left"
        } else {
            "it was cut short: run it again to go on"
        }
    )
}
