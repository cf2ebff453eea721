//! The search of the two frames around a grid.

use minclue_grid::band::three;
use minclue_grid::{Grid, Stop};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::filling::{Filling, fillings};
use crate::frame::transposed;
use crate::search::Part;
use crate::{Frame, FrameError, FrameOutcome, FrameSearch, Share};

/// Which grids around a given one to search. The default is all those of its two frames.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reach {
    /// The most fillings of each band and stack: its own, and others drawn at random.
    pub fillings: Option<std::num::NonZeroUsize>,
    /// The seed of that draw.
    pub seed: u64,
}

impl FrameSearch {
    /// Finds all puzzles in the grids of the two frames that `grid` lies in, by bands and by
    /// stacks, calling `progress` with each further fraction of the work done.
    pub fn scan(
        &self,
        grid: &Grid,
        reach: Reach,
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<FrameOutcome, FrameError> {
        // The frames have only `grid` in common. For it alone, their two shares have all puzzles,
        // but not all near misses: the transpose of one is seldom another.
        let alone = reach.fillings.is_some_and(|fillings| fillings.get() == 1);
        let share = if alone && !self.near_misses { Share::new } else { Share::whole };
        let share = share(self.clues())?;
        let mut outcome = self.run_parts(&reach.parts(grid)?, share.cases(), stop, progress)?;
        outcome.grids -= 1;
        Ok(outcome)
    }
}

impl Reach {
    /// The grids that a scan of `grid` searches, each once. Those of its stacks' frame are
    /// transposed.
    pub fn grids(self, grid: &Grid) -> Result<impl Iterator<Item = Grid> + use<>, FrameError> {
        let parts = self.parts(grid)?.into_iter().enumerate();
        Ok(parts.flat_map(|(repeated, Part { frame, fillings: [top, middle, bottom] })| {
            let count = top.len() * middle.len() * bottom.len();
            (repeated..count).map(move |index| {
                let (upper, last) = (index / bottom.len(), bottom[index % bottom.len()]);
                frame.filled([top[upper / middle.len()], middle[upper % middle.len()], last])
            })
        }))
    }

    /// In each part, each band's own filling comes first.
    pub(crate) fn parts(self, grid: &Grid) -> Result<[Part; 2], FrameError> {
        let rng = &mut ChaCha8Rng::seed_from_u64(self.seed);
        let frames = [(Frame::of_bands(grid)?, *grid), (Frame::of_stacks(grid)?, transposed(grid))];
        Ok(frames.map(|(frame, grid)| {
            let fillings = three(|band| {
                let (own, mut kept) = (Filling::of(&grid, band), fillings(&frame.bands[band]));
                kept.retain(|other| !own.orders().contains(other));
                kept.shuffle(rng);
                kept.insert(0, own);
                kept.truncate(self.fillings.map_or(usize::MAX, usize::from));
                kept
            });
            Part { frame, fillings }
        }))
    }
}
