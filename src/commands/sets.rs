//! `minclue sets`: lists a grid's minimal unavoidable sets, and the most that are pairwise disjoint.

use std::collections::BTreeMap;
use std::path::PathBuf;

use minclue_checker::{UnavoidableSet, degree_two_sets, minimal_sets, most_disjoint, random_sets};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Stop, Variant};
use serde::Serialize;

use crate::batch;
use crate::context::Context;
use crate::error::{Result, Status};
use crate::input::{self, InputArgs};
use crate::report::{Report, counted};
use crate::set_file::{SetFile, written};
use crate::solution;

/// Sets of degree 2 are listed up to this size. Larger ones are many, and prune little.
const LARGEST_OF_DEGREE_TWO: usize = 12;

/// List each grid's minimal unavoidable sets, and the most that are pairwise disjoint (the MCN)
///
/// A set is printed as the row and column of each cell, which `check --sets` reads.
/// A proper puzzle given as input stands for its solution.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue sets --max-size 10 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// List all the sets with at most this many cells
    #[arg(long, value_name = "K", default_value_t = 12, value_parser = clap::value_parser!(u8).range(..=81))]
    max_size: u8,
    /// Also find this many larger sets by random search
    #[arg(long, value_name = "COUNT", default_value_t = 0)]
    random: usize,
    /// Also take the sets in this file, each checked and cut down to a minimal one
    #[arg(long, value_name = "FILE")]
    sets: Option<PathBuf>,
    /// Print the counts and the MCN, but not the sets (text output only)
    #[arg(long)]
    summary: bool,
    /// Print only the MCN (text output only)
    #[arg(long, conflicts_with = "summary")]
    mcn: bool,
}

#[derive(Serialize)]
struct Answer {
    grid: Grid,
    rules: Variant,
    /// The size up to which `sets` are all.
    max_size: usize,
    sets: Vec<CellSet>,
    /// The number of sets of each size.
    counts: BTreeMap<usize, usize>,
    mcn: usize,
    /// That many of the sets, pairwise disjoint.
    disjoint: Vec<CellSet>,
    degree_two: Vec<CellSet>,
    /// Whether no timeout cut the work short.
    complete: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let loading = &input::loading(context);
    let file = args.sets.as_deref().map(|path| SetFile::read(path, loading)).transpose()?;
    batch::for_each(context, &args.input, |board: &Puzzle, job, report| {
        let rules = context.rules(board.size());
        let grid = solution::grid(rules, board, &job.stop)?;
        let given = file.as_ref().map(|file| file.checked_until(rules, &grid, &job.stop));
        let given = given.transpose()?.unwrap_or_default();
        let has_all_given = given.len() == file.as_ref().map_or(0, SetFile::count);
        let seed = context.seed.wrapping_add(job.index);
        let mut answer = survey(args, (rules, grid), given, seed, &job.stop);
        answer.complete &= has_all_given;
        if !answer.complete {
            report.raise(Status::TimedOut);
        }
        if context.json {
            report.json(&answer);
        } else {
            describe(args, &answer, report);
        }
        Ok(())
    })
}

fn survey(
    args: &Args,
    (rules, grid): (Rules, Grid),
    mut sets: Vec<CellSet>,
    seed: u64,
    stop: &Stop,
) -> Answer {
    let census = minimal_sets(rules, &grid, args.max_size.into(), stop);
    sets.extend(census.sets.iter().map(UnavoidableSet::cells));
    let degree_two = degree_two_sets(&sets, census.max_size.min(LARGEST_OF_DEGREE_TWO));
    let drawn = random_sets(rules, &grid, &sets, args.random, seed, stop);
    let all_drawn = drawn.len() == args.random || !stop.is_set();
    sets.extend(drawn.iter().map(UnavoidableSet::cells));
    sets.sort_by_cached_key(|set| (set.len(), set.iter().map(|c| c.index()).collect::<Vec<_>>()));
    sets.dedup();
    let mut counts = BTreeMap::new();
    for set in &sets {
        *counts.entry(set.len()).or_default() += 1;
    }
    let packing = most_disjoint(&sets, stop);
    Answer {
        grid,
        rules: rules.variant(),
        max_size: census.max_size,
        sets,
        counts,
        mcn: packing.sets.len(),
        disjoint: packing.sets,
        degree_two,
        complete: census.max_size == usize::from(args.max_size) && all_drawn && packing.is_largest,
    }
}

fn describe(args: &Args, answer: &Answer, report: &mut Report) {
    let Answer { grid, max_size, mcn, .. } = answer;
    let mcn = match answer.complete {
        true => format!("MCN {mcn}"),
        false => format!("cut short, MCN at least {mcn}"),
    };
    if args.mcn {
        return report.line(format_args!("# {grid}: {mcn}"));
    }
    let sets = counted(answer.sets.len() as u64, "minimal unavoidable set");
    report.line(format_args!("# {grid}: {sets} (complete to size {max_size}), {mcn}"));
    for (size, count) in &answer.counts {
        report.line(format_args!("# size {size}: {count}"));
    }
    let of_degree_two = counted(answer.degree_two.len() as u64, "nontrivial set");
    let largest = LARGEST_OF_DEGREE_TWO.min(*max_size);
    report.line(format_args!("# {of_degree_two} of degree 2 up to size {largest}"));
    if !args.summary {
        let write = |&set: &CellSet| written(set, grid.size());
        answer.degree_two.iter().for_each(|set| report.line(format!("# degree 2: {}", write(set))));
        let disjoint: Vec<String> = answer.disjoint.iter().map(write).collect();
        report.line(format_args!("# disjoint: {}", disjoint.join(" ")));
        answer.sets.iter().for_each(|set| report.line(write(set)));
    }
}
