//! The rungs of the scale, ratings, and ranges of them.

use std::fmt;
use std::str::FromStr;

use crate::{Strategies, Strategy};

/// How a rung uses its strategy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    /// In every way.
    Plain,
    /// Only in a house with one empty cell.
    LastCell,
    /// Only where it is seen in a box.
    InBox,
    /// Only where it is seen in a row or a column.
    InLine,
    /// Only to place a hidden single that it leaves at once. No candidate is removed.
    Direct,
}

pub(super) struct Rung {
    pub(super) rating: Rating,
    name: &'static str,
    pub(super) strategy: Strategy,
    pub(super) how: Use,
}

const fn rung(tenths: u8, name: &'static str, strategy: Strategy, how: Use) -> Rung {
    Rung { rating: Rating(tenths), name, strategy, how }
}

const fn plain(tenths: u8, strategy: Strategy) -> Rung {
    rung(tenths, strategy.name(), strategy, Use::Plain)
}

/// Direct claiming, at 1.9, is left out because it never decides a rating. Where it applies, the
/// digit has only one line left in the band's third box, and that points at the same single.
pub(super) const RUNGS: [Rung; 17] = [
    rung(10, "last empty cell of a house", Strategy::HiddenSingle, Use::LastCell),
    rung(12, "hidden single in a box", Strategy::HiddenSingle, Use::InBox),
    rung(15, "hidden single in a line", Strategy::HiddenSingle, Use::InLine),
    rung(17, "direct pointing", Strategy::LockedCandidates, Use::Direct),
    rung(20, "direct hidden pair", Strategy::HiddenPair, Use::Direct),
    plain(23, Strategy::NakedSingle),
    rung(25, "direct hidden triple", Strategy::HiddenTriple, Use::Direct),
    rung(26, "pointing", Strategy::LockedCandidates, Use::InBox),
    rung(28, "claiming", Strategy::LockedCandidates, Use::Plain),
    plain(30, Strategy::NakedPair),
    plain(32, Strategy::XWing),
    plain(34, Strategy::HiddenPair),
    plain(36, Strategy::NakedTriple),
    plain(38, Strategy::Swordfish),
    plain(40, Strategy::HiddenTriple),
    plain(42, Strategy::XyWing),
    plain(44, Strategy::XyzWing),
];

/// A rating on the scale. It displays and serialises as a number such as `4.2`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rating(u8);

impl Rating {
    /// The rating of a board with no empty cell: 0.0.
    pub const FULL: Self = Self(0);

    /// The end of the scale.
    pub const HIGHEST: Self = RUNGS[RUNGS.len() - 1].rating;

    /// Every rating that a step has, rising.
    pub fn all() -> impl Iterator<Item = Rating> {
        RUNGS.iter().map(|rung| rung.rating)
    }

    /// The rating as a number.
    pub fn value(self) -> f64 {
        f64::from(self.0) / 10.0
    }

    /// The name of the step that has this rating. A full board takes none.
    pub fn hardest(self) -> Option<&'static str> {
        RUNGS.iter().find(|rung| rung.rating == self).map(|rung| rung.name)
    }

    /// No puzzle that `strategies` solve is rated higher; nothing if one of them is off the scale.
    ///
    /// A harder step is taken only where the rungs up to here are stuck. Those do all that the
    /// strategies do, so the strategies are stuck there too, and cannot get further from the start.
    pub(crate) fn ceiling(strategies: Strategies) -> Option<Self> {
        strategies.iter().try_fold(Self::FULL, |highest, strategy| {
            Some(highest.max(RUNGS.iter().rfind(|rung| rung.strategy == strategy)?.rating))
        })
    }

    /// The number of rungs up to this rating.
    pub(super) fn height(self) -> usize {
        RUNGS.partition_point(|rung| rung.rating <= self)
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0 / 10, self.0 % 10)
    }
}

impl fmt::Debug for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Rating {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.value())
    }
}

/// The ratings from one to another, both included. It parses from `4.2` or `2.6-3.2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RatingRange {
    low: Rating,
    high: Rating,
}

/// Why some numbers are no range of ratings.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RatingError {
    /// They are not one number or two rising ones.
    #[error("expected a rating such as 4.2, or a rising range such as 2.6-3.2")]
    Malformed,
    /// The range reaches past the scale, where nothing can be found or ruled out.
    #[error("the scale ends at {}", Rating::HIGHEST)]
    Beyond,
    /// No step has a rating in the range.
    #[error("no puzzle has such a rating; the scale has {ratings}", ratings = ratings())]
    Empty,
}

fn ratings() -> String {
    Rating::all().map(|rating| rating.to_string()).collect::<Vec<_>>().join(", ")
}

impl RatingRange {
    /// The ratings from `low` to `high`.
    pub fn new(low: f64, high: f64) -> Result<Self, RatingError> {
        if !(0.0..=high).contains(&low) {
            return Err(RatingError::Malformed);
        }
        if high > Rating::HIGHEST.value() {
            return Err(RatingError::Beyond);
        }
        let mut within = Rating::all().filter(|rating| (low..=high).contains(&rating.value()));
        let low = within.next().ok_or(RatingError::Empty)?;
        Ok(Self { low, high: within.last().unwrap_or(low) })
    }

    /// Whether `rating` is in the range.
    pub fn contains(self, rating: Rating) -> bool {
        (self.low..=self.high).contains(&rating)
    }

    /// Whether all of the range lies above `rating`.
    pub(crate) fn exceeds(self, rating: Rating) -> bool {
        self.low > rating
    }

    /// Strategies that solve every puzzle in the range: those behind the steps up to its end.
    pub fn strategies(self) -> Strategies {
        RUNGS[..self.high.height()].iter().map(|rung| rung.strategy).collect()
    }

    /// The rungs between the range and `rating`, where none lies one above the scale.
    pub(super) fn rungs_from(self, rating: Option<Rating>) -> usize {
        let height = rating.map_or(RUNGS.len() + 1, Rating::height);
        height.abs_diff(height.clamp(self.low.height(), self.high.height()))
    }
}

impl FromStr for RatingRange {
    type Err = RatingError;

    fn from_str(text: &str) -> Result<Self, RatingError> {
        let (low, high) = text.split_once('-').unwrap_or((text, text));
        let number = |text: &str| text.trim().parse().map_err(|_| RatingError::Malformed);
        Self::new(number(low)?, number(high)?)
    }
}

impl fmt::Display for RatingRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.low == self.high {
            true => self.low.fmt(f),
            false => write!(f, "{}-{}", self.low, self.high),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_narrowed_to_the_ratings_that_exist() {
        let read = |text: &str| text.parse::<RatingRange>().map(|range| range.to_string());
        assert_eq!(read("3"), Ok("3.0".into()));
        assert_eq!(read("2.1 - 3.3"), Ok("2.3-3.2".into()));
        assert_eq!(read("0-4.4"), Ok("1.0-4.4".into()));
        assert!(Rating::all().all(|rating| read(&rating.to_string()) == Ok(rating.to_string())));
        assert_eq!(read("1.9"), Err(RatingError::Empty));
        assert_eq!(read("4.2-4.5"), Err(RatingError::Beyond));
        for text in ["", "hard", "3.2-2.6", "-1", "nan", "2-nan", "1-2-3"] {
            assert_eq!(read(text), Err(RatingError::Malformed), "{text}");
        }
    }
}
