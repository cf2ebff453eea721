//! A claimed unit: collects its items' outcomes in order, and saves them.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use minclue_frames::Place;
use serde::Serialize;

use super::places::Places;
use super::{Event, Finding, Run};
use crate::claim::Claim;
use crate::error::Result;
use crate::load::Stored;
use crate::result::UnitResult;
use crate::source::Item;
use crate::{Campaign, Runner, sealed};

pub(super) struct OpenUnit<'a> {
    campaign: &'a Campaign,
    claim: Claim,
    /// Covers the items before `missing`.
    result: UnitResult,
    missing: Range<u64>,
    /// Outcomes that came before their turn, by position.
    early: BTreeMap<u64, (Item, Finding)>,
    /// The number of items in the checkpoint on disk.
    saved: u64,
    /// How far the searches of the missing items have come, by position, and what is on disk of that.
    places: BTreeMap<u64, Arc<Mutex<Place>>>,
    saved_places: BTreeMap<u64, Place>,
}

/// What came of trying to take up a unit.
pub(super) enum Attempt<'a> {
    Finished,
    Held,
    Opened(Box<OpenUnit<'a>>),
}

impl<'a> OpenUnit<'a> {
    /// Claims a unit that has no sound result, and resumes it from its checkpoint.
    pub fn attempt(run: &Run<'a>, unit: u64) -> Result<Attempt<'a>> {
        let campaign = run.campaign;
        if let Stored::Sound(result) = campaign.load_result(unit)? {
            (run.on_event)(Event::Skipped(result.items()));
            return Ok(Attempt::Finished);
        }
        let Some(claim) = Claim::take(campaign, unit)? else {
            return Ok(Attempt::Held);
        };
        if let Some(refusal) = &claim.refusal {
            run.lock_warning.call_once(|| (run.on_event)(Event::LockRefused(refusal)));
        }
        let sound = |stored| match stored {
            Stored::Sound(result) => {
                (run.on_event)(Event::Skipped(result.items()));
                Some(result)
            }
            Stored::Damaged(damage) | Stored::False(damage) => {
                (run.on_event)(Event::Damaged(&damage));
                None
            }
            Stored::Nothing => None,
        };
        // Another runner may have finished between the first look and the claim.
        if sound(campaign.load_result(unit)?).is_some() {
            claim.release_finished(campaign, unit);
            return Ok(Attempt::Finished);
        }
        let checkpoint = sound(campaign.load_checkpoint(unit)?);
        let mut result = checkpoint.unwrap_or_else(|| UnitResult::empty(campaign, unit));
        let (planned, saved) = (campaign.plan.positions(unit), result.items());
        let missing = planned.start + saved..planned.end;
        let Places { runners, frames: mut saved_places, .. } =
            Places::load(campaign, unit, |damage| (run.on_event)(Event::Damaged(damage)))?;
        saved_places.retain(|position, _| missing.contains(position));
        // This is saved only together with some of the runner's work.
        for runner in runners.into_iter().chain([Runner::now(run.simd)]) {
            if !result.runners.contains(&runner) {
                result.runners.push(runner);
            }
        }
        let places = saved_places.iter().map(|(&at, place)| (at, Arc::new(place.clone().into())));
        let (places, early) = (places.collect(), BTreeMap::new());
        let open = Self { campaign, claim, result, missing, early, saved, places, saved_places };
        Ok(Attempt::Opened(Box::new(open)))
    }

    /// The positions from the first item without an outcome to the unit's end.
    pub fn missing(&self) -> Range<u64> {
        self.missing.clone()
    }

    /// Where the search of a missing item is to begin, and to note how far it has come.
    pub fn place(&mut self, position: u64) -> Arc<Mutex<Place>> {
        self.places.entry(position).or_default().clone()
    }

    /// Takes the outcome of a search that was not cut short.
    pub fn record(&mut self, position: u64, item: Item, finding: Finding) {
        self.early.insert(position, (item, finding));
        while let Some((item, finding)) = self.early.remove(&self.missing.start) {
            self.result.push(self.campaign, self.missing.start, &item, finding);
            self.places.remove(&self.missing.start);
            self.missing.start += 1;
        }
    }

    /// Writes the result, once no item is missing.
    pub fn publish(self) -> Result<()> {
        self.write(&self.campaign.result_path(self.result.unit), &self.result)?;
        self.claim.release_finished(self.campaign, self.result.unit);
        Ok(())
    }

    /// Saves the items before the first missing one, and the places of the later frames. One that is
    /// finished is thus kept too.
    pub fn checkpoint(&mut self) -> Result<()> {
        if self.result.items() > self.saved {
            self.write(&self.campaign.checkpoint_path(self.result.unit), &self.result)?;
            self.saved = self.result.items();
        }
        let copy =
            |place: &Mutex<Place>| place.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let places = self.places.iter().map(|(&position, place)| (position, copy(place)));
        let places: BTreeMap<_, _> = places.filter(|(_, place)| !place.is_start()).collect();
        if !places.is_empty() && places != self.saved_places {
            let places = Places::new(self.campaign, self.result.runners.clone(), places);
            self.write(&self.campaign.places_path(self.result.unit), &places)?;
            self.saved_places = places.frames;
        }
        Ok(())
    }

    fn write(&self, path: &Path, data: &impl Serialize) -> Result<()> {
        let unit = self.result.unit;
        let written = sealed::write(&self.campaign.work_path(unit), path, data);
        // Without working locks, another runner may finish first and clear the work folder away.
        let finished_elsewhere = || matches!(self.campaign.load_result(unit), Ok(Stored::Sound(_)));
        match written {
            Err(error) if !finished_elsewhere() => Err(error),
            _ => Ok(()),
        }
    }
}
