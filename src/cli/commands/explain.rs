//! `minclue explain`: solves puzzles step by step, in the words of a player.

use super::*;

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

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let job = |puzzle: Puzzle, _, control: &Control| {
        let explain = Explain::new(puzzle).rules(context.rules).brief(args.brief);
        explain.strategies(args.allowed.strategies).run(control)
    };
    answer_each(context, &args.input, job, describe)
}

fn describe(answer: &ExplainAnswer, report: &mut Report) {
    let (steps, size) = (counted(answer.length, "step"), answer.puzzle.size());
    let empty = size.cells() - answer.reached.clue_cells();
    let verdict = match &answer.contradiction {
        Some(cause) => format!("no solution: after {steps}, {cause}"),
        None if answer.solved && answer.length == 0 => "solved already".to_owned(),
        None if answer.solved => format!("solved in {steps} with {}", answer.used),
        None => format!("stuck after {steps} with {}", counted(empty.len(), "empty cell")),
    };
    report.line(format_args!("# {}: {verdict}", answer.puzzle));
    answer.steps.iter().for_each(|steps| list_steps(steps, report));
    answer
        .candidates
        .iter()
        .for_each(|candidates| list_candidates(size, empty, candidates, report));
    report.line(answer.reached);
}

/// Writes one numbered `#` line for each step.
pub fn list_steps(steps: &[Step], report: &mut Report) {
    for (number, step) in (1..).zip(steps) {
        report.line(format_args!("# {number}. {step}"));
    }
}

/// Writes one `#` line for each row that has empty cells.
fn list_candidates(size: Size, empty: CellSet, candidates: &[DigitSet], report: &mut Report) {
    for row in 0..size.side() {
        let mut marks = String::new();
        for cell in empty.iter().filter(|&cell| size.row_of(cell) == row) {
            marks.extend([" ", &size.cell_name(cell), "="]);
            marks.extend(
                candidates[cell.index()].iter().map(|digit| char::from(b'0' + digit.value())),
            );
        }
        if !marks.is_empty() {
            report.line(format_args!("# candidates:{marks}"));
        }
    }
}
