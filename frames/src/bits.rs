//! Sheets: 512 words that can be turned on their side, so that each of their bits becomes a block.

use minclue_simd::{Block, Simd};

/// The bits in a [`Block`].
pub(crate) const BLOCK_BITS: usize = 512;

/// Words are written one after another, which is fastest. When they are turned, each gets one
/// position in every block, but not in the same order: [`word_at`] gives it.
pub(crate) type Sheet = [Block; 64];

pub(crate) const BLANK: Sheet = [Block([0; 8]); 64];

#[inline(always)]
pub(crate) fn word(sheet: &mut Sheet, index: usize) -> &mut u64 {
    &mut sheet[index / 8 % 64].0[index % 8]
}

/// The index of the word whose bits stand at this `position` of the turned blocks.
#[inline(always)]
pub(crate) fn word_at(position: usize) -> usize {
    position % 64 * 8 + position / 64 % 8
}

/// The positions of the first `count` words.
#[inline(always)]
pub(crate) fn first_words(count: usize) -> Block {
    let mut block = Block::default();
    for (lane, word) in block.0.iter_mut().enumerate() {
        *word = !u64::MAX.unbounded_shl(count.saturating_sub(lane).div_ceil(8) as u32);
    }
    block
}

/// Makes block `b` of `turned` hold bit `b` of every word. `BITS` is a multiple of 8.
#[inline(always)]
pub(crate) fn turn<S: Simd, const BITS: usize>(simd: S, sheet: &Sheet, turned: &mut [Block; BITS]) {
    for eighth in 0..8 {
        let rows = swapped::<S, 8>(simd, &sheet[eighth..]);
        // Taking the array by value makes the compiler copy it through memory.
        for (index, &row) in rows.iter().enumerate().take(BITS / 8) {
            turned[eighth + 8 * index] = simd.store(row);
        }
    }
    for blocks in turned.as_chunks_mut::<8>().0 {
        let rows = swapped::<S, 1>(simd, blocks);
        for (block, &row) in blocks.iter_mut().zip(&rows) {
            *block = simd.store(row);
        }
    }
}

/// Three rounds of swapping the off-diagonal quarters of squares, in eight of the blocks.
#[inline(always)]
fn swapped<S: Simd, const STEP: usize>(simd: S, blocks: &[Block]) -> [S::Vector; 8] {
    let mut rows = [simd.splat(0); 8];
    for (index, row) in rows.iter_mut().enumerate() {
        *row = simd.load(&blocks[STEP * index]);
    }
    for distance in [4, 2, 1] {
        let width = (distance * STEP) as u32;
        let low_halves = simd.splat(u64::MAX / ((1 << width) + 1));
        for pair in 0..4 {
            let upper = pair / distance * 2 * distance + pair % distance;
            let (a, b) = (rows[upper], rows[upper + distance]);
            let swapped = simd.and(simd.xor(simd.shift_down(a, width), b), low_halves);
            rows[upper] = simd.xor(a, simd.shift_up(swapped, width));
            rows[upper + distance] = simd.xor(b, swapped);
        }
    }
    rows
}
