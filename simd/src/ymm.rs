//! [`Lanes`] in one 256-bit register, for AVX2 and AVX-512 alike.

use std::arch::x86_64::*;
use std::mem::transmute;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr, Sub};

use super::avx2::Avx2;
use super::operators::operators;
use super::{Lanes, Octet};

/// Made only from an [`Avx2`], so holding one proves that the instructions exist.
#[derive(Clone, Copy)]
pub(crate) struct Ymm(__m256i);

impl Ymm {
    #[inline(always)]
    pub fn load(_: Avx2, octet: Octet) -> Self {
        // SAFETY: both types are 32 bytes of plain integers.
        Self(unsafe { transmute::<Octet, __m256i>(octet) })
    }
}

impl Lanes for Ymm {
    #[inline(always)]
    fn store(self) -> Octet {
        // SAFETY: both types are 32 bytes of plain integers.
        unsafe { transmute::<__m256i, Octet>(self.0) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_testz_si256(self.0, self.0) != 0 }
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_min_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn swap_halves(self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_permute2x128_si256::<1>(self.0, self.0) })
    }

    #[inline(always)]
    fn rotate_threes(self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_shuffle_epi32::<0b11_00_10_01>(self.0) })
    }
}

operators! {
    Ymm:
    BitAnd bitand(other: Ymm) = _mm256_and_si256(other.0);
    BitOr bitor(other: Ymm) = _mm256_or_si256(other.0);
    BitXor bitxor(other: Ymm) = _mm256_xor_si256(other.0);
    Add add(other: Ymm) = _mm256_add_epi32(other.0);
    Sub sub(other: Ymm) = _mm256_sub_epi32(other.0);
    BitAnd bitand(other: u32) = _mm256_and_si256(_mm256_set1_epi32(other as i32));
    Add add(other: u32) = _mm256_add_epi32(_mm256_set1_epi32(other as i32));
    Shl shl(by: u32) = _mm256_sll_epi32(_mm_cvtsi32_si128(by as i32));
    Shr shr(by: u32) = _mm256_srl_epi32(_mm_cvtsi32_si128(by as i32));
}

impl Not for Ymm {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: `self` proves AVX2.
        self ^ Self(unsafe { _mm256_set1_epi32(-1) })
    }
}
