//! The plan of a campaign, as stored in `plan.json`.

use std::ops::Range;

use minclue_grid::Variant;
use serde::{Deserialize, Serialize};

/// The versions of the whole folder's layout: for campaigns of grids, of frames without a share or
/// evidence, and of frames.
pub(crate) const GRIDS_FORMAT: u32 = 1;
pub(crate) const BARE_FRAMES_FORMAT: u32 = 2;
pub(crate) const FRAMES_FORMAT: u32 = 3;

/// What to search. It holds no time or path, so equal plans have equal checksums everywhere.
///
/// Its *items*, which are searched one by one and make up the units, are grids or frames.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub format: u32,
    /// The number of rows of the board.
    pub size: usize,
    pub rules: Variant,
    pub clues: usize,
    /// The most puzzles, and the most near misses, kept for one item.
    pub limit: usize,
    /// The grids of all items.
    pub grids: u64,
    /// The items in a unit.
    pub unit_size: u64,
    pub source: Origin,
    /// In format 3: the box counts that each frame is searched for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<Vec<String>>,
}

/// Where the items come from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    Frames(FramePlan),
}

/// Classes of frames, by their positions in a list with this length and checksum.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct FramePlan {
    pub classes: u64,
    pub classes_crc32: u32,
    pub order: FrameOrder,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum FrameOrder {
    /// All classes, each this far after the one before, round and round the list and ending at 0.
    Stride(u64),
    /// These classes, which were drawn uniformly.
    Sample(Vec<u64>),
    /// These classes, which somebody picked.
    Chosen(Vec<u64>),
}

impl Plan {
    pub fn frames(&self) -> Option<&FramePlan> {
        match &self.source {
            Origin::Frames(frames) => Some(frames),
            Origin::Catalogue { .. } | Origin::List { .. } => None,
        }
    }

    pub fn items(&self) -> u64 {
        self.frames().map_or(self.grids, FramePlan::len)
    }

    pub fn units(&self) -> u64 {
        self.items().div_ceil(self.unit_size)
    }

    /// The positions of a unit's items among all those planned.
    pub fn positions(&self, unit: u64) -> Range<u64> {
        let start = unit * self.unit_size;
        start..self.items().min(start.saturating_add(self.unit_size))
    }

    /// Whether it could have been planned.
    pub fn is_possible(&self) -> bool {
        let is_of_format = match self.frames() {
            Some(frames) if self.share.is_none() => {
                self.format == BARE_FRAMES_FORMAT && !frames.is_chosen()
            }
            Some(_) => self.format == FRAMES_FORMAT,
            None => self.format == GRIDS_FORMAT && self.share.is_none(),
        };
        self.items() > 0
            && self.unit_size > 0
            && is_of_format
            && self.frames().is_none_or(FramePlan::has_no_class_twice)
    }
}

impl Origin {
    /// The format of a new plan.
    pub fn format(&self) -> u32 {
        match self {
            Self::Catalogue { .. } | Self::List { .. } => GRIDS_FORMAT,
            Self::Frames(_) => FRAMES_FORMAT,
        }
    }
}

impl FrameOrder {
    /// All of so many classes. Neighbours in the list cost alike, and steps in the golden ratio
    /// spread any run of positions evenly over it, so all units cost about the same.
    pub fn spread(classes: u64) -> Self {
        let golden = classes * 6765 / 10_946;
        Self::Stride((golden..).find(|&stride| are_coprime(stride, classes)).unwrap_or(1))
    }
}

impl FramePlan {
    pub fn len(&self) -> u64 {
        match &self.order {
            FrameOrder::Stride(_) => self.classes,
            FrameOrder::Sample(classes) | FrameOrder::Chosen(classes) => classes.len() as u64,
        }
    }

    pub fn is_sample(&self) -> bool {
        !matches!(self.order, FrameOrder::Stride(_))
    }

    /// Whether its frames are some that were picked, and so need not be like the others.
    pub fn is_chosen(&self) -> bool {
        matches!(self.order, FrameOrder::Chosen(_)) && self.len() < self.classes
    }

    /// The class at a position of the plan.
    pub fn class(&self, position: u64) -> u64 {
        match &self.order {
            &FrameOrder::Stride(stride) => {
                (u128::from(position + 1) * u128::from(stride) % u128::from(self.classes)) as u64
            }
            FrameOrder::Sample(classes) | FrameOrder::Chosen(classes) => classes[position as usize],
        }
    }

    fn has_no_class_twice(&self) -> bool {
        match &self.order {
            &FrameOrder::Stride(stride) => are_coprime(stride, self.classes),
            FrameOrder::Sample(classes) | FrameOrder::Chosen(classes) => {
                let mut sorted = classes.clone();
                sorted.sort_unstable();
                sorted.is_sorted_by(|a, b| a < b) && sorted.last() < Some(&self.classes)
            }
        }
    }
}

fn are_coprime(a: u64, b: u64) -> bool {
    if b == 0 { a == 1 } else { are_coprime(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(classes: u64, order: FrameOrder) -> FramePlan {
        FramePlan { classes, classes_crc32: 0, order }
    }

    #[test]
    fn a_stride_meets_every_class_once() {
        for classes in (1..200).chain([10_946, 300_000]) {
            let plan = plan(classes, FrameOrder::spread(classes));
            let mut met: Vec<u64> = (0..plan.len()).map(|position| plan.class(position)).collect();
            met.sort_unstable();
            assert!(plan.has_no_class_twice() && met.into_iter().eq(0..classes));
        }
    }

    #[test]
    fn orders_that_repeat_or_leave_the_list_are_impossible() {
        let sample = |classes: &[u64]| FrameOrder::Sample(classes.to_vec());
        assert!(plan(10, sample(&[9, 0, 4])).has_no_class_twice());
        for order in [FrameOrder::Stride(4), sample(&[3, 1, 3]), sample(&[10])] {
            assert!(!plan(10, order).has_no_class_twice());
        }
    }
}
