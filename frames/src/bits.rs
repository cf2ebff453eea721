//! Sheets: 512 words that can be turned on their side, so that each of their bits becomes a block.

use minclue_simd::Block;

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
