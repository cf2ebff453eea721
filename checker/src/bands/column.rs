//! Arrays of words that hot loops read and write a vector at a time, with no check of bounds.
//!
//! A *column* has a power of two of places, and room for one more vector behind them. An index is
//! taken modulo the places, which shows the compiler that the vector fits. Each user says why its
//! indices stay below that.

use minclue_simd::WIDEST;

/// The words from `at` on.
#[inline(always)]
pub(super) fn from<const LEN: usize>(column: &[u64; LEN], at: usize) -> &[u64] {
    &column[place::<LEN>(at)..][..WIDEST]
}

#[inline(always)]
pub(super) fn from_mut<const LEN: usize>(column: &mut [u64; LEN], at: usize) -> &mut [u64] {
    &mut column[place::<LEN>(at)..][..WIDEST]
}

#[inline(always)]
fn place<const LEN: usize>(at: usize) -> usize {
    const { assert!((LEN - WIDEST).is_power_of_two()) };
    debug_assert!(at < LEN - WIDEST);
    at % (LEN - WIDEST)
}
