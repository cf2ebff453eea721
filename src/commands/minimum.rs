//! `minclue minimum`: the fewest clues of any puzzle that some strategies solve.

use std::time::Instant;

use minclue_encoder::Solver;
use minclue_encoder::strategy::{Bounds, Method, Minimiser};
use minclue_grid::{Puzzle, Size};
use minclue_strategies::Strategies;
use serde::Serialize;

use super::explain::StrategyArgs;
use crate::context::{Context, board_size, named, warn};
use crate::error::{Error, Result, Status};
use crate::report::{Report, counted};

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
    solver: Solver,
}

#[derive(Serialize)]
struct Answer {
    size: usize,
    strategies: Strategies,
    lower: usize,
    upper: Option<usize>,
    puzzle: Option<Puzzle>,
    /// Whether the bounds have met.
    complete: bool,
    seconds: f64,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let mut minimiser = Minimiser::default();
    minimiser.method = args.method;
    minimiser.seed = context.seed;
    minimiser.solver = args.solver.clone();
    let (strategies, started) = (args.allowed.strategies, Instant::now());
    let note = |bounds: &Bounds| {
        if !context.quiet && !bounds.is_exact() {
            warn(format!("after {:.1} s: {}", started.elapsed().as_secs_f64(), range(bounds)));
        }
    };
    let stop = context.stop();
    let bounds = minimiser.run(context.rules(args.size), strategies, &stop, note);
    let bounds = bounds.map_err(Error::new)?;

    let mut report = Report::default();
    if !bounds.is_exact() {
        report.raise(Status::TimedOut);
    }
    if context.json {
        report.json(&Answer {
            size: args.size.side(),
            strategies,
            lower: bounds.lower,
            upper: bounds.upper(),
            puzzle: bounds.puzzle,
            complete: bounds.is_exact(),
            seconds: started.elapsed().as_secs_f64(),
        });
    } else {
        report.line(format_args!("# {} with {strategies}: {}", args.size, verdict(&bounds)));
        bounds.puzzle.iter().for_each(|puzzle| report.line(puzzle));
    }
    report.print()
}

fn verdict(bounds: &Bounds) -> String {
    match (bounds.is_exact(), bounds.upper()) {
        (true, Some(fewest)) => format!("the minimum is {}", counted(fewest as u64, "clue")),
        (true, None) => "these rules allow no grid".to_owned(),
        (false, _) => format!("cut short; {}", range(bounds)),
    }
}

fn range(bounds: &Bounds) -> String {
    match bounds.upper() {
        Some(upper) => format!("at least {} clues, at most {upper}", bounds.lower),
        None => format!("at least {} clues", bounds.lower),
    }
}
