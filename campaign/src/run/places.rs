//! How far the frames of an unfinished unit have come, beyond those in its checkpoint.

use std::collections::BTreeMap;

use minclue_frames::Place;
use serde::{Deserialize, Serialize};

use crate::error::{Damage, Result};
use crate::{Campaign, Runner, sealed};

/// The version of the file.
const FORMAT: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Places {
    format: u32,
    plan_crc32: u32,
    /// All that have worked on the unit.
    pub runners: Vec<Runner>,
    /// By position in the plan.
    pub frames: BTreeMap<u64, Place>,
}

impl Places {
    pub fn new(campaign: &Campaign, runners: Vec<Runner>, frames: BTreeMap<u64, Place>) -> Self {
        Self { format: FORMAT, plan_crc32: campaign.plan_checksum, runners, frames }
    }

    /// Those that are stored for a unit. A file that is no use is only work to do again, and is
    /// handed to `on_damage`.
    pub fn load(campaign: &Campaign, unit: u64, on_damage: impl FnOnce(&Damage)) -> Result<Self> {
        let path = campaign.places_path(unit);
        let fault = |places: &Self| match (places.format, places.plan_crc32) {
            (FORMAT, plan) if plan == campaign.plan_checksum => None,
            (FORMAT, _) => Some("it belongs to another plan"),
            _ => Some("it has a format that this version cannot read"),
        };
        let opened = sealed::bytes(&path)?.map(|bytes| {
            let (places, _) = sealed::open(&path, &bytes)?;
            fault(&places).map_or(Ok(places), |fault| Err(Damage::new(&path, fault)))
        });
        let sound = opened.and_then(|opened| opened.inspect_err(on_damage).ok());
        Ok(sound.unwrap_or_else(|| Self::new(campaign, Vec::new(), BTreeMap::new())))
    }
}
