//! The vector layer on AVX-512: a vector is one register.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::avx2::Avx2;
use super::ymm::Ymm;
use super::zmm::Zmm;
use super::{Block, Octet, Simd};

/// Made only by [`Avx512::detect`], so holding one proves that the instructions exist.
#[derive(Clone, Copy)]
pub(crate) struct Avx512(Avx2);

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vpopcntdq");
        if present { Avx2::detect().map(Self) } else { None }
    }
}

impl Simd for Avx512 {
    type Vector = __m512i;
    type Lanes = Ymm;
    type Words = Zmm;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vpopcntdq")]
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn compiled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { compiled(body) }
    }

    #[inline(always)]
    fn prefetch<T>(self, value: &T) {
        self.0.prefetch(value);
    }

    #[inline(always)]
    fn lanes(self, octet: Octet) -> Ymm {
        Ymm::load(self.0, octet)
    }

    #[inline(always)]
    fn words(self, words: &[u64]) -> Zmm {
        Zmm::load(self, words)
    }

    #[inline(always)]
    fn load(self, block: &Block) -> __m512i {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute::<Block, __m512i>(*block) }
    }

    #[inline(always)]
    fn store(self, vector: __m512i) -> Block {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute::<__m512i, Block>(vector) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_or_si512(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn shift_up(self, vector: __m512i, by: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_sll_epi64(vector, _mm_cvtsi32_si128(by as i32)) }
    }

    #[inline(always)]
    fn shift_down(self, vector: __m512i, by: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_srl_epi64(vector, _mm_cvtsi32_si128(by as i32)) }
    }

    #[inline(always)]
    fn and_not(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_andnot_si512(b, a) }
    }

    #[inline(always)]
    fn is_zero(self, vector: __m512i) -> bool {
        self.zero_words(vector) == u8::MAX
    }

    #[inline(always)]
    fn zero_words(self, vector: __m512i) -> u8 {
        // SAFETY: `self` proves AVX-512 F.
        unsafe { _mm512_testn_epi64_mask(vector, vector) }
    }

    #[inline(always)]
    fn zero_quarter_words(self, vector: __m512i) -> u32 {
        // SAFETY: `self` proves AVX-512 BW.
        unsafe { _mm512_testn_epi16_mask(vector, vector) }
    }
}
