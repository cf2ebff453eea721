//! A clock that gives a search the time of all the threads that work on it.
//!
//! A thread that has run out of items helps with those of the others. Were its time left out, a
//! small sample on many cores would make the whole proof look far cheaper than it is.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

pub(super) struct Clock {
    threads: usize,
    state: Mutex<State>,
}

struct State {
    /// The threads that still search items of their own.
    searching: usize,
    /// The clock's reading at an instant.
    seconds: f64,
    at: Instant,
}

impl Clock {
    pub fn new(threads: usize, now: Instant) -> Self {
        Self { threads, state: Mutex::new(State { searching: threads, seconds: 0.0, at: now }) }
    }

    /// The seconds so far of a thread that still searches, with its share of the helpers' time.
    pub fn read(&self, now: Instant) -> f64 {
        self.advanced(now).seconds
    }

    /// One more thread only helps from now on.
    pub fn add_helper(&self, now: Instant) {
        self.advanced(now).searching -= 1;
    }

    fn advanced(&self, now: Instant) -> MutexGuard<'_, State> {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let pace = self.threads as f64 / state.searching as f64;
        state.seconds += now.saturating_duration_since(state.at).as_secs_f64() * pace;
        state.at = state.at.max(now);
        state
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn the_helpers_time_is_shared_out() {
        let start = Instant::now();
        let after = |seconds| start + Duration::from_secs(seconds);
        let clock = Clock::new(3, start);
        assert_eq!(clock.read(after(2)), 2.0);
        clock.add_helper(after(4));
        clock.add_helper(after(6));
        assert_eq!(clock.read(after(7)), 4.0 + 2.0 * 1.5 + 3.0);
    }
}
