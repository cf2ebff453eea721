//! `minclue canon`: minlex forms of grids and puzzles, duplicate removal, and the check of a list.

use minclue_campaign::ListCheck;
use minclue_grid::{Grid, Puzzle, Rules};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::batch;
use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::input::{InputArgs, Item};
use crate::report::{Report, counted};

/// With `--unique`, up to this many items are put in minlex form at once.
const CHUNK: usize = 1024;

/// Print the minlex form of each grid or puzzle
///
/// The minlex form is the equivalent board that sorts first, with empty cells lowest.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  minclue canon --unique puzzles.txt\n  \
    minclue grids --catalogue --band 1 | minclue canon --check")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Leave out items that are equivalent to an earlier one
    #[arg(long, short)]
    unique: bool,
    /// Put each item's number of automorphisms on a `#` line above it
    #[arg(long, short)]
    automorphisms: bool,
    /// Only check that the grids are in minlex form and order, none twice; exit 1 if not
    #[arg(long, conflicts_with_all = ["unique", "automorphisms"])]
    check: bool,
}

#[derive(Serialize)]
pub struct Answer {
    input: Puzzle,
    canonical: Puzzle,
    automorphisms: u32,
}

#[derive(Serialize)]
struct Verdict {
    valid: bool,
    grids: u64,
    symmetric: u64,
    equivalent_grids: u128,
    #[serde(skip_serializing_if = "Option::is_none")]
    fault: Option<String>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    if args.check {
        return check_list(&args.input, context);
    }
    if args.unique {
        return print_unique(args, context);
    }
    batch::for_each(context, &args.input, |board: &Puzzle, _, report| {
        describe(&answer(context.rules(board.size()), board)?, args, context, report);
        Ok(())
    })
}

pub fn answer(rules: Rules, board: &Puzzle) -> Result<Answer> {
    rules.check(board).map_err(Error::new)?;
    let (canonical, automorphisms) = if board.clue_count() == board.size().cell_count() {
        let minlex = Grid::trusted(*board).minlex(rules);
        (*minlex.form.as_puzzle(), minlex.automorphisms)
    } else {
        let minlex = board.minlex(rules);
        (minlex.form, minlex.automorphisms)
    };
    Ok(Answer { input: *board, canonical, automorphisms })
}

fn describe(answer: &Answer, args: &Args, context: &Context, report: &mut Report) {
    if context.json {
        return report.json(answer);
    }
    if args.automorphisms {
        report.line(format_args!("# {}", counted(answer.automorphisms.into(), "automorphism")));
    }
    report.line(answer.canonical);
}

/// Keeps the first of each class, so the forms are found in parallel but sifted in order.
fn print_unique(args: &Args, context: &Context) -> Result<Status> {
    let work = |item: Result<Item<Puzzle>>| {
        if context.interrupted() {
            return Err(Error::Interrupted);
        }
        let Item { value, place } = item?;
        let answer = answer(context.rules(value.size()), &value);
        Ok(Item { value: answer.map_err(|error| error.within(&place))?, place })
    };
    let (mut items, mut seen) = (args.input.items(), FxHashSet::default());
    let (mut report, mut last_finished) = (Report::default(), None);
    'items: while let Some(first) = items.next() {
        let mut chunk = vec![first];
        while chunk.len() < CHUNK && items.is_ready() {
            chunk.extend(items.next());
        }
        for answer in chunk.into_par_iter().map(work).collect::<Vec<_>>() {
            match answer {
                Ok(Item { value: answer, place }) => {
                    if seen.insert(answer.canonical) {
                        describe(&answer, args, context, &mut report);
                    }
                    last_finished = Some(place);
                }
                Err(Error::Interrupted) => break 'items,
                Err(error) => pass_over(error, &args.input, &mut report)?,
            }
        }
        report.print()?;
    }
    let status = report.print()?;
    if context.interrupted() {
        batch::warn_unfinished(last_finished);
    }
    Ok(status)
}

/// Prints the results so far; then ends the run with `error`, or with `--keep-going` reports it.
fn pass_over(error: Error, input: &InputArgs, report: &mut Report) -> Result<()> {
    let printed = report.print();
    if !input.keep_going {
        return Err(error);
    }
    batch::pass_over(&error);
    printed.map(drop)
}

/// The whole list is one question, so the timeout is for all of it.
fn check_list(input: &InputArgs, context: &Context) -> Result<Status> {
    let stop = context.stop();
    let mut check: Option<ListCheck> = None;
    let (mut report, mut fault) = (Report::default(), None);
    for item in input.items::<Puzzle>().until(stop.clone()) {
        if stop.is_set() {
            let grids = counted(check.map_or(0, |check| check.tally().grids()), "grid");
            warn(format!("the check was cut short after {grids}, with no verdict"));
            return Ok(Status::TimedOut);
        }
        // A list with an unreadable line must not pass, so `--keep-going` has no effect here.
        let Item { value, place } = item?;
        let check = check.get_or_insert_with(|| ListCheck::new(context.rules(value.size())));
        let grid = Grid::new(check.rules(), value).map_err(|cause| Error::at(&place, cause))?;
        if let Err(cause) = check.push(&grid) {
            fault = Some(format!("{place}: {cause}"));
            report.raise(Status::CheckFailed);
            break;
        }
    }
    // Ctrl-C also ends the program that writes the list, which then looks whole.
    if context.interrupted() {
        return Err(Error::Interrupted);
    }
    let verdict = Verdict {
        valid: fault.is_none(),
        grids: check.as_ref().map_or(0, |check| check.tally().grids()),
        symmetric: check.as_ref().map_or(0, |check| check.tally().symmetric()),
        equivalent_grids: check.map_or(0, |check| check.tally().equivalent_grids(check.rules())),
        fault,
    };
    match &verdict.fault {
        _ if context.json => report.json(&verdict),
        Some(fault) => report.line(format_args!("# FAILED: {fault}")),
        None => report.line(format_args!(
            "# {}, each in minlex form, in order, none twice; they stand for {} grids",
            counted(verdict.grids, "grid"),
            verdict.equivalent_grids
        )),
    }
    report.print()
}
