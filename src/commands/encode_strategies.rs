//! `minclue encode strategies`: writes the formula for clues that some strategies solve.

use std::io;
use std::path::PathBuf;

use minclue_encoder::strategy::StrategyFormula;
use minclue_grid::Pattern;

use super::encode::Format;
use super::goal::GoalArgs;
use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::{self, Item};

/// No path is longer: each step removes one of the 648 candidates that are not in the solution, and
/// one more fills the last cells.
const MOST_STEPS: i64 = 649;

/// Unsatisfiable only if no digits on a pattern let the strategies solve it
///
/// Each step has to change something unless the board is full. A model is solved within the steps
/// or is still moving after them; `explain` tells whether it is solved in the end.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue encode strategies --strategies ns '*.....*..*.....*'")]
pub struct Args {
    /// One pattern: a file, `-` for standard input, or typed out
    #[arg(value_name = "INPUT", default_value = "-")]
    input: PathBuf,
    /// The language of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    goal: GoalArgs,
    /// The number of steps [default: one for each empty cell]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(..=MOST_STEPS))]
    steps: Option<u16>,
    /// Require a full board after the steps; unsatisfiable then rules out only puzzles that short
    #[arg(long)]
    finished: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let terms = args.goal.read()?;
    let Item { value: pattern, place } = input::single::<Pattern>(&args.input)?;
    let goal = terms.goal(context, pattern).map_err(|cause| Error::at(place, cause))?;
    let empty_cells = pattern.size().cell_count() - pattern.cells().len();
    let mut formula = StrategyFormula::new(&goal);
    formula.extend_to(args.steps.map_or(empty_cells, usize::from));
    if args.finished {
        formula.require_finished();
    }
    let written = match args.format {
        Format::Dimacs => formula.formula().write_dimacs(io::stdout().lock()),
        Format::Minizinc => formula.formula().write_minizinc(io::stdout().lock()),
    };
    written.map_err(Error::output)?;
    Ok(Status::Answered)
}
