//! `minclue minimum`: the fewest clues of any puzzle that some strategies solve.

use super::explain::StrategyArgs;
use super::*;

/// Find the fewest clues of any puzzle that given strategies can solve
///
/// On a timeout or Ctrl-C, it reports the best puzzle and the lower bound proved so far.
/// On 9x9 the bounds will not meet, so give it a --timeout.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue minimum --size 4 --strategies ns")]
pub struct Args {
    /// The size of the board: 4, 6 or 9
    #[arg(long, value_name = "S", value_parser = board_size)]
    size: Size,
    #[command(flatten)]
    allowed: StrategyArgs,
    /// Local search with proofs from below, SAT under a falling bound, or local search alone
    #[arg(long, default_value = "auto", value_parser = named(Method::ALL, Method::name))]
    method: Method,
    /// varisat, splr, or the command of any DIMACS solver
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: SatSolver,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let minimum =
        Minimum::new(args.size).rules(context.rules).seed(context.seed).method(args.method);
    let minimum = minimum.strategies(args.allowed.strategies).solver(args.solver.clone());
    context.print(&minimum.run(&context.control)?, |answer, report| {
        let verdict = match (answer.complete, answer.upper) {
            (true, Some(fewest)) => format!("the minimum is {}", counted(fewest, "clue")),
            (true, None) => "these rules allow no grid".to_owned(),
            (false, upper) => format!("cut short; {}", clue_range((answer.lower, upper))),
        };
        report.line(format_args!("# {} with {}: {verdict}", args.size, answer.strategies));
        report.lines(answer.puzzle);
    })
}
