//! Proves random finished grids again, against the stored verdicts.

mod grid;

use std::path::PathBuf;

pub use grid::{AuditedGrid, SecondSearch};
use minclue_campaign::{AuditLog, AuditVerdict, Campaign, CampaignError};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use self::grid::Claim;
use crate::request::within;
use crate::words::counted;
use crate::*;

request! {
    /// Proves random finished grids again, searches their frames again, and compares.
    Audit(
        /// The campaign's folder. The audit is kept there, if it can be written.
        folder: PathBuf,
    ) {
        /// The number of grids. With frames, the grids of up to as many stored puzzles are added.
        sample: usize = 10,
        /// The instruction set for searching frames again.
        simd: SimdPath,
        /// How to prove a grid.
        prover: Prover = Prover::new(),
        /// Decides the sample.
        seed: u64 = 0,
    }
}

/// How an audit came out.
#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct AuditAnswer {
    /// The grids drawn.
    pub drawn: usize,
    /// Those that confirm what is stored.
    pub confirmed: usize,
    /// The finished grids or frames that they were drawn from.
    pub finished: u64,
    /// Whether those are frames.
    pub of_frames: bool,
    /// Whether anything speaks against the folder, be it outside the sample.
    pub has_failed: bool,
}

impl Answer for AuditAnswer {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.confirmed == self.drawn).or_failed(self.has_failed)
    }
}

type Visit<'a> = dyn FnMut(AuditedGrid) -> Result<()> + Send + 'a;

struct Auditor<'a> {
    campaign: &'a Campaign,
    /// `None` once it could not be written.
    log: Option<AuditLog<'a>>,
    answer: AuditAnswer,
    control: &'a Control<'a>,
}

impl Audit {
    /// Calls `visit` with the audit of each grid. The timeout is for each proof and each search.
    pub fn run(
        &self,
        control: &Control,
        mut visit: impl FnMut(AuditedGrid) -> Result<()> + Send,
    ) -> Result<AuditAnswer> {
        self.prover.check()?;
        within("sample", self.sample, 1..=1_000_000)?;
        control.on_threads(|control| self.audit(control, &mut visit))
    }

    fn audit(&self, control: &Control, visit: &mut Visit) -> Result<AuditAnswer> {
        let (campaign, stop) = (&Campaign::open(&self.folder)?, &control.stop);
        let status = campaign.status_until(stop)?;
        let answer = AuditAnswer { has_failed: status.false_results > 0, ..AuditAnswer::default() };
        let tell = if answer.has_failed { Control::fault } else { Control::warn };
        status.damaged.iter().for_each(|damage| tell(control, damage));
        if status.finished.is_empty() {
            let cause = "no unit is finished, so there is nothing to audit";
            return Err(Error::at(self.folder.display(), cause));
        }
        let log = Some(campaign.begin_audit(&status, self.seed, self.simd)?);
        let mut auditor = Auditor { campaign, log, answer, control };
        let rng = &mut ChaCha8Rng::seed_from_u64(self.seed);
        let Some(frames) = status.frames else {
            let sample = campaign.sample_verdicts_until(&status, self.sample, rng, stop)?;
            auditor.answer.finished = status.grids_done;
            return auditor.run(
                &Vec::from_iter(sample.iter().map(Claim::Grid)),
                &self.prover,
                visit,
            );
        };
        let audit = campaign.audit_frames_on(self.simd, &status, self.sample, rng, stop)?;
        for (position, puzzle) in audit.strays() {
            auditor.answer.has_failed = true;
            control.fault(format!(
                "the stored verdict at position {position} DISAGREES: {puzzle} is no proper puzzle with {} in that frame",
                counted(campaign.clues(), "clue")
            ));
        }
        let has_stray =
            |position| audit.strays().binary_search_by_key(&position, |it| it.0).is_ok();
        for find in status.finds.iter().filter(|find| has_stray(find.position)) {
            let mut verdict = AuditVerdict::new(find.position, find.grid);
            verdict.agree = Some(false);
            auditor.store(|log| log.push(verdict));
        }
        (auditor.answer.finished, auditor.answer.of_frames) = (frames.done.classes, true);
        let claims = Vec::from_iter(audit.draws().iter().map(|draw| Claim::Frame(&audit, draw)));
        auditor.run(&claims, &self.prover, visit)
    }
}

impl<'a> Auditor<'a> {
    fn run(mut self, claims: &[Claim], prover: &Prover, visit: &mut Visit) -> Result<AuditAnswer> {
        let (campaign, control) = (self.campaign, self.control);
        let mut certifier = prover.certifier(campaign.rules(), campaign.clues());
        // The draws from one frame follow each other, and share its search.
        let mut searched = None;
        control.begin(claims.len());
        let audited = claims.iter().take_while(|_| !control.stop.is_set()).try_for_each(|claim| {
            let mut audited = grid::prove(&mut certifier, claim, control)?;
            if let Claim::Frame(audit, draw) = claim
                && campaign.has_evidence()
            {
                let difference = match searched.take().filter(|(at, _)| *at == draw.position) {
                    Some((_, difference)) => difference,
                    None => audit.search_again(draw, &control.start())?,
                };
                audited.add(difference.clone());
                searched = Some((draw.position, difference));
            }
            self.answer.confirmed += usize::from(audited.agree == Some(true));
            self.answer.has_failed |= audited.status() == Status::CheckFailed;
            self.store(|log| log.push(audited.verdict()));
            visit(audited)
        });
        // Even after a failure, the verdicts so far are worth keeping.
        self.store(AuditLog::save);
        audited.map(|()| AuditAnswer { drawn: claims.len(), ..self.answer })
    }

    /// A folder that cannot be written, such as a published one, can still be audited.
    fn store(&mut self, write: impl FnOnce(&mut AuditLog<'a>) -> Result<(), CampaignError>) {
        if let Some(Err(cause)) = self.log.as_mut().map(write) {
            self.control.warn(format!("{cause}; this audit is not kept in the folder"));
            self.log = None;
        }
    }
}
