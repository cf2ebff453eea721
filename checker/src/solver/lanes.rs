//! Eight 32-bit lanes in plain Rust. Inlined into a [`Kernel`](crate::simd::Kernel), each operation
//! compiles to one or two vector instructions.

use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr, Sub};

/// Builds [`Lanes`] from an expression in the lane's number. Unlike `array::from_fn`, it leaves
/// nothing for the compiler to decide about inlining.
macro_rules! each_lane {
    (|$lane:ident| $value:expr) => { each_lane!($lane, $value, 0 1 2 3 4 5 6 7) };
    ($lane:ident, $value:expr, $($number:literal)*) => {
        Lanes([$({ let $lane: usize = $number; $value }),*])
    };
}

#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Lanes(pub [u32; 8]);

impl Lanes {
    pub const ZERO: Self = Self::splat(0);

    #[inline(always)]
    pub const fn splat(value: u32) -> Self {
        Self([value; 8])
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    pub fn swap_halves(self) -> Self {
        each_lane!(|lane| self.0[lane ^ 4])
    }

    /// Rotates the first three lanes of each half.
    #[inline(always)]
    pub fn rotate_threes<const BY: usize>(self) -> Self {
        each_lane!(
            |lane| self.0[if lane % 4 == 3 { lane } else { lane / 4 * 4 + (lane % 4 + BY) % 3 }]
        )
    }
}

macro_rules! lanewise {
    ($($Op:ident $op:ident($other:ident: $Other:ty) = |$a:ident, $lane:pat_param| $result:expr;)*) => {$(
        impl $Op<$Other> for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $op(self, $other: $Other) -> Self {
                each_lane!(|lane| {
                    let ($a, $lane) = (self.0[lane], lane);
                    $result
                })
            }
        }
    )*};
}

lanewise! {
    BitAnd bitand(b: Lanes) = |a, lane| a & b.0[lane];
    BitOr bitor(b: Lanes) = |a, lane| a | b.0[lane];
    BitXor bitxor(b: Lanes) = |a, lane| a ^ b.0[lane];
    Add add(b: Lanes) = |a, lane| a.wrapping_add(b.0[lane]);
    Sub sub(b: Lanes) = |a, lane| a.wrapping_sub(b.0[lane]);
    Shl shl(by: u32) = |a, _| a << by;
    Shr shr(by: u32) = |a, _| a >> by;
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(u32::MAX)
    }
}
