//! Which grids around a given one a scan covers.

use std::num::NonZeroUsize;

use minclue_checker::Part;
use minclue_grid::Grid;
use minclue_grid::band::three;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::filling::{Filling, fillings};
use crate::frame::transposed;
use crate::section::Section;
use crate::{Frame, FrameError};

/// Which grids around a given one to search. The default is all those of its two frames.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reach {
    /// The most fillings of each band and stack: its own, and others drawn at random.
    pub fillings: Option<NonZeroUsize>,
    /// The seed of that draw.
    pub seed: u64,
    /// The part of their search. The parts need the same fillings and seed, and may find equivalent
    /// puzzles, but no near miss twice.
    pub part: Part,
}

impl Reach {
    /// The grids that a scan of `grid` searches, each once. Those of its stacks' frame are
    /// transposed.
    pub fn grids(self, grid: &Grid) -> Result<impl Iterator<Item = Grid> + use<>, FrameError> {
        let sections = self.sections(grid)?;
        Ok((0..count(&sections)).map(move |index| nth(&sections, index)))
    }

    /// In each section, each band's own filling comes first.
    pub(crate) fn sections(self, grid: &Grid) -> Result<[Section; 2], FrameError> {
        let rng = &mut ChaCha8Rng::seed_from_u64(self.seed);
        let frames = [(Frame::of_bands(grid)?, *grid), (Frame::of_stacks(grid)?, transposed(grid))];
        Ok(frames.map(|(frame, grid)| {
            let fillings = three(|band| {
                let (own, mut kept) = (Filling::of(&grid, band), fillings(&frame.bands[band]));
                kept.retain(|other| other.unordered() != own.unordered());
                kept.shuffle(rng);
                kept.insert(0, own);
                kept.truncate(self.fillings.map_or(usize::MAX, usize::from));
                kept
            });
            Section { frame, fillings }
        }))
    }
}

/// The number of the grids of a scan. Both its sections begin with the given one.
pub(crate) fn count([bands, stacks]: &[Section; 2]) -> u64 {
    bands.grids() + stacks.grids() - 1
}

/// One of them.
pub(crate) fn nth([bands, stacks]: &[Section; 2], index: u64) -> Grid {
    match index.checked_sub(bands.grids()) {
        None => bands.grid(index),
        Some(index) => stacks.grid(index + 1),
    }
}
