//! `minclue campaign audit`: proves random finished grids again by SAT, against the stored verdicts.

use std::path::PathBuf;
use std::time::Instant;

use minclue_campaign::{Campaign, Verdict};
use minclue_certify::{Certifier, CertifyError};
use minclue_encoder::Solver;
use minclue_grid::{Grid, Puzzle, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

use crate::commands::verify::on_one_line;
use crate::context::{Context, warn};
use crate::error::{Error, Result, Status};
use crate::progress::Progress;
use crate::report::{Report, counted};

/// Prove random finished grids again by SAT, and compare with the stored verdicts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue campaign audit proof --sample 10 --out certificates")]
pub struct Args {
    /// The campaign's folder
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The number of grids, drawn without repeats
    #[arg(long, value_name = "K", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    sample: u32,
    /// Keep each certificate in a new folder here [default: check it and discard it]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// varisat, splr, or the command of any DIMACS solver; only varisat gives a proof
    #[arg(long, value_name = "NAME", default_value = "varisat")]
    solver: Solver,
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
    #[serde(skip)]
    status: Status,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    let campaign = Campaign::open(&args.folder)?;
    let status = campaign.status()?;
    status.damaged.iter().for_each(warn);
    let mut rng = ChaCha8Rng::seed_from_u64(context.seed);
    let sample = campaign.sample_verdicts(&status, args.sample as usize, &mut rng)?;
    if sample.is_empty() {
        return Err(Error::at(
            args.folder.display(),
            "no unit is finished, so there is nothing to audit",
        ));
    }
    let mut certifier = Certifier::new(campaign.rules(), campaign.clues());
    certifier.solver = args.solver.clone();
    certifier.out = args.out.clone();

    let progress = Progress::new(context, || Some(sample.len()));
    let (mut report, mut agreed) = (Report::default(), 0);
    for stored in sample.iter().take_while(|_| !context.interrupted()) {
        let stop = context.interrupt.child(context.timeout);
        let answer = audit(&mut certifier, stored, &stop, &|done| progress.advance(done))?;
        agreed += usize::from(answer.agree == Some(true));
        report.raise(answer.status);
        if context.json {
            report.json(&answer);
        } else {
            describe(&answer, stored, &mut report);
        }
        progress.suspend(|| report.print())?;
    }
    drop(progress);
    if !context.json {
        let (drawn, done) = (sample.len(), counted(status.grids_done, "finished grid"));
        report.line(format_args!("# confirmed: {agreed} of {drawn} drawn from {done}"));
    }
    report.print()
}

fn audit(
    certifier: &mut Certifier,
    stored: &Verdict,
    stop: &Stop,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Answer> {
    let started = Instant::now();
    certifier.limit = certifier.limit.max(stored.puzzles.len());
    // A list that the plan's limit ended claims only that its own puzzles are proper.
    let proof = if stored.complete {
        certifier.compare(&stored.grid, &stored.puzzles, stop, progress)
    } else {
        certifier.run(&stored.grid, stop, progress)
    };
    let proved = proof.as_ref().ok();
    let agree = proved.map(|proved| {
        let is_proved = |puzzle| proved.puzzles.binary_search(puzzle).is_ok();
        proved.disagreement.is_none() && stored.puzzles.iter().all(is_proved)
    });
    let status = match &proof {
        Ok(_) if agree == Some(true) => Status::Answered,
        Ok(_) | Err(CertifyError::Unsound { .. }) => Status::CheckFailed,
        Err(CertifyError::TooManyPuzzles(_)) if stored.complete => Status::CheckFailed,
        Err(CertifyError::Stopped | CertifyError::TooManyPuzzles(_)) => Status::TimedOut,
        Err(error) => return Err(Error::at(stored.grid, error)),
    };
    let text = |path: &Option<PathBuf>| path.as_ref().map(|path| path.display().to_string());
    Ok(Answer {
        position: stored.position,
        grid: stored.grid,
        clues: certifier.clues,
        puzzles: proved.map(|proved| proved.puzzles.clone()),
        agree,
        proof_checked: proved.is_some_and(|proved| proved.proof_checked),
        certificate: proved.and_then(|proved| text(&proved.certificate)),
        seconds: started.elapsed().as_secs_f64(),
        evidence: proved.and_then(|proved| text(&proved.evidence)),
        error: proof.as_ref().err().map(CertifyError::to_string),
        status,
    })
}

fn describe(answer: &Answer, stored: &Verdict, report: &mut Report) {
    let grid = answer.grid;
    let Some(puzzles) = &answer.puzzles else {
        let cause = on_one_line(answer.error.as_deref().unwrap_or_default());
        return report.line(format_args!("# {grid}: not confirmed: {cause}"));
    };
    let (found, clues) =
        (counted(puzzles.len() as u64, "puzzle"), counted(answer.clues as u64, "clue"));
    let proof = if answer.proof_checked { "proof checked" } else { "no proof was checked" };
    let agreement = match answer.agree {
        Some(true) => "agrees".to_owned(),
        _ => format!("DISAGREES: it lists {}", stored.puzzles.len()),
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
