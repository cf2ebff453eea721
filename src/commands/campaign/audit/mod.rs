//! `minclue campaign audit`: proves random finished grids again, against the stored verdicts.

mod grid;

use std::path::PathBuf;
use std::result;

use minclue_campaign::{AuditLog, AuditVerdict, Campaign, CampaignError};
use minclue_certify::Certifier;
use minclue_checker::SimdPath;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::commands::certify::ProofArgs;
use crate::context::{Context, named, warn};
use crate::error::{Error, Result, Status};
use crate::output;
use crate::progress::Progress;
use crate::report::{Report, counted};
use grid::{Again, Claim};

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

/// What the audit of each drawn grid needs.
struct Auditor<'a> {
    certifier: Certifier,
    /// Whether frames are searched again.
    has_evidence: bool,
    /// `None` once it could not be written.
    log: Option<AuditLog<'a>>,
    context: &'a Context,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    output::outlast_reader();
    args.proof.check()?;
    let (campaign, stop) = (Campaign::open(&args.folder)?, &context.interrupt);
    let status = campaign.status_until(stop)?;
    status.damaged.iter().for_each(warn);
    if status.false_results > 0 {
        output::record(Status::CheckFailed);
    }
    if status.finished.is_empty() {
        return Err(Error::at(
            args.folder.display(),
            "no unit is finished, so there is nothing to audit",
        ));
    }
    let mut auditor = Auditor {
        certifier: args.proof.certifier(campaign.rules(), campaign.clues()),
        has_evidence: campaign.has_evidence(),
        log: Some(campaign.begin_audit(&status, context.seed, args.simd)?),
        context,
    };
    let (count, mut rng) = (args.sample as usize, ChaCha8Rng::seed_from_u64(context.seed));
    let Some(frames) = status.frames else {
        let sample = campaign.sample_verdicts_until(&status, count, &mut rng, stop)?;
        let claims: Vec<Claim> = sample.iter().map(Claim::Grid).collect();
        return auditor.run(&claims, &counted(status.grids_done, "finished grid"));
    };
    let audit = campaign.audit_frames_on(args.simd, &status, count, &mut rng, stop)?;
    for (position, puzzle) in audit.strays() {
        output::record(Status::CheckFailed);
        warn(format!(
            "the stored verdict at position {position} DISAGREES: {puzzle} is no proper puzzle with {} in that frame",
            counted(campaign.clues() as u64, "clue")
        ));
    }
    let has_stray = |position| audit.strays().binary_search_by_key(&position, |it| it.0).is_ok();
    for find in status.finds.iter().filter(|find| has_stray(find.position)) {
        let mut verdict = AuditVerdict::new(find.position, find.grid);
        verdict.agree = Some(false);
        auditor.store(|log| log.push(verdict));
    }
    let claims: Vec<Claim> = audit.draws().iter().map(|draw| Claim::Frame(&audit, draw)).collect();
    auditor.run(&claims, &counted(frames.done.classes, "finished frame"))
}

impl<'a> Auditor<'a> {
    fn run(mut self, claims: &[Claim], done: &str) -> Result<Status> {
        let mut report = Report::default();
        let agreed = self.audit_all(claims, &mut report);
        // Even after a failure, the verdicts so far are worth keeping.
        self.store(AuditLog::save);
        let agreed = agreed?;
        if !self.context.json {
            report
                .line(format_args!("# confirmed: {agreed} of {} drawn from {done}", claims.len()));
        }
        report.print()
    }

    /// Gives the number of claims confirmed.
    fn audit_all(&mut self, claims: &[Claim], report: &mut Report) -> Result<usize> {
        let (context, mut agreed) = (self.context, 0);
        let progress = Progress::new(context, || Some(claims.len()));
        // The draws from one frame follow each other, and share its search.
        let mut searched: Option<(u64, Again)> = None;
        for claim in claims.iter().take_while(|_| !context.interrupted()) {
            let advance = |done| progress.advance(done);
            let mut answer = grid::prove(&mut self.certifier, claim, &context.stop(), &advance)?;
            if let Claim::Frame(audit, draw) = claim
                && self.has_evidence
            {
                let again = match searched.take().filter(|(at, _)| *at == draw.position) {
                    Some((_, again)) => again,
                    None => Again::new(audit.search_again(draw, &context.stop())?),
                };
                answer.add(again.clone());
                searched = Some((draw.position, again));
            }
            agreed += usize::from(answer.agree == Some(true));
            report.raise(answer.status);
            if context.json {
                report.json(&answer);
            } else {
                grid::describe(&answer, claim, report);
            }
            progress.suspend(|| {
                self.store(|log| log.push(answer.verdict()));
                report.print()
            })?;
        }
        Ok(agreed)
    }

    /// A folder that cannot be written, such as a published one, can still be audited.
    fn store(
        &mut self,
        write: impl FnOnce(&mut AuditLog<'a>) -> result::Result<(), CampaignError>,
    ) {
        if let Some(Err(cause)) = self.log.as_mut().map(write) {
            warn(format!("{cause}; this audit is not kept in the folder"));
            self.log = None;
        }
    }
}
