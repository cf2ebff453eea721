//! Sets of unit numbers, written as ranges: `0-9,15`.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// A set of units. It displays, parses and serialises as ranges with commas: `0-9,15`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Units(Vec<Range<u64>>);

/// Why some text is not a set of units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a unit's number, or ranges such as 0-9,15")]
#[non_exhaustive]
pub struct UnitsError;

impl Units {
    /// The number of units.
    pub fn len(&self) -> u64 {
        self.0.iter().map(|range| range.end - range.start).sum()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The units, in order.
    pub fn iter(&self) -> impl Iterator<Item = u64> + Send + '_ {
        self.0.iter().cloned().flatten()
    }

    /// The units as ranges that are in order and do not touch.
    pub fn ranges(&self) -> &[Range<u64>] {
        &self.0
    }

    pub(crate) fn contains(&self, unit: u64) -> bool {
        let range = self.0.get(self.0.partition_point(|range| range.end <= unit));
        range.is_some_and(|range| range.contains(&unit))
    }

    /// The units that are not in `other`.
    pub(crate) fn without(&self, other: &Units) -> Units {
        let mut left = Vec::new();
        for range in &self.0 {
            let mut start = range.start;
            let holes = &other.0[other.0.partition_point(|hole| hole.end <= start)..];
            for hole in holes.iter().take_while(|hole| hole.start < range.end) {
                left.push(start..hole.start);
                start = hole.end;
            }
            left.push(start..range.end);
        }
        left.into_iter().collect()
    }

    /// At most `most` sets of neighbouring units, whose lengths differ by at most one.
    pub(crate) fn split(&self, most: u64) -> Vec<Units> {
        let (total, mut ranges) = (self.len(), self.0.iter().cloned());
        let (parts, mut current) = (most.min(total), 0..0);
        let part = |index: u64| {
            let (mut wanted, mut taken) =
                (total / parts + u64::from(index < total % parts), Vec::new());
            while wanted > 0 {
                if current.is_empty() {
                    current = ranges.next().expect("the parts add up to the total");
                }
                let step = wanted.min(current.end - current.start);
                taken.push(current.start..current.start + step);
                current.start += step;
                wanted -= step;
            }
            Units(taken)
        };
        (0..parts).map(part).collect()
    }
}

impl From<Range<u64>> for Units {
    fn from(range: Range<u64>) -> Self {
        std::iter::once(range).collect()
    }
}

impl FromIterator<Range<u64>> for Units {
    fn from_iter<I: IntoIterator<Item = Range<u64>>>(ranges: I) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|range| !range.is_empty()).collect();
        ranges.sort_by_key(|range| range.start);
        ranges.dedup_by(|next, kept| {
            let touches = next.start <= kept.end;
            if touches {
                kept.end = kept.end.max(next.end);
            }
            touches
        });
        Self(ranges)
    }
}

impl FromStr for Units {
    type Err = UnitsError;

    fn from_str(text: &str) -> Result<Self, UnitsError> {
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let range = first.parse().ok()?..last.parse::<u64>().ok()?.checked_add(1)?;
            (!range.is_empty()).then_some(range)
        };
        text.split(',').map(range).collect::<Option<_>>().ok_or(UnitsError)
    }
}

impl fmt::Display for Units {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, range) in self.0.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { "," }, range.start)?;
            if range.end - range.start > 1 {
                write!(f, "-{}", range.end - 1)?;
            }
        }
        Ok(())
    }
}

impl serde::Serialize for Units {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn units(text: &str) -> Units {
        text.parse().unwrap()
    }

    #[test]
    fn ranges_are_merged_and_bad_ones_refused() {
        assert_eq!(units("7,0-2,3,2,9-10").to_string(), "0-3,7,9-10");
        for bad in ["", "3-1", "1,", "-1", "a", "18446744073709551615"] {
            assert_eq!(bad.parse::<Units>(), Err(UnitsError), "{bad}");
        }
    }

    #[test]
    fn differences_and_splits_lose_nothing() {
        let left = units("0-9,20-29").without(&units("0,4-5,9-21,40"));
        assert_eq!(left, units("1-3,6-8,22-29"));
        assert_eq!(left.split(3), ["1-3,6-7", "8,22-25", "26-29"].map(units));
        assert_eq!(left.split(100).len(), 14);
        assert_eq!(Units::default().split(3), []);
    }
}
