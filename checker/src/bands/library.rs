//! The sets found for one grid, kept so that searches at several clue counts can share them.

use minclue_grid::{CellSet, Grid, Stop};
use rayon::prelude::*;

use super::effort::FIRST_LOOK;
use crate::unavoidable::{Finder, sorted};
use crate::{Search, SimdPath};

/// Serves searches that differ in nothing but their clues.
pub(crate) struct Library<'a> {
    pub(super) finder: Finder<'a>,
    /// The sets of up to [`FIRST_LOOK`] cells.
    pub(super) first_look: Vec<CellSet>,
    further: Vec<Found>,
}

/// The sets of up to `largest` cells outside `chute`, and those of one cell fewer with a twin in it.
struct Found {
    chute: CellSet,
    largest: usize,
    sets: Vec<CellSet>,
}

impl<'a> Library<'a> {
    /// Once `stop` has fired, sets may be left out.
    pub fn new(search: &Search, grid: &'a Grid, simd: SimdPath, stop: &Stop) -> Self {
        let finder = Finder::new(search.rules, grid, search.require, simd).until(stop);
        let first_look = finder.outside(CellSet::EMPTY, FIRST_LOOK, 0);
        Self { finder, first_look, further: Vec::new() }
    }

    /// Finds the sets outside each chute of `wanted`, which may be nothing, up to the size beside it.
    pub(super) fn extend(&mut self, mut wanted: Vec<(CellSet, usize)>) {
        wanted.retain(|&(chute, largest)| {
            let serves = |found: &Found| found.chute == chute && found.largest >= largest;
            largest > FIRST_LOOK && !self.further.iter().any(serves)
        });
        self.further.retain(|found| wanted.iter().all(|&(chute, _)| chute != found.chute));
        let finder = &self.finder;
        self.further.par_extend(wanted.into_par_iter().map(|(chute, largest)| Found {
            chute,
            largest,
            sets: finder.outside(chute, largest, largest - 1),
        }));
    }

    /// The sets for the split whose rest is `chute`, with those `given`, smallest first.
    pub(super) fn sets(&self, chute: CellSet, given: &[CellSet]) -> Vec<CellSet> {
        let mut sets = [&self.first_look, given].concat();
        for found in self.further.iter().filter(|found| found.chute.is_subset(chute)) {
            sets.extend(&found.sets);
        }
        sorted(sets)
    }
}
