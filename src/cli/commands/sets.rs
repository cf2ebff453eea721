//! `minclue sets`: lists a grid's minimal unavoidable sets, and the most that are pairwise disjoint.

use super::*;

/// List each grid's minimal unavoidable sets, and the most that are pairwise disjoint (the MCN)
///
/// A set is printed as the row and column of each cell, which `check --sets` reads.
/// A proper puzzle given as input stands for its solution.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue sets --max-size 10 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// List all the sets with at most this many cells
    #[arg(long, value_name = "K", default_value_t = 12, value_parser = cells())]
    max_size: usize,
    /// Also find this many larger sets by random search
    #[arg(long, value_name = "COUNT", default_value_t = 0)]
    random: usize,
    /// Also take the sets in this file, each checked and cut down to a minimal one
    #[arg(long, value_name = "FILE")]
    sets: Option<PathBuf>,
    /// Print the counts and the MCN, but not the sets (text output only)
    #[arg(long)]
    summary: bool,
    /// Print only the MCN (text output only)
    #[arg(long, conflicts_with = "summary")]
    mcn: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let loading = &context.control.for_loading();
    let given = args.sets.as_ref().map(|path| GivenSets::read(path, loading)).transpose()?;
    let job = |grid: Puzzle, index, control: &Control| {
        let sets = Sets::new(grid).rules(context.rules).seed(context.seed_of(index));
        sets.max_size(args.max_size).random(args.random).sets(given.clone()).run(control)
    };
    answer_each(context, &args.input, job, |answer, report| describe(args, answer, report))
}

fn describe(args: &Args, answer: &SetsAnswer, report: &mut Report) {
    let SetsAnswer { grid, max_size, mcn, .. } = answer;
    let mcn = match answer.complete {
        true => format!("MCN {mcn}"),
        false => format!("cut short, MCN at least {mcn}"),
    };
    if args.mcn {
        return report.line(format_args!("# {grid}: {mcn}"));
    }
    let sets = counted(answer.sets.len(), "minimal unavoidable set");
    report.line(format_args!("# {grid}: {sets} (complete to size {max_size}), {mcn}"));
    for (size, count) in &answer.counts {
        report.line(format_args!("# size {size}: {count}"));
    }
    let of_degree_two = counted(answer.degree_two.len(), "nontrivial set");
    let largest = Sets::LARGEST_OF_DEGREE_TWO.min(*max_size);
    report.line(format_args!("# {of_degree_two} of degree 2 up to size {largest}"));
    if !args.summary {
        let write = |&set: &CellSet| written(set, grid.size());
        answer.degree_two.iter().for_each(|set| report.line(format!("# degree 2: {}", write(set))));
        let disjoint: Vec<String> = answer.disjoint.iter().map(write).collect();
        report.line(format_args!("# disjoint: {}", disjoint.join(" ")));
        report.lines(answer.sets.iter().map(write));
    }
}

/// `set` in the notation of rows and columns.
fn written(set: CellSet, size: Size) -> String {
    let name = |cell| format!("{}{}", size.row_of(cell) + 1, size.column_of(cell) + 1);
    format!("{{{}}}", set.iter().map(name).collect::<Vec<_>>().join(","))
}
