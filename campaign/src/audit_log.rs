//! The verdicts of audits, kept in the campaign's folder: one sealed file for each audit.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use minclue_checker::SimdPath;
use minclue_grid::{Grid, Stop};
use serde::{Deserialize, Serialize};

use crate::error::{CampaignError, Damage, Result, unless_stopped};
use crate::folder::entries;
use crate::result::full_board;
use crate::run::resolved;
use crate::{Campaign, Runner, Status, sealed};

const AUDITS: &str = "audits";
const FORMAT: u32 = 1;
/// How often an audit that is under way is saved, unless it finds a disagreement.
const SAVE_INTERVAL: Duration = Duration::from_secs(10);

/// One audit, as stored.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Audit {
    format: u32,
    plan_crc32: u32,
    /// Who made it.
    pub runner: Runner,
    /// The seed of its draw.
    pub seed: u64,
    /// What it found, for each grid that it came to.
    pub verdicts: Vec<AuditVerdict>,
}

/// What an audit found of one grid.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AuditVerdict {
    /// The place in the plan of the grid, or of its frame.
    pub position: u64,
    /// The grid.
    #[serde(deserialize_with = "full_board")]
    pub grid: Grid,
    /// Whether the stored verdict was confirmed; `None` if the audit could not say.
    pub agree: Option<bool>,
    /// Whether a proof of the grid was checked.
    pub proof_checked: bool,
    /// Whether the grid's frame was searched again, to its end.
    pub frame_searched: bool,
    /// The checksum of the result that was audited.
    unit_crc32: Option<u32>,
}

impl AuditVerdict {
    /// A verdict that says nothing yet.
    pub fn new(position: u64, grid: Grid) -> Self {
        let (proof_checked, frame_searched) = (false, false);
        Self { position, grid, agree: None, proof_checked, frame_searched, unit_crc32: None }
    }
}

/// An audit that is under way.
#[derive(Debug)]
pub struct AuditLog<'a> {
    campaign: &'a Campaign,
    status: &'a Status,
    path: PathBuf,
    audit: Audit,
    saved: Instant,
}

impl AuditLog<'_> {
    /// Adds a verdict, and now and then [saves](Self::save).
    pub fn push(&mut self, mut verdict: AuditVerdict) -> Result<()> {
        verdict.unit_crc32 = self.campaign.unit_checksum(self.status, verdict.position);
        let is_first_disagreement = verdict.agree == Some(false)
            && self.audit.verdicts.iter().rev().all(|earlier| earlier.agree != Some(false));
        self.audit.verdicts.push(verdict);
        if is_first_disagreement || self.saved.elapsed() >= SAVE_INTERVAL {
            self.save()
        } else {
            Ok(())
        }
    }

    /// Writes the verdicts so far, if there are any, whole or not at all.
    pub fn save(&mut self) -> Result<()> {
        if !self.audit.verdicts.is_empty() {
            sealed::write(&self.campaign.folder.join(AUDITS), &self.path, &self.audit)?;
        }
        self.saved = Instant::now();
        Ok(())
    }
}

impl Campaign {
    /// Begins the record of an audit of the results in `status`. Nothing is written yet.
    pub fn begin_audit<'a>(
        &'a self,
        status: &'a Status,
        seed: u64,
        simd: SimdPath,
    ) -> Result<AuditLog<'a>> {
        let (runner, plan_crc32) = (Runner::now(resolved(simd)?), self.plan_checksum);
        let date = runner.date.as_deref().unwrap_or_default();
        let name = format!("audit-{date}-{:016x}.json", rand::random::<u64>());
        let audit = Audit { format: FORMAT, plan_crc32, runner, seed, verdicts: Vec::new() };
        let path = self.folder.join(AUDITS).join(name);
        Ok(AuditLog { campaign: self, status, path, audit, saved: Instant::now() })
    }

    /// The stored audits by date, and the files among them that cannot be trusted.
    pub fn audits(&self, stop: &Stop) -> Result<(Vec<Audit>, Vec<Damage>)> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let (mut audits, mut damaged) = (Vec::new(), Vec::new());
        let mut paths = entries(&self.folder.join(AUDITS))?;
        paths.retain(|path| path.extension().is_some_and(|end| end == "json") && path.is_file());
        paths.sort_unstable();
        for path in paths {
            unless_stopped(stop)?;
            let Some(bytes) = sealed::bytes(&path)? else { continue };
            let audit =
                sealed::open(&path, &bytes).and_then(|(Version { format }, _)| match format {
                    FORMAT => sealed::open::<Audit>(&path, &bytes),
                    _ => Err(Damage::new(&path, CampaignError::Format("it".into(), format))),
                });
            match audit {
                Ok((audit, _)) if audit.plan_crc32 == self.plan_checksum => audits.push(audit),
                Ok(_) => damaged.push(Damage::new(&path, "it belongs to another plan")),
                Err(damage) => damaged.push(damage),
            }
        }
        Ok((audits, damaged))
    }

    /// Whether the result that a verdict is on has since been replaced, damaged or removed.
    pub fn is_stale(&self, status: &Status, verdict: &AuditVerdict) -> bool {
        let checksum = self.unit_checksum(status, verdict.position);
        checksum.is_none() || checksum != verdict.unit_crc32
    }

    fn unit_checksum(&self, status: &Status, position: u64) -> Option<u32> {
        status.checksums.get(&(position / self.unit_size())).copied()
    }
}
