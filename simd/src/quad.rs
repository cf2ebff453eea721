//! Four [`Words`] in one AVX2 register.

use std::arch::x86_64::*;
use std::mem::transmute;
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use super::avx2::Avx2;
use super::operators::operators;
use super::{Octet, Picks, Words};

/// For each choice among four words, the numbers of the chosen ones' halves.
static PACKINGS: [Octet; 16] = {
    let (mut table, mut picks) = ([[0; 8]; 16], 0);
    while picks < 16 {
        let (mut rest, mut place) = (picks as u32, 0);
        while rest != 0 {
            table[picks][place] = 2 * rest.trailing_zeros();
            table[picks][place + 1] = 2 * rest.trailing_zeros() + 1;
            (rest, place) = (rest & (rest - 1), place + 2);
        }
        picks += 1;
    }
    table
};

/// Made only from an [`Avx2`], so holding one proves that the instructions exist.
#[derive(Clone, Copy)]
pub(crate) struct Quad(__m256i);

impl Quad {
    #[inline(always)]
    pub fn load(_: Avx2, words: &[u64]) -> Self {
        Self(register(*words.first_chunk().expect("four words")))
    }
}

#[inline(always)]
fn register(words: [u64; 4]) -> __m256i {
    // SAFETY: both types are 32 bytes of plain integers.
    unsafe { transmute::<[u64; 4], __m256i>(words) }
}

impl Words for Quad {
    const WIDTH: usize = 4;

    #[inline(always)]
    fn splat(self, word: u64) -> Self {
        Self(register([word; 4]))
    }

    #[inline(always)]
    fn nonzero(self) -> Picks {
        // SAFETY: `self` proves AVX2.
        let zero = unsafe {
            let zero = _mm256_cmpeq_epi64(self.0, _mm256_setzero_si256());
            _mm256_movemask_pd(_mm256_castsi256_pd(zero))
        };
        zero as Picks ^ 0b1111
    }

    #[inline(always)]
    fn count_ones(self) -> Self {
        const IN_NIBBLE: [u64; 2] = [0x0302_0201_0201_0100, 0x0403_0302_0302_0201];
        let table = register([IN_NIBBLE[0], IN_NIBBLE[1], IN_NIBBLE[0], IN_NIBBLE[1]]);
        let nibbles = self.splat(0x0f0f_0f0f_0f0f_0f0f);
        // SAFETY: `self` proves AVX2.
        Self(unsafe {
            let low = _mm256_shuffle_epi8(table, (self & nibbles).0);
            let high = _mm256_shuffle_epi8(table, (self >> 4 & nibbles).0);
            _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256())
        })
    }

    #[inline(always)]
    fn less_one(self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_add_epi64(self.0, _mm256_set1_epi64x(-1)) })
    }

    #[inline(always)]
    fn where_below(self, bound: u64, word: u64) -> Self {
        // The instruction compares signed words.
        let (words, bound) = (self ^ self.splat(1 << 63), self.splat(bound ^ 1 << 63));
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_cmpgt_epi64(bound.0, words.0) }) & self.splat(word)
    }

    #[inline(always)]
    fn store(self, out: &mut [u64]) {
        // SAFETY: both types are 32 bytes of plain integers.
        *out.first_chunk_mut().expect("four places") =
            unsafe { transmute::<__m256i, [u64; 4]>(self.0) };
    }

    #[inline(always)]
    fn pack(self, picks: Picks, out: &mut [u64]) {
        // SAFETY: `self` proves AVX2, and both types are 32 bytes of plain integers.
        let packed = unsafe {
            let order = transmute::<Octet, __m256i>(PACKINGS[usize::from(picks % 16)]);
            _mm256_permutevar8x32_epi32(self.0, order)
        };
        Self(packed).store(out);
    }
}

operators! {
    Quad:
    BitAnd bitand(other: Quad) = _mm256_and_si256(other.0);
    BitOr bitor(other: Quad) = _mm256_or_si256(other.0);
    BitXor bitxor(other: Quad) = _mm256_xor_si256(other.0);
    Shl shl(by: u32) = _mm256_sll_epi64(_mm_cvtsi32_si128(by as i32));
    Shr shr(by: u32) = _mm256_srl_epi64(_mm_cvtsi32_si128(by as i32));
}

impl Not for Quad {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ self.splat(u64::MAX)
    }
}
