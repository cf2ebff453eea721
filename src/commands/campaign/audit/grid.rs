//! The audit of one drawn grid, and the words for its outcome.

use std::path::PathBuf;
use std::time::Instant;

use minclue_campaign::{AuditVerdict, Difference, Discrepancy, Draw, FrameAudit, Verdict};
use minclue_certify::{Certifier, CertifyError};
use minclue_grid::{Grid, Puzzle, Stop};
use serde::Serialize;

use crate::commands::campaign::compare::in_words;
use crate::commands::verify::on_one_line;
use crate::error::{Error, Result, Status};
use crate::report::{Report, counted};

/// What a grid's proof is compared with.
pub enum Claim<'a> {
    Grid(&'a Verdict),
    Frame(&'a FrameAudit, &'a Draw),
}

#[derive(Serialize)]
pub struct Answer {
    position: u64,
    grid: Grid,
    clues: usize,
    /// What was proved. It is null if the proof did not come to an end.
    puzzles: Option<Vec<Puzzle>>,
    /// Null if nothing disagrees, but the proof or the frame's search did not come to an end.
    pub agree: Option<bool>,
    #[serde(skip)]
    proof_agrees: Option<bool>,
    proof_checked: bool,
    certificate: Option<String>,
    seconds: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    evidence: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(flatten)]
    discrepancy: Option<Discrepancy>,
    #[serde(flatten)]
    again: Option<Again>,
    #[serde(skip)]
    pub status: Status,
}

/// What came of searching a drawn grid's frame again.
#[derive(Clone, Serialize)]
pub struct Again {
    /// Both are null if the search did not come to an end.
    frame_agrees: Option<bool>,
    /// The stored verdict is the first.
    frame_difference: Option<Difference>,
}

impl Again {
    pub fn new(difference: Option<Difference>) -> Self {
        Self {
            frame_agrees: difference.as_ref().map(Difference::is_empty),
            frame_difference: difference,
        }
    }
}

impl Answer {
    /// Makes it cover the second search of the frame too.
    pub fn add(&mut self, again: Again) {
        let status = match again.frame_agrees {
            Some(true) => Status::Answered,
            Some(false) => Status::CheckFailed,
            None => Status::TimedOut,
        };
        self.agree = match (self.agree, again.frame_agrees) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (proof, search) => proof.and(search),
        };
        (self.status, self.again) = (self.status.max(status), Some(again));
    }

    /// What the folder keeps of it.
    pub fn verdict(&self) -> AuditVerdict {
        let mut verdict = AuditVerdict::new(self.position, self.grid);
        verdict.agree = if self.status == Status::CheckFailed { Some(false) } else { self.agree };
        verdict.proof_checked = self.proof_checked;
        verdict.frame_searched = self.again.as_ref().is_some_and(|it| it.frame_agrees.is_some());
        verdict
    }
}

pub fn prove(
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
        proof_agrees: agree,
        proof_checked: proved.is_some_and(|proved| proved.proof_checked),
        certificate: proved.and_then(|proved| text(&proved.certificate)),
        seconds: started.elapsed().as_secs_f64(),
        evidence: proved.and_then(|proved| text(&proved.evidence)),
        error: proof.as_ref().err().map(CertifyError::to_string),
        discrepancy,
        again: None,
        status,
    })
}

pub fn describe(answer: &Answer, claim: &Claim, report: &mut Report) {
    describe_proof(answer, claim, report);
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

fn describe_proof(answer: &Answer, claim: &Claim, report: &mut Report) {
    let grid = answer.grid;
    let Some(puzzles) = &answer.puzzles else {
        let cause = on_one_line(answer.error.as_deref().unwrap_or_default());
        return report.line(format_args!("# {grid}: not confirmed: {cause}"));
    };
    let (found, clues) =
        (counted(puzzles.len() as u64, "puzzle"), counted(answer.clues as u64, "clue"));
    let proof = if answer.proof_checked { "proof checked" } else { "no proof was checked" };
    let agreement = match (answer.proof_agrees, claim, &answer.discrepancy) {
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
