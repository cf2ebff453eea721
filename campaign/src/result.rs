//! The result of a unit, as stored. A checkpoint is the same record for the unit's first items.

use minclue_checker::End;
use minclue_grid::{Grid, Puzzle, Rules};
use serde::{Deserialize, Deserializer, Serialize};

use crate::evidence::FrameRecord;
use crate::run::Finding;
use crate::source::Item;
use crate::{Campaign, Evidence, FrameTally, Runner};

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
    /// For a frame of a campaign of format 3. It is left out of
    /// [`Status::finds`](crate::Status::finds).
    #[serde(flatten, skip_deserializing)]
    pub evidence: Option<Evidence>,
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
    /// In format 3: every frame searched.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub records: Vec<FrameRecord>,
    /// The searches' processor time.
    pub seconds: f64,
    pub nodes: u64,
    pub candidates: u64,
    /// The version of minclue that began the unit.
    pub version: String,
    /// All that worked on it, in order, apart from versions that kept no such list.
    #[serde(default)]
    pub runners: Vec<Runner>,
    /// The checksum of the file that this was read from.
    #[serde(skip)]
    pub crc32: u32,
}

impl UnitResult {
    pub fn empty(campaign: &Campaign, unit: u64) -> Self {
        Self {
            plan_crc32: campaign.plan_checksum,
            unit,
            grids: 0,
            frames: campaign.plan.frames().map(|_| FrameTally::default()),
            finds: Vec::new(),
            records: Vec::new(),
            seconds: 0.0,
            nodes: 0,
            candidates: 0,
            version: env!("CARGO_PKG_VERSION").into(),
            runners: Vec::new(),
            crc32: 0,
        }
    }

    /// The number of items searched.
    pub fn items(&self) -> u64 {
        self.frames.map_or(self.grids, |frames| frames.classes)
    }

    /// The item at a position, if it has puzzles.
    pub fn find(&self, position: u64) -> Option<&Verdict> {
        let index = self.finds.binary_search_by_key(&position, |find| find.position);
        index.ok().map(|index| &self.finds[index])
    }

    pub fn evidence(&self, position: u64) -> Option<Evidence> {
        let index = self.records.binary_search_by_key(&position, |record| record.position);
        index.ok().map(|index| self.records[index].evidence())
    }

    /// Adds the next item, whose search was not cut short.
    pub fn push(&mut self, campaign: &Campaign, position: u64, item: &Item, finding: Finding) {
        let Finding { grids, near_miss_count, seconds, .. } = finding;
        self.grids += grids;
        if let Some((frames, class)) = self.frames.as_mut().zip(item.class()) {
            *frames = *frames + FrameTally::of(class, grids);
        }
        self.seconds += seconds;
        self.nodes = self.nodes.saturating_add(finding.nodes);
        self.candidates = self.candidates.saturating_add(finding.candidates);
        let (class, complete) = (item.class().map(|it| it.position), finding.end == End::Complete);
        if !complete || !finding.puzzles.is_empty() {
            let none = Verdict::none(position, class, item.grid());
            self.finds.push(Verdict { puzzles: finding.puzzles, complete, ..none });
        }
        if let Some(class) = class.filter(|_| campaign.has_evidence()) {
            let (grid, near_misses) = (item.grid(), finding.near_misses);
            let record =
                FrameRecord { position, class, grid, grids, near_miss_count, near_misses, seconds };
            self.records.push(record);
        }
    }
}

impl Verdict {
    /// That there is no puzzle.
    pub(crate) fn none(position: u64, class: Option<u64>, grid: Grid) -> Self {
        Self { position, class, grid, puzzles: Vec::new(), complete: true, evidence: None }
    }
}

pub(crate) fn full_board<'de, D: Deserializer<'de>>(input: D) -> Result<Grid, D::Error> {
    let board = Puzzle::deserialize(input)?;
    Grid::new(Rules::classic(board.size()), board).map_err(serde::de::Error::custom)
}
