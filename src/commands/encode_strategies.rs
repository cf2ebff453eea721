//! `minclue encode strategies`: writes the formula for clues that some strategies solve.

use std::path::PathBuf;

use minclue_encoder::strategy::StreamedFormula;
use minclue_grid::Pattern;

use super::encode::Format;
use super::goal::GoalArgs;
use crate::context::Context;
use crate::error::{Result, Status};
use crate::input::{self, Item};
use crate::output;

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
    let terms = args.goal.read(context)?;
    let Item { value: pattern, place } = input::single::<Pattern>(&args.input)?;
    let goal = terms.goal(context, pattern).map_err(|cause| cause.within(place))?;
    let empty_cells = pattern.size().cell_count() - pattern.cells().len();
    let steps = args.steps.map_or(empty_cells, usize::from);
    let (formula, stop) = (StreamedFormula::new(goal, steps, args.finished), context.stop());
    output::stream(&stop, |out| {
        let written = match args.format {
            Format::Dimacs => formula.write_dimacs(out, &stop),
            Format::Minizinc => formula.write_minizinc(out, &stop),
        };
        // A stop between two writes counts as one at a write.
        written.or_else(|error| if stop.is_set() { out.write_all(b"\n") } else { Err(error) })
    })
}
