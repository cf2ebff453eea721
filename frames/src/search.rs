//! The search of a frame: what can be asked, and what comes back.

use std::sync::atomic::Ordering;

use minclue_checker::{End, SimdPath};
use minclue_grid::band::{ORDERS, three};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop};
use minclue_simd::{Kernel, Simd};

use crate::band::Band;
use crate::cases::{self, Case, Cover, Matrix};
use crate::filling::{Filling, fillings};
use crate::finds::Finds;
use crate::job::Job;
use crate::last::LastBand;
use crate::rooms::Rooms;
use crate::tables::Tables;
use crate::{Frame, FrameError};

/// A question to put to frames: which proper puzzles have exactly so many clues?
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FrameSearch {
    clues: usize,
    /// End the search on finding this many puzzles.
    pub limit: usize,
    /// The instruction set.
    pub simd: SimdPath,
    rooms: Rooms,
}

/// The result of a search of frames.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FrameOutcome {
    /// The puzzles found, in minlex form, sorted, each once, each confirmed by the solver.
    pub puzzles: Vec<Puzzle>,
    /// Whether those are all.
    pub end: End,
    /// The grids that the search was of, up to the order of the rows in each band.
    pub grids: u64,
    /// The pairs of items that passed the join.
    pub pairs: u64,
    /// The candidates that were put to the solver.
    pub candidates: u64,
}

/// Some grids of a frame: all triples of these fillings.
pub(crate) struct Part {
    pub frame: Frame,
    pub fillings: [Vec<Filling>; 3],
}

impl FrameSearch {
    /// The most clues that frames are searched for.
    pub const MAX_CLUES: usize = cases::MAX_CLUES;

    /// The search for all puzzles with `clues` clues. The rules must be those of classic 9x9.
    pub fn new(rules: Rules, clues: usize) -> Result<Self, FrameError> {
        if rules != Rules::classic(Size::Nine) {
            return Err(FrameError::NotClassicNine);
        }
        if clues > Self::MAX_CLUES {
            return Err(FrameError::TooManyClues(Self::MAX_CLUES));
        }
        Ok(Self { clues, limit: usize::MAX, simd: SimdPath::Auto, rooms: Rooms::default() })
    }

    /// The exact number of clues.
    pub fn clues(&self) -> usize {
        self.clues
    }

    /// Searches every grid of `frame` for the frame's share of the puzzles, on as many threads of
    /// the current rayon pool as are idle.
    ///
    /// Each puzzle is the share of its own frame, of its transpose's, or of both. So a search of
    /// one frame of every class finds all puzzles, up to equivalence.
    pub fn run(&self, frame: &Frame, stop: &Stop) -> Result<FrameOutcome, FrameError> {
        self.run_parts(&[Part::whole(*frame)], Cover::Share.cases(self.clues), stop, &|_| {})
    }

    /// Whether [`run`](Self::run) seeks `puzzle` in the frame of its solution. That depends on
    /// its number of clues in each box alone.
    pub fn is_share(&self, puzzle: &Puzzle) -> bool {
        puzzle.size() == Size::Nine && self.case_of(&cases::matrix(puzzle.clue_cells())).is_some()
    }

    /// The part of [`run`](Self::run) that must find the puzzle which `clues` make of `grid`: one
    /// line of the table, in all the grids of one frame. It serves tests of the search.
    ///
    /// # Panics
    /// If the number of clues is not that of the search.
    #[doc(hidden)]
    pub fn run_case_of(
        &self,
        grid: &Grid,
        clues: CellSet,
        stop: &Stop,
    ) -> Result<FrameOutcome, FrameError> {
        let counts = cases::matrix(clues);
        let views = [
            (Frame::of_bands(grid)?, counts),
            (Frame::of_stacks(grid)?, cases::transpose(&counts)),
        ];
        let own = views.iter().find_map(|(frame, counts)| Some((*frame, self.case_of(counts)?)));
        let (frame, case) = own.expect("each puzzle is the share of one of its frames");
        self.run_parts(&[Part::whole(frame)], &[case], stop, &|_| {})
    }

    fn case_of(&self, counts: &Matrix) -> Option<Case> {
        cases::case_of(Cover::Share.cases(self.clues), counts)
    }

    pub(crate) fn run_parts(
        &self,
        parts: &[Part],
        cases: &[Case],
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<FrameOutcome, FrameError> {
        let minlex = |puzzle: Puzzle| puzzle.minlex(Rules::classic(Size::Nine)).form;
        self.run_into(Finds::new(stop, self.limit, minlex), parts, cases, progress)
    }

    pub(crate) fn run_into(
        &self,
        finds: Finds,
        parts: &[Part],
        cases: &[Case],
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<FrameOutcome, FrameError> {
        let simd = self.simd.resolve()?;
        for part in parts {
            let progress = &|done| progress(done / parts.len() as f64);
            simd.dispatch(Jobs {
                tables: &part.tables(),
                cases,
                finds: &finds,
                rooms: &self.rooms,
                progress,
            });
        }
        let pairs = finds.pairs.load(Ordering::Relaxed);
        let candidates = finds.candidates.load(Ordering::Relaxed);
        let (puzzles, end) = finds.finish();
        let grids = parts.iter().map(Part::grids).sum();
        Ok(FrameOutcome { puzzles, end, grids, pairs, candidates })
    }
}

impl Part {
    pub fn whole(frame: Frame) -> Self {
        Self { frame, fillings: frame.bands.map(|columns| fillings(&columns)) }
    }

    fn grids(&self) -> u64 {
        self.fillings.iter().map(|fillings| fillings.len() as u64).product()
    }

    pub fn tables(&self) -> Tables {
        Tables::new(three(|band| Band::new(self.frame.bands[band], self.fillings[band].clone())))
    }
}

/// The six jobs of a frame.
struct Jobs<'a> {
    tables: &'a Tables,
    cases: &'a [Case],
    finds: &'a Finds<'a>,
    rooms: &'a Rooms,
    progress: &'a (dyn Fn(f64) + Sync),
}

impl Kernel for Jobs<'_> {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        for order in ORDERS {
            let last = LastBand { tables: self.tables, order, finds: self.finds };
            let progress = |done| (self.progress)(done / ORDERS.len() as f64);
            Job { simd, last, rooms: self.rooms }.run(self.cases, &progress);
        }
    }
}
