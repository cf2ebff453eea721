//! `minclue regress`: checks a list of known puzzles, and makes the search find them again.

use minclue_certify::{ListedGrid, Rediscovery, Regression};
use minclue_checker::Part;
use minclue_encoder::Solver;
use minclue_grid::Puzzle;
use serde::Serialize;

use super::verify::on_one_line;
use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::{InputArgs, Item};
use crate::progress::Progress;
use crate::report::{Report, counted};
use crate::{batch, output};

/// At 17 clues, this many grids take about a minute on two cores.
const DEFAULT_SAMPLE: usize = 200;
/// A list is held in memory, at a few hundred bytes an item.
const MOST_ITEMS: usize = 10_000_000;

/// Check that listed puzzles are proper and minimal, and that the search finds them again
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue regress --sample 10 puzzles.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Search K random grids of the list exhaustively, or `all` [default: 200, or 0 with --quick]
    #[arg(long, value_name = "K", value_parser = sample_size)]
    sample: Option<usize>,
    /// Search for every puzzle, with some of its clues required
    #[arg(long)]
    quick: bool,
    /// How many clues of each puzzle the quick search has to find
    #[arg(long, value_name = "H", default_value_t = 6, requires = "quick")]
    hidden: u8,
    /// Search only part I of M of the list's grids
    #[arg(long, value_name = "I/M")]
    part: Option<Part>,
    /// The SAT solver that confirms each puzzle: varisat, splr, or a command
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: Solver,
}

#[derive(Serialize)]
struct Summary {
    puzzles: usize,
    proper: usize,
    minimal: usize,
    grids: usize,
    /// `none`, `quick`, `exhaustive` or `quick+exhaustive`.
    tier: &'static str,
    /// Grids searched exhaustively, and the listed puzzles found in them.
    searched: usize,
    rediscovered: usize,
    /// Puzzles searched for with some clues required.
    quick_searched: usize,
    missed: usize,
    /// Puzzles and searches left unfinished.
    cut_short: usize,
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<String>,
    seed: u64,
    failures: Vec<Failure>,
    unlisted: Vec<Puzzle>,
}

#[derive(Serialize)]
struct Failure {
    place: String,
    puzzle: Puzzle,
    cause: String,
}

fn sample_size(text: &str) -> std::result::Result<usize, &'static str> {
    if text == "all" { Ok(usize::MAX) } else { text.parse().or(Err("expected a number or `all`")) }
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    let mut report = Report::default();
    let summary = regress(args, context, &read_all(&args.input, context)?)?;
    if !summary.failures.is_empty() {
        report.raise(Status::CheckFailed);
    } else if !summary.complete {
        report.raise(Status::TimedOut);
    }
    if context.json {
        report.json(&summary);
    } else {
        describe(args, &summary, &mut report);
    }
    report.print()
}

/// Every item of the input, for work that cannot begin before the last.
pub fn read_all(input: &InputArgs, context: &Context) -> Result<Vec<Item<Puzzle>>> {
    let mut items = Vec::new();
    for item in input.items().take_while(|_| !context.interrupted()) {
        match item {
            Ok(_) if items.len() == MOST_ITEMS => {
                let cause = format!("the list is longer than the limit of {MOST_ITEMS} items");
                return Err(Error::at(item?.place, cause));
            }
            Err(error) if input.keep_going => batch::pass_over(&error),
            item => items.push(item?),
        }
    }
    if context.interrupted() { Err(Error::Interrupted) } else { Ok(items) }
}

