//! `minclue campaign status`: progress, finds, gaps and time left.

use super::conclusion::{conclusion, doubts, duration, evidence};
use super::*;
use crate::campaign::{Facts, FrameFacts, Verdict};
use crate::cli::commands::scan::describe_near_misses;

/// The text names at most this many ranges of missing units; `--json` has them all.
const GAPS_SHOWN: usize = 20;

/// Check every result, and report progress, finds, gaps and time left
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign status proof --json")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    context.print(&campaign::status(&args.folder, &context.control)?, |facts, report| {
        facts.finds.iter().for_each(|find| describe_verdict(find, facts.clues, report));
        describe_progress(facts, report);
        report.line(format_args!("# {}", evidence(facts)));
        for doubt in doubts(facts).iter().filter(|_| !facts.has_failed) {
            report.line(format_args!("# WARNING: {doubt}"));
        }
        report.line(format_args!("# {}", conclusion(facts)));
    })
}

/// A verdict as `minclue check` prints it. That on a frame says that it is on its share.
pub fn describe_verdict(verdict: &Verdict, clues: usize, report: &mut Report) {
    let (mut grid, mut clues) = (verdict.grid.to_string(), counted(clues, "clue"));
    if let Some(class) = verdict.class {
        (grid, clues) = (format!("frame {class}, of {grid}"), format!("{clues} in its share"));
    }
    let found = counted(verdict.puzzles.len(), "puzzle");
    report.line(match (verdict.complete, verdict.puzzles.is_empty()) {
        (true, true) => format!("# {grid}: no puzzle with {clues}"),
        (true, false) => format!("# {grid}: {found} with {clues}"),
        (false, _) => format!("# {grid}: incomplete, stopped at the limit of {found} with {clues}"),
    });
    report.lines(&verdict.puzzles);
    if let Some(evidence) = &verdict.evidence {
        describe_near_misses(
            &evidence.near_misses,
            evidence.near_miss_count,
            verdict.complete,
            report,
        );
    }
}

fn describe_progress(answer: &Facts, report: &mut Report) {
    let Facts { units_done, units_total, .. } = answer;
    let (done, total, saved, item) = match &answer.frames {
        Some(frames) => {
            (frames.frames_done, frames.frames_total, frames.frames_checkpointed, "frame")
        }
        None => (answer.grids_done, answer.grids_total, answer.grids_checkpointed, "grid"),
    };
    // Rounded down, so that only a complete campaign reads 100.
    let percent = (done as f64 * 1e4 / total as f64).floor() / 100.0;
    report.line(format_args!(
        "# done: {done} of {total} {item}s ({percent:.2}%), {units_done} of {units_total} units, in {} of one core",
        duration(answer.core_seconds)
    ));
    if saved > 0 {
        report.line(format_args!("# saved in unfinished units: {}", counted(saved, item)));
    }
    if let Some(FrameFacts {
        whole_proof: false,
        classes,
        projected_core_seconds: Some(seconds),
        ..
    }) = answer.frames
    {
        report.line(format_args!(
            "# at this pace, all {classes} frames take {} of one core",
            duration(seconds)
        ));
    }
    for damage in &answer.damaged {
        let damage = on_one_line(damage);
        report.line(format_args!("# {damage}; not counted, and `campaign run` does it again"));
    }
    if !answer.gaps.is_empty() {
        let shown: Units = answer.gaps.ranges().iter().take(GAPS_SHOWN).cloned().collect();
        let more = if shown == answer.gaps { "" } else { ",..." };
        report.line(format_args!("# missing units: {shown}{more}"));
        if let Some(seconds) = answer.core_seconds_left {
            let threads = rayon::current_num_threads();
            report.line(format_args!(
                "# time left: about {} of one core, or {} on {}",
                duration(seconds),
                duration(seconds / threads as f64),
                counted(threads, "thread")
            ));
        }
    }
}
