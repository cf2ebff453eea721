//! Work on many bits at once that several stages need.

use minclue_simd::{Block, Simd};

/// The bits in a [`Block`].
pub(crate) const BLOCK_BITS: usize = 512;

/// 512 words that can be turned on their side, so that each of their bits becomes a block.
pub(crate) type Sheet = [Block; 64];

pub(crate) const BLANK: Sheet = [Block([0; 8]); 64];

#[inline(always)]
pub(crate) fn set_word(sheet: &mut Sheet, index: usize, word: u64) {
    sheet[index % 64].0[index / 64 % 8] = word;
}

/// Makes bit `i` of block `b` what bit `b` of word `i` was.
#[inline(always)]
pub(crate) fn turn<S: Simd>(simd: S, sheet: &mut Sheet) {
    for eighth in 0..8 {
        swap_among::<S, 8>(simd, sheet, eighth);
    }
    for eighth in 0..8 {
        swap_among::<S, 1>(simd, sheet, 8 * eighth);
    }
}

/// Three rounds of swapping the off-diagonal quarters of squares, in eight of the blocks.
#[inline(always)]
fn swap_among<S: Simd, const STEP: usize>(simd: S, sheet: &mut Sheet, start: usize) {
    let mut rows = [simd.splat(0); 8];
    for (index, row) in rows.iter_mut().enumerate() {
        *row = simd.load(&sheet[start + STEP * index]);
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
    // Taking the array by value makes the compiler copy it through memory.
    for (index, &row) in rows.iter().enumerate() {
        sheet[start + STEP * index] = simd.store(row);
    }
}

/// The first `count` bits.
#[inline(always)]
pub(crate) fn first_bits(count: usize) -> Block {
    let mut block = Block::default();
    for (index, word) in block.0.iter_mut().enumerate() {
        *word = !u64::MAX.unbounded_shl(count.saturating_sub(64 * index) as u32);
    }
    block
}

/// The eight words from `start` on, for a whole vector to be written to.
#[inline(always)]
pub(crate) fn eight_from(words: &mut [u64], start: usize) -> &mut [u64; 8] {
    words[start..].first_chunk_mut().expect("room for a vector")
}

/// Lists the bits that are set in many sparse blocks, with no branch that depends on them.
#[derive(Default)]
pub(crate) struct Sifter {
    /// The words that are not zero, and for each its tag and the position of its first bit.
    words: Vec<u64>,
    places: Vec<u64>,
}

/// Blocks that have been added to a [`Sifter`].
pub(crate) struct Sifting<'a> {
    words: &'a mut [u64],
    places: &'a mut [u64],
    length: usize,
}

impl Sifter {
    /// Starts afresh, for at most so many `blocks`.
    #[inline(always)]
    pub fn open(&mut self, blocks: usize) -> Sifting<'_> {
        let room = 8 * blocks;
        if self.words.len() < room {
            self.words.resize(room, 0);
            self.places.resize(room, 0);
        }
        Sifting { words: &mut self.words[..room], places: &mut self.places[..room], length: 0 }
    }
}

impl Sifting<'_> {
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, simd: S, bits: S::Vector, tag: u32) {
        const STARTS: Block = Block([0, 64, 128, 192, 256, 320, 384, 448]);
        let places = simd.or(simd.load(&STARTS), simd.splat(u64::from(tag) << 32));
        let picks = !simd.zero_words(bits);
        simd.pack(bits, picks, eight_from(self.words, self.length));
        simd.pack(places, picks, eight_from(self.places, self.length));
        self.length += picks.count_ones() as usize;
    }

    /// The number of bits added.
    #[inline(always)]
    pub fn count(&self) -> usize {
        self.words[..self.length].iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Visits the tag and the position of every bit added.
    #[inline(always)]
    pub fn drain(mut self, mut visit: impl FnMut(u32, usize)) {
        while self.length > 0 {
            let (words, places) = (&mut self.words[..self.length], &mut self.places[..self.length]);
            let mut kept = 0;
            for index in 0..words.len() {
                let (word, place) = (words[index], places[index]);
                visit((place >> 32) as u32, (place as u32 + word.trailing_zeros()) as usize);
                let rest = word & word.wrapping_sub(1);
                (words[kept], places[kept]) = (rest, place);
                kept += usize::from(rest != 0);
            }
            self.length = kept;
        }
    }
}
