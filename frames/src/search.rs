//! The search of a frame: what can be asked, and what comes back.

use std::sync::atomic::Ordering;

use minclue_checker::{End, SimdPath};
use minclue_grid::band::{ORDERS, three};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop};
use minclue_simd::{Kernel, Simd};

use crate::band::Band;
use crate::cases::{self, Case};
use crate::counts;
use crate::filling::{Filling, fillings};
use crate::finds::Finds;
use crate::job::Job;
use crate::last::LastBand;
use crate::rooms::Rooms;
use crate::tables::Tables;
use crate::{Frame, FrameError, NearMiss, Share};

/// A question to put to frames: which proper puzzles have exactly so many clues?
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FrameSearch {
    share: Share,
    /// End the search on finding this many puzzles, and list no more near misses than that.
    pub limit: usize,
    /// Whether to count and list the near misses. They never end a search.
    pub near_misses: bool,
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
    /// The least of the near misses, up to the limit, sorted, if they were asked for.
    pub near_misses: Vec<NearMiss>,
    /// The number of all the near misses found.
    pub near_miss_count: u64,
    /// The processor time of the search, summed over threads.
    pub cpu_seconds: f64,
}

/// Some grids of a frame: all triples of these fillings.
pub(crate) struct Part {
    pub frame: Frame,
    pub fillings: [Vec<Filling>; 3],
}

impl FrameSearch {
    /// The most clues that frames are searched for.
    pub const MAX_CLUES: usize = 20;

    /// The search for all puzzles with `clues` clues. The rules must be those of classic 9x9.
    pub fn new(rules: Rules, clues: usize) -> Result<Self, FrameError> {
        if rules != Rules::classic(Size::Nine) {
            return Err(FrameError::NotClassicNine);
        }
        Ok(Self::of_share(Share::new(clues)?))
    }

    /// The search in which [`run`](Self::run) seeks exactly this share.
    pub fn of_share(share: Share) -> Self {
        let (simd, rooms) = (SimdPath::Auto, Rooms::default());
        Self { share, limit: usize::MAX, near_misses: false, simd, rooms }
    }

    /// The exact number of clues.
    pub fn clues(&self) -> usize {
        self.share.clues()
    }

    /// The box counts that [`run`](Self::run) seeks.
    pub fn share(&self) -> &Share {
        &self.share
    }

    /// Searches every grid of `frame` for the frame's share of the puzzles, on as many threads of
    /// the current rayon pool as are idle.
    ///
    /// Each puzzle is the share of its own frame, of its transpose's, or of both. So a search of
    /// one frame of every class finds all puzzles, up to equivalence.
    pub fn run(&self, frame: &Frame, stop: &Stop) -> Result<FrameOutcome, FrameError> {
        self.run_parts(&[Part::whole(*frame)], self.share.cases(), stop, &|_| {})
    }

    /// Whether [`run`](Self::run) seeks `puzzle` in the frame of its solution. That depends on
    /// its number of clues in each box alone.
    pub fn is_share(&self, puzzle: &Puzzle) -> bool {
        self.share.contains(puzzle)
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
        let counts = counts::matrix(clues);
        let views = [
            (Frame::of_bands(grid)?, counts),
            (Frame::of_stacks(grid)?, counts::transpose(&counts)),
        ];
        let case_of = |counts| cases::case_of(self.share.cases(), counts);
        let own = views.iter().find_map(|(frame, counts)| Some((*frame, case_of(counts)?)));
        let (frame, case) = own.expect("each puzzle is the share of one of its frames");
        self.run_parts(&[Part::whole(frame)], &[case], stop, &|_| {})
    }

    pub(crate) fn run_parts(
        &self,
        parts: &[Part],
        cases: &[Case],
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<FrameOutcome, FrameError> {
        let minlex = |puzzle: Puzzle| puzzle.minlex(Rules::classic(Size::Nine)).form;
        self.run_into(
            Finds::new(stop, self.limit, self.near_misses, minlex),
            parts,
            cases,
            progress,
        )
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
                tables: &finds.timed(|| part.tables()),
                cases,
                finds: &finds,
                rooms: &self.rooms,
                progress,
            });
        }
        let pairs = finds.pairs.load(Ordering::Relaxed);
        let candidates = finds.candidates.load(Ordering::Relaxed);
        let cpu_seconds = finds.nanoseconds.load(Ordering::Relaxed) as f64 * 1e-9;
        let (puzzles, near_misses, end) = finds.finish();
        let near_miss_count = near_misses.len() as u64;
        let near_misses = near_misses.into_iter().take(self.limit).collect();
        let grids = parts.iter().map(Part::grids).sum();
        Ok(FrameOutcome {
            puzzles,
            end,
            grids,
            pairs,
            candidates,
            near_misses,
            near_miss_count,
            cpu_seconds,
        })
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
