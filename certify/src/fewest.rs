//! Certifies that a puzzle has the fewest clues possible in its grid.

use std::path::{Path, PathBuf};

use minclue_grid::{Grid, Rules, Stop};

use crate::error::{CertifyError, Result};
use crate::{Certifier, Proof};

/// Proves that `grid` has no proper puzzle with fewer than `fewest` clues, and returns the folder
/// in `out` that holds the certificate, of format 2. If it has one, the error is
/// [`Unsound`](CertifyError::Unsound). `progress` is called with each further fraction done.
pub fn certify_fewest(
    rules: Rules,
    grid: &Grid,
    fewest: usize,
    out: &Path,
    stop: &Stop,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<PathBuf> {
    let mut certifier = Certifier::new(rules, fewest.saturating_sub(1));
    (certifier.proof, certifier.out) = (Proof::Sets, Some(out.to_owned()));
    let verdict = certifier.compare(grid, &[], stop, progress)?;
    verdict.certificate.ok_or_else(|| CertifyError::Unsound {
        cause: format!("the grid has a puzzle with fewer than {fewest} clues"),
        evidence: verdict.evidence.unwrap_or_default(),
    })
}
