//! `minclue generate`: digits for a pattern that some strategies solve, or proof that there are none.

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use minclue_encoder::strategy::{Generated, Generator, Method, Refutation};
use minclue_encoder::{Proofs, Solver};
use minclue_grid::{Pattern, Puzzle, Size};
use minclue_strategies::{Goal, PatternSymmetry, Reasoner, Step, random_pattern};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use super::explain::list_steps;
use super::goal::{GoalArgs, Terms};
use super::refutation::{self, Files};
use crate::context::{Context, board_size, named, warn};
use crate::error::{Error, Result, Status};
use crate::input::InputArgs;
use crate::progress::Progress;
use crate::report::{Report, counted};

/// Find digits for a pattern that given strategies can solve, or prove that there are none
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  minclue generate --strategies ns '*.....*..*.....*'\n  \
                        minclue generate --clues 26 --symmetry mirror --require lc --explain")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    goal: GoalArgs,
    /// Puzzles for each pattern, differing by more than relabelling
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Local search raced against SAT, SAT alone, or local search alone
    #[arg(long, default_value = "auto", value_parser = named(Method::ALL, Method::name))]
    method: Method,
    /// varisat, splr, or the command of any DIMACS solver; only varisat gives a proof
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: Solver,
    /// Give the solution path of each puzzle
    #[arg(long, visible_alias = "steps")]
    explain: bool,
    /// Leave the CNF and the checked LRAT proof of each refutation in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Draw a random pattern of N cells instead of reading one
    #[arg(long, value_name = "N", conflicts_with_all = ["inputs", "keep"])]
    clues: Option<usize>,
    /// The symmetry of random patterns
    #[arg(long, default_value = "rotate180", requires = "clues", value_parser = named(PatternSymmetry::ALL, PatternSymmetry::name))]
    symmetry: PatternSymmetry,
    /// The size of random patterns: 4, 6 or 9
    #[arg(long, value_name = "S", default_value = "9", requires = "clues", value_parser = board_size)]
    size: Size,
    /// How many random patterns to draw
    #[arg(long, value_name = "K", default_value_t = 1, requires = "clues")]
    random: usize,
}

#[derive(Serialize)]
struct Answer {
    pattern: Pattern,
    status: Verdict,
    puzzles: Vec<Puzzle>,
    /// Why there are no further puzzles, if that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    files: Option<Files>,
    /// The solution path of each puzzle.
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<Vec<Step>>>,
    seconds: f64,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Verdict {
    Found,
    Impossible,
    Timeout,
}

/// A pattern, and where it came from.
type Task = Result<(Pattern, String)>;

/// Takes one pattern at a time, since the race on each uses every thread.
pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let terms = args.goal.read()?;
    if let Some(folder) = &args.out {
        if !args.solver.gives_proofs() {
            return Err(Error::new("--out needs a proof, which only --solver varisat gives"));
        }
        fs::create_dir_all(folder).map_err(|cause| Error::at(folder.display(), cause))?;
    }
    let total = || args.clues.map(|_| args.random).or_else(|| args.input.count::<Pattern>());
    let (progress, mut status) = (Progress::new(context, total), Status::Answered);
    for (index, task) in (0..).zip(tasks(args, context)) {
        let mut report = Report::default();
        let worked = task.and_then(|(pattern, place)| {
            let worked = work(args, &terms, context, (index, pattern), &mut report);
            worked.map_err(|cause| Error::at(place, cause))
        });
        status = status.max(progress.suspend(|| report.print())?);
        progress.advance(1.0);
        match worked {
            Err(error) if args.input.keep_going => {
                progress.suspend(|| warn(error));
                status = status.max(Status::BadInput);
            }
            Err(error) if status == Status::CheckFailed => {
                progress.suspend(|| warn(error));
                break;
            }
            other => other?,
        }
        if context.interrupted() {
            progress.suspend(|| warn("interrupted; any further patterns are unfinished"));
            break;
        }
    }
    Ok(status)
}

