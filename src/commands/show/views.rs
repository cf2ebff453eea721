//! The pictures that `show` makes of one item, and the options that choose them.

use minclue_checker::{UnavoidableSet, minimal_sets, most_disjoint};
use minclue_grid::{CellSet, Grid, Pattern, Puzzle, Rules, Stop, Variant};
use minclue_strategies::{Candidates, Outcome, Reasoner};

use crate::commands::explain::StrategyArgs;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input;
use crate::picture::Picture;
use crate::report::counted;

/// Sets up to this size are a few dozen pictures.
const DEFAULT_DRAWN_SIZE: u8 = 6;
/// As in `sets`, so that the family drawn has the MCN that it reports.
const DEFAULT_DISJOINT_SIZE: u8 = 12;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("unavoidable").args(["sets", "disjoint"])))]
pub struct ViewArgs {
    /// Fill in the solution, keeping the clues marked
    #[arg(long, group = "view")]
    solution: bool,
    /// Draw each minimal unavoidable set of the solution grid
    #[arg(long, group = "view")]
    sets: bool,
    /// Mark a largest family of pairwise disjoint unavoidable sets
    #[arg(long, group = "view")]
    disjoint: bool,
    /// The most cells in a set [default: 6 with --sets, 12 with --disjoint]
    #[arg(long, value_name = "K", requires = "unavoidable", value_parser = clap::value_parser!(u8).range(..=81))]
    max_size: Option<u8>,
    /// Draw step N of `explain`, counted from 1
    #[arg(long, group = "view", value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    step: Option<u16>,
    /// Draw every step of `explain`, and the board it ends with
    #[arg(long, group = "view")]
    steps: bool,
    #[command(flatten)]
    allowed: StrategyArgs,
    /// Read the input as patterns or masks
    #[arg(long, group = "view")]
    pub pattern: bool,
}

pub fn of_pattern(context: &Context, pattern: &Pattern) -> Picture {
    let caption = format!("pattern of {}", counted(pattern.cells().len() as u64, "cell"));
    let (rules, empty) = (context.rules(pattern.size()), Puzzle::empty(pattern.size()));
    Picture::of_puzzle(rules, &empty, caption).marking(vec![pattern.cells()])
}

/// The pictures asked for; none if `stop` fires first. `name` leads the caption of a plain board.
pub fn of_puzzle(
    args: &ViewArgs,
    context: &Context,
    puzzle: &Puzzle,
    name: Option<String>,
    stop: &Stop,
) -> Result<Vec<Picture>> {
    let rules = context.rules(puzzle.size());
    rules.check(puzzle).map_err(Error::new)?;
    if args.steps || args.step.is_some() {
        return steps(args, rules, puzzle);
    }
    if args.sets || args.disjoint {
        let grid = input::solution_grid(rules, puzzle)?;
        return Ok(unavoidable(args, rules, puzzle, &grid, stop).unwrap_or_default());
    }
    let clues = match puzzle.clue_count() {
        count if count == puzzle.size().cell_count() => "complete grid".into(),
        count => counted(count as u64, "clue"),
    };
    let caption = [name, Some(clues), extra_rule(rules).map(Into::into)]
        .into_iter()
        .flatten()
        .collect::<Vec<_>>()
        .join(", ");
    Ok(vec![if args.solution {
        Picture::of_solution(rules, puzzle, &input::solution_grid(rules, puzzle)?, caption)
    } else {
        Picture::of_puzzle(rules, puzzle, caption)
    }])
}

/// What a player must be told besides the usual rules.
fn extra_rule(rules: Rules) -> Option<&'static str> {
    match rules.variant() {
        Variant::Classic => None,
        Variant::X => Some("no repeats on a diagonal"),
        Variant::Dg => Some("no repeats at the same place in two boxes"),
    }
}

/// `None` if `stop` fires before the sets are all known, or the family is known to be largest.
fn unavoidable(
    args: &ViewArgs,
    rules: Rules,
    puzzle: &Puzzle,
    grid: &Grid,
    stop: &Stop,
) -> Option<Vec<Picture>> {
    let default_size = if args.disjoint { DEFAULT_DISJOINT_SIZE } else { DEFAULT_DRAWN_SIZE };
    let max_size = args.max_size.unwrap_or(default_size).into();
    let census = minimal_sets(rules, grid, max_size, stop);
    if census.max_size < max_size {
        return None;
    }
    let sets: Vec<CellSet> = census.sets.iter().map(UnavoidableSet::cells).collect();
    let picture = |sets, caption| Picture::of_solution(rules, puzzle, grid, caption).marking(sets);
    if sets.is_empty() {
        return Some(vec![picture(
            sets,
            format!("no unavoidable set of at most {max_size} cells"),
        )]);
    }
    if args.disjoint {
        let family = most_disjoint(&sets, stop);
        let count = counted(family.sets.len() as u64, "disjoint unavoidable set");
        let caption = format!("{count}, the most among those of at most {max_size} cells");
        return family.is_largest.then(|| vec![picture(family.sets, caption)]);
    }
    let caption = |number, set: CellSet| {
        format!("unavoidable set {number} of {}: {} cells", sets.len(), set.len())
    };
    Some((1..).zip(&sets).map(|(number, &set)| picture(vec![set], caption(number, set))).collect())
}

fn steps(args: &ViewArgs, rules: Rules, puzzle: &Puzzle) -> Result<Vec<Picture>> {
    let path = Reasoner::new(rules, args.allowed.strategies).explain(puzzle);
    let total = counted(path.steps.len() as u64, "step");
    let mut state = Candidates::new(rules, puzzle);
    let mut pictures = Vec::new();
    for (number, step) in (1..).zip(&path.steps) {
        if args.step.is_none_or(|wanted| wanted == number) {
            pictures.push(Picture::of_play(
                puzzle,
                &state,
                Some(step),
                format!("{number}. {step}"),
            ));
        }
        state.apply(step);
    }
    let ending = match path.outcome {
        Outcome::Solved => format!("solved in {total}"),
        Outcome::Stuck => format!("stuck after {total}"),
        Outcome::Contradiction(cause) => format!("no solution: after {total}, {cause}"),
    };
    match args.step {
        Some(number) if pictures.is_empty() => {
            return Err(Error::new(format!("there is no step {number}: {ending}")));
        }
        Some(_) => {}
        None => pictures.push(Picture::of_play(puzzle, &state, None, ending)),
    }
    Ok(pictures)
}
