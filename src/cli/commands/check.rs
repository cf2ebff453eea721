//! `minclue check`: searches grids exhaustively for puzzles with a given number of clues.

use super::*;

/// Find every proper puzzle with exactly N clues in each grid
///
/// A proper puzzle given as input stands for its solution.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue check --clues 17 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of clues
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = cells())]
    clues: usize,
    /// Cells that must be clues: a mask typed out, or a file that holds one
    #[arg(long, value_name = "MASK")]
    require: Option<PathBuf>,
    /// Cells that must not be clues
    #[arg(long, value_name = "MASK")]
    forbid: Option<PathBuf>,
    /// Keep only puzzles in which every clue is needed
    #[arg(long)]
    minimal: bool,
    /// Stop the search of a grid at this many puzzles, and in any case at ten million
    #[arg(long, value_name = "K", default_value_t = 100_000, value_parser = limit())]
    limit: u64,
    /// Search only part I of M; the M parts together are the whole search
    #[arg(long, value_name = "I/M")]
    part: Option<Part>,
    /// Also list the puzzles of N-1 clues that have exactly two solutions
    #[arg(long, conflicts_with_all = ["forbid", "minimal"])]
    pseudo: bool,
    /// Do not search, but predict the time from a few seconds of random sampling
    #[arg(long)]
    estimate: bool,
    /// More unavoidable sets, one a line, as {12,16,32,36} or 4 1 5 19 23; each is checked
    #[arg(long, value_name = "FILE")]
    sets: Option<PathBuf>,
    /// The search method
    #[arg(long, default_value = "auto", value_parser = named(Engine::ALL, Engine::name))]
    engine: Engine,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
    /// Also report the work done
    #[arg(long)]
    stats: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let loading = &context.control.for_loading();
    let check = Check {
        require: named_by(&args.require, loading)?,
        forbid: named_by(&args.forbid, loading)?,
        simd: args.simd.resolve()?,
        sets: args.sets.as_ref().map(|path| GivenSets::read(path, loading)).transpose()?,
        ..Check::new(NO_BOARD).rules(context.rules).seed(context.seed)
    };
    let check = check.clues(args.clues).minimal(args.minimal).limit(args.limit).part(args.part);
    let check =
        check.pseudo(args.pseudo).estimate(args.estimate).engine(args.engine).stats(args.stats);
    let job = |grid: Puzzle, _, control: &Control| check.clone().grid(grid).run(control);
    answer_each(context, &args.input, job, describe)
}

/// What a search for puzzles with so many `clues` has shown.
pub(super) fn verdict(puzzles: usize, clues: usize, end: End) -> String {
    let (found, clues) = (counted(puzzles, "puzzle"), counted(clues, "clue"));
    match end {
        End::Complete if puzzles == 0 => format!("no puzzle with {clues}"),
        End::Complete => format!("{found} with {clues}"),
        End::Limit => format!("incomplete, stopped at the limit of {found} with {clues}"),
        End::Stopped => format!("incomplete, cut short after finding {found} with {clues}"),
    }
}

fn describe(answer: &CheckAnswer, report: &mut Report) {
    let mut verdict = match &answer.forecast {
        Some(forecast) => forecast_of(&counted(answer.clues, "clue"), forecast),
        None => verdict(answer.puzzles.len(), answer.clues, answer.end),
    };
    if let Some(pseudo_puzzles) = &answer.pseudo_puzzles {
        verdict += &format!(", and {}", counted(pseudo_puzzles.len(), "pseudo-puzzle"));
    }
    report.line(format_args!(
        "# {}: {verdict}{}",
        answer.grid,
        qualification(&answer.restrictions)
    ));
    if let Some(stats) = answer.stats {
        let (engine, simd, seconds) = (answer.engine, answer.simd, answer.seconds);
        report.line(format_args!("# {engine} on {simd}, {seconds:.3} s: {stats}"));
    }
    report.lines(&answer.puzzles);
    if let Some(pseudo_puzzles) = answer.pseudo_puzzles.as_ref().filter(|list| !list.is_empty()) {
        report.line("# pseudo-puzzles, with one clue fewer and exactly two solutions:");
        report.lines(pseudo_puzzles);
    }
}

/// The verdict on some `work` that was not done.
pub(super) fn forecast_of(work: &str, forecast: &Forecast) -> String {
    const HOUR: f64 = 3600.0;
    let time = match forecast.estimated_seconds {
        seconds @ ..10.0 => format!("{seconds:.3} s"),
        seconds @ ..HOUR => format!("{seconds:.0} s"),
        seconds => format!("{seconds:.0} s ({:.1} hours)", seconds / HOUR),
    };
    let about = if forecast.lower_bound { "at least" } else { "about" };
    let (threads, samples) =
        (counted(forecast.threads, "thread"), counted(forecast.samples, "sample"));
    format!("not searched; {work} would take {about} {time} on {threads}, going by {samples}")
}

/// How a search was narrowed, to stand after its verdict.
pub(super) fn qualification(restrictions: &[String]) -> String {
    match restrictions {
        [] => String::new(),
        restrictions => format!(" (restricted search: {})", restrictions.join(", ")),
    }
}
