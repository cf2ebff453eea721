//! `minclue regress`: checks a list of known puzzles, and makes the search find them again.

use super::*;

/// Check that listed puzzles are proper and minimal, and that the search finds them again
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue regress --sample 10 puzzles.txt")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Search K random grids of the list exhaustively, or `all` [default: 200, or 0 with --quick]
    #[arg(long, value_name = "K", value_parser = sample_size)]
    sample: Option<usize>,
    /// Search for every puzzle, with some of its clues required
    #[arg(long)]
    quick: bool,
    /// How many clues of each puzzle the quick search has to find
    #[arg(long, value_name = "H", default_value_t = 6, requires = "quick")]
    hidden: u8,
    /// Search only part I of M of the list's grids
    #[arg(long, value_name = "I/M")]
    part: Option<Part>,
    /// The SAT solver that confirms each puzzle: varisat, splr, or a command
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: SatSolver,
}

fn sample_size(text: &str) -> Result<usize, &'static str> {
    if text == "all" { Ok(usize::MAX) } else { text.parse().or(Err("expected a number or `all`")) }
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    let regress = Regress::new(args.input.all(context)?).rules(context.rules).seed(context.seed);
    let regress = regress.sample(args.sample).quick(args.quick).hidden(args.hidden.into());
    let answer = regress.part(args.part).solver(args.solver.clone()).run(&context.control)?;
    context.print(&answer, |answer, report| describe(args, answer, report))
}

fn describe(args: &Args, summary: &RegressAnswer, report: &mut Report) {
    let RegressAnswer { proper, minimal, rediscovered, missed, cut_short, seed, .. } = summary;
    for Failure { place, puzzle, cause } in &summary.failures {
        report.line(on_one_line(format_args!("# FAILED {place}: {puzzle}: {cause}")));
    }
    let (puzzles, grids) =
        (counted(summary.puzzles, "puzzle"), counted(summary.grids, "inequivalent grid"));
    report.line(format_args!("# {puzzles}: {proper} proper, {minimal} minimal, in {grids}"));
    if args.quick {
        let (puzzles, hidden) = (counted(summary.quick_searched, "puzzle"), args.hidden);
        report.line(format_args!(
            "# quick tier: {puzzles} searched for, with all but {hidden} clues required"
        ));
    }
    if summary.tier.ends_with("exhaustive") {
        let searched = counted(summary.searched, "grid");
        report.line(format_args!(
            "# exhaustive tier: {searched} searched, {rediscovered} of their puzzles found again"
        ));
    }
    if summary.tier == "none" {
        report.line("# no search was run");
    } else {
        let part = args.part.map(|part| format!("part {part} only, ")).unwrap_or_default();
        let unlisted = summary.unlisted.len();
        report.line(format_args!(
            "# {missed} missed, {unlisted} found that are not on the list ({part}seed {seed})"
        ));
    }
    if !summary.complete {
        report.line(format_args!("# incomplete: {cut_short} cut short"));
    }
    report.lines(&summary.unlisted);
}
