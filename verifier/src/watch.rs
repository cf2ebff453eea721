//! Lets the caller follow a check, and stop it.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::VerifyError;

pub(crate) struct Watch<'a> {
    should_stop: &'a (dyn Fn() -> bool + Sync),
    /// Takes each further fraction of the work done.
    pub progress: &'a (dyn Fn(f64) + Sync),
    stopped: AtomicBool,
}

impl<'a> Watch<'a> {
    pub fn new(
        should_stop: &'a (dyn Fn() -> bool + Sync),
        progress: &'a (dyn Fn(f64) + Sync),
    ) -> Self {
        Self { should_stop, progress, stopped: AtomicBool::new(false) }
    }

    /// Fails if the caller wants to stop. So a stopped check ends as a failed one does.
    pub fn go_on(&self) -> Result<(), String> {
        if (self.should_stop)() {
            self.stopped.store(true, Ordering::Relaxed);
            return Err(VerifyError::Stopped.to_string());
        }
        Ok(())
    }

    /// Whether [`go_on`](Self::go_on) has failed.
    pub fn has_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    /// What a failure means: after a stop, it says nothing about the certificate.
    pub fn explain(&self, error: VerifyError) -> VerifyError {
        if self.has_stopped() { VerifyError::Stopped } else { error }
    }
}
