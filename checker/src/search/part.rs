//! One part of a search that is split between runs.

use std::fmt;
use std::str::FromStr;

/// Part I of M, written `I/M`. The M parts of a search together find what the whole does,
/// provided that they are run with the same version, engine and options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    number: usize,
    of: usize,
}

/// The text or numbers do not name a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected I/M with I from 1 to M, such as 2/8")]
pub struct PartError;

impl Part {
    /// Part `number`, from 1, of `of` parts.
    pub fn new(number: usize, of: usize) -> Result<Self, PartError> {
        (1..=of).contains(&number).then_some(Self { number, of }).ok_or(PartError)
    }

    /// The number of parts.
    pub fn count(self) -> usize {
        self.of
    }

    /// Which of `count` items, numbered from 0, belong to this part. They are dealt out in turn.
    pub fn indices(self, count: usize) -> impl ExactSizeIterator<Item = usize> {
        (self.number - 1..count).step_by(self.of)
    }

    /// An earlier name of [`indices`](Self::indices).
    pub fn share(self, count: usize) -> impl ExactSizeIterator<Item = usize> {
        self.indices(count)
    }
}

/// The whole.
impl Default for Part {
    fn default() -> Self {
        Self { number: 1, of: 1 }
    }
}

impl FromStr for Part {
    type Err = PartError;

    fn from_str(text: &str) -> Result<Self, PartError> {
        let (number, of) = text.split_once('/').ok_or(PartError)?;
        let parse = |text: &str| text.trim().parse().map_err(|_| PartError);
        Self::new(parse(number)?, parse(of)?)
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.of)
    }
}
