//! The plan of a campaign, as stored in `plan.json`.

use std::ops::Range;

use minclue_grid::Variant;
use serde::{Deserialize, Serialize};

/// The version of the whole folder's layout.
pub(crate) const FORMAT: u32 = 1;

/// What to search. It holds no time or path, so equal plans have equal checksums everywhere.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub format: u32,
    /// The number of rows of the board.
    pub size: usize,
    pub rules: Variant,
    pub clues: usize,
    /// The most puzzles kept for one grid.
    pub limit: usize,
    pub grids: u64,
    pub unit_size: u64,
    pub source: Origin,
}

/// Where the grids come from.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Origin {
    Catalogue {
        first_band: usize,
        last_band: usize,
    },
    /// A list in the folder, with the checksum of each of its pages.
    List {
        page_crc32: Vec<u32>,
    },
}

impl Plan {
    pub fn units(&self) -> u64 {
        self.grids.div_ceil(self.unit_size)
    }

    /// The positions of a unit's grids among all those planned.
    pub fn positions(&self, unit: u64) -> Range<u64> {
        let start = unit * self.unit_size;
        start..self.grids.min(start.saturating_add(self.unit_size))
    }
}
