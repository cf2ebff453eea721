//! The iterator over a range of the catalogue's bands.

use std::iter::Flatten;
use std::ops::{Range, RangeInclusive};
use std::vec;

use minclue_grid::{Grid, Stop};
use rayon::prelude::*;

use super::Catalogue;
use super::section::Section;

/// At most this many blocks are generated, and held, at once.
const MOST_BLOCKS_AT_ONCE: usize = 8;

/// Grids of a [`Catalogue`], in order. They are generated on the current rayon pool as needed,
/// in memory that does not grow.
pub struct Grids {
    catalogue: Catalogue,
    /// The bands not yet begun.
    bands: RangeInclusive<usize>,
    /// The band under way, and its blocks not yet generated.
    current: Option<(Section, Range<usize>)>,
    ready: Flatten<vec::IntoIter<Vec<Grid>>>,
    /// Grids before this one are left out.
    start: Option<Grid>,
    stop: Stop,
    stopped: bool,
}

impl Grids {
    pub(super) fn new(catalogue: Catalogue, bands: RangeInclusive<usize>) -> Self {
        let ready = Vec::new().into_iter().flatten();
        Self {
            catalogue,
            bands,
            current: None,
            ready,
            start: None,
            stop: Stop::default(),
            stopped: false,
        }
    }

    /// Ends early when `stop` fires, even among blocks that hold no grid.
    #[must_use]
    pub fn until(mut self, stop: &Stop) -> Self {
        self.stop = stop.clone();
        self
    }

    /// Whether it has ended early, for the signal given to [`until`](Self::until).
    pub fn was_stopped(&self) -> bool {
        self.stopped
    }

    /// Leaves out the grids before the minlex form of `grid`, without generating them.
    /// Call it before taking any grid.
    ///
    /// # Panics
    /// If the grid does not obey the catalogue's rules.
    #[must_use]
    pub fn starting_at(mut self, grid: &Grid) -> Self {
        let band = self.catalogue.band_of(grid);
        if band >= *self.bands.start() {
            self.bands = band..=*self.bands.end();
            self.start = Some(grid.minlex(self.catalogue.rules()).form);
        }
        self
    }

    /// Generates the next few blocks, unless none is left.
    fn refill(&mut self) -> Option<()> {
        self.ready = Vec::new().into_iter().flatten();
        if self.current.as_ref().is_none_or(|(_, blocks)| blocks.is_empty()) {
            self.current = None;
            let section = self.catalogue.section(self.bands.next()?);
            let blocks = self.start.map_or(0, |grid| section.block_of(&grid))..section.blocks();
            self.current = Some((section, blocks));
        }
        self.stopped = self.stop.is_set();
        let (section, blocks) = self.current.as_mut().filter(|_| !self.stopped)?;
        let at_once = rayon::current_num_threads().min(MOST_BLOCKS_AT_ONCE);
        let now: Vec<usize> = blocks.take(at_once).collect();
        let mut grids: Vec<Vec<Grid>> = now.par_iter().map(|&block| section.grids(block)).collect();
        if let Some(start) = self.start.take() {
            grids[0].retain(|grid| *grid >= start);
        }
        self.ready = grids.into_iter().flatten();
        Some(())
    }
}

impl Iterator for Grids {
    type Item = Grid;

    fn next(&mut self) -> Option<Grid> {
        loop {
            if let Some(grid) = self.ready.next() {
                return Some(grid);
            }
            self.refill()?;
        }
    }
}
