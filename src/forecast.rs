//! What `--estimate` reports.

use std::time::Duration;

use serde::Serialize;

use crate::report::counted;

/// How long `--estimate` samples an item.
pub const SAMPLING_TIME: Duration = Duration::from_secs(3);

#[derive(Serialize)]
pub struct Forecast {
    /// With all the threads on this item.
    estimated_seconds: f64,
    estimated_cpu_seconds: f64,
    /// Whether the figures may be far too low.
    lower_bound: bool,
    samples: u64,
    threads: usize,
}

impl Forecast {
    /// For the threads of the current pool. `seconds_on` gives the time on so many.
    pub fn new(seconds_on: impl Fn(usize) -> f64, lower_bound: bool, samples: u64) -> Self {
        let threads = rayon::current_num_threads();
        let (estimated_seconds, estimated_cpu_seconds) = (seconds_on(threads), seconds_on(1));
        Self { estimated_seconds, estimated_cpu_seconds, lower_bound, samples, threads }
    }

    /// The verdict on some `work` that was not done.
    pub fn verdict(&self, work: &str) -> String {
        format!(
            "not searched; {work} would take {} {} on {}, going by {}",
            if self.lower_bound { "at least" } else { "about" },
            time_span(self.estimated_seconds),
            counted(self.threads as u64, "thread"),
            counted(self.samples, "sample"),
        )
    }
}

/// `seconds`, and for a long time also the hours.
fn time_span(seconds: f64) -> String {
    const HOUR: f64 = 3600.0;
    match seconds {
        ..10.0 => format!("{seconds:.3} s"),
        ..HOUR => format!("{seconds:.0} s"),
        _ => format!("{seconds:.0} s ({:.1} hours)", seconds / HOUR),
    }
}
