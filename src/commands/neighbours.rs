//! `minclue neighbours`: finds the proper puzzles a few clues away from each puzzle.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use minclue_checker::{End, Neighbours};
use minclue_grid::{Puzzle, Variant};
use rayon::prelude::*;
use serde::Serialize;

use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::{self, InputArgs, Item};
use crate::report::{Report, counted, held_limit};
use crate::{batch, source};

/// Known puzzles are put in minlex form this many at a time.
const CHUNK: usize = 4096;

/// Find the proper puzzles reached by removing P clues and adding Q: the {-P+Q} search
///
/// They are printed in minlex form, each once. Puzzles equivalent to the input are left out.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minclue neighbours --remove 2 --add 2 --known found.txt puzzles.txt"
)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of clues to remove
    #[arg(long, value_name = "P", value_parser = clap::value_parser!(u8).range(..=81))]
    remove: u8,
    /// The number of clues to add: any digits, in any empty cells
    #[arg(long, value_name = "Q", value_parser = clap::value_parser!(u8).range(..=81))]
    add: u8,
    /// Leave out puzzles equivalent to those in this file; may be repeated
    #[arg(long, visible_alias = "exclude", value_name = "FILE")]
    known: Vec<PathBuf>,
    /// Keep only puzzles in which every clue is needed
    #[arg(long)]
    minimal: bool,
    /// Stop the search around a puzzle at this many others, and in any case at ten million
    #[arg(long, value_name = "K", default_value_t = 100_000, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
}

#[derive(Serialize)]
struct Answer<'a> {
    puzzle: &'a Puzzle,
    rules: Variant,
    remove: u8,
    add: u8,
    puzzles: &'a [Puzzle],
    complete: bool,
    seconds: f64,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let known = Arc::new(known_forms(args, context)?);
    batch::for_each(context, &args.input, |puzzle: &Puzzle, job, report| {
        let started = Instant::now();
        let rules = context.rules(puzzle.size());
        rules.check(puzzle).map_err(Error::new)?;
        if puzzle.clue_count() < args.remove.into() {
            let clues = counted(puzzle.clue_count() as u64, "clue");
            return Err(Error::new(format!("cannot remove {} of {clues}", args.remove)));
        }
        let mut search = Neighbours::new(rules, args.remove.into(), args.add.into());
        search.minimal = args.minimal;
        search.known = known.clone();
        search.limit = held_limit(args.limit);
        let found = search.run(puzzle, &job.stop, &|done| job.advance(done));
        if found.end == End::Stopped {
            report.raise(Status::TimedOut);
        }
        let answer = Answer {
            puzzle,
            rules: rules.variant(),
            remove: args.remove,
            add: args.add,
            puzzles: &found.puzzles,
            complete: found.end == End::Complete,
            seconds: started.elapsed().as_secs_f64(),
        };
        if context.json {
            report.json(&answer);
        } else {
            describe(args, &answer, found.end, report);
        }
        Ok(())
    })
}

fn known_forms(args: &Args, context: &Context) -> Result<BTreeSet<Puzzle>> {
    if args.known.is_empty() {
        return Ok(BTreeSet::new());
    }
    let files = InputArgs { inputs: args.known.clone(), keep_going: false };
    let stop = input::loading(context);
    let form = |item: Item<Puzzle>| {
        if stop.is_set() {
            return Err(source::stopped(item.place));
        }
        Ok(item.value.minlex(context.rules(item.value.size())).form)
    };
    let (mut items, mut forms) = (files.items().until(stop.clone()), BTreeSet::new());
    loop {
        let chunk: Vec<_> = items.by_ref().take(CHUNK).collect::<Result<_>>()?;
        if chunk.is_empty() {
            return Ok(forms);
        }
        forms.extend(chunk.into_par_iter().map(form).collect::<Result<Vec<_>>>()?);
    }
}

fn describe(args: &Args, answer: &Answer, end: End, report: &mut Report) {
    let found = counted(answer.puzzles.len() as u64, "other puzzle");
    let mut verdict = match end {
        End::Complete => found,
        End::Limit => format!("incomplete, stopped at the limit of {found}"),
        End::Stopped => format!("incomplete, cut short after finding {found}"),
    };
    verdict += &format!(" at {{-{}+{}}}", args.remove, args.add);
    if args.minimal {
        verdict += ", minimal only";
    }
    if !args.known.is_empty() {
        verdict += ", known ones left out";
    }
    report.line(format_args!("# {}: {verdict}", answer.puzzle));
    answer.puzzles.iter().for_each(|puzzle| report.line(puzzle));
}
