//! Checks a certificate without trusting the search or a SAT solver.

use std::path::{Path, PathBuf};

use minclue_verifier::{Claim, VerifyError, verify_with_progress};

use crate::words::path_text;
use crate::*;

request! {
    /// Checks a certificate, trusting neither the search nor a SAT solver.
    Verify(
        /// Its folder.
        certificate: PathBuf,
    ) {}
}

/// Whether a certificate is valid. Its grid, rules and clues are there whenever they can be read.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct VerifyAnswer {
    /// Its folder.
    pub certificate: String,
    /// Whether it proves its claim.
    pub valid: bool,
    /// Whether the check came to a verdict.
    pub complete: bool,
    /// The grid, as it is written there.
    pub grid: Option<String>,
    /// The name of the rules.
    pub rules: Option<String>,
    /// The most clues.
    pub clues: Option<usize>,
    /// Its minimal puzzles, only if it is valid.
    pub puzzles: Option<Vec<String>>,
    /// Why it is not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

impl Answer for VerifyAnswer {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.complete).or_failed(self.complete && !self.valid)
    }
}

impl Verify {
    /// The certificates that `path` stands for: itself, or those in a folder of them, sorted.
    pub fn all_at(path: &Path) -> Result<Vec<Self>> {
        let folders = minclue_certify::certificates_at(path);
        Ok(folders
            .map_err(|it| Error::at(path.display(), it))?
            .into_iter()
            .map(Self::new)
            .collect())
    }

    /// Checks the certificate. An invalid one is an answer, not an error.
    pub fn run(&self, control: &Control) -> Result<VerifyAnswer> {
        control.job(|stop| {
            let (folder, advance) = (&self.certificate, |done| control.advance(done));
            let result = verify_with_progress(folder, &|| stop.is_set(), &advance);
            let claim =
                result.as_ref().ok().cloned().or_else(|| Claim::read_unverified(folder).ok());
            Ok(VerifyAnswer {
                certificate: path_text(folder),
                valid: result.is_ok(),
                complete: !matches!(result, Err(VerifyError::Stopped)),
                grid: claim.as_ref().map(|claim| claim.grid.clone()),
                rules: claim.as_ref().map(|claim| claim.rules.clone()),
                clues: claim.as_ref().map(|claim| claim.clues),
                puzzles: claim.filter(|_| result.is_ok()).map(|claim| claim.puzzles),
                error: result.err().map(|error| error.to_string()),
            })
        })
    }
}
