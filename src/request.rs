//! What all requests and answers share.

use std::fmt::Display;
use std::ops::RangeInclusive;

use crate::{End, Error, Result, Status};

/// The result of a job. It serialises to what the command prints with `--json`.
pub trait Answer: serde::Serialize {
    /// Whether the work was cut short, or a check failed.
    fn status(&self) -> Status {
        Status::Answered
    }
}

/// Defines a request: a struct, `new` for the fields in brackets, and a setter for each field.
/// A field with no value starts from its type's default, and its setter converts.
macro_rules! request {
    (
        $(#[$doc:meta])*
        $name:ident($($(#[$needed_doc:meta])* $needed:ident: $needed_type:ty),* $(,)?) {
            $($(#[$field_doc:meta])* $field:ident: $type:ty $(= $default:expr)?,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[must_use]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$needed_doc])* pub $needed: $needed_type,)*
            $($(#[$field_doc])* pub $field: $type,)*
        }

        #[allow(clippy::new_without_default, clippy::should_implement_trait)]
        impl $name {
            /// The request with the defaults of the command.
            pub fn new($($needed: impl Into<$needed_type>),*) -> Self {
                Self { $($needed: $needed.into(),)* $($field: request!(@default $($default)?),)* }
            }

            $(
                $(#[$needed_doc])*
                pub fn $needed(mut self, $needed: impl Into<$needed_type>) -> Self {
                    self.$needed = $needed.into();
                    self
                }
            )*

            $(
                $(#[$field_doc])*
                pub fn $field(mut self, $field: request!(@taken $type $(, $default)?)) -> Self {
                    self.$field = $field.into();
                    self
                }
            )*
        }
    };
    (@default) => { Default::default() };
    (@default $default:expr) => { $default };
    (@taken $type:ty) => { impl Into<$type> };
    (@taken $type:ty, $default:expr) => { $type };
}

/// The most boards in one answer. They are all held in memory, at some 250 bytes each.
pub(crate) const MOST_LISTED: u64 = 10_000_000;
/// The default limit on those.
pub(crate) const LISTED: u64 = 100_000;

/// The limit on the puzzles of a search, for the one that was `asked` for.
pub(crate) fn held_limit(asked: u64) -> Result<usize> {
    within("limit", asked, 1..=u64::MAX).map(|limit| limit.min(MOST_LISTED) as usize)
}

/// The `value` of an `option` that counts cells.
pub(crate) fn cell_count(option: &str, value: usize) -> Result<usize> {
    within(option, value, 0..=crate::Cell::COUNT)
}

/// The `value` of an `option`, if it is `allowed`.
pub(crate) fn within<T: Display + PartialOrd>(
    option: &str,
    value: T,
    allowed: RangeInclusive<T>,
) -> Result<T> {
    let bound = match allowed.into_inner() {
        (least, _) if value < least => format!("at least {least}"),
        (_, most) if value > most => format!("at most {most}"),
        _ => return Ok(value),
    };
    Err(Error::new(format!("invalid value '{value}' for '--{option}': expected {bound}")))
}

/// Refuses options that exclude each other, if two of them are given.
pub(crate) fn exclusive(options: &[(&str, bool)]) -> Result<()> {
    let mut given = options.iter().filter(|(_, is_given)| *is_given);
    given.next().zip(given.next()).map_or(Ok(()), |((first, _), (second, _))| {
        Err(Error::new(format!("the argument '--{first}' cannot be used with '--{second}'")))
    })
}

impl From<End> for Status {
    fn from(end: End) -> Self {
        Status::unless_cut_short(end != End::Stopped)
    }
}
