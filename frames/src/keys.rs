//! Keys: the first bits of an item's signature, in one word with its position. The join splits
//! lists of them, which are kept on a stack.

use std::ops::Range;

use minclue_simd::{Block, Simd, WIDEST};

use crate::bits::eight_from;

const KEY_BITS: usize = 42;
const KEY: u64 = (1 << KEY_BITS) - 1;
/// The most items in a list.
const MOST_ITEMS: usize = 1 << (64 - KEY_BITS);
/// The keys of a list that are looked at to choose a split.
const SAMPLE: usize = 128;

#[derive(Default)]
pub(crate) struct Keys {
    /// Always [`WIDEST`] longer than the lists, so that whole vectors can be read and written.
    words: Vec<u64>,
    end: usize,
}

#[inline(always)]
pub(crate) fn position(key: u64) -> usize {
    (key >> KEY_BITS) as usize
}

/// The keys of a list of signatures.
pub(crate) fn of(signatures: &[Block]) -> impl Iterator<Item = u64> {
    assert!(signatures.len() <= MOST_ITEMS, "a position has to fit beside its key");
    signatures
        .iter()
        .zip(0..)
        .map(|(signature, position)| position << KEY_BITS | signature.0[0] & KEY)
}

/// The bits that all `keys` have.
#[inline(always)]
pub(crate) fn common(keys: &[u64]) -> u64 {
    keys.iter().fold(KEY, |common, key| common & key)
}

/// The bit that seems to be shared by the most pairs between two lists, or zero if none seems so.
#[inline(always)]
pub(crate) fn likeliest_clash(one: &[u64], other: &[u64]) -> u64 {
    let (one, other, mut best) = (frequencies(one), frequencies(other), 0);
    for bit in 0..KEY_BITS {
        best = best.max((one[bit] * other[bit]) << 8 | bit as u32);
    }
    u64::from(best >> 8 != 0) << (best & 0xff)
}

/// How often each bit is set among about [`SAMPLE`] of some keys.
#[inline(always)]
fn frequencies(keys: &[u64]) -> [u32; KEY_BITS] {
    // Bit `8 * b + w` is counted in byte `b` of word `w`.
    let mut counts = [0; 8];
    for key in keys.iter().step_by(keys.len().div_ceil(SAMPLE)) {
        for (shift, counts) in counts.iter_mut().enumerate() {
            *counts += key >> shift & 0x0101_0101_0101_0101;
        }
    }
    std::array::from_fn(|bit| (counts[bit % 8] >> (bit / 8 * 8) & 0xff) as u32)
}

impl Keys {
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.end
    }

    /// Drops the lists from `end` on.
    #[inline(always)]
    pub fn release(&mut self, end: usize) {
        self.end = end;
    }

    #[inline(always)]
    pub fn get(&self, list: Range<usize>) -> &[u64] {
        &self.words[list]
    }

    /// A new list of some keys.
    #[inline(always)]
    pub fn add(&mut self, keys: impl Iterator<Item = u64>) -> Range<usize> {
        let start = self.open(keys.size_hint().1.unwrap_or(MOST_ITEMS));
        for key in keys {
            self.words[self.end] = key;
            self.end += 1;
        }
        start..self.end
    }

    /// A new list of the keys in some `parts`.
    pub fn add_all<'a>(&mut self, parts: impl Iterator<Item = &'a [u64]> + Clone) -> Range<usize> {
        let start = self.open(parts.clone().map(<[u64]>::len).sum());
        for part in parts {
            self.words[self.end..][..part.len()].copy_from_slice(part);
            self.end += part.len();
        }
        start..self.end
    }

    /// Starts a list of at most `most` keys.
    #[inline(always)]
    fn open(&mut self, most: usize) -> usize {
        self.end += WIDEST;
        if self.words.len() < self.end + most + WIDEST {
            self.words.resize(self.end + most + WIDEST, 0);
        }
        self.end
    }

    /// A new list of the keys that have none of `bits`.
    #[inline(always)]
    pub fn lacking<S: Simd>(&mut self, simd: S, list: Range<usize>, bits: u64) -> Range<usize> {
        let start = self.open(list.len());
        self.append::<S, false>(simd, list, bits);
        start..self.end
    }

    /// A new list of all the keys, those with `bit` first, and where they end.
    #[inline(always)]
    pub fn having_first<S: Simd>(
        &mut self,
        simd: S,
        list: Range<usize>,
        bit: u64,
    ) -> (Range<usize>, usize) {
        let start = self.open(list.len());
        self.append::<S, true>(simd, list.clone(), bit);
        let having = self.end;
        self.append::<S, false>(simd, list, bit);
        (start..self.end, having)
    }

    #[inline(always)]
    fn append<S: Simd, const HAVING: bool>(&mut self, simd: S, list: Range<usize>, bits: u64) {
        let (old, new) = self.words.split_at_mut(self.end);
        let (bits, mut length) = (simd.splat(bits), 0);
        let vectors = old[list.start..][..list.len().next_multiple_of(WIDEST)].as_chunks().0;
        for (index, &keys) in vectors.iter().enumerate() {
            let keys = simd.load(&Block(keys));
            let lacking = simd.zero_words(simd.and(keys, bits));
            let present = u8::MAX >> (WIDEST * (index + 1)).saturating_sub(list.len());
            let picks = if HAVING { !lacking } else { lacking } & present;
            simd.pack(keys, picks, eight_from(new, length));
            length += picks.count_ones() as usize;
        }
        self.end += length;
    }
}
