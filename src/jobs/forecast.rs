//! What an estimate reports.

use std::time::Duration;

/// How long an estimate samples a search.
pub(crate) const SAMPLING_TIME: Duration = Duration::from_secs(3);

/// The time that a search would take.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Forecast {
    /// On all the threads.
    pub estimated_seconds: f64,
    /// On one.
    pub estimated_cpu_seconds: f64,
    /// Whether the figures may be far too low.
    pub lower_bound: bool,
    /// The pieces that were timed.
    pub samples: u64,
    /// The threads that it reckons with.
    pub threads: usize,
}

impl Forecast {
    /// For the threads of the current pool. `seconds_on` gives the time on so many.
    pub(crate) fn new(seconds_on: impl Fn(usize) -> f64, lower_bound: bool, samples: u64) -> Self {
        let threads = rayon::current_num_threads();
        let (estimated_seconds, estimated_cpu_seconds) = (seconds_on(threads), seconds_on(1));
        Self { estimated_seconds, estimated_cpu_seconds, lower_bound, samples, threads }
    }
}
