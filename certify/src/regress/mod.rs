//! Regression on a list of known puzzles: are they sound, and does the search find them again?

mod rediscover;
mod survey;

use std::time::Duration;

use minclue_encoder::Solver;
use minclue_grid::{Rules, Size, Variant};

pub use rediscover::Rediscovery;
pub use survey::{Fault, ListedGrid, Survey};

/// The settings of a regression run. It starts with a [`survey`](Self::survey) of the list, whose
/// grids are then searched [exhaustively](Self::search_exhaustively) or
/// [quickly](Self::search_quickly). Each step runs on the current rayon pool, and calls `tick`
/// after each puzzle or grid that it was given.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Regression {
    /// The rules that the puzzles obey, whatever their size.
    pub variant: Variant,
    /// The SAT solver that confirms each puzzle.
    pub solver: Solver,
    /// The time allowed for each SAT call and each search.
    pub timeout: Option<Duration>,
    /// Decides the sample of grids, and the clues that a quick search is given.
    pub seed: u64,
}

impl Regression {
    fn rules(&self, size: Size) -> Rules {
        Rules::new(size, self.variant)
    }
}
