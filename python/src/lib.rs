//! `minclue._native`: the typed requests of the library, for the package in `python/minclue`.
//!
//! Boards cross over as one-line text, and answers as dictionaries with the commands' JSON keys.
//! The types are stated in `python/minclue/_native.pyi`.
#![cfg(feature = "module")]

#[macro_use]
mod options;

mod boards;
mod calls;
mod campaigns;
mod errors;
mod jobs;
mod pictures;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::{self, Write};
    use std::panic;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::boards::{Boards, Reader, check_grid, parse};
    #[pymodule_export]
    use crate::calls::Answers;
    #[pymodule_export]
    use crate::campaigns::{
        campaign_audit, campaign_compare, campaign_init, campaign_merge, campaign_report,
        campaign_results, campaign_run, campaign_status, campaign_verify,
    };
    #[pymodule_export]
    use crate::jobs::{
        canon, certificates, certify, check, explain, fewest, generate, neighbours, random_grids,
        rate, scan, sets, solve, solve_at_once, verify,
    };
    #[pymodule_export]
    use crate::pictures::{draw_disjoint, draw_set, show};

    /// The exit status of a Rust program that panics.
    const PANICKED: u8 = 101;

    /// Hands the process over to the command line, and gives its exit status. `args` begin with the
    /// program's name, and `program` is the file that starts it again.
    #[pyfunction]
    fn main(py: Python<'_>, program: PathBuf, args: Vec<OsString>) -> u8 {
        // Brings back the default hook, which prints a panic as the compiled program does.
        drop(panic::take_hook());
        let status = py
            .detach(|| panic::catch_unwind(|| minclue::run_as(Some(program), args)))
            .unwrap_or(PANICKED);
        // No Rust runtime does this at exit. Whatever matters has been flushed and checked already.
        let _ = io::stdout().flush();
        status
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::errors::silence_panics();
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