fn regress(args: &Args, context: &Context, items: &[Item<Puzzle>]) -> Result<Summary> {
    let mut regression = Regression::default();
    regression.variant = context.variant;
    regression.solver = args.solver.clone();
    regression.timeout = context.timeout;
    regression.seed = context.seed;
    let stop = &context.interrupt;
    let puzzles: Vec<Puzzle> = items.iter().map(|item| item.value).collect();
    let survey = stage(context, puzzles.len(), |tick| regression.survey(&puzzles, stop, tick))?;

    let share = args.part.unwrap_or_default().share(survey.grids.len());
    let grids: Vec<&ListedGrid> = share.map(|index| &survey.grids[index]).collect();
    let mut quick = Rediscovery::default();
    if args.quick {
        let hidden = args.hidden.into();
        quick = stage(context, grids.len(), |tick| {
            regression.search_quickly(&grids, hidden, stop, tick)
        })?;
    }
    let count = args.sample.unwrap_or(if args.quick { 0 } else { DEFAULT_SAMPLE });
    let sample = regression.sample(&grids, count);
    let full =
        stage(context, sample.len(), |tick| regression.search_exhaustively(&sample, stop, tick))?;

    let missed = merged(&quick.missed, &full.missed);
    let failure = |index: usize, cause: String| Failure {
        place: items[index].place.to_string(),
        puzzle: puzzles[index],
        cause,
    };
    let faults = survey.faults.iter().map(|&(index, fault)| failure(index, fault.to_string()));
    let misses = missed.iter().map(|&index| failure(index, "missed by the search".to_owned()));
    let cut_short = survey.cut_short + quick.cut_short + full.cut_short;
    Ok(Summary {
        puzzles: puzzles.len(),
        proper: survey.proper,
        minimal: survey.minimal,
        grids: survey.grids.len(),
        tier: match (args.quick, count > 0) {
            (false, false) => "none",
            (true, false) => "quick",
            (false, true) => "exhaustive",
            (true, true) => "quick+exhaustive",
        },
        searched: full.searched,
        rediscovered: full.found,
        quick_searched: quick.searched,
        missed: missed.len(),
        cut_short,
        complete: cut_short == 0,
        part: args.part.map(|part| part.to_string()),
        seed: context.seed,
        failures: faults.chain(misses).collect(),
        unlisted: merged(&quick.unlisted, &full.unlisted),
    })
}

/// Runs one step of `total` ticks under a progress bar of its own.
fn stage<T, E: std::error::Error>(
    context: &Context,
    total: usize,
    work: impl FnOnce(&(dyn Fn() + Sync)) -> std::result::Result<T, E>,
) -> Result<T> {
    let progress = Progress::new(context, || Some(total));
    work(&|| progress.advance(1.0)).map_err(Error::new)
}

fn merged<T: Copy + Ord>(first: &[T], second: &[T]) -> Vec<T> {
    let mut all = [first, second].concat();
    all.sort_unstable();
    all.dedup();
    all
}

fn describe(args: &Args, summary: &Summary, report: &mut Report) {
    let Summary { proper, minimal, rediscovered, missed, cut_short, seed, .. } = summary;
    let count = |count: usize, noun| counted(count as u64, noun);
    for Failure { place, puzzle, cause } in &summary.failures {
        report.line(on_one_line(format_args!("# FAILED {place}: {puzzle}: {cause}")));
    }
    let (puzzles, grids) =
        (count(summary.puzzles, "puzzle"), count(summary.grids, "inequivalent grid"));
    report.line(format_args!("# {puzzles}: {proper} proper, {minimal} minimal, in {grids}"));
    if args.quick {
        let (puzzles, hidden) = (count(summary.quick_searched, "puzzle"), args.hidden);
        report.line(format_args!(
            "# quick tier: {puzzles} searched for, with all but {hidden} clues required"
        ));
    }
    if summary.tier.ends_with("exhaustive") {
        let searched = count(summary.searched, "grid");
        report.line(format_args!(
            "# exhaustive tier: {searched} searched, {rediscovered} of their puzzles found again"
        ));
    }
    if summary.tier == "none" {
        report.line("# no search was run");
    } else {
        let part = args.part.map(|part| format!("part {part} only, ")).unwrap_or_default();
        let unlisted = summary.unlisted.len();
        report.line(format_args!(
            "# {missed} missed, {unlisted} found that are not on the list ({part}seed {seed})"
        ));
    }
    if !summary.complete {
        report.line(format_args!("# incomplete: {cut_short} cut short"));
    }
    summary.unlisted.iter().for_each(|puzzle| report.line(puzzle));
}
