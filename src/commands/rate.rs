//! `minclue rate`: how hard puzzles are, on the scale that setters quote.

use minclue_grid::Puzzle;
use minclue_strategies::Rater;

use crate::batch;
use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::InputArgs;

/// Rate classic 9x9 puzzles on the scale of Sudoku Explainer, from 1.0 to 4.4
///
/// The easiest step that applies is always taken, and the hardest step taken is the rating. A puzzle
/// past the scale, or without exactly one solution, gets that verdict and no rating. Other sizes and
/// rules are refused; `explain` says which strategies they need.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue generate --clues 24 --minimal | minclue rate")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    batch::for_each(context, &args.input, |puzzle: &Puzzle, job, report| {
        let rules = context.rules(puzzle.size());
        let rater = Rater::new(rules).map_err(Error::new)?;
        rules.check(puzzle).map_err(Error::new)?;
        let cut_short = || Error::TimedOut("cut short while solving the puzzle".into());
        let assessment = rater.assess(puzzle, &job.stop).ok_or_else(cut_short)?;
        if context.json {
            report.json(&assessment);
            return Ok(());
        }
        let minimal = match assessment.minimal {
            Some(true) => "; minimal",
            Some(false) => "; not minimal",
            None => "",
        };
        report.line(format_args!("# {puzzle}: {}{minimal}", assessment.difficulty));
        report.line(puzzle);
        Ok(())
    })
}
