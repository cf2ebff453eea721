//! `minclue scan`: searches every grid of the two frames that a grid lies in.

use std::num::NonZeroUsize;

use super::check::{forecast_of, qualification, verdict};
use super::*;

/// Find every puzzle with exactly N clues in the thousands of grids around each grid
///
/// Those are the grids whose columns hold the same digits in each band, and the grids whose rows
/// hold the same digits in each stack: the grid's two frames. For classic 9x9 only.
/// A proper puzzle given as input stands for its solution. Puzzles are printed in minlex form.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue scan --clues 17 --fillings 3 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of clues, at most 20
    #[arg(long, value_name = "N", default_value_t = 16)]
    clues: u8,
    /// Keep only K fillings of each band and stack: its own, and others drawn by --seed
    #[arg(long, value_name = "K")]
    fillings: Option<NonZeroUsize>,
    /// Stop the scan of a grid at this many puzzles, and in any case at ten million
    #[arg(long, value_name = "K", default_value_t = 100_000, value_parser = limit())]
    limit: u64,
    /// Also list the near misses, up to --limit: clues whose other solutions all differ widely
    #[arg(long)]
    near_misses: bool,
    /// Search only part I of M; the M parts together are the whole scan. With --fillings, they need the same --seed
    #[arg(long, value_name = "I/M")]
    part: Option<Part>,
    /// Do not search, but predict the time from a few seconds of random sampling
    #[arg(long)]
    estimate: bool,
    #[command(flatten)]
    memory: MemoryArgs,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
}

#[derive(clap::Args)]
pub struct MemoryArgs {
    /// Keep the whole process under this much memory, such as 500M or 2G [default: what the cgroup or Slurm allows]
    #[arg(long, value_name = "SIZE")]
    pub memory: Option<Memory>,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let scan = Scan::new(NO_BOARD).rules(context.rules).seed(context.given_seed).simd(args.simd);
    let scan =
        scan.clues(args.clues.into()).fillings(args.fillings).limit(args.limit).part(args.part);
    let scan =
        scan.near_misses(args.near_misses).estimate(args.estimate).memory(args.memory.memory);
    scan.for_many(&context.control, |scan, _| {
        answer_each(context, &args.input, |grid, _, control| scan(&grid, control), describe)
    })
}

fn describe(answer: &ScanAnswer, report: &mut Report) {
    let (clues, grids) = (counted(answer.clues, "clue"), counted(answer.grids, "grid"));
    let verdict = match &answer.forecast {
        Some(forecast) => forecast_of(&format!("{clues} in {grids}"), forecast),
        None => format!("{} in {grids}", verdict(answer.puzzles.len(), answer.clues, answer.end)),
    };
    report.line(format_args!(
        "# {}: {verdict}{}",
        answer.grid,
        qualification(&answer.restrictions)
    ));
    report.lines(&answer.puzzles);
    if let Some((listed, count)) = answer.near_misses.as_ref().zip(answer.near_miss_count) {
        describe_near_misses(listed, count, answer.complete, report);
    }
}

/// The `count` of a search's near misses, and those that are `listed`. They go on `#` lines, so
/// that the next command does not take them for puzzles.
pub fn describe_near_misses(listed: &[NearMiss], count: u64, complete: bool, report: &mut Report) {
    let so_far = if complete { "" } else { " so far" };
    report.line(match listed.len() as u64 {
        all if all == count => format!("# {}{so_far}", counted(count, "near miss")),
        some => format!("# {}{so_far}, of which {some} listed", counted(count, "near miss")),
    });
    for NearMiss { puzzle, grid } in listed {
        report.line(format_args!("# near miss: {puzzle} {grid}"));
    }
}
