//! Turns 512 words on their side, eight squares of 64 by 64 bits at once.

use crate::{Block, Simd, Words};

/// In each of the eight lanes, makes bit `i` of `turned[b]` bit `b` of `sheet[i]`. `BITS` is a
/// multiple of 8.
#[inline(always)]
pub fn turn<S: Simd, const BITS: usize>(simd: S, sheet: &[Block; 64], turned: &mut [Block; BITS]) {
    for eighth in 0..8 {
        for lane in (0..8).step_by(S::Words::WIDTH) {
            let rows = swapped::<S, 8>(simd, &sheet[eighth..], lane);
            for (index, row) in rows.iter().enumerate().take(BITS / 8) {
                row.store(&mut turned[eighth + 8 * index].0[lane..]);
            }
        }
    }
    for blocks in turned.as_chunks_mut::<8>().0 {
        for lane in (0..8).step_by(S::Words::WIDTH) {
            let rows = swapped::<S, 1>(simd, blocks, lane);
            for (block, row) in blocks.iter_mut().zip(&rows) {
                row.store(&mut block.0[lane..]);
            }
        }
    }
}

/// Three rounds of swapping the off-diagonal quarters of squares, in some lanes of eight blocks.
#[inline(always)]
fn swapped<S: Simd, const STEP: usize>(simd: S, blocks: &[Block], lane: usize) -> [S::Words; 8] {
    let mut rows = [simd.each_word(0); 8];
    for (index, row) in rows.iter_mut().enumerate() {
        *row = simd.words(&blocks[STEP * index].0[lane..]);
    }
    swap::<_, 4, STEP>(&mut rows);
    swap::<_, 2, STEP>(&mut rows);
    swap::<_, 1, STEP>(&mut rows);
    rows
}

#[inline(always)]
fn swap<W: Words, const DISTANCE: usize, const STEP: usize>(rows: &mut [W; 8]) {
    let width = (DISTANCE * STEP) as u32;
    let low_halves = rows[0].splat(u64::MAX / ((1 << width) + 1));
    for pair in 0..4 {
        let upper = pair / DISTANCE * 2 * DISTANCE + pair % DISTANCE;
        let (a, b) = (rows[upper], rows[upper + DISTANCE]);
        let swapped = (a >> width ^ b) & low_halves;
        (rows[upper], rows[upper + DISTANCE]) = (a ^ swapped << width, b ^ swapped);
    }
}
