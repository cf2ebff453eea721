//! The audit of one drawn grid.

use std::time::Instant;

use minclue_campaign::{AuditVerdict, Difference, Discrepancy, Draw, FrameAudit, Verdict};
use minclue_certify::{Certifier, CertifyError};

use crate::words::path_text;
use crate::*;

/// What a grid's proof is compared with.
pub(super) enum Claim<'a> {
    Grid(&'a Verdict),
    Frame(&'a FrameAudit, &'a Draw),
}

/// The audit of one grid.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct AuditedGrid {
    /// The place in the plan of the grid, or of its frame.
    pub position: u64,
    /// The grid.
    pub grid: Grid,
    /// The number of clues.
    pub clues: usize,
    /// The puzzles that were proved, if the proof came to an end.
    pub puzzles: Option<Vec<Puzzle>>,
    /// `None` if nothing disagrees, but the proof or the frame's search did not come to an end.
    pub agree: Option<bool>,
    /// The same of the proof alone.
    #[serde(skip)]
    pub proof_agrees: Option<bool>,
    /// In a campaign of grids, the number of puzzles that are stored.
    #[serde(skip)]
    pub stored: Option<usize>,
    /// Whether the verifier accepted a proof.
    pub proof_checked: bool,
    /// The certificate's folder.
    pub certificate: Option<String>,
    /// The time of the proof.
    pub seconds: f64,
    /// The folder that was kept after a disagreement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub evidence: Option<String>,
    /// Why there is no proof.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// How a frame's stored puzzles differ from the proved ones.
    #[serde(flatten)]
    pub discrepancy: Option<Discrepancy>,
    /// What came of searching the frame again.
    #[serde(flatten)]
    pub again: Option<SecondSearch>,
    #[serde(skip)]
    status: Status,
}

/// What came of searching a frame again. Both are `None` if that did not come to an end.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct SecondSearch {
    /// Whether it gave the same puzzles and near misses.
    pub frame_agrees: Option<bool>,
    /// How they differ. The stored verdict is the first.
    pub frame_difference: Option<Difference>,
}

impl Answer for AuditedGrid {
    fn status(&self) -> Status {
        self.status
    }
}

impl AuditedGrid {
    /// Makes it cover the second search of the frame too.
    pub(super) fn add(&mut self, frame_difference: Option<Difference>) {
        let frame_agrees = frame_difference.as_ref().map(Difference::is_empty);
        let status = Status::unless_cut_short(frame_agrees.is_some());
        self.status = self.status.max(status.or_failed(frame_agrees == Some(false)));
        self.agree = match (self.agree, frame_agrees) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (proof, search) => proof.and(search),
        };
        self.again = Some(SecondSearch { frame_agrees, frame_difference });
    }

    /// What the folder keeps of it.
    pub(super) fn verdict(&self) -> AuditVerdict {
        let mut verdict = AuditVerdict::new(self.position, self.grid);
        verdict.agree = if self.status == Status::CheckFailed { Some(false) } else { self.agree };
        verdict.proof_checked = self.proof_checked;
        verdict.frame_searched = self.again.as_ref().is_some_and(|it| it.frame_agrees.is_some());
        verdict
    }
}

pub(super) fn prove(
    certifier: &mut Certifier,
    claim: &Claim,
    control: &Control,
) -> Result<AuditedGrid> {
    let (started, stop, progress) =
        (Instant::now(), &control.start(), &|done| control.advance(done));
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
    Ok(AuditedGrid {
        position,
        grid,
        clues: certifier.clues,
        puzzles: proved.map(|proved| proved.puzzles.clone()),
        agree,
        proof_agrees: agree,
        stored: matches!(claim, Claim::Grid(_)).then_some(listed.len()),
        proof_checked: proved.is_some_and(|proved| proved.proof_checked),
        certificate: proved.and_then(|proved| proved.certificate.as_ref().map(path_text)),
        seconds: started.elapsed().as_secs_f64(),
        evidence: proved.and_then(|proved| proved.evidence.as_ref().map(path_text)),
        error: proof.as_ref().err().map(CertifyError::to_string),
        discrepancy,
        again: None,
        status,
    })
}
