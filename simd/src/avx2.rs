//! The vector layer on AVX2: a vector is two 256-bit registers.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::quad::Quad;
use super::ymm::Ymm;
use super::{Block, Octet, Simd};

/// Made only by [`Avx2::detect`], so holding one proves that the instructions exist.
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self(()))
    }
}

impl Simd for Avx2 {
    type Vector = [__m256i; 2];
    type Lanes = Ymm;
    type Words = Quad;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn compiled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` proves that the processor has these features.
        unsafe { compiled(body) }
    }

    #[inline(always)]
    fn prefetch<T>(self, value: &T) {
        // SAFETY: every x86-64 processor has the instruction, and it changes nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast()) }
    }

    #[inline(always)]
    fn lanes(self, octet: Octet) -> Ymm {
        Ymm::load(self, octet)
    }

    #[inline(always)]
    fn words(self, words: &[u64]) -> Quad {
        Quad::load(self, words)
    }

    #[inline(always)]
    fn load(self, block: &Block) -> Self::Vector {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute::<Block, Self::Vector>(*block) }
    }

    #[inline(always)]
    fn store(self, vector: Self::Vector) -> Block {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute::<Self::Vector, Block>(vector) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_set1_epi64x(word as i64); 2] }
    }

    #[inline(always)]
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_and_si256(a[0], b[0]), _mm256_and_si256(a[1], b[1])] }
    }

    #[inline(always)]
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_or_si256(a[0], b[0]), _mm256_or_si256(a[1], b[1])] }
    }

    #[inline(always)]
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_xor_si256(a[0], b[0]), _mm256_xor_si256(a[1], b[1])] }
    }

    #[inline(always)]
    fn shift_up(self, vector: Self::Vector, by: u32) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let by = _mm_cvtsi32_si128(by as i32);
            [_mm256_sll_epi64(vector[0], by), _mm256_sll_epi64(vector[1], by)]
        }
    }

    #[inline(always)]
    fn shift_down(self, vector: Self::Vector, by: u32) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let by = _mm_cvtsi32_si128(by as i32);
            [_mm256_srl_epi64(vector[0], by), _mm256_srl_epi64(vector[1], by)]
        }
    }

    #[inline(always)]
    fn and_not(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_andnot_si256(b[0], a[0]), _mm256_andnot_si256(b[1], a[1])] }
    }

    #[inline(always)]
    fn is_zero(self, vector: Self::Vector) -> bool {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let any = _mm256_or_si256(vector[0], vector[1]);
            _mm256_testz_si256(any, any) != 0
        }
    }

    #[inline(always)]
    fn zero_words(self, vector: Self::Vector) -> u8 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_cmpeq_epi64(vector[0], _mm256_setzero_si256());
            let high = _mm256_cmpeq_epi64(vector[1], _mm256_setzero_si256());
            let low = _mm256_movemask_pd(_mm256_castsi256_pd(low));
            (low | _mm256_movemask_pd(_mm256_castsi256_pd(high)) << 4) as u8
        }
    }

    #[inline(always)]
    fn zero_quarter_words(self, vector: Self::Vector) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = _mm256_cmpeq_epi16(vector[0], _mm256_setzero_si256());
            let high = _mm256_cmpeq_epi16(vector[1], _mm256_setzero_si256());
            // Packing interleaves the halves of the two registers; the permutation undoes that.
            let packed = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high));
            _mm256_movemask_epi8(packed) as u32
        }
    }
}
