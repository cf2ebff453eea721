//! `minclue rate`: how hard puzzles are, on the scale that setters quote.

use super::*;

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

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let job =
        |puzzle: Puzzle, _, control: &Control| Rate::new(puzzle).rules(context.rules).run(control);
    answer_each(context, &args.input, job, |answer, report| {
        let minimal =
            answer.minimal.map_or("", |it| if it { "; minimal" } else { "; not minimal" });
        report.line(format_args!("# {}: {}{minimal}", answer.puzzle, answer.difficulty));
        report.line(answer.puzzle);
    })
}
