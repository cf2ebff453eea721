//! `minclue campaign compare`: compares two campaigns on what both have finished.

use minclue_campaign::Surplus;

use super::*;
use crate::campaign::{CompareAnswer, Difference, Mismatch};

/// Compare the puzzles and near misses of the frames that two campaigns have both finished
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign compare proof my-sample")]
pub struct Args {
    /// The first campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The second's. Its plan may differ, if both are of frames with the same clues
    #[arg(value_name = "OTHER")]
    other: PathBuf,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    context.print(&campaign::compare(&args.folder, &args.other, &context.control)?, describe)
}

fn describe(answer: &CompareAnswer, report: &mut Report) {
    let compared = match answer.grids_compared {
        _ if answer.agree.is_none() => return,
        Some(grids) => counted(grids, "grid"),
        None => counted(answer.frames_compared, "frame"),
    };
    for Mismatch { position, class, difference } in &answer.differences {
        let class = class.map(|class| format!(", frame {class}")).unwrap_or_default();
        let difference = in_words(difference, ["the first", "the second"]);
        report.line(format_args!("# position {position}{class}: {difference}"));
    }
    report.line(match (answer.differing, answer.near_misses) {
        (0, Some(count)) => {
            format!("# they agree on {compared}, with {}", counted(count, "near miss"))
        }
        (0, None) => {
            format!("# they agree on the puzzles of {compared}; not both keep near misses")
        }
        (differing, _) => format!("# they DIFFER on {differing} of {compared}"),
    });
}

/// How two verdicts with these names differ.
pub fn in_words(difference: &Difference, [first, second]: [&str; 2]) -> String {
    let only = |name: &str, surplus: &Surplus| {
        let puzzles = counted(surplus.puzzles.len(), "puzzle");
        let listed = counted(surplus.near_misses.len(), "near miss");
        (*surplus != Surplus::default()).then(|| format!("only {name} has {puzzles} and {listed}"))
    };
    let counts = difference.counts_differ.then(|| "the counts differ".to_owned());
    let parts =
        [only(first, &difference.first_only), only(second, &difference.second_only), counts];
    parts.into_iter().flatten().collect::<Vec<_>>().join("; ")
}
