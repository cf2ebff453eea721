//! `minclue campaign status`: progress, finds, gaps and time left.

use std::path::PathBuf;

use minclue_campaign::{Campaign, Damage, Units, Verdict};
use minclue_grid::{Puzzle, Variant};
use serde::Serialize;

use crate::commands::verify::on_one_line;
use crate::context::Context;
use crate::error::{Result, Status};
use crate::report::{Report, counted};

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

#[derive(Serialize)]
struct Answer<'a> {
    complete: bool,
    rules: Variant,
    clues: usize,
    grids_total: u64,
    grids_done: u64,
    grids_checkpointed: u64,
    grids_with_puzzles: usize,
    /// Grids whose list of puzzles was ended by the plan's limit.
    grids_at_limit: usize,
    units_total: u64,
    units_done: u64,
    gaps: &'a Units,
    damaged: &'a [Damage],
    core_seconds: f64,
    core_seconds_left: Option<f64>,
    nodes: u64,
    candidates: u64,
    puzzles: Vec<Puzzle>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let campaign = Campaign::open(&args.folder)?;
    let status = campaign.status()?;
    let mut puzzles: Vec<Puzzle> =
        status.finds.iter().flat_map(|find| &find.puzzles).copied().collect();
    puzzles.sort_unstable();
    let answer = Answer {
        complete: status.is_complete(),
        rules: campaign.rules().variant(),
        clues: campaign.clues(),
        grids_total: status.grids_total,
        grids_done: status.grids_done,
        grids_checkpointed: status.grids_checkpointed,
        grids_with_puzzles: status.finds.len(),
        grids_at_limit: status.finds.iter().filter(|find| !find.complete).count(),
        units_total: campaign.unit_count(),
        units_done: status.finished.len(),
        gaps: &status.gaps,
        damaged: &status.damaged,
        core_seconds: status.seconds,
        core_seconds_left: status.seconds_left(),
        nodes: status.nodes,
        candidates: status.candidates,
        puzzles,
    };
    let mut report = Report::default();
    if context.json {
        report.json(&answer);
    } else {
        status.finds.iter().for_each(|find| describe_verdict(find, answer.clues, &mut report));
        describe_progress(&answer, &mut report);
        report.line(conclusion(&answer));
    }
    report.print()
}

/// A verdict as `minclue check` prints it.
pub fn describe_verdict(verdict: &Verdict, clues: usize, report: &mut Report) {
    let (grid, clues) = (verdict.grid, counted(clues as u64, "clue"));
    let found = counted(verdict.puzzles.len() as u64, "puzzle");
    report.line(match (verdict.complete, verdict.puzzles.is_empty()) {
        (true, true) => format!("# {grid}: no puzzle with {clues}"),
        (true, false) => format!("# {grid}: {found} with {clues}"),
        (false, _) => format!("# {grid}: incomplete, stopped at the limit of {found} with {clues}"),
    });
    verdict.puzzles.iter().for_each(|puzzle| report.line(puzzle));
}

fn describe_progress(answer: &Answer, report: &mut Report) {
    let Answer { grids_done, grids_total, units_done, units_total, .. } = answer;
    // Rounded down, so that only a complete campaign reads 100.
    let percent = (*grids_done as f64 * 1e4 / *grids_total as f64).floor() / 100.0;
    report.line(format_args!(
        "# done: {grids_done} of {grids_total} grids ({percent:.2}%), {units_done} of {units_total} units, in {} of one core",
        duration(answer.core_seconds)
    ));
    if answer.grids_checkpointed > 0 {
        report.line(format_args!(
            "# saved in unfinished units: {}",
            counted(answer.grids_checkpointed, "grid")
        ));
    }
    for damage in answer.damaged {
        let damage = on_one_line(damage);
        report.line(format_args!("# {damage}; not counted, and `campaign run` does it again"));
    }
    if !answer.complete {
        let shown: Units = answer.gaps.ranges().iter().take(GAPS_SHOWN).cloned().collect();
        let more = if shown == *answer.gaps { "" } else { ",..." };
        report.line(format_args!("# missing units: {shown}{more}"));
        if let Some(seconds) = answer.core_seconds_left {
            let threads = rayon::current_num_threads();
            report.line(format_args!(
                "# time left: about {} of one core, or {} on {}",
                duration(seconds),
                duration(seconds / threads as f64),
                counted(threads as u64, "thread")
            ));
        }
    }
}

fn conclusion(answer: &Answer) -> String {
    let clues = counted(answer.clues as u64, "clue");
    let at_least = if answer.grids_at_limit > 0 { "at least " } else { "" };
    let found =
        format!("{at_least}{} with {clues}", counted(answer.puzzles.len() as u64, "puzzle"));
    match (answer.complete, answer.grids_with_puzzles as u64) {
        (false, _) => format!("# unfinished: {found} so far"),
        (true, 0) => format!(
            "# complete: no puzzle with {clues} in the {}",
            counted(answer.grids_total, "grid")
        ),
        (true, grids) => format!("# complete: {found}, in {}", counted(grids, "grid")),
    }
}

fn duration(seconds: f64) -> String {
    const UNITS: [(f64, &str); 4] =
        [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes")];
    let fitting = UNITS.into_iter().find(|(length, _)| seconds >= 2.0 * length);
    let (length, name) = fitting.unwrap_or((1.0, "seconds"));
    format!("{:.1} {name}", seconds / length)
}
