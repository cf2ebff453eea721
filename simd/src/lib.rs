//! The vector layer: one small trait, one module an instruction set, and one point of dispatch.
//!
//! This crate serves the other minclue crates, and is the only one with `unsafe` code. Its stable
//! interface is [`SimdPath`] and [`UnsupportedSimd`], which `minclue-checker` exports too.
//!
//! It has three shapes of vector: a [`Block`] of 512 bits for many sets, [`Lanes`] for the solver,
//! and [`Words`] for several search nodes at once.
//!
//! An algorithm is written once, as a [`Kernel`] generic over [`Simd`]. It gets the instruction set
//! by being inlined into [`Simd::enter`], so mark its hot functions `#[inline(always)]`, and wrap
//! the body of a recursive one in `simd.enter(#[inline(always)] || ...)`.

// The vector operations say what they do by their names.
#![allow(missing_docs)]

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
mod lanes;
mod loops;
#[cfg(target_arch = "x86_64")]
mod operators;
mod portable;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod quad;
pub mod sifter;
#[cfg(test)]
mod tests;
mod turn;
mod words;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod ymm;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod zmm;

pub use lanes::{Lanes, Octet};
pub use loops::{keep, ones};
pub use turn::turn;
pub use words::{Picks, WIDEST, Words};

/// An instruction set to search with. All of them give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SimdPath {
    /// The best one that this processor has.
    #[default]
    Auto,
    /// AVX-512 F, BW, VL and VPOPCNTDQ.
    Avx512,
    /// AVX2 with BMI1, BMI2 and POPCNT.
    Avx2,
    /// Plain Rust, which the compiler turns into NEON or SSE2.
    Portable,
}

/// This processor lacks the instruction set that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this processor cannot run the {} path", .0.name())]
pub struct UnsupportedSimd(SimdPath);

impl SimdPath {
    /// Every choice, with the instruction sets from best to worst.
    pub const ALL: &[SimdPath] = &[Self::Auto, Self::Avx512, Self::Avx2, Self::Portable];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Portable => "portable",
        }
    }

    /// The instruction sets that this processor runs, best first.
    pub fn available() -> impl Iterator<Item = SimdPath> {
        Self::ALL.iter().copied().filter(|path| match path {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => avx512::Avx512::detect().is_some(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::Avx2::detect().is_some(),
            path => *path == Self::Portable,
        })
    }

    /// The instruction set that this choice means here.
    pub fn resolve(self) -> Result<SimdPath, UnsupportedSimd> {
        let chosen = Self::available().find(|&path| self == Self::Auto || self == path);
        chosen.ok_or(UnsupportedSimd(self))
    }

    /// Runs `kernel` on this instruction set, or on the portable one if the processor lacks it.
    #[inline]
    #[doc(hidden)]
    pub fn dispatch<K: Kernel>(self, kernel: K) -> K::Output {
        #[cfg(target_arch = "x86_64")]
        {
            if matches!(self, Self::Auto | Self::Avx512)
                && let Some(simd) = avx512::Avx512::detect()
            {
                return simd.enter(
                    #[inline(always)]
                    || kernel.run(simd),
                );
            }
            if matches!(self, Self::Auto | Self::Avx2)
                && let Some(simd) = avx2::Avx2::detect()
            {
                return simd.enter(
                    #[inline(always)]
                    || kernel.run(simd),
                );
            }
        }
        kernel.run(portable::Portable)
    }
}

/// An algorithm written once for every instruction set.
pub trait Kernel {
    type Output;

    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// 512 bits in memory, as eight words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Block(pub [u64; 8]);

impl Block {
    /// The positions of the bits that are set, lowest first.
    #[inline(always)]
    pub fn ones(self) -> impl Iterator<Item = usize> + Clone {
        (0..8).flat_map(move |at| ones(self.0[at]).map(move |bit| 64 * at + bit))
    }
}

/// Operations on 512 bits. Holding a value of the type proves that the processor can run them.
pub trait Simd: Copy + Send + Sync {
    /// A [`Block`] in registers.
    type Vector: Copy;
    /// An [`Octet`] in registers.
    type Lanes: Lanes;
    /// As many words as it pays to take at once.
    type Words: Words;

    /// Calls `body` from a function compiled for this instruction set.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    /// Like [`enter`](Self::enter), but that function is never inlined. A hot loop in a function
    /// of its own has all the registers to itself.
    #[inline(never)]
    fn call<R>(self, body: impl FnOnce() -> R) -> R {
        self.enter(body)
    }

    /// Starts to fetch the cache line that `value` begins in, where the instruction set can.
    #[inline(always)]
    fn prefetch<T>(self, _value: &T) {}

    fn lanes(self, octet: Octet) -> Self::Lanes;
    /// The first [`Words::WIDTH`] of `words`.
    fn words(self, words: &[u64]) -> Self::Words;
    /// `word` in every lane.
    #[inline(always)]
    fn each_word(self, word: u64) -> Self::Words {
        self.words(&[word; WIDEST])
    }
    fn load(self, block: &Block) -> Self::Vector;
    fn store(self, vector: Self::Vector) -> Block;
    /// `word` in all eight words.
    fn splat(self, word: u64) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each word shifted toward its high end.
    fn shift_up(self, vector: Self::Vector, by: u32) -> Self::Vector;
    /// Each word shifted toward its low end.
    fn shift_down(self, vector: Self::Vector, by: u32) -> Self::Vector;
    /// The bits of `a` that are not in `b`.
    fn and_not(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn is_zero(self, vector: Self::Vector) -> bool;
    /// Bit `i` tells whether word `i` is zero.
    fn zero_words(self, vector: Self::Vector) -> u8;
    /// Bit `i` tells whether bits `16 * i..16 * (i + 1)` are zero.
    fn zero_quarter_words(self, vector: Self::Vector) -> u32;
}
