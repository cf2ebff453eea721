//! The result of a unit, as stored. A checkpoint is the same record for the unit's first grids.

use std::path::Path;

use minclue_checker::{End, Outcome};
use minclue_grid::{Grid, Puzzle, Rules};
use serde::{Deserialize, Deserializer, Serialize};

use crate::error::{CampaignError, Damage, Result};
use crate::{Campaign, sealed};

/// What the search of one grid found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// The grid's place in the plan, from 0.
    pub position: u64,
    /// The grid.
    #[serde(deserialize_with = "full_board")]
    pub grid: Grid,
    /// Its puzzles with the planned number of clues, sorted.
    pub puzzles: Vec<Puzzle>,
    /// Whether those are all, or the plan's limit ended the search.
    pub complete: bool,
}

/// The verdicts of consecutive grids. Each grid not among `finds` has no puzzle.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct UnitResult {
    pub plan_crc32: u32,
    pub unit: u64,
    /// The number of grids searched, from the unit's first on.
    pub grids: u64,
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
            finds: Vec::new(),
            seconds: 0.0,
            nodes: 0,
            candidates: 0,
            version: env!("CARGO_PKG_VERSION").into(),
        }
    }

    /// Adds the next grid, whose search was not cut short.
    pub fn push(&mut self, position: u64, grid: Grid, outcome: Outcome, seconds: f64) {
        self.grids += 1;
        self.seconds += seconds;
        self.nodes += outcome.stats.nodes;
        self.candidates += outcome.stats.candidates;
        let complete = outcome.end == End::Complete;
        if !complete || !outcome.puzzles.is_empty() {
            self.finds.push(Verdict { position, grid, puzzles: outcome.puzzles, complete });
        }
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
        } else if result.grids > length || (result.grids == length) != finished {
            "it covers the wrong number of grids"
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
