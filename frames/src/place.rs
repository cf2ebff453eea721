//! How far the search of a frame has come, in a form that can be stored.

use std::collections::BTreeSet;
use std::ops::Range;

use minclue_grid::Puzzle;
use serde::{Deserialize, Serialize};

use crate::NearMiss;

/// How far the search of one frame has come, and what it has found so far. The default is its start.
///
/// [`FrameSearch::resume`](crate::FrameSearch::resume) goes on from it with any threads, memory and
/// instruction set. A version that lays the search out in another way starts again instead.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Place {
    /// The checksum of the layout in which `done` is numbered.
    pub(crate) layout: u32,
    pub(crate) done: Atoms,
    /// These may be from steps that are not done, too.
    pub(crate) puzzles: BTreeSet<Puzzle>,
    #[serde(flatten)]
    pub(crate) tally: Tally,
    pub(crate) cpu_seconds: f64,
}

/// What some finished steps have come to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub pairs: u64,
    pub candidates: u64,
    pub near_miss_count: u64,
    /// The least of them.
    pub near_misses: BTreeSet<NearMiss>,
}

/// A set of atoms, as sorted ranges that do not touch: the first of each, and the one after its last.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Atoms(Vec<[u64; 2]>);

impl Place {
    /// Whether no step of the search is done.
    pub fn is_start(&self) -> bool {
        self.done.0.is_empty()
    }
}

impl Tally {
    /// Counts a near miss that has not been counted, and keeps it if it is among the least `limit`.
    pub fn count(&mut self, near_miss: NearMiss, limit: usize) {
        self.near_miss_count += 1;
        self.keep(near_miss, limit);
    }

    fn keep(&mut self, near_miss: NearMiss, limit: usize) {
        self.near_misses.insert(near_miss);
        if self.near_misses.len() > limit {
            self.near_misses.pop_last();
        }
    }

    /// Sums saturate, since they may come from files.
    pub fn add(&mut self, other: Self, limit: usize) {
        self.pairs = self.pairs.saturating_add(other.pairs);
        self.candidates = self.candidates.saturating_add(other.candidates);
        self.near_miss_count = self.near_miss_count.saturating_add(other.near_miss_count);
        other.near_misses.into_iter().for_each(|near_miss| self.keep(near_miss, limit));
    }
}

impl Atoms {
    pub fn contains(&self, atom: u64) -> bool {
        let at = self.0.partition_point(|&[_, end]| end <= atom);
        self.0.get(at).is_some_and(|&[start, end]| (start..end).contains(&atom))
    }

    pub fn add(&mut self, ranges: impl Iterator<Item = Range<u64>>) {
        self.0.extend(ranges.map(|range| [range.start, range.end]));
        self.0.sort();
        self.0.dedup_by(|[start, end], [_, kept_end]| {
            let touches = start <= kept_end;
            if touches {
                *kept_end = *kept_end.max(end);
            }
            touches
        });
    }
}
