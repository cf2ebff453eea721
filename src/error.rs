//! Errors and exit statuses of the command line.

use std::fmt::Display;
use std::io;

/// How a run ended. Of several, the one declared last decides the exit status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Every question was answered, if only with "there is none".
    #[default]
    Answered,
    /// A timeout cut the work short.
    TimedOut,
    /// Bad usage or input.
    BadInput,
    /// A certificate, a comparison or a regression run failed.
    CheckFailed,
    /// Ctrl-C or a termination signal cut the work short.
    Interrupted,
}

impl Status {
    /// The exit status.
    pub fn code(self) -> u8 {
        match self {
            Status::Answered => 0,
            Status::CheckFailed => 1,
            Status::BadInput => 2,
            Status::TimedOut => 3,
            Status::Interrupted => 130,
        }
    }
}

/// What ends a command early.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Shown to the user; the exit status is 2.
    #[error("{0}")]
    Message(String),
    /// A timeout left nothing to report on an item; the exit status is 3.
    #[error("{0}")]
    TimedOut(String),
    /// A check failed that the work depends on; the exit status is 1.
    #[error("{0}")]
    CheckFailed(String),
    /// Whoever read our output has gone, which is no failure.
    #[error("the output was closed")]
    ClosedPipe,
    /// Ctrl-C or a termination signal left nothing to report.
    #[error("interrupted")]
    Interrupted,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(cause: impl Display) -> Self {
        Self::Message(cause.to_string())
    }

    /// An error about a file or a line of one.
    pub fn at(place: impl Display, cause: impl Display) -> Self {
        Self::Message(format!("{place}: {cause}"))
    }

    /// This error, of the same kind, as one about a file or a line of one.
    pub fn within(self, place: impl Display) -> Self {
        match self {
            Self::Message(cause) => Self::at(place, cause),
            Self::TimedOut(cause) => Self::TimedOut(format!("{place}: {cause}")),
            Self::CheckFailed(cause) => Self::CheckFailed(format!("{place}: {cause}")),
            Self::ClosedPipe | Self::Interrupted => self,
        }
    }

    /// The exit status that this calls for.
    pub fn status(&self) -> Status {
        match self {
            Self::Message(_) => Status::BadInput,
            Self::TimedOut(_) => Status::TimedOut,
            Self::CheckFailed(_) => Status::CheckFailed,
            Self::ClosedPipe => Status::Answered,
            Self::Interrupted => Status::Interrupted,
        }
    }

    /// A failed write to standard output.
    pub fn output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::at("cannot write the results", error),
        }
    }
}
