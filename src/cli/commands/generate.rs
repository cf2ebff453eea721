//! `minclue generate`: digits for a pattern that some strategies solve, or proof that there are none.

use super::explain::{list_steps, strategies_help};
use super::*;

/// Find digits for a pattern that given strategies can solve, or prove that there are none
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  minclue generate --strategies ns '*.....*..*.....*'\n  \
                        minclue generate --clues 26 --symmetry mirror --require lc --explain\n  \
                        minclue generate --clues 24 --random 6 --redraw --rating 2.6-3.2 --minimal")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    demands: DemandArgs,
    /// Only puzzles with this rating, or one in this range, as `rate` gives it; the default of
    /// --strategies is then all that such puzzles need
    #[arg(long, value_name = "A[-B]")]
    rating: Option<RatingRange>,
    /// Only puzzles that have several solutions as soon as any one clue is taken away
    #[arg(long)]
    minimal: bool,
    /// Puzzles for each pattern, differing by more than relabelling
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Local search raced against SAT, SAT alone, or local search alone
    #[arg(long, default_value = "auto", value_parser = named(Method::ALL, Method::name))]
    method: Method,
    /// varisat, splr, or the command of any DIMACS solver; only varisat gives a proof
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: SatSolver,
    /// Give the solution path of each puzzle
    #[arg(long, visible_alias = "steps")]
    explain: bool,
    /// Leave the CNF and the checked LRAT proof of each refutation by SAT in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    draw: DrawArgs,
}

// The options that `encode strategies` shares.
#[derive(clap::Args)]
pub struct DemandArgs {
    #[arg(long, value_name = "LIST", help = strategies_help(&format!(" [default: {}]", Strategies::default())))]
    strategies: Option<Strategies>,
    /// Strategies that must really be needed: without any one of them, the others get stuck
    #[arg(long, value_name = "LIST")]
    require: Option<Strategies>,
    /// Digits to keep, as a puzzle (a file, or typed out) whose clues lie on the pattern
    #[arg(long, value_name = "PUZZLE")]
    keep: Option<PathBuf>,
}

#[derive(clap::Args)]
struct DrawArgs {
    /// Draw a random pattern of N cells instead of reading one; each gets 10 s, or the --timeout
    #[arg(long, value_name = "N", conflicts_with = "inputs")]
    clues: Option<usize>,
    /// The symmetry of random patterns
    #[arg(long, default_value = "rotate180", requires = "clues", value_parser = named(PatternSymmetry::ALL, PatternSymmetry::name))]
    symmetry: PatternSymmetry,
    /// The size of random patterns: 4, 6 or 9
    #[arg(long, value_name = "S", default_value = "9", requires = "clues", value_parser = board_size)]
    size: Size,
    /// How many random patterns to draw [default: 1, with --redraw]
    #[arg(long, value_name = "K", requires = "clues")]
    random: Option<usize>,
    /// Replace random patterns that get no puzzle, until K have one
    #[arg(long, requires = "clues")]
    redraw: bool,
}

impl DemandArgs {
    pub fn read(&self, context: &Context) -> Result<Demands> {
        let keep: Option<Puzzle> = named_by(&self.keep, &context.control.for_loading())?;
        Ok(Demands::new().strategies(self.strategies).require(self.require).keep(keep))
    }
}

/// Takes one pattern at a time, since the race on each uses every thread.
pub fn run(args: &Args, context: &Context) -> Result<()> {
    let demands = args.demands.read(context)?.rating(args.rating).minimal(args.minimal);
    let generate = Generate::new(Pattern::new(Size::Nine, CellSet::EMPTY)).demands(demands);
    let generate = generate.rules(context.rules).count(args.count as usize).method(args.method);
    let generate = generate.solver(args.solver.clone()).explain(args.explain).out(args.out.clone());
    generate.make_folder()?;
    if args.out.is_some() {
        output::outlast_reader();
    }
    let print =
        |answer| context.print(&answer, |answer, report| describe(&generate, answer, report));
    if let DrawArgs { clues: Some(clues), symmetry, size, random, redraw } = args.draw {
        let patterns = RandomPatterns { clues, symmetry, size, random, redraw };
        return generate.clone().seed(context.seed).on_random(&patterns, &context.control, print);
    }
    args.input.begin::<Pattern>(context);
    context.control.by_item(|control, finish| {
        for (index, item) in (0..).zip(args.input.items::<Pattern>(control)) {
            let answer = item.and_then(|Item { value: pattern, place }| {
                let control = control.watch(|event| match event {
                    Event::Note(text) => control.note(format_args!("{place}: {text}")),
                    _ => control.tell(event),
                });
                let generate = generate.clone().pattern(pattern).seed(context.seed_of(index));
                generate.run(&control).map_err(|cause| cause.within(&place))
            });
            match answer {
                Err(error @ (Error::Input(_) | Error::CheckFailed(_))) if args.input.keep_going => {
                    output::pass_over(&error)
                }
                answer => print(answer?)?,
            }
            finish();
            Generate::go_on(control)?;
        }
        Ok(())
    })
}

fn describe(generate: &Generate, answer: &GenerateAnswer, report: &mut Report) {
    let Generate { demands, out, .. } = generate;
    let rating = demands.rating.map(|range| format!(", rated {range}")).unwrap_or_default();
    let terms =
        format!("{}{rating}{}", demands.allowed(), if demands.minimal { ", minimal" } else { "" });
    let puzzles = counted(answer.puzzles.len(), "puzzle");
    let verdict = match (answer.status, &answer.reason) {
        (Decision::Impossible, Some(reason)) => format!("impossible with {terms}: {reason}"),
        (Decision::Timeout, _) if answer.puzzles.is_empty() => "cut short, undecided".to_owned(),
        (Decision::Timeout, _) => format!("cut short after {puzzles}"),
        (_, Some(_)) => format!("found {puzzles} for {terms}, and there are no more"),
        (_, None) => format!("found {puzzles} for {terms}"),
    };
    report.line(format_args!("# {}: {verdict}", answer.pattern));
    if let Some(ProofFiles { cnf, lrat }) = &answer.files {
        report.line(format_args!("# checked proof: {lrat:?} refutes {cnf:?}"));
    } else if out.is_some() && answer.status == Decision::Impossible {
        report.line("# this is a plain argument, which leaves no proof file");
    }
    for (index, puzzle) in answer.puzzles.iter().enumerate() {
        if let Some(rating) = answer.ratings.as_ref().and_then(|ratings| ratings[index]) {
            report.line(format_args!("# {}", Difficulty::Rated(rating)));
        }
        report.line(puzzle);
        answer.steps.iter().for_each(|paths| list_steps(&paths[index], report));
    }
}
