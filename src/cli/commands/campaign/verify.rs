//! `minclue campaign verify`: checks a campaign's evidence without trusting the search.

use std::num::NonZeroUsize;

use super::*;
use crate::campaign::Findings;

/// Check the plan's cover and every stored near miss, with code that shares nothing with the search
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign verify proof --known royle17.txt")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Proper puzzles with one clue more; the near misses that dropping a clue makes must be stored
    #[arg(long, value_name = "FILE")]
    known: Option<PathBuf>,
    /// Put only K near misses, drawn by --seed, to the solver; all else is still checked
    #[arg(long, value_name = "K")]
    sample: Option<NonZeroUsize>,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    let verify = campaign::Verify::new(&args.folder).known(args.known.clone()).sample(args.sample);
    let findings = verify.seed(context.seed).run(&context.control)?;
    context.print(&findings, |findings, report| describe(findings, args.known.is_some(), report))
}

fn describe(findings: &Findings, has_known: bool, report: &mut Report) {
    for fault in &findings.faults {
        report.line(format_args!("# fault: {}", on_one_line(fault)));
    }
    let Findings { near_misses: checked, near_misses_stored: stored, frames_done, .. } = *findings;
    if frames_done > 0 {
        report.line(format_args!(
            "# checked: {frames_done} of {}, and {checked} of their {}",
            counted(findings.frames_total, "planned frame"),
            counted(stored, "near miss")
        ));
    }
    if has_known && frames_done > 0 {
        let Findings { known_due, known_found, .. } = findings;
        report.line(format_args!("# known near misses: {known_due} due, {known_found} found"));
    }
    let scope = match (findings.whole_proof, stored) {
        (_, 0) => "but there is no near miss, so nothing shows that a search was made",
        (true, _) => "and the finished frames stand for all grids",
        (false, _) => "for the finished frames, which are not the whole proof",
    };
    report.line(match findings.fault_count {
        0 if findings.valid => format!("# valid, {scope}"),
        0 => "# not verified: cut short".to_owned(),
        count => format!("# INVALID: {}", counted(count, "fault")),
    });
}
