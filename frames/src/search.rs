//! The search of a frame: what can be asked, and what comes back.

use std::sync::Mutex;

use minclue_checker::{End, Part, SimdPath};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop};

use crate::cases::{self, Case};
use crate::finds::Finds;
use crate::place::Place;
use crate::rooms::Rooms;
use crate::section::Section;
use crate::sweep::Sweep;
use crate::tuning::Tuning;
use crate::{Frame, FrameError, NearMiss, Share, counts};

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
    /// The most memory for each thread.
    pub(crate) bytes_a_thread: usize,
    /// What tests put in place of the tuning that fits that.
    pub(crate) fixed_tuning: Option<Tuning>,
    pub(crate) rooms: Rooms,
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
    /// The processor time of the search, summed over threads. Where a scan takes its grids one by
    /// one, it is only a guide.
    pub cpu_seconds: f64,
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
        Self {
            share,
            limit: usize::MAX,
            near_misses: false,
            simd: SimdPath::Auto,
            bytes_a_thread: usize::MAX,
            fixed_tuning: None,
            rooms: Rooms::default(),
        }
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
        self.resume(frame, &Mutex::default(), stop)
    }

    /// Like [`run`](Self::run), but goes on from a `place`, and keeps that up to date. A copy of it
    /// taken at any moment can be resumed. The outcome covers the work before this call too.
    pub fn resume(
        &self,
        frame: &Frame,
        place: &Mutex<Place>,
        stop: &Stop,
    ) -> Result<FrameOutcome, FrameError> {
        self.sweep(
            &Section::whole(*frame),
            (self.share.cases(), true),
            &Finds::new(self, place, stop),
        )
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
        let own = views.into_iter().find(|(_, counts)| self.share.has(counts));
        let (frame, counts) = own.expect("each puzzle is the share of one of its frames");
        let cases = cases::from_views([counts]);
        self.sweep(
            &Section::whole(frame),
            (&cases, false),
            &Finds::new(self, &Mutex::default(), stop),
        )
    }

    /// Searches a section for some `cases`, which may be `closed` under reordering the stacks.
    pub(crate) fn sweep(
        &self,
        section: &Section,
        (cases, closed): (&[Case], bool),
        finds: &Finds,
    ) -> Result<FrameOutcome, FrameError> {
        self.simd.resolve()?;
        let (sweep, done) = finds.timed(|| {
            let sweep = Sweep::new(self, section, cases, closed);
            let layout = sweep.layout.checksum(&sweep.tables.bands, (self.near_misses, self.limit));
            let mut place = finds.place();
            if place.layout != layout {
                *place = Place { layout, ..Place::default() };
            }
            (sweep, place.done.clone())
        });
        let steps = sweep.plan(Part::default(), &done, finds);
        finds.heed_limit();
        sweep.run(steps, finds, &|_| {});
        Ok(FrameOutcome::new(finds, section.grids()))
    }

    pub(crate) fn tuning(&self, fillings: [usize; 3]) -> Tuning {
        let fitting = || Tuning::within(self.bytes_a_thread, self.clues(), fillings);
        self.fixed_tuning.unwrap_or_else(fitting)
    }
}

impl FrameOutcome {
    pub(crate) fn new(finds: &Finds, grids: u64) -> Self {
        let place = finds.place();
        Self {
            puzzles: place.puzzles.iter().copied().collect(),
            end: finds.end(),
            grids,
            pairs: place.tally.pairs,
            candidates: place.tally.candidates,
            near_misses: place.tally.near_misses.iter().copied().collect(),
            near_miss_count: place.tally.near_miss_count,
            cpu_seconds: place.cpu_seconds,
        }
    }
}
