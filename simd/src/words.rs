//! 64-bit words side by side, each standing for a search node of its own.

use std::hint::select_unpredictable;
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

/// The most words that any instruction set takes at once.
pub const WIDEST: usize = 8;

/// Some of the lanes of [`Words`], one bit each.
pub type Picks = u8;

/// [`WIDTH`](Self::WIDTH) words. Every operation treats each on its own.
pub trait Words:
    Copy
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const WIDTH: usize;

    /// The first `count` lanes, or all. `count` is at least one.
    #[inline(always)]
    fn first(count: usize) -> Picks {
        Picks::MAX >> (WIDEST - count.clamp(1, Self::WIDTH))
    }

    /// `word` in every lane.
    fn splat(self, word: u64) -> Self;
    /// The lanes that are not zero.
    fn nonzero(self) -> Picks;
    fn count_ones(self) -> Self;
    /// One less, wrapping.
    fn less_one(self) -> Self;
    /// Without its lowest bit.
    #[inline(always)]
    fn without_lowest(self) -> Self {
        self & self.less_one()
    }
    #[inline(always)]
    fn trailing_zeros(self) -> Self {
        (self.less_one() & !self).count_ones()
    }
    /// `word` in the lanes that are less than `bound`, and zero in the others.
    fn where_below(self, bound: u64, word: u64) -> Self;
    /// Writes the lanes to the start of `out`.
    fn store(self, out: &mut [u64]);
    /// Writes the picked lanes, in order, to the start of `out`, and anything to the other places
    /// among its first [`WIDTH`](Self::WIDTH).
    fn pack(self, picks: Picks, out: &mut [u64]);
}

impl Words for u64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn nonzero(self) -> Picks {
        Picks::from(self != 0)
    }

    #[inline(always)]
    fn count_ones(self) -> u64 {
        u64::count_ones(self).into()
    }

    #[inline(always)]
    fn less_one(self) -> u64 {
        self.wrapping_sub(1)
    }

    #[inline(always)]
    fn trailing_zeros(self) -> u64 {
        u64::trailing_zeros(self).into()
    }

    #[inline(always)]
    fn where_below(self, bound: u64, word: u64) -> u64 {
        select_unpredictable(self < bound, word, 0)
    }

    #[inline(always)]
    fn store(self, out: &mut [u64]) {
        out[0] = self;
    }

    #[inline(always)]
    fn pack(self, _: Picks, out: &mut [u64]) {
        self.store(out);
    }
}
