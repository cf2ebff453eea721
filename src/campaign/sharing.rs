//! Work done in several folders: merging and comparing them.

use std::path::{Path, PathBuf};

use minclue_campaign::{Campaign, CampaignError, Difference, Merger};

use super::unless_stopped;
use crate::*;

/// At most this many differences are spelled out.
const MOST_SHOWN: usize = 100;

/// What a merge took in.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct MergeAnswer {
    /// The units taken, and those that were not.
    #[serde(flatten)]
    pub merger: Merger,
    /// Whether all the other folders were gone through.
    pub complete: bool,
}

impl Answer for MergeAnswer {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.complete).or_failed(!self.merger.conflicts.is_empty())
    }
}

/// Copies the finished units of `others` with the same plan into a `folder`. A sound result is never replaced.
pub fn merge(folder: &Path, others: &[PathBuf], control: &Control) -> Result<MergeAnswer> {
    let (campaign, mut merger) = (Campaign::open(folder)?, Merger::default());
    let others = others.iter().map(|other| Campaign::open(other)).collect::<Result<Vec<_>, _>>()?;
    let merged = control.job(|stop| Ok(campaign.merge(&others, stop, &mut merger)))?;
    if let Some(refusal) = &merger.lock_refusal {
        control.warn(format!("{refusal}; merge only while no runner is at work on the folder"));
    }
    match merged {
        Ok(()) | Err(CampaignError::Stopped) => {
            Ok(MergeAnswer { merger, complete: merged.is_ok() })
        }
        Err(error) if merger.conflicts.is_empty() => Err(error.into()),
        Err(error) => Err(Error::CheckFailed(error.to_string())),
    }
}

/// How two campaigns compare on what both have finished.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct CompareAnswer {
    /// Whether they agree, if there was anything to compare.
    pub agree: Option<bool>,
    /// The frames compared.
    pub frames_compared: u64,
    /// The grids compared, in campaigns of grids.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grids_compared: Option<u64>,
    /// The near misses compared, if both keep them.
    pub near_misses: Option<u64>,
    /// The grids or frames on which they differ.
    pub differing: u64,
    /// The first hundred of those.
    pub differences: Vec<Mismatch>,
}

/// A grid or frame on which two campaigns differ.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// Its place in the first plan.
    pub position: u64,
    /// The class of a frame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub class: Option<u64>,
    /// How they differ.
    #[serde(flatten)]
    pub difference: Difference,
}

impl Answer for CompareAnswer {
    fn status(&self) -> Status {
        self.agree.map_or(Status::BadInput, |agree| Status::Answered.or_failed(!agree))
    }
}

/// Compares the puzzles and near misses of what two folders have both finished.
pub fn compare(folder: &Path, other: &Path, control: &Control) -> Result<CompareAnswer> {
    let (first, second, mut differences) =
        (Campaign::open(folder)?, Campaign::open(other)?, vec![]);
    let comparison = control.job(|stop| {
        Ok(first.compare(&second, stop, |verdict, difference| {
            let mismatch =
                Mismatch { position: verdict.position, class: verdict.class, difference };
            differences.extend((differences.len() < MOST_SHOWN).then_some(mismatch));
        })?)
    });
    let comparison = match differences.first() {
        None => unless_stopped(comparison, "not everything was compared")?,
        Some(first) => {
            unless_stopped(comparison, &format!("they DIFFER at position {}", first.position))
                .map_err(|error| Error::CheckFailed(error.to_string()))?
        }
    };
    comparison.damaged.iter().for_each(|damage| control.warn(damage));
    let (compared, are_frames) = (comparison.compared, first.frame_count().is_some());
    if compared == 0 {
        control.warn("nothing is finished in both, so there is nothing to compare");
    }
    Ok(CompareAnswer {
        agree: (compared > 0).then_some(comparison.differing == 0),
        frames_compared: if are_frames { compared } else { 0 },
        grids_compared: (!are_frames).then_some(compared),
        near_misses: comparison.near_misses,
        differing: comparison.differing,
        differences,
    })
}
