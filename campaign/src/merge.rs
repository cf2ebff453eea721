//! Takes in the finished units of another folder with the same plan.

use std::path::PathBuf;

use minclue_grid::Stop;

use crate::claim::Claim;
use crate::difference::{self, Question};
use crate::error::{CampaignError, Damage, LockRefusal, Result, unless_stopped};
use crate::load::Stored;
use crate::result::UnitResult;
use crate::sealed::{self, Draft};
use crate::{Campaign, Verdict};

/// What a merge has done so far.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct Merger {
    /// The units taken in.
    pub units_added: u64,
    /// The units that were here already, with the same puzzles and near misses.
    pub units_agreeing: u64,
    /// The units left out because a runner is at work on them here.
    pub units_held: u64,
    /// The results left out because they differ from those here.
    pub conflicts: Vec<Conflict>,
    /// The results left out because they cannot be trusted.
    pub damaged: Vec<Damage>,
    /// Set if the file system has refused a lock.
    #[serde(skip)]
    pub lock_refusal: Option<LockRefusal>,
}

/// A unit with two results that cannot both be right.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Conflict {
    /// The unit's number.
    pub unit: u64,
    /// The first frame or grid on which they differ.
    pub position: u64,
    /// The result that was not taken.
    #[serde(serialize_with = "crate::error::lossy")]
    pub path: PathBuf,
}

impl Campaign {
    /// Copies in each sound result of `others` whose unit has none here, and notes it in `merger`,
    /// which is right after a failure too. Nothing is copied unless all have this one's plan.
    pub fn merge(&self, others: &[Campaign], stop: &Stop, merger: &mut Merger) -> Result<()> {
        if let Some(other) = others.iter().find(|other| !self.has_plan_of(other)) {
            return Err(CampaignError::OtherPlan(other.folder.clone(), self.folder.clone()));
        }
        let question = self.question()?;
        for other in others {
            for unit in other.units_with_results()? {
                unless_stopped(stop)?;
                self.merge_unit(other.result_path(unit), unit, &question, merger)?;
            }
        }
        Ok(())
    }

    fn merge_unit(
        &self,
        path: PathBuf,
        unit: u64,
        question: &Question,
        merger: &mut Merger,
    ) -> Result<()> {
        // The very bytes that were checked are copied.
        let bytes = sealed::bytes(&path)?;
        let theirs = match self.judge(&path, bytes.as_deref(), unit, true)? {
            Stored::Sound(theirs) => theirs,
            Stored::Nothing => return Ok(()),
            Stored::Damaged(damage) | Stored::False(damage) => {
                merger.damaged.push(damage);
                return Ok(());
            }
        };
        let mut own = self.load_result(unit)?;
        if !matches!(own, Stored::Sound(_)) {
            if theirs.miscounted(self.plan.limit) > 0 {
                merger.damaged.push(Damage::new(&path, "its lists do not fit its counts"));
                return Ok(());
            }
            let Some(claim) = Claim::take(self, unit)? else {
                merger.units_held += 1;
                return Ok(());
            };
            merger.lock_refusal = merger.lock_refusal.take().or(claim.refusal.clone());
            // A runner may have finished between the first look and the claim.
            own = self.load_result(unit)?;
            if !matches!(own, Stored::Sound(_)) {
                let mut draft = Draft::new(&self.work_path(unit), &self.result_path(unit))?;
                draft.write(&bytes.unwrap_or_default())?;
                draft.publish()?;
                merger.units_added += 1;
            }
            claim.release_finished(self, unit);
        }
        if let Stored::Sound(own) = own {
            match first_difference(&own, &theirs, question) {
                Some(position) => merger.conflicts.push(Conflict { unit, position, path }),
                None => merger.units_agreeing += 1,
            }
        }
        Ok(())
    }
}

fn first_difference(own: &UnitResult, theirs: &UnitResult, question: &Question) -> Option<u64> {
    // An item that has neither a record nor a find in either has nothing to differ in.
    let recorded = own.records.iter().map(|record| (record.position, record.grid));
    let found = own.finds.iter().chain(&theirs.finds).map(|find| (find.position, find.grid));
    let differs = |&(position, grid): &(u64, _)| {
        let [own, theirs] = [own, theirs].map(|result| Verdict {
            evidence: result.evidence(position),
            ..result.find(position).cloned().unwrap_or(Verdict::none(position, None, grid))
        });
        !difference::between((&own, question), (&theirs, question)).is_empty()
    };
    recorded.chain(found).filter(differs).map(|(position, _)| position).min()
}
