//! `minclue campaign run`: searches the units that are still missing.

use std::path::PathBuf;
use std::time::Duration;

use minclue_campaign::{Campaign, Event, RunOptions, RunSummary, Units};
use minclue_checker::SimdPath;

use crate::commands::scan::near_misses;
use crate::context::{Context, named, warn};
use crate::error::{Result, Status};
use crate::memory::MemoryArgs;
use crate::progress::Progress;
use crate::report::{Report, counted};
use crate::{output, signals};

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
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
    #[command(flatten)]
    memory: MemoryArgs,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let campaign = Campaign::open(&args.folder)?;
    let mut options = RunOptions::default();
    options.units = args.unit.clone();
    options.simd = args.simd;
    options.memory = args.memory.memory;
    options.grid_timeout = context.timeout;
    options.checkpoint_interval =
        args.checkpoint.map_or(options.checkpoint_interval, Duration::from_secs);
    let items = campaign.grids_in(&args.unit.clone().unwrap_or((0..campaign.unit_count()).into()));
    let progress = Progress::new(context, || usize::try_from(items).ok());
    let item = if campaign.frame_count().is_some() { "the frame of " } else { "" };
    let quiet = context.quiet;
    let note = |message: String| progress.suspend(|| warn(message));
    // The last checkpoint is written after the signal, however slow the disk.
    let held = signals::hold_exit();
    let summary = campaign.run(&options, &context.interrupt, &|event| match event {
        Event::Searched => progress.advance(1.0),
        Event::Skipped(items) => progress.advance(items as f64),
        Event::Damaged(damage) => note(format!("{damage}; doing its work again")),
        Event::TimedOut(grid) => note(format!("{item}{grid} timed out; its unit stays unfinished")),
        Event::LockRefused(refusal) => note(format!(
            "{refusal}; other runners may repeat this one's work, so give each its own --unit"
        )),
        Event::Tight(fit) if !quiet => note(fit.to_string()),
        Event::Waiting(units) if !quiet => {
            note(format!("waiting for {} held by other runners", counted(units.len(), "unit")));
        }
        _ => {}
    })?;
    drop((progress, held));
    let mut report = Report::default();
    if context.json {
        report.json(&summary);
    } else {
        report.line(describe(&summary));
        if let Some(found) = summary.near_misses_found.filter(|&found| found > 0) {
            report.line(format_args!("# it also found {}", near_misses(found)));
        }
    }
    if !summary.complete {
        report.raise(Status::TimedOut);
    }
    report.print()
}

fn describe(summary: &RunSummary) -> String {
    let frames =
        summary.frames_searched.map(|frames| format!("{} with ", counted(frames, "frame")));
    format!(
        "# this run searched {}{}, found {} and finished {}; {}",
        frames.unwrap_or_default(),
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
