//! `minclue canon`: minlex forms of grids and puzzles, duplicate removal, and the check of a list.

use rustc_hash::FxHashSet;

use super::*;

/// Print the minlex form of each grid or puzzle
///
/// The minlex form is the equivalent board that sorts first, with empty cells lowest.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  minclue canon --unique puzzles.txt\n  \
    minclue grids --catalogue --band 1 | minclue canon --check")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    /// Leave out items that are equivalent to an earlier one
    #[arg(long, short)]
    unique: bool,
    /// Put each item's number of automorphisms on a `#` line above it
    #[arg(long, short)]
    automorphisms: bool,
    /// Only check that the grids are in minlex form and order, none twice; exit 1 if not
    #[arg(long, conflicts_with_all = ["unique", "automorphisms"])]
    check: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let job =
        |board: Puzzle, _, control: &Control| Canon::new(board).rules(context.rules).run(control);
    let describe = |answer: &CanonAnswer, report: &mut Report| {
        if args.automorphisms {
            report.line(format_args!("# {}", counted(answer.automorphisms, "automorphism")));
        }
        report.line(answer.canonical);
    };
    if args.check {
        return check_list(&args.input, context);
    } else if !args.unique {
        return answer_each(context, &args.input, job, describe);
    }
    // The first of each class is kept, so the forms are found in parallel but sifted in order.
    let (mut seen, mut report) = (FxHashSet::default(), Report::default());
    let work = |board, index, control: &Control, Forms(answers): &mut Forms| {
        job(board, index, control).map(|answer| answers.push(answer))
    };
    batch::for_each(context, &args.input, work, |Forms(answers)| {
        let new = answers.iter().filter(|answer| seen.insert(answer.canonical));
        new.for_each(|answer| report.add(context.json, answer, describe));
        report.print()
    })
}

/// Forms that have yet to be sifted.
#[derive(Default)]
struct Forms(Vec<CanonAnswer>);

impl crate::each::Chunk for Forms {
    const IS_QUICK: bool = true;

    fn bytes(&self) -> usize {
        self.0.bytes()
    }
}

impl batch::Held for Forms {}

/// A list with an unreadable line must not pass, so `--keep-going` has no effect here.
fn check_list(input: &InputArgs, context: &Context) -> Result<()> {
    let control = &Control::default().stop(context.control.start());
    let answer = Canon::check_list(input.items(control), context.rules, control)?;
    context.print(&answer, |answer, report| match &answer.fault {
        Some(fault) => report.line(format_args!("# FAILED: {fault}")),
        None => report.line(format_args!(
            "# {}, each in minlex form, in order, none twice; they stand for {} grids",
            counted(answer.grids, "grid"),
            answer.equivalent_grids
        )),
    })
}
