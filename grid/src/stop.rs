//! The signal that ends open-ended work early.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A cancel flag with an optional deadline. Clones share the flag; the default never fires by itself.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<Signal>);

#[derive(Debug, Default)]
struct Signal {
    cancelled: AtomicBool,
    deadline: Option<Instant>,
    parent: Option<Stop>,
}

impl Stop {
    /// A signal that fires with this one, when cancelled itself, or `timeout` from now.
    /// Cancelling it leaves this one alone.
    #[must_use]
    pub fn child(&self, timeout: Option<Duration>) -> Self {
        Self(Arc::new(Signal {
            cancelled: AtomicBool::new(false),
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            parent: Some(self.clone()),
        }))
    }

    /// Fires the signal.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether it has been fired by [`cancel`](Self::cancel), rather than by a deadline.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Ordering::Relaxed)
            || self.0.parent.as_ref().is_some_and(Stop::is_cancelled)
    }

    /// Whether work should end. It may read the clock, so hot loops ask only now and then.
    pub fn is_set(&self) -> bool {
        let signal = &*self.0;
        signal.cancelled.load(Ordering::Relaxed)
            || signal.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || signal.parent.as_ref().is_some_and(Stop::is_set)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signal_reaches_children_but_not_parents() {
        let parent = Stop::default();
        let (first, second) = (parent.child(None), parent.child(None));
        first.cancel();
        assert!(first.is_set() && !second.is_set() && !parent.is_set());
        let late = parent.child(Some(Duration::ZERO));
        assert!(late.is_set() && !late.is_cancelled());
        parent.cancel();
        assert!(second.is_set() && late.is_cancelled());
    }
}
