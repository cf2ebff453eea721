//! `minclue neighbours`: finds the proper puzzles a few clues away from each puzzle.

use super::*;

/// Find the proper puzzles reached by removing P clues and adding Q: the {-P+Q} search
///
/// They are printed in minlex form, each once. Puzzles equivalent to the input are left out.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  minclue neighbours --remove 2 --add 2 --known found.txt puzzles.txt"
)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// The number of clues to remove
    #[arg(long, value_name = "P", value_parser = cells())]
    remove: usize,
    /// The number of clues to add: any digits, in any empty cells
    #[arg(long, value_name = "Q", value_parser = cells())]
    add: usize,
    /// Leave out puzzles equivalent to those in this file; may be repeated
    #[arg(long, visible_alias = "exclude", value_name = "FILE")]
    known: Vec<PathBuf>,
    /// Keep only puzzles in which every clue is needed
    #[arg(long)]
    minimal: bool,
    /// Stop the search around a puzzle at this many others, and in any case at ten million
    #[arg(long, value_name = "K", default_value_t = 100_000, value_parser = limit())]
    limit: u64,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let loading = &context.control.for_loading();
    let known = Known::new(Items::new(&args.known, loading), context.rules, loading)?;
    let job = |puzzle: Puzzle, _, control: &Control| {
        let search = Neighbours::new(puzzle).rules(context.rules).remove(args.remove).add(args.add);
        search.known(known.clone()).minimal(args.minimal).limit(args.limit).run(control)
    };
    answer_each(context, &args.input, job, |answer, report| describe(args, answer, report))
}

fn describe(args: &Args, answer: &NeighboursAnswer, report: &mut Report) {
    let found = counted(answer.puzzles.len(), "other puzzle");
    let mut verdict = match answer.end {
        End::Complete => found,
        End::Limit => format!("incomplete, stopped at the limit of {found}"),
        End::Stopped => format!("incomplete, cut short after finding {found}"),
    };
    verdict += &format!(" at {{-{}+{}}}", args.remove, args.add);
    if args.minimal {
        verdict += ", minimal only";
    }
    if !args.known.is_empty() {
        verdict += ", known ones left out";
    }
    report.line(format_args!("# {}: {verdict}", answer.puzzle));
    report.lines(&answer.puzzles);
}
