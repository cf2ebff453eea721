//! A word with one bit for each puzzle in a batch.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};

use minclue_grid::Digit;

const PARTS: usize = 4;
const PART_BITS: usize = u64::BITS as usize;

/// A set of lanes. The compiler turns its operators into single vector instructions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(crate) struct Lanes([u64; PARTS]);

/// One word for each digit. Digits beyond the board's size stay empty.
pub(crate) type PerDigit = [Lanes; Digit::COUNT];

impl Lanes {
    pub(crate) const COUNT: usize = PARTS * PART_BITS;
    pub(crate) const NONE: Self = Self([0; PARTS]);
    pub(crate) const ALL: Self = Self([!0; PARTS]);

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }

    #[inline(always)]
    pub(crate) fn len(self) -> u32 {
        self.0.iter().map(|part| part.count_ones()).sum()
    }

    #[inline(always)]
    pub(crate) fn contains(&self, lane: usize) -> bool {
        self.0[lane / PART_BITS % PARTS] >> (lane % PART_BITS) & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn flip(&mut self, lane: usize) {
        self.0[lane / PART_BITS % PARTS] ^= 1 << (lane % PART_BITS);
    }

    /// Takes out the lowest lane.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<usize> {
        let (index, part) = self.0.iter_mut().enumerate().find(|(_, part)| **part != 0)?;
        let lane = index * PART_BITS + part.trailing_zeros() as usize;
        *part &= *part - 1;
        Some(lane)
    }

    /// The union, digit by digit, of the chosen rows of `table`.
    #[inline(always)]
    pub(crate) fn union(table: &[PerDigit], rows: impl Iterator<Item = usize>) -> PerDigit {
        let mut union = [Self::NONE; Digit::COUNT];
        for row in rows {
            for (all, &one) in union.iter_mut().zip(&table[row]) {
                *all |= one;
            }
        }
        union
    }

    /// Keeps only what is `allowed` in the chosen rows of `table`.
    #[inline(always)]
    pub(crate) fn restrict(
        allowed: &PerDigit,
        table: &mut [PerDigit],
        rows: impl Iterator<Item = usize>,
    ) {
        for row in rows {
            for (word, &allowed) in table[row].iter_mut().zip(allowed) {
                *word &= allowed;
            }
        }
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident) => {
        impl $Op for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $op(self, other: Self) -> Self {
                let (a, b) = (self.0, other.0);
                Self([a[0].$op(b[0]), a[1].$op(b[1]), a[2].$op(b[2]), a[3].$op(b[3])])
            }
        }

        impl $Assign for Lanes {
            #[inline(always)]
            fn $assign(&mut self, other: Self) {
                *self = self.$op(other);
            }
        }
    };
}

operator!(BitAnd bitand, BitAndAssign bitand_assign);
operator!(BitOr bitor, BitOrAssign bitor_assign);
operator!(BitXor bitxor, BitXorAssign bitxor_assign);

impl From<bool> for Lanes {
    #[inline(always)]
    fn from(value: bool) -> Self {
        if value { Self::ALL } else { Self::NONE }
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::ALL
    }
}
