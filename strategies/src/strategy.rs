//! Strategies by name, and sets of them.

use std::fmt;
use std::str::FromStr;

use crate::Strategy;

impl Strategy {
    /// Whether the strategy fills cells. The others only remove candidates.
    pub const fn places_digits(self) -> bool {
        matches!(self, Strategy::NakedSingle | Strategy::HiddenSingle)
    }
}

/// A word that names no strategy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown strategy {0:?}; choose from {choices}", choices = choices())]
pub struct UnknownStrategy(String);

fn choices() -> String {
    let describe = |strategy: &Strategy| format!("{} ({})", strategy.code(), strategy.name());
    Strategy::ALL.iter().map(describe).collect::<Vec<_>>().join(", ")
}

impl FromStr for Strategy {
    type Err = UnknownStrategy;

    /// Reads a [`code`](Self::code), in either case.
    fn from_str(text: &str) -> Result<Self, UnknownStrategy> {
        let named = |strategy: &&Strategy| strategy.code().eq_ignore_ascii_case(text.trim());
        Self::ALL.iter().find(named).copied().ok_or_else(|| UnknownStrategy(text.to_owned()))
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}

impl serde::Serialize for Strategy {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.code())
    }
}

/// A set of strategies. It parses and displays as a list such as `ns,hs,lc`, which is the default.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Strategies(u32);

impl Strategies {
    /// No strategy.
    pub const NONE: Self = Self(0);

    /// Every strategy.
    pub const ALL: Self = Self((1 << Strategy::ALL.len()) - 1);

    /// Whether `strategy` is a member.
    pub const fn contains(self, strategy: Strategy) -> bool {
        self.0 >> strategy as u32 & 1 != 0
    }

    /// This set with `strategy` added.
    #[must_use]
    pub const fn with(self, strategy: Strategy) -> Self {
        Self(self.0 | 1 << strategy as u32)
    }

    /// This set with `strategy` taken out.
    #[must_use]
    pub const fn without(self, strategy: Strategy) -> Self {
        Self(self.0 & !(1 << strategy as u32))
    }

    /// This set itself: the order of the steps cannot matter in any.
    #[must_use]
    pub fn order_free(self) -> Self {
        self
    }

    /// The members of both sets.
    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The members, simplest first.
    pub fn iter(self) -> impl Iterator<Item = Strategy> {
        let rests = std::iter::successors(Some(self.0), |bits| Some(bits & bits.wrapping_sub(1)));
        rests.map_while(|bits| Strategy::ALL.get(bits.trailing_zeros() as usize).copied())
    }
}

impl Default for Strategies {
    fn default() -> Self {
        Self::from_iter([Strategy::NakedSingle, Strategy::HiddenSingle, Strategy::LockedCandidates])
    }
}

impl FromIterator<Strategy> for Strategies {
    fn from_iter<I: IntoIterator<Item = Strategy>>(strategies: I) -> Self {
        strategies.into_iter().fold(Self::NONE, Self::with)
    }
}

impl FromStr for Strategies {
    type Err = UnknownStrategy;

    fn from_str(text: &str) -> Result<Self, UnknownStrategy> {
        text.split(',').map(str::parse).collect()
    }
}

impl fmt::Display for Strategies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Strategy::code).collect::<Vec<_>>().join(","))
    }
}

impl fmt::Debug for Strategies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Strategies {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_are_read_in_any_order_and_case() {
        let strategies: Strategies = "LC, ns,hs,ns".parse().unwrap();
        assert_eq!(strategies, Strategies::default());
        assert_eq!(Strategies::ALL.to_string(), "ns,hs,lc,np,hp,xw,nt,sf,ht,xy,xyz,nq,jf,hq");
    }

    #[test]
    fn an_unknown_name_lists_the_choices() {
        let message = "ns,xwing".parse::<Strategies>().unwrap_err().to_string();
        assert!(message.contains("\"xwing\"") && message.contains("hp (hidden pair)"), "{message}");
        assert!("".parse::<Strategies>().is_err());
    }
}
