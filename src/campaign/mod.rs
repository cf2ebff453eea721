//! Searches of many grids or frames that are planned once and resumed at will.
//!
//! Each step takes the campaign's folder. One with options of its own is a request, and the others
//! are functions.

mod audit;
mod facts;
mod init;
mod report;
mod results;
mod run;
mod sharing;
mod verify;

pub use minclue_campaign::{
    Damage, Difference, Merger, RunSummary, Runner, SlurmOptions, Units, Verdict,
};
pub use minclue_verifier::campaign::Findings;

pub use self::{audit::*, facts::*, init::*, report::*, results::*, run::*, sharing::*, verify::*};
use crate::{Error, Result};

/// The `result` of a step. If that was stopped, the error says what it left `undone`.
fn unless_stopped<T>(result: Result<T, impl Into<Error>>, undone: &str) -> Result<T> {
    result.map_err(|error| match error.into() {
        Error::Interrupted => Error::cut_short(undone),
        error => error,
    })
}
