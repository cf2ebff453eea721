//! `minclue solve`: solves puzzles, and tells none, one and many solutions apart.

use std::ops::ControlFlow;

use minclue_checker::Solver;
use minclue_encoder::SolutionFormula;
use minclue_grid::{Grid, Puzzle, Rules, Stop};
use serde::Serialize;

use crate::batch;
use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::InputArgs;
use crate::report::{MOST_LISTED, Report, counted};

/// The most solutions that `--all` lists unless `--limit` says otherwise.
const DEFAULT_LISTED: u64 = 100_000;

/// Solve puzzles, telling none, one and many solutions apart
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue solve --count 1234............")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    wish: Wish,
}

/// What is wanted of each puzzle.
#[derive(clap::Args)]
pub struct Wish {
    /// Count the solutions
    #[arg(long)]
    pub count: bool,
    /// List the solutions, of which there may be up to ten million
    #[arg(long)]
    pub all: bool,
    /// Stop at this many solutions [default: none with --count, 100000 with --all, otherwise 2]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..))]
    pub limit: Option<u64>,
    /// Solve by SAT, with varisat, splr or the command of any DIMACS solver [default: no SAT]
    #[arg(long, value_name = "NAME")]
    pub solver: Option<minclue_encoder::Solver>,
}

impl Wish {
    fn limit(&self) -> u64 {
        self.limit.unwrap_or(match (self.all, self.count) {
            (true, _) => DEFAULT_LISTED,
            (false, true) => u64::MAX,
            (false, false) => 2,
        })
    }

    /// Whether `answer` was cut short before it met this wish.
    pub fn is_unmet(&self, answer: &Answer) -> bool {
        !answer.complete && answer.solutions < self.limit()
    }
}

/// What `solve` says of a puzzle.
#[derive(Serialize)]
pub struct Answer {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// The solutions counted.
    pub solutions: u64,
    /// The first of them.
    pub solution: Option<Grid>,
    /// Whether `solutions` is the exact number.
    pub complete: bool,
    /// Each of them, if that is wanted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub all: Option<Vec<Grid>>,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    batch::for_each(context, &args.input, |puzzle: &Puzzle, job, report| {
        let answer = solve(&args.wish, context.rules(puzzle.size()), puzzle, &job.stop)?;
        let timed_out = args.wish.is_unmet(&answer);
        if timed_out {
            report.raise(Status::TimedOut);
        }
        if context.json {
            report.json(&answer);
        } else {
            describe(&args.wish, &answer, timed_out, report);
        }
        Ok(())
    })
}

pub fn solve(wish: &Wish, rules: Rules, puzzle: &Puzzle, stop: &Stop) -> Result<Answer> {
    let limit = wish.limit();
    rules.check(puzzle).map_err(Error::new)?;
    let mut answer = Answer {
        puzzle: *puzzle,
        solutions: 0,
        solution: None,
        complete: false,
        all: wish.all.then(Vec::new),
    };
    if wish.all && limit > MOST_LISTED && has_too_many(rules, puzzle, stop) {
        let cause = format!("has more than {MOST_LISTED} solutions, the most that can be listed");
        return Err(Error::new(format!("the puzzle {cause}; lower --limit, or use --count")));
    }
    let visit = |grid: &Grid| {
        answer.solutions += 1;
        answer.solution.get_or_insert(*grid);
        if let Some(all) = &mut answer.all {
            all.push(*grid);
        }
        if answer.solutions < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let flow = match &wish.solver {
        None => Solver::new(rules).for_each_solution(puzzle, stop, visit),
        Some(solver) => SolutionFormula::new(rules, puzzle)
            .for_each_solution(solver, stop, visit)
            .map_err(Error::new)?,
    };
    answer.complete = flow.is_continue();
    Ok(answer)
}

/// Counting takes no memory, so a list that is too long is refused before any of it is made.
fn has_too_many(rules: Rules, puzzle: &Puzzle, stop: &Stop) -> bool {
    let mut count = 0;
    let _ = Solver::new(rules).for_each_solution(puzzle, stop, |_| {
        count += 1;
        if count > MOST_LISTED { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    count > MOST_LISTED
}

fn describe(wish: &Wish, answer: &Answer, timed_out: bool, report: &mut Report) {
    let (puzzle, found) = (answer.puzzle, answer.solutions);
    let solutions = || counted(found, "solution");
    if timed_out {
        report.line(format_args!("# {puzzle}: cut short after {}", solutions()));
    } else if !answer.complete {
        report.line(format_args!("# {puzzle}: at least {}", solutions()));
    } else if found == 0 {
        report.line(format_args!("# {puzzle}: no solution"));
    } else if wish.count || wish.all || found > 1 {
        report.line(format_args!("# {puzzle}: {}", solutions()));
    }
    match (&answer.all, answer.solution) {
        (Some(all), _) => all.iter().for_each(|grid| report.line(grid)),
        (None, Some(grid)) if !wish.count => report.line(grid),
        (None, _) => {}
    }
}
