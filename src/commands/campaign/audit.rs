//! `minclue campaign audit`: proves random finished grids again, against the stored verdicts.

use std::path::PathBuf;
use std::time::Instant;

use minclue_campaign::{Campaign, Discrepancy, Draw, FrameAudit, Verdict};
use minclue_certify::{Certifier, CertifyError};
use minclue_grid::{Grid, Puzzle, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use crate::commands::certify::ProofArgs;
use crate::commands::verify::on_one_line;
use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::output;
use crate::progress::Progress;
use crate::report::{Report, counted};

/// Prove random finished grids again, and compare with the stored verdicts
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
    #[command(flatten)]
    proof: ProofArgs,
}

/// What a grid's proof is compared with.
enum Claim<'a> {
    Grid(&'a Verdict),
    Frame(&'a FrameAudit, &'a Draw),
}

#[derive(Serialize)]
struct Answer {
    position: u64,
    grid: Grid,
    clues: usize,
    /// What was proved. This and `agree` are null if the proof did not come to an end.
    puzzles: Option<Vec<Puzzle>>,
    agree: Option<bool>,
    proof_checked: bool,
    certificate: Option<String>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    evidence: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(flatten)]
    discrepancy: Option<Discrepancy>,
    #[serde(skip)]
    status: Status,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    args.proof.check()?;
    let (campaign, stop) = (Campaign::open(&args.folder)?, &context.interrupt);
    let status = campaign.status_until(stop)?;
    status.damaged.iter().for_each(warn);
    if status.finished.is_empty() {
        return Err(Error::at(
            args.folder.display(),
            "no unit is finished, so there is nothing to audit",
        ));
    }
    let certifier = args.proof.certifier(campaign.rules(), campaign.clues());
    let (count, mut rng) = (args.sample as usize, ChaCha8Rng::seed_from_u64(context.seed));
    let Some(frames) = status.frames else {
        let sample = campaign.sample_verdicts_until(&status, count, &mut rng, stop)?;
        let claims: Vec<Claim> = sample.iter().map(Claim::Grid).collect();
        return audit_all(
            &claims,
            certifier,
            &counted(status.grids_done, "finished grid"),
            context,
        );
    };
    let audit = campaign.audit_frames(&status, count, &mut rng, stop)?;
    for (position, puzzle) in audit.strays() {
        output::record(Status::CheckFailed);
        warn(format!(
            "the stored verdict at position {position} DISAGREES: {puzzle} is no proper puzzle with {} in that frame",
            counted(campaign.clues() as u64, "clue")
        ));
    }
    let claims: Vec<Claim> = audit.draws().iter().map(|draw| Claim::Frame(&audit, draw)).collect();
    audit_all(&claims, certifier, &counted(frames.done.classes, "finished frame"), context)
}

fn audit_all(
    claims: &[Claim],
    mut certifier: Certifier,
    done: &str,
    context: &Context,
) -> Result<Status> {
    let progress = Progress::new(context, || Some(claims.len()));
    let (mut report, mut agreed) = (Report::default(), 0);
    for claim in claims.iter().take_while(|_| !context.interrupted()) {
        let stop = context.interrupt.child(context.timeout);
        let answer = audit(&mut certifier, claim, &stop, &|done| progress.advance(done))?;
        agreed += usize::from(answer.agree == Some(true));
        report.raise(answer.status);
        if context.json {
            report.json(&answer);
        } else {
            describe(&answer, claim, &mut report);
        }
        progress.suspend(|| report.print())?;
    }
    drop(progress);
    if !context.json {
        report.line(format_args!("# confirmed: {agreed} of {} drawn from {done}", claims.len()));
    }
    report.print()
}

fn audit(
    certifier: &mut Certifier,
    claim: &Claim,
    stop: &Stop,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Answer> {
    let started = Instant::now();
    let (position, grid, listed, is_whole_list) = match claim {
        // A list that the plan's limit ended claims only that its own puzzles are proper.
        Claim::Grid(stored) => (stored.position, stored.grid, &*stored.puzzles, stored.complete),
        Claim::Frame(_, draw) => (draw.position, draw.grid, &[][..], false),
    };
    certifier.limit = certifier.limit.max(listed.len());
    let proof = if is_whole_list {
        certifier.compare(&grid, listed, stop, progress)
    } else {
        certifier.run(&grid, stop, progress)
    };
    let proved = proof.as_ref().ok();
    let discrepancy = match (claim, proved) {
        (Claim::Frame(audit, draw), Some(proved)) => Some(audit.compare(draw, &proved.puzzles)),
        _ => None,
    };
    let agree = proved.map(|proved| {
        let is_proved = |puzzle| proved.puzzles.binary_search(puzzle).is_ok();
        proved.disagreement.is_none()
            && listed.iter().all(is_proved)
            && discrepancy.as_ref().is_none_or(Discrepancy::is_empty)
    });
    let status = match &proof {
        Ok(_) if agree == Some(true) => Status::Answered,
        Ok(_) | Err(CertifyError::Unsound { .. }) => Status::CheckFailed,
        Err(CertifyError::TooManyPuzzles(_)) if is_whole_list => Status::CheckFailed,
        Err(CertifyError::Stopped | CertifyError::TooManyPuzzles(_)) => Status::TimedOut,
        Err(error) => return Err(Error::at(grid, error)),
    };
    let text = |path: &Option<PathBuf>| path.as_ref().map(|path| path.display().to_string());
    Ok(Answer {
        position,
        grid,
        clues: certifier.clues,
        puzzles: proved.map(|proved| proved.puzzles.clone()),
        agree,
        proof_checked: proved.is_some_and(|proved| proved.proof_checked),
        certificate: proved.and_then(|proved| text(&proved.certificate)),
        seconds: started.elapsed().as_secs_f64(),
        evidence: proved.and_then(|proved| text(&proved.evidence)),
        error: proof.as_ref().err().map(CertifyError::to_string),
        discrepancy,
        status,
    })
}

fn describe(answer: &Answer, claim: &Claim, report: &mut Report) {
    let grid = answer.grid;
    let Some(puzzles) = &answer.puzzles else {
        let cause = on_one_line(answer.error.as_deref().unwrap_or_default());
        return report.line(format_args!("# {grid}: not confirmed: {cause}"));
    };
    let (found, clues) =
        (counted(puzzles.len() as u64, "puzzle"), counted(answer.clues as u64, "clue"));
    let proof = if answer.proof_checked { "proof checked" } else { "no proof was checked" };
    let agreement = match (answer.agree, claim, &answer.discrepancy) {
        (Some(true), ..) => "agrees".to_owned(),
        (_, Claim::Grid(stored), _) => format!("DISAGREES: it lists {}", stored.puzzles.len()),
        (_, _, Some(Discrepancy { missed, unproved, .. })) if missed.len() + unproved.len() > 0 => {
            format!("DISAGREES: it misses {}, and lists {} in error", missed.len(), unproved.len())
        }
        _ => "is not confirmed: the search of this one grid DISAGREES".to_owned(),
    };
    report.line(format_args!(
        "# {grid}: {found} with {clues}; {proof}; the stored verdict {agreement}"
    ));
    for (name, folder) in [("certificate", &answer.certificate), ("evidence", &answer.evidence)] {
        if let Some(folder) = folder {
            report.line(format_args!("# {name}: {}", on_one_line(folder)));
        }
    }
}
