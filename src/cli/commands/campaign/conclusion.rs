//! What a campaign has shown and what speaks against it, in the words of `status` and `report`.

use minclue_campaign::FrameTally;

use crate::campaign::{Facts, FrameFacts};
use crate::words::counted;

/// What evidence the folder holds.
pub fn evidence(facts: &Facts) -> String {
    match (facts.near_misses, &facts.checks, &facts.frames) {
        (Some(count), Some(checks), Some(frames)) => format!(
            "evidence: {}, in {} of the {}",
            counted(count, "near miss"),
            checks.frames_with_near_misses,
            counted(frames.frames_done, "finished frame")
        ),
        _ => format!(
            "no evidence: a folder of format {} keeps no near misses, so nothing in it shows that a search was made",
            facts.format
        ),
    }
}

/// What keeps a campaign from being complete, however many more units are finished.
pub fn doubts(facts: &Facts) -> Vec<String> {
    let Some(checks) = &facts.checks else { return Vec::new() };
    let miscounted = counted(checks.frames_miscounted, "frame");
    let doubts = [
        (!checks.share_covers, "the plan's share leaves out some box counts".into()),
        (!checks.plausible, "there are implausibly few near misses".into()),
        (checks.frames_miscounted > 0, format!("the lists of {miscounted} do not fit the counts")),
    ];
    doubts.into_iter().filter_map(|(holds, doubt)| holds.then_some(doubt)).collect()
}

pub fn conclusion(facts: &Facts) -> String {
    let clues = counted(facts.clues, "clue");
    let at_least = if facts.grids_at_limit > 0 { "at least " } else { "" };
    let found = format!("{at_least}{} with {clues}", counted(facts.puzzles.len(), "puzzle"));
    if let Some(frames) = facts.frames.as_ref().filter(|_| facts.complete || facts.has_failed) {
        let found =
            if facts.grids_with_puzzles == 0 { format!("no puzzle with {clues}") } else { found };
        return conclusion_on_frames(facts, frames, &found);
    }
    match (facts.complete, facts.grids_with_puzzles as u64) {
        (false, _) => format!("unfinished: {found} so far"),
        (true, 0) => {
            format!(
                "complete: no puzzle with {clues} in the {}",
                counted(facts.grids_total, "grid")
            )
        }
        (true, grids) => format!("complete: {found}, in {}", counted(grids, "grid")),
    }
}

/// What a campaign of frames has shown once every unit has a result.
fn conclusion_on_frames(facts: &Facts, own: &FrameFacts, found: &str) -> String {
    let FrameFacts { classes, frames_done, frames, equivalent_grids, .. } = own;
    let sums =
        format!("the {frames_done} classes add up to {frames} frames and {equivalent_grids} grids");
    if own.whole_proof {
        return format!("complete: {found} in all 9x9 grids; {sums}, which are all");
    } else if facts.complete {
        return format!(
            "sample finished: {found} in the shares of {frames_done} of the {classes} frames; the others were not searched"
        );
    }
    let mut doubts = doubts(facts);
    if !facts.gaps.is_empty() {
        doubts.push(format!("{} cannot be believed", counted(facts.gaps.len(), "result")));
    }
    if doubts.is_empty() {
        let (frames, grids) = (FrameTally::ALL_FRAMES, FrameTally::ALL_GRIDS);
        doubts.push(format!("{sums}, where there are {frames} and {grids}"));
    }
    format!("NOT PROVED: every unit has a result, but {}", doubts.join(", and "))
}

pub fn duration(seconds: f64) -> String {
    const UNITS: [(f64, &str); 4] =
        [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes")];
    let fitting = UNITS.into_iter().find(|(length, _)| seconds >= 2.0 * length);
    let (length, name) = fitting.unwrap_or((1.0, "seconds"));
    format!("{:.1} {name}", seconds / length)
}
