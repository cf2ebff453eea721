//! Compares two campaigns on the frames, or grids, that both have finished.

use std::hash::{BuildHasher, RandomState};

use minclue_grid::Stop;
use rustc_hash::FxHashMap;

use crate::difference::{self, Difference};
use crate::error::{CampaignError, Damage, Result};
use crate::verdicts::Verdicts;
use crate::{Campaign, Verdict};

/// What came of comparing two campaigns.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Comparison {
    /// The frames, or grids, that both have finished.
    pub compared: u64,
    /// Those on which they differ.
    pub differing: u64,
    /// The near misses that the first lists in the frames compared, if both hold evidence.
    pub near_misses: Option<u64>,
    /// The result files of either that cannot be trusted, and were left out.
    pub damaged: Vec<Damage>,
}

impl Campaign {
    /// Gives `differs` this campaign's verdict on each frame or grid on which `other` differs.
    ///
    /// Frames are matched by class, so the plans may differ in all but the clues. Each side is
    /// held only to its own share and limit. Campaigns of grids must have the same plan.
    pub fn compare(
        &self,
        other: &Campaign,
        stop: &Stop,
        mut differs: impl FnMut(&Verdict, Difference),
    ) -> Result<Comparison> {
        let are_frames = self.plan.frames().is_some() && other.plan.frames().is_some();
        if !(are_frames && self.clues() == other.clues() || self.has_plan_of(other)) {
            return Err(CampaignError::Incomparable(self.folder.clone(), other.folder.clone()));
        }
        let (mut own, theirs) = (self.status_until(stop)?, other.status_until(stop)?);
        let has_evidence = self.has_evidence() && other.has_evidence();
        let mut comparison = Comparison {
            near_misses: has_evidence.then_some(0),
            damaged: [&own.damaged[..], &theirs.damaged].concat(),
            ..Comparison::default()
        };
        let questions = (self.question()?, other.question()?);
        let mut compare = |own: &Verdict, theirs: Option<Verdict>| {
            comparison.compared += 1;
            let listed = own.evidence.as_ref().map_or(0, |own| own.near_misses.len() as u64);
            comparison.near_misses = comparison.near_misses.map(|sum| sum + listed);
            let difference =
                |theirs| difference::between((own, &questions.0), (theirs, &questions.1));
            if let Some(difference) = theirs.as_ref().map(difference).filter(|it| !it.is_empty()) {
                comparison.differing += 1;
                differs(own, difference);
            }
        };
        if !are_frames {
            // A grid that is among the finds of neither has no puzzle in both.
            own.finished = own.finished.without(&theirs.gaps);
            let finds = || own.finds.iter().chain(&theirs.finds);
            let is_in_both =
                |find: &&Verdict| own.finished.contains(find.position / self.unit_size());
            let finds: std::collections::BTreeMap<u64, &Verdict> =
                finds().filter(is_in_both).map(|find| (find.position, find)).collect();
            for find in finds.into_values() {
                compare(&own.verdict_like(find), Some(theirs.verdict_like(find)));
            }
            return Ok(Comparison { compared: self.grids_in(&own.finished), ..comparison });
        }
        // The plans may list the classes in different orders, so the other's verdicts are kept
        // as digests, and only one that is not the same is read again.
        let keys = RandomState::new();
        let digest = |verdict: &Verdict| {
            let evidence = verdict.evidence.as_ref().filter(|_| has_evidence);
            let evidence = evidence.map(|it| (it.near_miss_count, &it.near_misses));
            keys.hash_one((&verdict.puzzles, verdict.complete, evidence))
        };
        let mut digests = FxHashMap::default();
        other.for_each_verdict_until(&theirs, stop, |verdict| {
            digests.insert(verdict.class, (verdict.position, digest(&verdict)));
            Ok::<_, CampaignError>(())
        })?;
        let mut verdicts = Verdicts::new(other, &theirs, stop)?;
        self.for_each_verdict_until(&own, stop, |verdict| {
            if let Some(&(position, theirs)) = digests.get(&verdict.class) {
                let is_same = theirs == digest(&verdict);
                compare(&verdict, (!is_same).then(|| verdicts.at(position)).transpose()?);
            }
            Ok::<_, CampaignError>(())
        })?;
        Ok(comparison)
    }
}
