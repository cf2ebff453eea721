//! Eight 32-bit lanes, for the solver and for masks: their operations, and those in plain Rust.

use std::array;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr, Sub};

/// Eight lanes in memory.
pub type Octet = [u32; 8];

/// An [`Octet`] in a register. Arithmetic wraps, and a `u32` operand stands for itself in every lane.
pub trait Lanes:
    Copy
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<u32, Output = Self>
    + Add<u32, Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    fn store(self) -> Octet;
    fn is_zero(self) -> bool;
    fn min(self, other: Self) -> Self;
    /// Exchanges the first four lanes with the last four.
    fn swap_halves(self) -> Self;
    /// In each half, gives each of the first three lanes the next one's value, in a circle.
    fn rotate_threes(self) -> Self;
}

/// [`Lanes`] in plain Rust.
#[derive(Clone, Copy)]
pub(crate) struct Plain(pub Octet);

impl Lanes for Plain {
    #[inline(always)]
    fn store(self) -> Octet {
        self.0
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(array::from_fn(|lane| self.0[lane].min(other.0[lane])))
    }

    #[inline(always)]
    fn swap_halves(self) -> Self {
        let [a, b, c, d, e, f, g, h] = self.0;
        Self([e, f, g, h, a, b, c, d])
    }

    #[inline(always)]
    fn rotate_threes(self) -> Self {
        let [a, b, c, d, e, f, g, h] = self.0;
        Self([b, c, a, d, f, g, e, h])
    }
}

macro_rules! lanewise {
    ($($Op:ident $op:ident($other:ident: $Other:ty) = |$a:ident, $lane:pat_param| $result:expr;)*) => {$(
        impl $Op<$Other> for Plain {
            type Output = Self;

            #[inline(always)]
            fn $op(self, $other: $Other) -> Self {
                Self(array::from_fn(|lane| {
                    let ($a, $lane) = (self.0[lane], lane);
                    $result
                }))
            }
        }
    )*};
}

lanewise! {
    BitAnd bitand(b: Plain) = |a, lane| a & b.0[lane];
    BitOr bitor(b: Plain) = |a, lane| a | b.0[lane];
    BitXor bitxor(b: Plain) = |a, lane| a ^ b.0[lane];
    Add add(b: Plain) = |a, lane| a.wrapping_add(b.0[lane]);
    Sub sub(b: Plain) = |a, lane| a.wrapping_sub(b.0[lane]);
    BitAnd bitand(b: u32) = |a, _| a & b;
    Add add(b: u32) = |a, _| a.wrapping_add(b);
    Shl shl(by: u32) = |a, _| a << by;
    Shr shr(by: u32) = |a, _| a >> by;
}

impl Not for Plain {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self([u32::MAX; 8])
    }
}
