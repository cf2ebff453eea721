//! The result of a unit, as stored. A checkpoint is the same record for the unit's first items.

use std::path::Path;

use minclue_checker::End;
use minclue_grid::{Grid, Puzzle, Rules};
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::{CampaignError, Damage, Result};
use crate::run::Finding;
use crate::source::Item;
use crate::{Campaign, FrameTally, sealed};

/// What the search of one grid, or of one frame, found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// Its place in the plan, from 0.
    pub position: u64,
    /// For a frame, the position of its class among the [`FrameClasses`](crate::FrameClasses).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub class: Option<u64>,
    /// The grid, or one of the frame's grids.
    #[serde(deserialize_with = "full_board")]
    pub grid: Grid,
    /// Its puzzles with the planned number of clues, sorted. For a frame, the minlex forms of
    /// those in its share.
    pub puzzles: Vec<Puzzle>,
    /// Whether those are all, or the plan's limit ended the search.
    pub complete: bool,
}

/// The verdicts of consecutive items. Each item not among `finds` has no puzzle.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct UnitResult {
    pub plan_crc32: u32,
    pub unit: u64,
    /// The number of grids searched, from the unit's first item on.
    pub grids: u64,
    /// In a campaign of frames: the classes searched, and what they add to the checksums.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frames: Option<FrameTally>,
    pub finds: Vec<Verdict>,
    /// The sum of the searches' durations.
    pub seconds: f64,
    pub nodes: u64,
    pub candidates: u64,
    /// The version of minclue that began the unit.
    pub version: String,
}

/// What a file turned out to hold.
pub(crate) enum Stored {
    Nothing,
    Damaged(Damage),
    Sound(UnitResult),
}

impl UnitResult {
    pub fn empty(campaign: &Campaign, unit: u64) -> Self {
        Self {
            plan_crc32: campaign.plan_checksum,
            unit,
            grids: 0,
            frames: campaign.plan.frames().map(|_| FrameTally::default()),
            finds: Vec::new(),
            seconds: 0.0,
            nodes: 0,
            candidates: 0,
            version: env!("CARGO_PKG_VERSION").into(),
        }
    }

    /// The number of items searched.
    pub fn items(&self) -> u64 {
        self.frames.map_or(self.grids, |frames| frames.classes)
    }

    /// Adds the next item, whose search was not cut short.
    pub fn push(&mut self, position: u64, item: &Item, finding: Finding, seconds: f64) {
        self.grids += finding.grids;
        // The search's own count, so that a grid that it left out shows in the checksum.
        if let Some((frames, class)) = self.frames.as_mut().zip(item.class()) {
            *frames = *frames + FrameTally::of(class, finding.grids);
        }
        self.seconds += seconds;
        self.nodes = self.nodes.saturating_add(finding.nodes);
        self.candidates = self.candidates.saturating_add(finding.candidates);
        let complete = finding.end == End::Complete;
        if !complete || !finding.puzzles.is_empty() {
            self.finds.push(Verdict::new(position, item, finding.puzzles, complete));
        }
    }
}

impl Verdict {
    pub(crate) fn new(position: u64, item: &Item, puzzles: Vec<Puzzle>, complete: bool) -> Self {
        let class = item.class().map(|class| class.position);
        Self { position, class, grid: item.grid(), puzzles, complete }
    }
}

impl Campaign {
    /// The result of a finished unit.
    pub(crate) fn load_result(&self, unit: u64) -> Result<Stored> {
        self.load(&self.result_path(unit), unit, true)
    }

    /// The saved start of an unfinished unit.
    pub(crate) fn load_checkpoint(&self, unit: u64) -> Result<Stored> {
        self.load(&self.checkpoint_path(unit), unit, false)
    }

    fn load(&self, path: &Path, unit: u64, finished: bool) -> Result<Stored> {
        let result: UnitResult = match sealed::read(path) {
            Ok(Some((result, _))) => result,
            Ok(None) => return Ok(Stored::Nothing),
            Err(CampaignError::Damaged(damage)) => return Ok(Stored::Damaged(damage)),
            Err(error) => return Err(error),
        };
        let planned = self.plan.positions(unit);
        let length = planned.end - planned.start;
        let fault = if result.plan_crc32 != self.plan_checksum {
            "it belongs to another plan"
        } else if result.unit != unit {
            "it belongs to another unit"
        } else if result.frames.is_some() != self.plan.frames().is_some()
            || result.items() > length
            || (result.items() == length) != finished
        {
            "it covers the wrong number of grids"
        } else if result.finds.iter().any(|find| !planned.contains(&find.position)) {
            "it has finds from another unit"
        } else {
            return Ok(Stored::Sound(result));
        };
        Ok(Stored::Damaged(Damage::new(path, fault)))
    }
}

fn full_board<'de, D: Deserializer<'de>>(input: D) -> std::result::Result<Grid, D::Error> {
    let board = Puzzle::deserialize(input)?;
    Grid::new(Rules::classic(board.size()), board).map_err(serde::de::Error::custom)
}
