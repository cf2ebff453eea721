//! The vector layer in plain Rust. Its fixed-length loops compile to NEON on ARM and SSE2 on x86.

use std::array;

use super::lanes::Plain;
use super::{Block, Octet, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Simd for Portable {
    type Vector = [u64; 8];
    type Lanes = Plain;
    type Words = u64;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn lanes(self, octet: Octet) -> Plain {
        Plain(octet)
    }

    #[inline(always)]
    fn words(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn load(self, block: &Block) -> [u64; 8] {
        block.0
    }

    #[inline(always)]
    fn store(self, vector: [u64; 8]) -> Block {
        Block(vector)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> [u64; 8] {
        [word; 8]
    }

    #[inline(always)]
    fn and(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        array::from_fn(|i| a[i] & b[i])
    }

    #[inline(always)]
    fn or(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        array::from_fn(|i| a[i] | b[i])
    }

    #[inline(always)]
    fn xor(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        array::from_fn(|i| a[i] ^ b[i])
    }

    #[inline(always)]
    fn shift_up(self, vector: [u64; 8], by: u32) -> [u64; 8] {
        array::from_fn(|i| vector[i] << by)
    }

    #[inline(always)]
    fn shift_down(self, vector: [u64; 8], by: u32) -> [u64; 8] {
        array::from_fn(|i| vector[i] >> by)
    }

    #[inline(always)]
    fn and_not(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        array::from_fn(|i| a[i] & !b[i])
    }

    #[inline(always)]
    fn is_zero(self, vector: [u64; 8]) -> bool {
        vector.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn zero_quarter_words(self, vector: [u64; 8]) -> u32 {
        // Adding to a quarter's low bits carries into its top bit unless they are zero, and the
        // product gathers the four top bits.
        const LOW_BITS: u64 = 0x7fff_7fff_7fff_7fff;
        const GATHER: u64 = 0x0000_2000_4000_8001;
        let mut zeros = 0;
        for (index, word) in vector.into_iter().enumerate() {
            let tops = !(((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS);
            zeros |= ((tops.wrapping_mul(GATHER) >> 60) as u32) << (4 * index);
        }
        zeros
    }

    #[inline(always)]
    fn zero_words(self, vector: [u64; 8]) -> u8 {
        (0..8).fold(0, |mask, i| mask | u8::from(vector[i] == 0) << i)
    }
}
