//! `minclue._native`: what the Python package in `python/minclue` needs of Rust.
//!
//! Boards cross over as one-line text, and answers as the commands' JSON. The types are stated in
//! `python/minclue/_native.pyi`.
#![cfg(feature = "module")]

mod boards;
mod command;
mod direct;
mod errors;
mod pictures;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::boards::{Reader, check_grid, parse};
    #[pymodule_export]
    use crate::command::{certificates, main, run};
    #[pymodule_export]
    use crate::direct::{canon, explain, rate, solve};
    #[pymodule_export]
    use crate::pictures::{draw_disjoint, draw_set};

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::errors::silence_panics();
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
