//! `minclue explain`: solves puzzles step by step, in the words of a player.

use minclue_grid::{DigitSet, Puzzle};
use minclue_strategies::{Candidates, Outcome, Path, Reasoner, Step, Strategies, Strategy};
use serde::Serialize;

use crate::batch;
use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::InputArgs;
use crate::report::{Report, counted};

/// Solve puzzles step by step with human strategies, or show where they get stuck
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue explain --strategies ns,hs 1.....2..3.....4")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    allowed: StrategyArgs,
    /// Leave out the steps
    #[arg(long)]
    brief: bool,
}

/// The option of every command that uses strategies.
#[derive(clap::Args)]
pub struct StrategyArgs {
    #[arg(long, value_name = "LIST", default_value_t, help = strategies_help(""))]
    pub strategies: Strategies,
}

/// The help of `--strategies`, which lists them all.
pub fn strategies_help(ending: &str) -> String {
    let describe = |strategy: &Strategy| format!("{strategy} ({})", strategy.name());
    let all: Vec<_> = Strategy::ALL.iter().map(describe).collect();
    format!("The strategies allowed: {}{ending}", all.join(", "))
}

#[derive(Serialize)]
pub struct Answer<'a> {
    puzzle: &'a Puzzle,
    solved: bool,
    /// The strategies that the path uses.
    used: Strategies,
    /// The board after the last step.
    reached: &'a Puzzle,
    #[serde(skip_serializing_if = "Option::is_none")]
    contradiction: Option<String>,
    /// The candidates of each cell, if the path is stuck.
    #[serde(skip_serializing_if = "Option::is_none")]
    candidates: Option<Vec<DigitSet>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<&'a [Step]>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    batch::for_each(context, &args.input, |puzzle: &Puzzle, _, report| {
        let rules = context.rules(puzzle.size());
        rules.check(puzzle).map_err(Error::new)?;
        let path = Reasoner::new(rules, args.allowed.strategies).explain(puzzle);
        if context.json {
            report.json(&answer(args.brief, puzzle, &path));
        } else {
            describe(args, puzzle, &path, report);
        }
        Ok(())
    })
}

pub fn answer<'a>(brief: bool, puzzle: &'a Puzzle, path: &'a Path) -> Answer<'a> {
    let candidates = || puzzle.size().cells().iter().map(|cell| path.reached.of(cell)).collect();
    Answer {
        puzzle,
        solved: path.outcome == Outcome::Solved,
        used: used(path),
        reached: path.reached.board(),
        contradiction: match path.outcome {
            Outcome::Contradiction(cause) => Some(cause.to_string()),
            _ => None,
        },
        candidates: (path.outcome == Outcome::Stuck && !brief).then(candidates),
        steps: (!brief).then_some(&path.steps),
    }
}

fn used(path: &Path) -> Strategies {
    path.steps.iter().map(|step| step.strategy).collect()
}

fn describe(args: &Args, puzzle: &Puzzle, path: &Path, report: &mut Report) {
    let steps = counted(path.steps.len() as u64, "step");
    let verdict = match path.outcome {
        Outcome::Solved if path.steps.is_empty() => "solved already".to_owned(),
        Outcome::Solved => format!("solved in {steps} with {}", used(path)),
        Outcome::Stuck => {
            let empty = counted(path.reached.empty_cells().len() as u64, "empty cell");
            format!("stuck after {steps} with {empty}")
        }
        Outcome::Contradiction(cause) => format!("no solution: after {steps}, {cause}"),
    };
    report.line(format_args!("# {puzzle}: {verdict}"));
    if !args.brief {
        list_steps(&path.steps, report);
        if path.outcome == Outcome::Stuck {
            list_candidates(&path.reached, report);
        }
    }
    report.line(path.reached.board());
}

/// Writes one numbered `#` line for each step.
pub fn list_steps(steps: &[Step], report: &mut Report) {
    for (number, step) in (1..).zip(steps) {
        report.line(format_args!("# {number}. {step}"));
    }
}

/// Writes one `#` line for each row that has empty cells.
fn list_candidates(reached: &Candidates, report: &mut Report) {
    let size = reached.rules().size();
    for row in 0..size.side() {
        let mut marks = String::new();
        for cell in reached.empty_cells().iter().filter(|&cell| size.row_of(cell) == row) {
            marks.extend([" ", &size.cell_name(cell), "="]);
            marks.extend(reached.of(cell).iter().map(|digit| char::from(b'0' + digit.value())));
        }
        if !marks.is_empty() {
            report.line(format_args!("# candidates:{marks}"));
        }
    }
}
