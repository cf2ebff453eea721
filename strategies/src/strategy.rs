//! The names of the strategies, and sets of them.

use std::fmt;
use std::str::FromStr;

/// A technique that a person uses. Strategies sort from the simplest to the hardest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// A cell has one candidate left.
    NakedSingle,
    /// A digit has one place left in a house.
    HiddenSingle,
    /// A digit's places in one house all lie in another, so it leaves the rest of that other house.
    LockedCandidates,
    /// Two cells of a house have the same two candidates, which leave the house's other cells.
    NakedPair,
    /// Two digits have the same two places in a house, which lose their other candidates.
    HiddenPair,
}

impl Strategy {
    /// Every strategy, simplest first.
    pub const ALL: &[Strategy] = &[
        Strategy::NakedSingle,
        Strategy::HiddenSingle,
        Strategy::LockedCandidates,
        Strategy::NakedPair,
        Strategy::HiddenPair,
    ];

    /// The abbreviation used on the command line and in JSON, such as `ns`.
    pub const fn code(self) -> &'static str {
        match self {
            Strategy::NakedSingle => "ns",
            Strategy::HiddenSingle => "hs",
            Strategy::LockedCandidates => "lc",
            Strategy::NakedPair => "np",
            Strategy::HiddenPair => "hp",
        }
    }

    /// The name that players use, such as `naked single`.
    pub const fn name(self) -> &'static str {
        match self {
            Strategy::NakedSingle => "naked single",
            Strategy::HiddenSingle => "hidden single",
            Strategy::LockedCandidates => "locked candidates",
            Strategy::NakedPair => "naked pair",
            Strategy::HiddenPair => "hidden pair",
        }
    }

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

    /// This set, widened until the order of the steps cannot matter. It solves every puzzle that
    /// this set solves in any order.
    ///
    /// A pair that is not used at once may decay into two singles. If those singles are allowed,
    /// they remove all that the pair would have, so every order ends in the same state.
    #[must_use]
    pub fn order_free(self) -> Self {
        let decays_into = |strategy| match strategy {
            Strategy::NakedPair => Strategy::NakedSingle,
            Strategy::HiddenPair => Strategy::HiddenSingle,
            other => other,
        };
        self.iter().map(decays_into).fold(self, Self::with)
    }

    /// The members, simplest first.
    pub fn iter(self) -> impl Iterator<Item = Strategy> {
        Strategy::ALL.iter().copied().filter(move |&strategy| self.contains(strategy))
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
        assert_eq!(Strategies::ALL.to_string(), "ns,hs,lc,np,hp");
    }

    #[test]
    fn an_unknown_name_lists_the_choices() {
        let message = "ns,xwing".parse::<Strategies>().unwrap_err().to_string();
        assert!(message.contains("\"xwing\"") && message.contains("hp (hidden pair)"), "{message}");
        assert!("".parse::<Strategies>().is_err());
    }
}
