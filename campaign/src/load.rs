//! Reads a unit's result or checkpoint, and believes it only if it fits the plan.

use std::ops::Range;
use std::path::Path;

use minclue_frames::Frame;

use crate::error::{CampaignError, Damage, Result};
use crate::plan::FramePlan;
use crate::result::UnitResult;
use crate::{Campaign, FrameTally, sealed};

/// What a file turned out to hold.
pub(crate) enum Stored {
    Nothing,
    Damaged(Damage),
    /// It is whole and of this unit, but what it says is not true of the planned frames.
    False(Damage),
    Sound(UnitResult),
}

impl Campaign {
    /// The result of a finished unit.
    pub(crate) fn load_result(&self, unit: u64) -> Result<Stored> {
        let path = self.result_path(unit);
        self.judge(&path, sealed::bytes(&path)?.as_deref(), unit, true)
    }

    /// The result of a unit that was found finished a moment ago.
    pub(crate) fn reload_result(&self, unit: u64) -> Result<UnitResult> {
        match self.load_result(unit)? {
            Stored::Sound(result) => Ok(result),
            Stored::Damaged(damage) | Stored::False(damage) => Err(damage.into()),
            Stored::Nothing => Err(Damage::new(&self.result_path(unit), "it has gone").into()),
        }
    }

    /// The saved start of an unfinished unit.
    pub(crate) fn load_checkpoint(&self, unit: u64) -> Result<Stored> {
        let path = self.checkpoint_path(unit);
        self.judge(&path, sealed::bytes(&path)?.as_deref(), unit, false)
    }

    /// What the `bytes` of the file at `path`, if there is one, are worth.
    pub(crate) fn judge(
        &self,
        path: &Path,
        bytes: Option<&[u8]>,
        unit: u64,
        finished: bool,
    ) -> Result<Stored> {
        let result = match bytes.map(|bytes| sealed::open(path, bytes)) {
            Some(Ok((result, crc32))) => UnitResult { crc32, ..result },
            Some(Err(damage)) => return Ok(Stored::Damaged(damage)),
            None => return Ok(Stored::Nothing),
        };
        let planned = self.plan.positions(unit);
        let length = planned.end - planned.start;
        let done = planned.start..planned.start.saturating_add(result.items());
        let fault = if result.plan_crc32 != self.plan_checksum {
            "it belongs to another plan"
        } else if result.unit != unit {
            "it belongs to another unit"
        } else if result.frames.is_some() != self.plan.frames().is_some()
            || result.items() > length
            || (result.items() == length) != finished
        {
            "it covers the wrong number of grids"
        } else if result.finds.iter().any(|find| !done.contains(&find.position)) {
            "it has finds from another unit"
        } else if !result.finds.is_sorted_by(|one, next| one.position < next.position) {
            "its finds are out of order"
        } else if let Some(frames) = self.plan.frames()
            && let Some(untruth) = self.untruth(&result, frames, done)?
        {
            return Ok(Stored::False(Damage::new(path, untruth)));
        } else {
            return Ok(Stored::Sound(result));
        };
        Ok(Stored::Damaged(Damage::new(path, fault)))
    }

    /// Compares a result with the classes that are planned at its `positions`.
    fn untruth(
        &self,
        result: &UnitResult,
        plan: &FramePlan,
        positions: Range<u64>,
    ) -> Result<Option<&'static str>> {
        let (classes, mut records) = (self.classes()?, result.records.iter());
        let (mut tally, mut all_grids, mut are_planned) = (FrameTally::default(), 0, true);
        for position in positions {
            let class = classes.get(plan.class(position));
            let class = class.ok_or_else(|| CampaignError::OtherClasses(self.folder.clone()))?;
            let grids = class.frame.grids();
            (tally, all_grids) = (tally + FrameTally::of(&class, grids), all_grids + grids);
            are_planned &= !self.has_evidence()
                || records.next().is_some_and(|record| {
                    (record.position, record.class, record.grids)
                        == (position, class.position, grids)
                        && Frame::of_bands(&record.grid) == Ok(class.frame)
                });
        }
        Ok(if (result.frames, result.grids) != (Some(tally), all_grids) {
            Some("its sums are not those of the planned frames")
        } else if !are_planned || records.next().is_some() {
            Some("its records are not those of the planned frames")
        } else {
            None
        })
    }
}
