//! The pictures that `show` makes of one item, and the options that choose them.

use minclue_grid::{Pattern, Puzzle, Rules, Stop, Variant};
use minclue_strategies::{Candidates, Outcome, Reasoner};

use crate::commands::explain::StrategyArgs;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::input;
use crate::picture::Picture;
use crate::report::counted;

#[derive(clap::Args)]
pub struct ViewArgs {
    /// Fill in the solution, keeping the clues marked
    #[arg(long, group = "view")]
    solution: bool,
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
