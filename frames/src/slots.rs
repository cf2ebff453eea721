//! Slots: a digit in a box of a band. A set of them names clues in any filling of the band.

use std::iter;
use std::ops::{BitAnd, BitOr, BitXor};

use minclue_grid::Digit;
use minclue_grid::band::ALL_DIGITS;
use minclue_simd::ones;

/// A set of slots: bit `9 * box + digit`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slots(pub u32);

impl Slots {
    pub const COUNT: usize = 27;
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << Self::COUNT) - 1);

    pub fn one(stack: usize, digit: Digit) -> Self {
        Self::of_box(stack, 1 << digit.index())
    }

    #[inline(always)]
    pub fn of_box(stack: usize, digits: u16) -> Self {
        Self(u32::from(digits) << (9 * stack))
    }

    #[inline(always)]
    pub fn of_boxes(digits: [u16; 3]) -> Self {
        Self::of_box(0, digits[0]) | Self::of_box(1, digits[1]) | Self::of_box(2, digits[2])
    }

    /// The digits of the slots in one box.
    #[inline(always)]
    pub fn in_box(self, stack: usize) -> u16 {
        (self.0 >> (9 * stack)) as u16 & ALL_DIGITS
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    #[inline(always)]
    pub fn contains_all(self, other: Self) -> bool {
        self & other == other
    }

    /// The numbers of the slots.
    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = usize> {
        ones(self.0.into())
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident),*) => {$(
        impl $Op for Slots {
            type Output = Self;

            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                Self(self.0.$op(other.0))
            }
        }
    )*};
}

operators!(BitAnd bitand, BitOr bitor, BitXor bitxor);

/// Like [`ones`], for 128 bits.
#[inline(always)]
pub(crate) fn wide_ones(mut bits: u128) -> impl Iterator<Item = usize> + Clone {
    iter::from_fn(
        #[inline(always)]
        move || {
            let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
            bits &= bits.wrapping_sub(1);
            lowest
        },
    )
}
