//! Predicts the time of a search by timing random pieces of it.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use minclue_checker::{End, Part};
use minclue_grid::{Grid, Stop};
use rand::distr::weighted::WeightedIndex;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::finds::Finds;
use crate::one_by_one::OneByOne;
use crate::section::Section;
use crate::{Frame, FrameError, FrameSearch, Reach, Share, reach};

/// A scan of grids one by one divides its sampling among at least so many of them, if it has them.
const GRIDS_SAMPLED: usize = 12;

/// What a search of frames is expected to cost.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct FrameEstimate {
    /// The grids that it is of.
    pub grids: u64,
    /// Seconds on one thread, to the end or to the limit on puzzles.
    pub seconds: f64,
    /// Whether an unfinished piece took most of the sampling, so that the time may be far too low.
    pub is_lower_bound: bool,
    /// The pieces that were timed.
    pub samples: u64,
}

impl FrameSearch {
    /// Predicts the time of [`run`](Self::run), by sampling on this thread for about so much `time`,
    /// and at most twice that.
    pub fn estimate(
        &self,
        frame: &Frame,
        time: Duration,
        seed: u64,
        stop: &Stop,
    ) -> Result<FrameEstimate, FrameError> {
        let sections = [Section::whole(*frame)];
        self.sampled(frame.grids(), (time, seed, stop), |sampling| {
            sampling.of_steps(&sections, self.share(), Part::default())
        })
    }

    /// The same for [`scan`](Self::scan). The sample is drawn by the seed of `reach`.
    pub fn estimate_scan(
        &self,
        grid: &Grid,
        reach: Reach,
        time: Duration,
        stop: &Stop,
    ) -> Result<FrameEstimate, FrameError> {
        let (sections, whole) = (reach.sections(grid)?, Share::whole(self.clues())?);
        self.sampled(reach::count(&sections), (time, reach.seed, stop), |sampling| {
            match self.goes_one_by_one(&sections) {
                true => sampling.of_grids(OneByOne::new(&sections, reach.part)),
                false => sampling.of_steps(&sections, &whole, reach.part),
            }
        })
    }

    fn sampled(
        &self,
        grids: u64,
        (time, seed, stop): (Duration, u64, &Stop),
        sample: impl FnOnce(Sampling) -> FrameEstimate,
    ) -> Result<FrameEstimate, FrameError> {
        self.simd.resolve()?;
        let (place, rng) = (Mutex::default(), ChaCha8Rng::seed_from_u64(seed));
        let finds = Finds::new(self, &place, &stop.child(time.checked_mul(2)));
        let estimate = sample(Sampling { finds, time, started: Instant::now(), rng });
        let is_lower_bound = estimate.is_lower_bound || stop.is_set();
        Ok(FrameEstimate { grids, is_lower_bound, ..estimate })
    }
}

struct Sampling<'a> {
    finds: Finds<'a>,
    time: Duration,
    started: Instant,
    rng: ChaCha8Rng,
}

impl Sampling<'_> {
    fn is_over(&self) -> bool {
        self.started.elapsed() >= self.time || self.finds.should_end()
    }

    /// Draws steps in proportion to their guessed times, and scales the guess for all of them.
    fn of_steps(mut self, sections: &[Section], share: &Share, part: Part) -> FrameEstimate {
        let search = self.finds.search;
        let sweeps = search.sweeps(sections, share, part, &self.finds);
        let steps =
            sweeps.iter().flat_map(|(sweep, steps)| steps.iter().map(move |it| (sweep, it)));
        let (steps, mut setup): (Vec<_>, _) = (steps.collect(), self.started.elapsed());
        let Ok(draws) = WeightedIndex::new(steps.iter().map(|(_, step)| step.seconds)) else {
            let (seconds, is_lower_bound) = (setup.as_secs_f64(), self.finds.end() == End::Stopped);
            return FrameEstimate { seconds, is_lower_bound, ..FrameEstimate::default() };
        };
        let (mut samples, mut pace, mut richness) = (0, 0.0, 0.0);
        let mut last = Duration::ZERO;
        while samples == 0 || (samples < steps.len() && !self.is_over()) {
            let ((sweep, step), begun) = (steps[self.rng.sample(&draws)], Instant::now());
            sweep.take(step, &self.finds, false);
            setup += begun.elapsed();
            let begun = Instant::now();
            sweep.take(step, &self.finds, true);
            (samples, last) = (samples + 1, begun.elapsed());
            pace += last.as_secs_f64() / step.seconds;
            richness += std::mem::take(&mut self.finds.place().puzzles).len() as f64 / step.seconds;
        }
        let scale = draws.total_weight() / samples as f64;
        let to_limit = (search.limit as f64 / (richness * scale)).min(1.0);
        FrameEstimate {
            seconds: match self.finds.end() {
                End::Limit => (setup + last).as_secs_f64(),
                _ => setup.as_secs_f64() + pace * scale * to_limit,
            },
            is_lower_bound: self.finds.end() == End::Stopped && 2 * last > self.time,
            samples: samples as u64,
            grids: 0,
        }
    }

    /// Averages the estimates of random grids, each of which goes up to the limit.
    fn of_grids(mut self, scan: OneByOne) -> FrameEstimate {
        let each = self.time / GRIDS_SAMPLED.min(scan.len()).max(1) as u32;
        let (mut estimate, mut grids) = (FrameEstimate::default(), 0);
        for index in rand::seq::index::sample(&mut self.rng, scan.len(), scan.len().min(10_000)) {
            let (grid, search) = scan.task(index, &self.finds);
            let one = search.estimate(&grid, each, self.rng.random(), &self.finds.stop);
            let one = one.expect("the grid, the clues and the instruction set are sound");
            estimate.seconds += one.seconds_on(1);
            estimate.is_lower_bound |= one.is_lower_bound;
            (estimate.samples, grids) = (estimate.samples + one.samples, grids + 1);
            if self.is_over() {
                break;
            }
        }
        estimate.seconds *= scan.len() as f64 / f64::from(grids.max(1));
        estimate
    }
}
