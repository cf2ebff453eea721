//! What a campaign of format 3 keeps of each frame, to show that it was searched.

use minclue_frames::NearMiss;
use minclue_grid::Grid;
use serde::{Deserialize, Serialize};

use crate::result::{UnitResult, full_board};

/// The near misses in a frame's share, which every right search finds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evidence {
    /// The number of them all.
    pub near_miss_count: u64,
    /// The least of them, up to the plan's limit, sorted.
    pub near_misses: Vec<NearMiss>,
    /// The processor time of the frame's search.
    pub seconds: f64,
}

// Neither a clock nor JSON gives a NaN.
impl Eq for Evidence {}

/// One searched frame, as stored.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct FrameRecord {
    pub position: u64,
    pub class: u64,
    /// One of its grids, and the number of them all.
    #[serde(deserialize_with = "full_board")]
    pub grid: Grid,
    pub grids: u64,
    pub near_miss_count: u64,
    pub near_misses: Vec<NearMiss>,
    pub seconds: f64,
}

/// The evidence of the finished frames, as far as it can be judged without a solver.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct EvidenceStatus {
    /// The near misses counted.
    pub near_misses: u64,
    /// The frames that list at least one.
    pub frames_with_near_misses: u64,
    /// The frames whose lists are not as long as their counts and the plan's limit say.
    pub frames_miscounted: u64,
    /// Whether the plan's share and its transposes cover all box counts.
    pub is_cover: bool,
    /// Whether enough frames have a near miss, by [`minclue_verifier::campaign::is_plausible`].
    pub is_plausible: bool,
}

impl EvidenceStatus {
    /// Whether nothing speaks against the results.
    pub fn is_sound(&self) -> bool {
        self.is_cover && self.is_plausible && self.frames_miscounted == 0
    }
}

impl FrameRecord {
    pub fn evidence(&self) -> Evidence {
        let Self { near_miss_count, seconds, .. } = *self;
        Evidence { near_miss_count, near_misses: self.near_misses.clone(), seconds }
    }
}

impl UnitResult {
    /// The frames that list more or fewer than they must, under the plan's `limit`.
    pub fn miscounted(&self, limit: usize) -> u64 {
        let is_miscounted = |record: &&FrameRecord| {
            let is_ended_early = self.find(record.position).is_some_and(|find| {
                !find.complete && (find.puzzles.is_empty() || find.puzzles.len() != limit)
            });
            is_ended_early
                || record.near_misses.len() as u64 != record.near_miss_count.min(limit as u64)
        };
        self.records.iter().filter(is_miscounted).count() as u64
    }
}
