//! The search of one grid: what can be asked, and what comes back.

pub(crate) mod driver;
pub(crate) mod finds;
mod part;
mod stats;

use minclue_grid::{Cell, CellSet, Grid, GridError, Puzzle, Rules, Size, Stop};

use crate::bands::Bands;
use crate::{SimdPath, UnsupportedSimd};
use finds::Finds;
pub use part::{Part, PartError};
pub use stats::Stats;

/// A method of enumerating hitting sets. All of them find the same puzzles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The fastest one for the problem.
    #[default]
    Auto,
    /// Two bands at a time, then the third.
    Bands,
}

impl Engine {
    /// Every choice.
    pub const ALL: &[Engine] = &[Self::Auto, Self::Bands];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Bands => "bands",
        }
    }
}

/// A question to put to grids: which proper puzzles have exactly this many clues?
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Search {
    /// The rules that the grids and puzzles obey.
    pub rules: Rules,
    /// The exact number of clues.
    pub clues: usize,
    /// Cells that must be clues.
    pub require: CellSet,
    /// Cells that must not be clues.
    pub forbid: CellSet,
    /// Keep only puzzles in which every clue is needed.
    pub minimal: bool,
    /// End the search on finding this many puzzles.
    pub limit: usize,
    /// The share of the search to do.
    pub part: Part,
    /// The method.
    pub engine: Engine,
    /// The instruction set.
    pub simd: SimdPath,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Everything asked for was searched.
    Complete,
    /// The limit on puzzles was reached; there may be more.
    Limit,
    /// The [`Stop`] fired; there may be more.
    Stopped,
}

/// The result of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The puzzles found, sorted, each once, each confirmed by the solver.
    pub puzzles: Vec<Puzzle>,
    /// Whether those are all.
    pub end: End,
    /// The method that ran.
    pub engine: Engine,
    /// The instruction set that ran.
    pub simd: SimdPath,
    /// The work done.
    pub stats: Stats,
}

/// Why a search could not start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The grid does not obey the rules.
    #[error(transparent)]
    Grid(#[from] GridError),
    /// The processor lacks the instruction set.
    #[error(transparent)]
    Simd(#[from] UnsupportedSimd),
    /// A cell of a board of this size is both required and forbidden.
    #[error("the cell {} is both required and forbidden", .1.cell_name(*.0))]
    RequiredAndForbidden(Cell, Size),
    /// A required cell lies outside a board of this size.
    #[error("a required cell lies outside the {0} grid")]
    RequiredOutside(Size),
}

impl Search {
    /// The unrestricted search for all puzzles with `clues` clues.
    pub fn new(rules: Rules, clues: usize) -> Self {
        Self {
            rules,
            clues,
            require: CellSet::EMPTY,
            forbid: CellSet::EMPTY,
            minimal: false,
            limit: usize::MAX,
            part: Part::default(),
            engine: Engine::Auto,
            simd: SimdPath::Auto,
        }
    }

    /// Searches `grid`, on as many threads of the current rayon pool as are idle.
    pub fn run(&self, grid: &Grid, stop: &Stop) -> Result<Outcome, SearchError> {
        self.run_with_progress(grid, stop, &|_| {})
    }

    /// Like [`run`](Self::run), calling `progress` with each further fraction of the work done.
    pub fn run_with_progress(
        &self,
        grid: &Grid,
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Outcome, SearchError> {
        self.validate(grid)?;
        let simd = self.simd.resolve()?;
        let finds = Finds::new(self, grid, stop);
        let engine = match self.engine {
            Engine::Auto => Engine::Bands,
            chosen => chosen,
        };
        let stats = driver::run(|| Bands::new(self, grid, simd), self.part, &finds, progress);
        let (puzzles, end) = finds.finish();
        Ok(Outcome { puzzles, end, engine, simd, stats })
    }

    fn validate(&self, grid: &Grid) -> Result<(), SearchError> {
        let size = Grid::new(self.rules, *grid.as_puzzle())?.size();
        if !self.require.is_subset(size.cells()) {
            return Err(SearchError::RequiredOutside(size));
        }
        match (self.require & self.forbid).first() {
            Some(cell) => Err(SearchError::RequiredAndForbidden(cell, size)),
            None => Ok(()),
        }
    }
}
