//! Digits and sets of digits.

use std::fmt;

use crate::bit_set::bit_set;

/// A digit from 1 to 9.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Digit(u8);

impl Digit {
    /// The number of digits in the largest grid.
    pub const COUNT: usize = 9;

    /// The digit written as `value`, if that is from 1 to 9.
    #[inline]
    pub const fn new(value: u8) -> Option<Self> {
        match value {
            1..=9 => Some(Self(value - 1)),
            _ => None,
        }
    }

    /// The digit with this [`index`](Self::index).
    ///
    /// # Panics
    /// If `index` is [`COUNT`](Self::COUNT) or more.
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        assert!(index < Self::COUNT, "digit index out of range");
        Self(index as u8)
    }

    /// The digit as written, from 1.
    #[inline]
    pub const fn value(self) -> u8 {
        self.0 + 1
    }

    /// The digit's place in a table, from 0.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for Digit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Debug for Digit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Digit {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u8(self.value())
    }
}

/// A set of digits, with the operators `&`, `|`, `^` and `-`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DigitSet(u16);

bit_set!(DigitSet, Digits, Digit, u16);
