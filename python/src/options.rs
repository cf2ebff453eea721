//! Turns keyword arguments into the typed fields of requests.

use std::fmt::Display;
use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use minclue::campaign::Units;
use minclue::*;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::bad_input;

/// A function's arguments by name. None stands for the default.
#[derive(FromPyObject)]
pub struct Options<'py>(pub Bound<'py, PyDict>);

/// The `request` with each of these fields set to the argument of the same name, if it is given.
macro_rules! filled {
    ($request:expr, $options:expr; $($field:ident),*) => {{
        let mut request = $request;
        $(request.$field = $options.get(stringify!($field))?.unwrap_or(request.$field);)*
        request
    }};
}

impl<'py> Options<'py> {
    pub fn raw(&self, name: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        Ok(self.0.get_item(name)?.filter(|value| !value.is_none()))
    }

    pub fn get<T: Setting>(&self, name: &str) -> PyResult<Option<T>> {
        let read = |value: Bound<PyAny>| {
            T::read(&value).map_err(|cause| {
                bad_input(format!("invalid value '{value}' for '{name}': {cause}"))
            })
        };
        self.raw(name)?.map(read).transpose()
    }

    pub fn seed(&self) -> PyResult<u64> {
        Ok(self.get("seed")?.unwrap_or_else(rand::random))
    }

    /// The threads are the call's own, so that none is left to upset a `fork`.
    pub fn control(&self) -> PyResult<Control<'static>> {
        let threads = self.get("threads")?.map_or(0, NonZeroUsize::get);
        Ok(Control::default().timeout(self.get::<Duration>("timeout")?).threads(threads))
    }
}

/// What an argument can be.
pub trait Setting: Sized {
    fn read(value: &Bound<PyAny>) -> Result<Self, String>;
}

impl<T: Setting> Setting for Option<T> {
    fn read(value: &Bound<PyAny>) -> Result<Self, String> {
        T::read(value).map(Some)
    }
}

macro_rules! settings {
    ($($($kind:ty),+: |$value:ident| $read:expr;)*) => {$($(
        impl Setting for $kind {
            fn read($value: &Bound<PyAny>) -> Result<Self, String> {
                $read.map_err(|cause| cause.to_string())
            }
        }
    )+)*};
}

settings! {
    // Going by `str` takes NumPy's numbers, and refuses a boolean.
    u64, usize, NonZeroU64, NonZeroUsize, String: |value| value.to_string().parse::<Self>();
    Puzzle, Pattern, Part, Memory, SatSolver, Strategies, RatingRange, Units: |value| value.to_string().parse::<Self>();
    bool: |value| value.is_truthy();
    PathBuf: |value| value.extract::<Self>();
    Engine, SimdPath, Proof, Method, PatternSymmetry: |value| named(value, Self::ALL, Self::name);
    Variant: |value| named(value, &Self::ALL, Self::name);
    Size: |value| usize::read(value).ok().and_then(Size::with_side).ok_or("expected 4, 6 or 9");
    Duration: |value| (value.to_string().parse().ok().and_then(|it| Self::try_from_secs_f64(it).ok()))
        .ok_or("expected a number of seconds, such as 30 or 0.5");
    RangeInclusive<usize>: |value| value.extract().map(|(first, last)| first..=last).or(usize::read(value).map(|one| one..=one));
}

pub fn named<T: Copy>(
    value: impl Display,
    choices: &[T],
    name: fn(T) -> &'static str,
) -> Result<T, String> {
    let (text, choices) = (value.to_string(), choices.iter().copied());
    let names = || Vec::from_iter(choices.clone().map(name)).join(", ");
    let expected = |names| format!("expected one of {names}");
    choices.clone().find(|&choice| name(choice) == text).ok_or_else(|| expected(names()))
}
