//! `minclue fewest`: finds the fewest clues that each grid needs, and a puzzle that has them.

use super::*;

/// Find the fewest clues that each grid needs, and a puzzle that has them
///
/// A proper puzzle given as input stands for its solution, and is the one to beat.
/// On a timeout, the bounds reached and the best puzzle found are printed.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue fewest --timeout 600 grids.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Also keep, in a new folder here, a certificate that one clue fewer is impossible
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// The method of the exhaustive searches
    #[arg(long, default_value = "auto", value_parser = named(Engine::ALL, Engine::name))]
    engine: Engine,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    if let Some(out) = &args.out {
        output::outlast_reader();
        Fewest::make_folder(out)?;
    }
    let job = |grid: Puzzle, index, control: &Control| {
        let fewest = Fewest::new(grid).rules(context.rules).seed(context.seed_of(index));
        fewest.out(args.out.clone()).engine(args.engine).simd(args.simd).run(control)
    };
    answer_each(context, &args.input, job, describe)
}

fn describe(answer: &FewestAnswer, report: &mut Report) {
    let FewestAnswer { grid, lower, upper, .. } = answer;
    let clues = counted(*upper, "clue");
    if answer.clues.is_some() {
        report.line(format_args!("# {grid}: needs {clues}"));
    } else {
        report.line(format_args!("# {grid}: cut short; needs from {lower} to {clues}"));
    }
    if let Some(folder) = &answer.certificate {
        report.line(format_args!("# certificate: {}", on_one_line(folder)));
    }
    if let Some(error) = &answer.error {
        report.line(format_args!("# not certified: {}", on_one_line(error)));
    }
    report.line(answer.puzzle);
}
