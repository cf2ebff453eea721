//! The vector layer in plain Rust. Its fixed-length loops compile to NEON on ARM and SSE2 on x86.

use std::array;

use super::{Block, Simd};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Simd for Portable {
    type Vector = [u64; 8];

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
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
    fn and_not(self, a: [u64; 8], b: [u64; 8]) -> [u64; 8] {
        array::from_fn(|i| a[i] & !b[i])
    }

    #[inline(always)]
    fn is_zero(self, vector: [u64; 8]) -> bool {
        vector.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn zero_words(self, vector: [u64; 8]) -> u8 {
        (0..8).fold(0, |mask, i| mask | u8::from(vector[i] == 0) << i)
    }
}
