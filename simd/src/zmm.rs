//! Eight [`Words`] in one AVX-512 register.

use std::arch::x86_64::*;
use std::mem::transmute;
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use super::avx512::Avx512;
use super::operators::operators;
use super::{Picks, Words};

/// Made only from an [`Avx512`], so holding one proves that the instructions exist.
#[derive(Clone, Copy)]
pub(crate) struct Zmm(__m512i);

impl Zmm {
    #[inline(always)]
    pub fn load(_: Avx512, words: &[u64]) -> Self {
        Self(first_eight(words))
    }
}

#[inline(always)]
fn first_eight(words: &[u64]) -> __m512i {
    // SAFETY: both types are 64 bytes of plain integers.
    unsafe { transmute::<[u64; 8], __m512i>(*words.first_chunk().expect("eight words")) }
}

impl Words for Zmm {
    const WIDTH: usize = 8;

    #[inline(always)]
    fn splat(self, word: u64) -> Self {
        // SAFETY: `self` proves AVX-512 F.
        Self(unsafe { _mm512_set1_epi64(word as i64) })
    }

    #[inline(always)]
    fn nonzero(self) -> Picks {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_test_epi64_mask(self.0, self.0) }
    }

    #[inline(always)]
    fn count_ones(self) -> Self {
        // SAFETY: `self` proves AVX-512 VPOPCNTDQ.
        Self(unsafe { _mm512_popcnt_epi64(self.0) })
    }

    #[inline(always)]
    fn less_one(self) -> Self {
        // SAFETY: `self` proves AVX-512 F.
        Self(unsafe { _mm512_add_epi64(self.0, _mm512_set1_epi64(-1)) })
    }

    #[inline(always)]
    fn where_below(self, bound: u64, word: u64) -> Self {
        // SAFETY: `self` proves AVX-512 F.
        Self(unsafe {
            _mm512_maskz_set1_epi64(
                _mm512_cmplt_epu64_mask(self.0, self.splat(bound).0),
                word as i64,
            )
        })
    }

    #[inline(always)]
    fn store(self, out: &mut [u64]) {
        // SAFETY: both types are 64 bytes of plain integers.
        *out.first_chunk_mut().expect("eight places") =
            unsafe { transmute::<__m512i, [u64; 8]>(self.0) };
    }

    #[inline(always)]
    fn pack(self, picks: Picks, out: &mut [u64]) {
        // SAFETY: `self` proves AVX-512 F.
        Self(unsafe { _mm512_maskz_compress_epi64(picks, self.0) }).store(out);
    }
}

operators! {
    Zmm:
    BitAnd bitand(other: Zmm) = _mm512_and_si512(other.0);
    BitOr bitor(other: Zmm) = _mm512_or_si512(other.0);
    BitXor bitxor(other: Zmm) = _mm512_xor_si512(other.0);
    Shl shl(by: u32) = _mm512_sll_epi64(_mm_cvtsi32_si128(by as i32));
    Shr shr(by: u32) = _mm512_srl_epi64(_mm_cvtsi32_si128(by as i32));
}

impl Not for Zmm {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ self.splat(u64::MAX)
    }
}
