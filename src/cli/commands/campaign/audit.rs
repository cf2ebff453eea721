//! `minclue campaign audit`: proves random finished grids again, against the stored verdicts.

use minclue_campaign::Discrepancy;

use super::compare::in_words;
use super::*;
use crate::campaign::{AuditAnswer, AuditedGrid};
use crate::cli::commands::certify::{ProofArgs, name_folders};

/// Prove random finished grids again, search their frames again, and compare with the stored verdicts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign audit proof --sample 10 --out certificates")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The number of grids, drawn without repeats; in a campaign of frames, the grids of up to
    /// as many stored puzzles are added
    #[arg(long, value_name = "K", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    sample: u32,
    /// The instruction set for searching frames again
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
    #[command(flatten)]
    proof: ProofArgs,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    output::outlast_reader();
    let audit = campaign::Audit::new(&args.folder).sample(args.sample as usize).simd(args.simd);
    let audit = audit.prover(args.proof.prover()?).seed(context.seed);
    let answer = audit.run(&context.control, |grid| context.print(&grid, describe))?;
    let (AuditAnswer { confirmed, drawn, .. }, mut report) = (answer, Report::default());
    if !context.json {
        let done = counted(
            answer.finished,
            if answer.of_frames { "finished frame" } else { "finished grid" },
        );
        report.line(format_args!("# confirmed: {confirmed} of {drawn} drawn from {done}"));
    }
    report.print()
}

fn describe(answer: &AuditedGrid, report: &mut Report) {
    describe_proof(answer, report);
    let Some(again) = &answer.again else { return };
    let outcome = match &again.frame_difference {
        None => "cut short, so it is not confirmed".to_owned(),
        Some(same) if same.is_empty() => "the same puzzles and near misses".to_owned(),
        Some(other) => format!("DISAGREES: {}", in_words(other, ["the folder", "the search"])),
    };
    report.line(format_args!(
        "# its frame, at position {}, searched again: {outcome}",
        answer.position
    ));
}

fn describe_proof(answer: &AuditedGrid, report: &mut Report) {
    let grid = answer.grid;
    let Some(puzzles) = &answer.puzzles else {
        let cause = on_one_line(answer.error.as_deref().unwrap_or_default());
        return report.line(format_args!("# {grid}: not confirmed: {cause}"));
    };
    let (found, clues) = (counted(puzzles.len(), "puzzle"), counted(answer.clues, "clue"));
    let proof = if answer.proof_checked { "proof checked" } else { "no proof was checked" };
    let agreement = match (answer.proof_agrees, answer.stored, &answer.discrepancy) {
        (Some(true), ..) => "agrees".to_owned(),
        (_, Some(stored), _) => format!("DISAGREES: it lists {stored}"),
        (_, _, Some(Discrepancy { missed, unproved, .. })) if missed.len() + unproved.len() > 0 => {
            format!("DISAGREES: it misses {}, and lists {} in error", missed.len(), unproved.len())
        }
        _ => "is not confirmed: the search of this one grid DISAGREES".to_owned(),
    };
    report.line(format_args!(
        "# {grid}: {found} with {clues}; {proof}; the stored verdict {agreement}"
    ));
    name_folders(&answer.certificate, &answer.evidence, report);
}
