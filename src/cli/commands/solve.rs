//! `minclue solve`: solves puzzles, and tells none, one and many solutions apart.

use super::*;

/// Solve puzzles, telling none, one and many solutions apart
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue solve --count 1234............")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Count the solutions
    #[arg(long)]
    count: bool,
    /// List the solutions, of which there may be up to ten million
    #[arg(long)]
    all: bool,
    /// Stop at this many solutions [default: none with --count, 100000 with --all, otherwise 2]
    #[arg(long, value_name = "K", value_parser = limit())]
    limit: Option<u64>,
    /// Solve by SAT, with varisat, splr or the command of any DIMACS solver [default: no SAT]
    #[arg(long, value_name = "NAME")]
    solver: Option<SatSolver>,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let job = |puzzle: Puzzle, _, control: &Control| {
        let solve = Solve::new(puzzle).rules(context.rules).count(args.count).all(args.all);
        solve.limit(args.limit).solver(args.solver.clone()).run(control)
    };
    answer_each(context, &args.input, job, |answer, report| describe(args, answer, report))
}

fn describe(args: &Args, answer: &SolveAnswer, report: &mut Report) {
    let (puzzle, found) = (answer.puzzle, answer.solutions);
    let solutions = || counted(found, "solution");
    if answer.end == End::Stopped {
        report.line(format_args!("# {puzzle}: cut short after {}", solutions()));
    } else if !answer.complete {
        report.line(format_args!("# {puzzle}: at least {}", solutions()));
    } else if found == 0 {
        report.line(format_args!("# {puzzle}: no solution"));
    } else if args.count || args.all || found > 1 {
        report.line(format_args!("# {puzzle}: {}", solutions()));
    }
    match (&answer.all, answer.solution) {
        (Some(all), _) => report.lines(all),
        (None, Some(grid)) if !args.count => report.line(grid),
        (None, _) => {}
    }
}
