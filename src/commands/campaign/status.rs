//! `minclue campaign status`: progress, finds, gaps and time left.

use std::path::PathBuf;

use minclue_campaign::{Campaign, CampaignError, Damage, FrameTally, Units, Verdict};
use minclue_grid::{Puzzle, Variant};
use serde::Serialize;

use super::cut_short;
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
    #[serde(flatten)]
    frames: Option<Frames>,
}

/// What a campaign of frames adds.
#[derive(Serialize)]
struct Frames {
    sample: bool,
    /// Whether the finished classes meet both checksums, so that every grid has been searched.
    whole_proof: bool,
    classes: u64,
    frames_total: u64,
    frames_done: u64,
    frames_checkpointed: u64,
    /// The two checksums, over the finished classes.
    frames: u64,
    equivalent_grids: u128,
    projected_core_seconds: Option<f64>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let campaign = Campaign::open(&args.folder)?;
    let status = match campaign.status_until(&context.interrupt.child(context.timeout)) {
        Err(CampaignError::Stopped) => return cut_short("not every result was read"),
        status => status?,
    };
    let mut puzzles: Vec<Puzzle> =
        status.finds.iter().flat_map(|find| &find.puzzles).copied().collect();
    puzzles.sort_unstable();
    if status.frames.is_some() {
        puzzles.dedup();
    }
    let frames = status.frames.map(|frames| Frames {
        sample: frames.is_sample,
        whole_proof: status.has_all_frames(),
        classes: frames.classes,
        frames_total: frames.total,
        frames_done: frames.done.classes,
        frames_checkpointed: frames.checkpointed,
        frames: frames.done.frames,
        equivalent_grids: frames.done.equivalent_grids,
        projected_core_seconds: status.projected_seconds(),
    });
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
        frames,
    };
    let mut report = Report::default();
    if status.gaps.is_empty() && !status.is_complete() {
        report.raise(Status::CheckFailed);
    }
    if context.json {
        report.json(&answer);
    } else {
        status.finds.iter().for_each(|find| describe_verdict(find, answer.clues, &mut report));
        describe_progress(&answer, &mut report);
        report.line(conclusion(&answer));
    }
    report.print()
}

/// A verdict as `minclue check` prints it. That on a frame says that it is on its share.
pub fn describe_verdict(verdict: &Verdict, clues: usize, report: &mut Report) {
    let (mut grid, mut clues) = (verdict.grid.to_string(), counted(clues as u64, "clue"));
    if let Some(class) = verdict.class {
        (grid, clues) = (format!("frame {class}, of {grid}"), format!("{clues} in its share"));
    }
    let found = counted(verdict.puzzles.len() as u64, "puzzle");
    report.line(match (verdict.complete, verdict.puzzles.is_empty()) {
        (true, true) => format!("# {grid}: no puzzle with {clues}"),
        (true, false) => format!("# {grid}: {found} with {clues}"),
        (false, _) => format!("# {grid}: incomplete, stopped at the limit of {found} with {clues}"),
    });
    verdict.puzzles.iter().for_each(|puzzle| report.line(puzzle));
}

fn describe_progress(answer: &Answer, report: &mut Report) {
    let Answer { units_done, units_total, .. } = answer;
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
    if let Some(Frames {
        whole_proof: false, classes, projected_core_seconds: Some(seconds), ..
    }) = answer.frames
    {
        report.line(format_args!(
            "# at this pace, all {classes} frames take {} of one core",
            duration(seconds)
        ));
    }
    for damage in answer.damaged {
        let damage = on_one_line(damage);
        report.line(format_args!("# {damage}; not counted, and `campaign run` does it again"));
    }
    if !answer.gaps.is_empty() {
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
    if let Some(frames) = answer.frames.as_ref().filter(|_| answer.gaps.is_empty()) {
        let found =
            if answer.grids_with_puzzles == 0 { format!("no puzzle with {clues}") } else { found };
        return conclusion_on_frames(frames, &found);
    }
    match (answer.complete, answer.grids_with_puzzles as u64) {
        (false, _) => format!("# unfinished: {found} so far"),
        (true, 0) => format!(
            "# complete: no puzzle with {clues} in the {}",
            counted(answer.grids_total, "grid")
        ),
        (true, grids) => format!("# complete: {found}, in {}", counted(grids, "grid")),
    }
}

/// What a campaign of frames has shown once every unit has a result.
fn conclusion_on_frames(answer: &Frames, found: &str) -> String {
    let Frames { classes, frames_done, frames, equivalent_grids, .. } = answer;
    let sums =
        format!("the {frames_done} classes add up to {frames} frames and {equivalent_grids} grids");
    if answer.whole_proof {
        format!("# complete: {found} in all 9x9 grids; {sums}, which are all")
    } else if answer.sample {
        format!(
            "# sample finished: {found} in the shares of {frames_done} of the {classes} frames; the others were not searched"
        )
    } else {
        let (frames, grids) = (FrameTally::ALL_FRAMES, FrameTally::ALL_GRIDS);
        format!(
            "# NOT PROVED: every unit has a result, but {sums}, where there are {frames} and {grids}"
        )
    }
}

fn duration(seconds: f64) -> String {
    const UNITS: [(f64, &str); 4] =
        [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes")];
    let fitting = UNITS.into_iter().find(|(length, _)| seconds >= 2.0 * length);
    let (length, name) = fitting.unwrap_or((1.0, "seconds"));
    format!("{:.1} {name}", seconds / length)
}
