//! The package's exceptions, and the guard that turns a panic into one.

use std::fmt::Display;
use std::panic::{self, AssertUnwindSafe};

use minclue::Status;
use pyo3::prelude::*;

pyo3::import_exception!(minclue._errors, Error);
pyo3::import_exception!(minclue._errors, InputError);
pyo3::import_exception!(minclue._errors, TimedOut);

/// The exception for an `error`, with keywords where its message has flags.
pub fn raised(error: &minclue::Error) -> PyErr {
    let keyword = |word: &str| match word.strip_prefix("--") {
        Some(flag) if flag.starts_with(|c: char| c.is_ascii_lowercase()) => flag.replace('-', "_"),
        _ => word.to_owned(),
    };
    let text: String = error.to_string().split_inclusive([' ', '\'', '(']).map(keyword).collect();
    match error.status() {
        Status::BadInput => bad_input(text),
        Status::TimedOut => TimedOut::new_err(text),
        _ => failure(text),
    }
}

pub fn bad_input(cause: impl Display) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub fn failure(cause: impl Display) -> PyErr {
    Error::new_err(cause.to_string())
}

/// Does `work`. A panic becomes `minclue.Error`, which `except Exception` catches.
pub fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("unknown cause");
        Err(failure(format_args!("a bug in minclue, please report it: {cause}")))
    })
}

/// Leaves it to [`guarded`] to tell of panics. Other extension modules have hooks of their own.
pub fn silence_panics() {
    panic::set_hook(Box::new(|_| {}));
}
