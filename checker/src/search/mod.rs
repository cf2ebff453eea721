//! The search of one grid: what can be asked, and what comes back.

pub(crate) mod driver;
mod estimate;
pub(crate) mod finds;
mod first;
mod part;
mod pseudo;
mod stats;

use std::time::Duration;

use minclue_grid::{Cell, CellSet, Grid, GridError, Puzzle, Rules, Size, Stop};

use crate::bands::{Bands, Extent, Library};
use crate::general::General;
use crate::hitting::Method;
use crate::{SimdPath, Solver, UnsupportedSimd};
pub use estimate::Estimate;
use estimate::Sampling;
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
    /// The general search, pruned by [`Method::Cliques`].
    Cliques,
    /// The general search, pruned by [`Method::Disjoint`].
    Disjoint,
}

impl Engine {
    /// Every choice.
    pub const ALL: &[Engine] = &[Self::Auto, Self::Bands, Self::Cliques, Self::Disjoint];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Bands => "bands",
            Self::Cliques => "cliques",
            Self::Disjoint => "disjoint",
        }
    }

    /// The pruning method, if this engine is the general search.
    const fn method(self) -> Option<Method> {
        match self {
            Self::Auto | Self::Bands => None,
            Self::Cliques => Some(Method::Cliques),
            Self::Disjoint => Some(Method::Disjoint),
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
    /// The part of the search to do.
    pub part: Part,
    /// Unavoidable sets to use besides those that the search finds. Each is checked first.
    pub sets: Vec<CellSet>,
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
    /// The set with this index in [`Search::sets`] is not unavoidable, and would hide puzzles.
    #[error("the given set number {} is not an unavoidable set of the grid", .0 + 1)]
    FalseSet(usize),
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
            sets: Vec::new(),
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
        self.validate(grid, stop)?;
        let simd = self.simd.resolve()?;
        let finds = Finds::new(self, grid, stop);
        let (engine, part) = (self.chosen_engine(), self.part);
        let stats = match engine.method() {
            None => {
                // Parts must agree on their tasks, whatever their limits.
                let is_first = self.limit == 1 && part.count() == 1;
                let extent = if is_first { Extent::Unknown } else { Extent::Fraction(1.0) };
                driver::run(|| Bands::new(self, grid, simd, extent, stop), part, &finds, progress)
            }
            Some(method) => {
                driver::run(|| General::new(self, grid, method, simd, stop), part, &finds, progress)
            }
        };
        let (puzzles, end) = finds.finish();
        Ok(Outcome { puzzles, end, engine, simd, stats })
    }

    /// Predicts the time of [`run`](Self::run) by searching random pieces for at most about `time`,
    /// on this thread alone.
    pub fn estimate(
        &self,
        grid: &Grid,
        time: Duration,
        seed: u64,
        stop: &Stop,
    ) -> Result<Estimate, SearchError> {
        self.validate(grid, stop)?;
        let (simd, engine) = (self.simd.resolve()?, self.chosen_engine());
        let sampling = Sampling { search: self, grid, engine, time, seed, stop };
        Ok(match engine.method() {
            None => sampling.run(|| Bands::new(self, grid, simd, Extent::Fraction(1.0), stop)),
            Some(method) => sampling.run(|| General::new(self, grid, method, simd, stop)),
        })
    }

    /// One puzzle, the same in every run; or none, and whether that is certain. It is expected within
    /// the first `fraction` of the search. `library` carries sets over to other clue counts.
    pub(crate) fn first<'a>(
        &self,
        grid: &'a Grid,
        library: &mut Option<Library<'a>>,
        fraction: f64,
        stop: &Stop,
    ) -> Result<(Option<Puzzle>, End), SearchError> {
        let simd = self.simd.resolve()?;
        Ok(match self.chosen_engine().method() {
            None => {
                let library = library.get_or_insert_with(|| Library::new(self, grid, simd, stop));
                first::run(
                    &Bands::sharing(self, grid, simd, Extent::Fraction(fraction), library),
                    self,
                    grid,
                    stop,
                )
            }
            Some(method) => {
                first::run(&General::new(self, grid, method, simd, stop), self, grid, stop)
            }
        })
    }

    pub(crate) fn chosen_engine(&self) -> Engine {
        match self.engine {
            Engine::Auto if self.rules == Rules::classic(Size::Nine) => Engine::Bands,
            Engine::Auto => Engine::Cliques,
            chosen => chosen,
        }
    }

    /// Sets may go unchecked once `stop` has fired, and then no task is searched.
    pub(crate) fn validate(&self, grid: &Grid, stop: &Stop) -> Result<(), SearchError> {
        let size = Grid::new(self.rules, *grid.as_puzzle())?.size();
        if !self.require.is_subset(size.cells()) {
            return Err(SearchError::RequiredOutside(size));
        }
        let is_false = |&set: &CellSet| {
            let others = size.cells() - set;
            !set.is_subset(size.cells())
                || Solver::new(self.rules).other_solution(grid, others).is_none()
        };
        if let Some(index) = self.sets.iter().take_while(|_| !stop.is_set()).position(is_false) {
            return Err(SearchError::FalseSet(index));
        }
        match (self.require & self.forbid).first() {
            Some(cell) => Err(SearchError::RequiredAndForbidden(cell, size)),
            None => Ok(()),
        }
    }
}
