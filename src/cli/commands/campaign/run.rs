//! `minclue campaign run`: searches the units that are still missing.

use std::time::Duration;

use super::*;
use crate::cli::commands::scan::MemoryArgs;
use crate::cli::signals;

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

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    let run = campaign::Run::new(&args.folder).unit(args.unit.clone()).memory(args.memory.memory);
    let run = run.checkpoint(args.checkpoint.map(Duration::from_secs)).simd(args.simd);
    // The last checkpoint is written after the signal, however slow the disk.
    let summary = signals::holding_exit(|| run.run(&context.control))?;
    context.print(&summary, |summary, report| {
        report.line(describe(summary));
        if let Some(found) = summary.near_misses_found.filter(|&found| found > 0) {
            report.line(format_args!("# it also found {}", counted(found, "near miss")));
        }
    })
}

fn describe(summary: &campaign::RunSummary) -> String {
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