fn tasks<'a>(args: &'a Args, context: &Context) -> Box<dyn Iterator<Item = Task> + 'a> {
    let Some(clues) = args.clues else {
        let items = args.input.items::<Pattern>();
        return Box::new(items.map(|item| item.map(|item| (item.value, item.place.to_string()))));
    };
    let (size, symmetry) = (args.size, args.symmetry);
    let mut rng = ChaCha8Rng::seed_from_u64(context.seed);
    let none = move || {
        Error::new(format!("no {size} pattern of {clues} cells has symmetry {}", symmetry.name()))
    };
    Box::new((1..=args.random).map(move |number| {
        let pattern = random_pattern(size, clues, symmetry, &mut rng).ok_or_else(none)?;
        Ok((pattern, format!("random pattern {number}")))
    }))
}

fn work(
    args: &Args,
    terms: &Terms,
    context: &Context,
    (index, pattern): (u64, Pattern),
    report: &mut Report,
) -> Result<()> {
    let (goal, started) = (terms.goal(context, pattern)?, Instant::now());
    let stop = context.interrupt.child(context.timeout);
    let generated = generator(args, context.seed.wrapping_add(index)).run(&goal, &stop);
    let Generated { puzzles, mut refutation, .. } = generated.map_err(Error::new)?;
    let files = match (&args.out, &mut refutation) {
        (Some(folder), Some(Refutation::Sat(formula, Some(proof)))) if puzzles.is_empty() => {
            let files = refutation::write(folder, formula.formula(), proof)?;
            let checked = refutation::check(&files, formula.formula());
            checked.inspect_err(|_| report.raise(Status::CheckFailed))?;
            Some(files)
        }
        _ => None,
    };
    let status = match (&refutation, puzzles.len()) {
        (Some(_), 0) => Verdict::Impossible,
        (None, found) if found < args.count as usize => Verdict::Timeout,
        _ => Verdict::Found,
    };
    if status == Verdict::Timeout {
        report.raise(Status::TimedOut);
    }
    let reasoner = Reasoner::new(goal.rules(), goal.strategies());
    let steps = args.explain.then(|| puzzles.iter().map(|p| reasoner.explain(p).steps).collect());
    let (reason, seconds) = (refutation.as_ref().map(reason), started.elapsed().as_secs_f64());
    let answer = Answer { pattern, status, puzzles, reason, files, steps, seconds };
    if context.json {
        report.json(&answer);
    } else {
        describe(&goal, &answer, report);
    }
    Ok(())
}

fn generator(args: &Args, seed: u64) -> Generator {
    let mut generator = Generator::default();
    generator.method = args.method;
    generator.count = args.count as usize;
    generator.seed = seed;
    generator.solver = args.solver.clone();
    generator.proofs = if args.out.is_some() { Proofs::Record } else { Proofs::Skip };
    generator
}

fn reason(refutation: &Refutation) -> String {
    match refutation {
        Refutation::Obstacle(obstacle) => obstacle.to_string(),
        Refutation::Sat(formula, _) => {
            format!("the SAT formula with {} has no model", counted(formula.steps() as u64, "step"))
        }
        _ => "all digits were tried".to_owned(),
    }
}

fn describe(goal: &Goal, answer: &Answer, report: &mut Report) {
    let (strategies, puzzles) = (goal.strategies(), counted(answer.puzzles.len() as u64, "puzzle"));
    let verdict = match (answer.status, &answer.reason) {
        (Verdict::Impossible, Some(reason)) => format!("impossible with {strategies}: {reason}"),
        (Verdict::Timeout, _) if answer.puzzles.is_empty() => "cut short, undecided".to_owned(),
        (Verdict::Timeout, _) => format!("cut short after {puzzles}"),
        (_, Some(_)) => format!("found {puzzles} for {strategies}, and there are no more"),
        (_, None) => format!("found {puzzles} for {strategies}"),
    };
    report.line(format_args!("# {}: {verdict}", answer.pattern));
    if let Some(Files { cnf, lrat }) = &answer.files {
        report.line(format_args!("# checked proof: {lrat:?} refutes {cnf:?}"));
    }
    for (index, puzzle) in answer.puzzles.iter().enumerate() {
        report.line(puzzle);
        answer.steps.iter().for_each(|paths| list_steps(&paths[index], report));
    }
}
