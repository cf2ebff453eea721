//! Shares the process's processor time out among the searches of grids.
//!
//! A thread that has run out of grids helps with those of the others, so a thread's own time is not
//! that of its search. Each search is instead given what the process has used since the last one
//! ended. Only sums over units are stored, and those leave out no thread.

use std::sync::{Mutex, MutexGuard, PoisonError};

use cpu_time::ProcessTime;

#[derive(Default)]
pub(super) struct Meter(Mutex<State>);

#[derive(Default)]
struct State {
    searches: usize,
    /// The time up to here is given out, or was spent while nothing was searched.
    settled: Option<ProcessTime>,
}

impl Meter {
    /// What `search` gives, and its seconds.
    pub fn time<R>(&self, search: impl FnOnce() -> R) -> (R, f64) {
        let mut state = self.state();
        if state.searches == 0 {
            state.settled = Some(ProcessTime::now());
        }
        state.searches += 1;
        drop(state);
        let result = search();
        let (mut state, now) = (self.state(), ProcessTime::now());
        state.searches -= 1;
        let since = state.settled.replace(now).unwrap_or(now);
        (result, now.as_duration().saturating_sub(since.as_duration()).as_secs_f64())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
