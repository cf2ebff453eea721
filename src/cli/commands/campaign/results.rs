//! `minclue campaign results`: the verdict on every finished grid or frame.

use super::status::describe_verdict;
use super::*;

/// Output is written in pieces of about this many bytes.
const PIECE: usize = 64 << 10;

/// Print the verdict on every finished grid or frame, in the order of the plan, as `check` would,
/// and each frame's near misses
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign results sample --json")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let mut report = Report::default();
    let listed = campaign::results(&args.folder, &context.control, |result| {
        report.add(context.json, &result, |it, report| {
            describe_verdict(&it.verdict, it.clues, report)
        });
        if report.bytes() >= PIECE { report.print() } else { Ok(()) }
    });
    listed.and(report.print())
}
