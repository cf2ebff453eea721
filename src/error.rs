//! The one error type, and the ways in which a job can end.

use std::fmt::Display;
use std::io;

use minclue_campaign::CampaignError;

use crate::Stop;

/// How a job ended. Of several, the greatest decides the command's exit status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// Every question was answered, if only with "there is none".
    #[default]
    Answered,
    /// A timeout or the stop signal cut the work short.
    TimedOut,
    /// Bad usage or input.
    BadInput,
    /// A certificate, a comparison or a regression run failed.
    CheckFailed,
    /// The stop signal left nothing to report.
    Interrupted,
}

impl Status {
    /// The command's exit status.
    pub fn code(self) -> u8 {
        match self {
            Status::Answered => 0,
            Status::CheckFailed => 1,
            Status::BadInput => 2,
            Status::TimedOut => 3,
            Status::Interrupted => 130,
        }
    }

    pub(crate) fn unless_cut_short(is_complete: bool) -> Self {
        if is_complete { Self::Answered } else { Self::TimedOut }
    }

    pub(crate) fn or_failed(self, has_failed: bool) -> Self {
        if has_failed { Self::CheckFailed } else { self }
    }
}

/// Why a job has no answer. A message names an option as the command line spells it.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A board, a file or an option cannot be used.
    #[error("{0}")]
    Input(String),
    /// The work was cut short, with nothing to report or in the midst of a stream.
    #[error("{0}")]
    TimedOut(String),
    /// A check failed that the work depends on.
    #[error("{0}")]
    CheckFailed(String),
    /// The answer could not be written.
    #[error("cannot write the results: {0}")]
    Output(#[source] io::Error),
    /// The stop signal was given.
    #[error("interrupted")]
    Interrupted,
}

/// An answer, or an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// How this ends a job. An output whose reader has gone is no failure.
    pub fn status(&self) -> Status {
        match self {
            Self::Output(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Status::Answered,
            Self::Input(_) | Self::Output(_) => Status::BadInput,
            Self::TimedOut(_) => Status::TimedOut,
            Self::CheckFailed(_) => Status::CheckFailed,
            Self::Interrupted => Status::Interrupted,
        }
    }

    /// This error, of the same kind, as one about a `place` such as a line of a file.
    pub fn within(self, place: impl Display) -> Self {
        match self {
            Self::Input(cause) => Self::at(place, cause),
            Self::TimedOut(cause) => Self::TimedOut(format!("{place}: {cause}")),
            Self::CheckFailed(cause) => Self::CheckFailed(format!("{place}: {cause}")),
            Self::Output(_) | Self::Interrupted => self,
        }
    }

    pub(crate) fn new(cause: impl Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub(crate) fn at(place: impl Display, cause: impl Display) -> Self {
        Self::Input(format!("{place}: {cause}"))
    }

    /// The error for reading that `stop` has ended at `place`.
    pub(crate) fn reading(place: impl Display, stop: &Stop) -> Self {
        match stop.is_cancelled() {
            true => Self::Interrupted,
            false => Self::TimedOut(format!("{place}: cut short while reading")),
        }
    }

    /// The error for work that was cut short, and left something `undone`.
    pub(crate) fn cut_short(undone: impl Display) -> Self {
        Self::TimedOut(format!("cut short; {undone}"))
    }
}

impl From<CampaignError> for Error {
    fn from(error: CampaignError) -> Self {
        match error {
            CampaignError::Stopped => Self::Interrupted,
            CampaignError::SelfTest(_) => Self::CheckFailed(error.to_string()),
            _ => Self::new(error),
        }
    }
}

macro_rules! bad_input {
    ($($source:ty),*) => {$(
        impl From<$source> for Error {
            fn from(cause: $source) -> Self {
                Self::new(cause)
            }
        }
    )*};
}

bad_input! {
    minclue_campaign::CatalogueError, minclue_checker::SearchError, minclue_checker::UnsupportedSimd,
    minclue_encoder::SolverError, minclue_frames::FrameError, minclue_grid::Conflict,
    minclue_grid::GridError, minclue_grid::ParseError, minclue_grid::read::ReadError,
    minclue_strategies::GoalError, minclue_strategies::OffScale
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_self_test_ends_with_status_1() {
        let error = Error::from(CampaignError::SelfTest(crate::SimdPath::Avx2));
        assert_eq!(error.status().code(), 1);
        assert!(error.to_string().contains("failed on the avx2 path"));
    }
}
