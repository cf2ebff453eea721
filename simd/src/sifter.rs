//! Lists the bits that are set in many sparse blocks, with no branch that depends on them.

use crate::{Block, Simd, WIDEST, Words, ones};

/// The most blocks that are sifted at once.
pub const MOST_BLOCKS: usize = 512;
/// Each round takes one bit from every word. With so few left, it is faster to empty them in turn.
const FEW_WORDS: usize = 8;
const MOST_WORDS: usize = 8 * MOST_BLOCKS;

/// A bit that is set: the index of its block in the high half, and its position in the low half.
/// It is a bare word so that vectors can hold it.
pub type Bit = u64;

#[inline(always)]
pub fn block_of(bit: Bit) -> usize {
    (bit >> 32) as usize % MOST_BLOCKS
}

#[inline(always)]
pub fn position_of(bit: Bit) -> usize {
    bit as usize % (8 * size_of::<Block>())
}

/// A list of words, with room to write a whole vector at any index that is taken modulo twice its
/// greatest length. That spares the checks of bounds.
type List = [u64; 2 * MOST_WORDS + WIDEST];

pub struct Sifter {
    /// The words that are not zero, and the lowest [`Bit`] that each could have.
    words: Box<List>,
    starts: Box<List>,
    /// Only the first `len` are in use.
    bits: Vec<Bit>,
    len: usize,
}

impl Default for Sifter {
    fn default() -> Self {
        Self { words: Box::new([0; _]), starts: Box::new([0; _]), bits: Vec::new(), len: 0 }
    }
}

impl Sifter {
    /// The bits of at most [`MOST_BLOCKS`] blocks, in no order.
    #[inline(always)]
    pub fn sift<S: Simd>(&mut self, simd: S, blocks: &[Block]) -> &mut [Bit] {
        assert!(blocks.len() <= MOST_BLOCKS);
        let Self { words, starts, bits, len } = self;
        *len = simd.call(
            #[inline(always)]
            || {
                let (mut length, mut count) = (gather(simd, blocks, words, starts), 0);
                while length > FEW_WORDS {
                    if bits.len() < count + length + WIDEST {
                        bits.resize(count + length + WIDEST, 0);
                    }
                    let left = take_lowest(simd, length, words, starts, &mut bits[count..]);
                    (length, count) = (left, count + length);
                }
                if bits.len() < count + 64 * length {
                    bits.resize(count + 64 * length, 0);
                }
                for (&word, start) in words[..length].iter().zip(starts.iter()) {
                    for bit in ones(word) {
                        bits[count] = start | bit as u64;
                        count += 1;
                    }
                }
                count
            },
        );
        debug_assert_eq!(
            self.len,
            blocks.iter().map(|block| block.ones().count()).sum(),
            "each bit is listed once"
        );
        &mut self.bits[..self.len]
    }

    /// The bits of the last [`sift`](Self::sift).
    #[inline(always)]
    pub fn bits(&self) -> &[Bit] {
        &self.bits[..self.len]
    }
}

/// Lists the words of some blocks that are not zero, and gives their number.
#[inline(always)]
fn gather<S: Simd>(simd: S, blocks: &[Block], words: &mut List, starts: &mut List) -> usize {
    const STARTS: [u64; 8] = [0, 64, 128, 192, 256, 320, 384, 448];
    let mut length = 0;
    for (block, index) in blocks.iter().zip(0..) {
        let index = simd.each_word(index << 32);
        for at in (0..STARTS.len()).step_by(S::Words::WIDTH) {
            let some = (simd.words(&block.0[at..]), simd.words(&STARTS[at..]) | index);
            length = append(some, length, words, starts);
        }
    }
    length
}

/// Moves the lowest bit of each of the first `length` words to `bits`, and gives the number of
/// words that have more.
#[inline(always)]
fn take_lowest<S: Simd>(
    simd: S,
    length: usize,
    words: &mut List,
    starts: &mut List,
    bits: &mut [Bit],
) -> usize {
    let (width, mut left) = (S::Words::WIDTH, 0);
    words[length..][..WIDEST].fill(0);
    for (index, bits) in bits[..length.next_multiple_of(width)].chunks_exact_mut(width).enumerate()
    {
        let at = index * width % (2 * MOST_WORDS);
        let (some, start) = (simd.words(&words[at..]), simd.words(&starts[at..]));
        (start | some.trailing_zeros()).store(bits);
        left = append((some.without_lowest(), start), left, words, starts);
    }
    left
}

/// Adds those of `some` words that are not zero to lists of this `length`, and gives the new length.
#[inline(always)]
fn append<W: Words>(
    (some, start): (W, W),
    length: usize,
    words: &mut List,
    starts: &mut List,
) -> usize {
    let (picks, at) = (some.nonzero(), length % (2 * MOST_WORDS));
    some.pack(picks, &mut words[at..]);
    start.pack(picks, &mut starts[at..]);
    length + picks.count_ones() as usize
}
