//! A grid's minimal unavoidable sets, and the most that are pairwise disjoint.

use std::collections::BTreeMap;

use minclue_checker::{UnavoidableSet, degree_two_sets, minimal_sets, most_disjoint, random_sets};

use super::solution;
use crate::request::cell_count;
use crate::*;

request! {
    /// Lists a grid's minimal unavoidable sets, and the most that are pairwise disjoint.
    Sets(
        /// The grid, or a proper puzzle that stands for its solution.
        grid: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
        /// Lists all the sets with at most this many cells.
        max_size: usize = 12,
        /// Also finds this many larger sets by random search.
        random: usize = 0,
        /// Also takes these, each cut down to a minimal one.
        sets: Option<GivenSets>,
        /// Decides the random search.
        seed: u64 = 0,
    }
}

/// The unavoidable sets of a grid.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct SetsAnswer {
    /// The grid.
    pub grid: Grid,
    /// The rules.
    pub rules: Variant,
    /// The size up to which `sets` are all.
    pub max_size: usize,
    /// The sets, smallest first.
    pub sets: Vec<CellSet>,
    /// The number of sets of each size.
    pub counts: BTreeMap<usize, usize>,
    /// The most that are pairwise disjoint.
    pub mcn: usize,
    /// That many of them.
    pub disjoint: Vec<CellSet>,
    /// The nontrivial sets that need two clues, up to [`Sets::LARGEST_OF_DEGREE_TWO`] cells.
    pub degree_two: Vec<CellSet>,
    /// Whether no timeout cut the work short.
    pub complete: bool,
}

impl Answer for SetsAnswer {
    fn status(&self) -> Status {
        Status::unless_cut_short(self.complete)
    }
}

impl Sets {
    /// Larger sets of degree 2 are many, and prune little.
    pub const LARGEST_OF_DEGREE_TWO: usize = 12;

    /// Finds the sets.
    pub fn run(&self, control: &Control) -> Result<SetsAnswer> {
        control.job(|stop| {
            let (rules, grid) = solution::grid(self.rules, &self.grid, stop)?;
            let given = self.sets.clone().unwrap_or_default();
            let mut sets = given.checked(rules, &grid, stop)?;
            let has_all_given = sets.len() == given.count();
            let census = minimal_sets(rules, &grid, cell_count("max-size", self.max_size)?, stop);
            sets.extend(census.sets.iter().map(UnavoidableSet::cells));
            let degree_two =
                degree_two_sets(&sets, census.max_size.min(Self::LARGEST_OF_DEGREE_TWO));
            let drawn = random_sets(rules, &grid, &sets, self.random, self.seed, stop);
            let has_all = has_all_given && (drawn.len() == self.random || !stop.is_set());
            sets.extend(drawn.iter().map(UnavoidableSet::cells));
            sets.sort_by_cached_key(|set| (set.len(), Vec::from_iter(set.iter())));
            sets.dedup();
            let sizes = sets.chunk_by(|a, b| a.len() == b.len());
            let packing = most_disjoint(&sets, stop);
            Ok(SetsAnswer {
                grid,
                rules: self.rules,
                max_size: census.max_size,
                counts: sizes.map(|sets| (sets[0].len(), sets.len())).collect(),
                sets,
                mcn: packing.sets.len(),
                disjoint: packing.sets,
                degree_two,
                complete: census.max_size == self.max_size && has_all && packing.is_largest,
            })
        })
    }
}
