//! The report as Markdown.

use std::fmt::Display;

use minclue_campaign::{FrameTally, Runner};

use super::conclusion::{conclusion, doubts, duration, evidence};
use crate::campaign::{AuditTally, ReportAnswer};
use crate::cli::report::Report;
use crate::words::{counted, on_one_line};

/// At most this many puzzles are listed.
const PUZZLES_SHOWN: usize = 100;
const RUNNER: &str = "version | commit | processor | SIMD path | date";

pub fn write(answer: &ReportAnswer, page: &mut Report) {
    page.line(format_args!("# The minclue campaign {}", code(&answer.name)));
    result(answer, page);
    totals(answer, page);
    runners(answer, page);
    audits(answer, page);
    page.line("\n## How to check it\n\n```sh");
    answer.commands.iter().for_each(|command| page.line(command));
    page.line("```\n");
    if answer.facts.evidence {
        page.line(format_args!(
            "`verify` checks the plan and every near miss with code that shares nothing with the search.\n\
            Give it `--known FILE`, with proper puzzles of {} clues, and it demands their near misses.\n\
            `audit` searches the frames that it draws again. Together they are evidence, not a certificate.\n",
            answer.facts.clues + 1
        ));
    }
    page.line(
        "All of this page is read from the folder. Only checks that you run yourself confirm it.",
    );
}

fn result(answer: &ReportAnswer, page: &mut Report) {
    let facts = &answer.facts;
    page.line(format_args!("\n- **{}**\n- {}", conclusion(facts), evidence(facts)));
    if !facts.has_failed {
        doubts(facts).iter().for_each(|doubt| page.line(format_args!("- **{doubt}**")));
    }
    if answer.audits.iter().any(|audit| audit.disagree > 0) {
        page.line("- **an audit DISAGREES with these results**");
    }
    if !facts.puzzles.is_empty() {
        page.line("\n```text");
        facts.puzzles.iter().take(PUZZLES_SHOWN).for_each(|puzzle| page.line(puzzle));
        page.line("```");
    }
    if facts.puzzles.len() > PUZZLES_SHOWN {
        page.line(format_args!("\nThose are the first {PUZZLES_SHOWN}. `status` lists all."));
    }
}

fn totals(answer: &ReportAnswer, page: &mut Report) {
    let facts = &answer.facts;
    page.line("\n## Totals\n\n| what | value |\n| --- | --- |");
    let mut row = |name: &str, value: &dyn Display| page.line(format_args!("| {name} | {value} |"));
    let (rules, clues) = (facts.rules.name(), counted(facts.clues, "clue"));
    row("search", &format_args!("{clues}, under {rules} rules"));
    row("plan", &format_args!("format {}, CRC-32 {}", facts.format, answer.plan_crc32));
    row("units finished", &format_args!("{} of {}", facts.units_done, facts.units_total));
    row("results not believed", &facts.damaged.len());
    row("grids", &format_args!("{} of {}", facts.grids_done, facts.grids_total));
    if let Some(frames) = &facts.frames {
        row("frames finished", &format_args!("{} of {}", frames.frames_done, frames.frames_total));
        let (all_frames, all_grids) = (FrameTally::ALL_FRAMES, FrameTally::ALL_GRIDS);
        row("frames in their classes", &format_args!("{} of {all_frames}", frames.frames));
        row("grids in their classes", &format_args!("{} of {all_grids}", frames.equivalent_grids));
    }
    row("puzzles", &facts.puzzles.len());
    if let Some(count) = facts.near_misses {
        row("near misses", &count);
    }
    row("time of one core", &duration(facts.core_seconds));
}

fn runners(answer: &ReportAnswer, page: &mut Report) {
    page.line("\n## Builds and machines\n");
    if answer.runners.is_empty() {
        return page.line("No unit is finished.");
    }
    page.line(format_args!("| {RUNNER} | last date | units taken up |\n|{}", " --- |".repeat(7)));
    for work in &answer.runners {
        let (runner, last) = (cells(&work.runner), cell(&work.last_date));
        page.line(format_args!("| {runner} | {last} | {} |", work.units));
    }
}

fn audits(answer: &ReportAnswer, page: &mut Report) {
    page.line("\n## Audits\n");
    if answer.audits.is_empty() {
        page.line("No audit is stored.");
    } else {
        page.line(
            "Each verdict is on one grid. It is stale if its unit's result has changed since.\n",
        );
        page.line(format_args!(
            "| {RUNNER} | seed | agree | disagree | undecided | stale | proofs checked | frames searched again |\n|{}",
            " --- |".repeat(12)
        ));
    }
    for audit in &answer.audits {
        let AuditTally { seed, agree, disagree, undecided, stale, .. } = audit;
        page.line(format_args!(
            "| {} | {seed} | {agree} | {disagree} | {undecided} | {stale} | {} | {} |",
            cells(&audit.runner),
            audit.proofs_checked,
            audit.frames_searched
        ));
    }
    for damage in &answer.damaged_audits {
        let name = code(damage.path.file_name().unwrap_or_default().display());
        page.line(format_args!("\nThe audit {name} is damaged: {}.", code(&damage.cause)));
    }
}

fn cells(runner: &Runner) -> String {
    let Runner { version, commit, processor, simd, date, .. } = runner;
    [&Some(version.clone()), commit, processor, simd, date].map(cell).join(" | ")
}

fn cell(text: &Option<String>) -> String {
    text.as_ref().filter(|text| !text.trim().is_empty()).map_or("unknown".into(), code)
}

/// Text from a user or a file, in a code span that it cannot end, nor the table's cell.
fn code(text: impl Display) -> String {
    format!("`{}`", on_one_line(text).replace(['`', '|'], "?"))
}
