//! The search of every grid of the two frames that a grid lies in.

use std::num::NonZeroUsize;
use std::time::Instant;

use minclue_frames::{FrameError, FrameSearch, Reach};

use super::{SAMPLING_TIME, solution};
use crate::request::{LISTED, held_limit};
use crate::*;

request! {
    /// Finds every puzzle with exactly so many clues in the two frames of a classic 9x9 grid.
    Scan(
        /// The grid, or a proper puzzle that stands for its solution.
        grid: Puzzle,
    ) {
        /// The rules, which must be classic.
        rules: Variant,
        /// The number of clues, at most 20.
        clues: usize = 16,
        /// Keeps only so many fillings of each band and stack: its own, and others drawn by the seed.
        fillings: Option<NonZeroUsize>,
        /// Ends the scan at this many puzzles, and lists no more near misses.
        limit: u64 = LISTED,
        /// Also lists the near misses.
        near_misses: bool,
        /// Searches only this part.
        part: Option<Part>,
        /// Does not search, but predicts the time from a few seconds of sampling.
        estimate: bool,
        /// The most memory for the process. What its control groups or Slurm allow applies too.
        memory: Option<Memory>,
        /// The instruction set.
        simd: SimdPath,
        /// Decides the fillings. Without one they are drawn anew, which the parts of a scan cannot do.
        seed: Option<u64>,
    }
}

/// The puzzles of the grids around a grid.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ScanAnswer {
    /// The grid.
    pub grid: Grid,
    /// The number of clues.
    pub clues: usize,
    /// How many grids the search was of.
    pub grids: u64,
    /// The puzzles, in minlex form and sorted.
    pub puzzles: Vec<Puzzle>,
    /// The least of the near misses, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub near_misses: Option<Vec<NearMiss>>,
    /// The number of all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub near_miss_count: Option<u64>,
    /// Whether the search of those grids ran to its end.
    pub complete: bool,
    /// Why the search or the estimate ended.
    #[serde(skip)]
    pub end: End,
    /// How the search was narrowed, in words.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub restrictions: Vec<String>,
    /// The name of the instruction set.
    pub simd: &'static str,
    /// The time taken.
    pub seconds: f64,
    /// The estimate, if that was asked for.
    #[serde(flatten)]
    pub forecast: Option<Forecast>,
}

impl Answer for ScanAnswer {
    fn status(&self) -> Status {
        self.end.into()
    }
}

/// Scans a grid as a [`Scan`] says, within memory that all its calls share.
pub type Scanner<'a> = dyn Fn(&Puzzle, &Control) -> Result<ScanAnswer> + Sync + 'a;

impl Scan {
    /// Searches the frames.
    pub fn run(&self, control: &Control) -> Result<ScanAnswer> {
        self.for_many(control, |scan, control| scan(&self.grid, control))
    }

    /// Has `work` scan any grids in place of this one, side by side, on threads that fit the memory.
    pub fn for_many<R: Send>(
        &self,
        control: &Control,
        work: impl FnOnce(&Scanner, &Control) -> Result<R> + Send,
    ) -> Result<R> {
        let mut search = FrameSearch::new(Rules::classic(Size::Nine), self.clues)?;
        (search.limit, search.simd) = (held_limit(self.limit)?, self.simd.resolve()?);
        search.near_misses = self.near_misses;
        let is_drawn = self.fillings.is_some_and(|fillings| fillings.get() > 1);
        if is_drawn && self.part.is_some() && !self.estimate && self.seed.is_none() {
            let cause =
                "the parts of a scan must draw the same --fillings: give each the same --seed";
            return Err(Error::new(cause));
        }
        let mut reach = Reach::default();
        (reach.fillings, reach.part) = (self.fillings, self.part.unwrap_or_default());
        reach.seed = self.seed.unwrap_or_else(rand::random);
        control.on_threads(|control| {
            let fit = search.fit(Memory::limit(self.memory), rayon::current_num_threads());
            let fit = fit.map_err(Error::new)?;
            if fit.is_tight() {
                control.note(fit);
            }
            let scan = |grid: &Puzzle, control: &Control| self.scan(&search, reach, grid, control);
            fit.install(|| work(&scan, control))
                .map_err(|error| Error::at("cannot start the threads", error))?
        })
    }

    fn scan(
        &self,
        search: &FrameSearch,
        reach: Reach,
        board: &Puzzle,
        control: &Control,
    ) -> Result<ScanAnswer> {
        if (board.size(), self.rules) != (Size::Nine, Variant::Classic) {
            return Err(FrameError::NotClassicNine.into());
        }
        let (started, stop) = (Instant::now(), &control.start());
        let (_, grid) = solution::grid(self.rules, board, stop)?;
        let (mut puzzles, mut near_misses, mut near_miss_count, mut forecast) = Default::default();
        let (grids, end) = if self.estimate {
            let guess = search.estimate_scan(&grid, reach, SAMPLING_TIME, stop)?;
            let seconds_on = |threads| guess.seconds / threads as f64;
            forecast = Some(Forecast::new(seconds_on, guess.is_lower_bound, guess.samples));
            (guess.grids, if stop.is_set() { End::Stopped } else { End::Complete })
        } else {
            let found = search.scan(&grid, reach, stop, &|done| control.advance(done))?;
            (puzzles, near_misses) = (found.puzzles, self.near_misses.then_some(found.near_misses));
            near_miss_count = self.near_misses.then_some(found.near_miss_count);
            (found.grids, found.end)
        };
        Ok(ScanAnswer {
            grid,
            clues: self.clues,
            grids,
            puzzles,
            near_misses,
            near_miss_count,
            complete: end == End::Complete && !self.estimate,
            end,
            restrictions: Vec::from_iter(self.part.map(|part| format!("part {part} only"))),
            simd: search.simd.name(),
            seconds: started.elapsed().as_secs_f64(),
            forecast,
        })
    }
}
