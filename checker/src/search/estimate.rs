//! Predicts a search's run time by timing random pieces of it.

use std::time::{Duration, Instant};

use minclue_grid::{Grid, Stop};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::driver::Plan;
use super::finds::Finds;
use super::{End, Engine, Search};

/// What a search is expected to cost.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Estimate {
    /// Seconds of finding sets and planning, which one thread does.
    pub setup_seconds: f64,
    /// Seconds of searching on one thread, to the end or to the limit on puzzles.
    pub search_seconds: f64,
    /// Whether one unfinished piece took most of the sampling, so that the time may be far too low.
    pub is_lower_bound: bool,
    /// The pieces that were timed.
    pub samples: u64,
    /// The method that was timed.
    pub engine: Engine,
}

impl Estimate {
    /// The whole time, with so many threads to share the search.
    pub fn seconds_on(&self, threads: usize) -> f64 {
        self.setup_seconds + self.search_seconds / threads.max(1) as f64
    }
}

/// How to sample one search.
pub(super) struct Sampling<'a> {
    pub search: &'a Search,
    pub grid: &'a Grid,
    pub engine: Engine,
    pub time: Duration,
    pub seed: u64,
    pub stop: &'a Stop,
}

impl Sampling<'_> {
    /// Takes the tasks in random order, round after round, until the time is up or a round has
    /// run each of them whole.
    pub fn run<P: Plan>(&self, plan: impl FnOnce() -> P) -> Estimate {
        let started = Instant::now();
        let plan = plan();
        let mut worker = plan.worker();
        let setup = started.elapsed().as_secs_f64();
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        let mut tasks: Vec<usize> = self.search.part.indices(plan.task_count()).collect();
        tasks.shuffle(&mut rng);

        let stop = self.stop.child(Some(self.time));
        let (mut samples, mut seconds, mut puzzles) = (0, 0.0, 0.0);
        let (mut all_whole, mut unfinished) = (true, Duration::ZERO);
        for &task in tasks.iter().cycle() {
            let (started, finds) = (Instant::now(), Finds::new(self.search, self.grid, &stop));
            let pick = &mut |count| rng.random_range(0..count);
            let weight = plan.sample(task, pick, &mut worker, &finds);
            let elapsed = started.elapsed();
            let (found, end) = finds.finish();
            samples += 1;
            seconds += weight * elapsed.as_secs_f64();
            puzzles += weight * found.len() as f64;
            all_whole &= weight == 1.0;
            if end == End::Stopped {
                unfinished = elapsed;
            }
            if stop.is_set() || (all_whole && samples == tasks.len()) {
                break;
            }
        }

        let scale = tasks.len() as f64 / samples.max(1) as f64;
        let limit = self.search.limit as f64;
        let reaches_limit = puzzles * scale > limit;
        let fraction = if reaches_limit { limit / (puzzles * scale) } else { 1.0 };
        Estimate {
            setup_seconds: setup,
            search_seconds: seconds * scale * fraction,
            is_lower_bound: !reaches_limit && (2 * unfinished > self.time || self.stop.is_set()),
            samples: samples as u64,
            engine: self.engine,
        }
    }
}
