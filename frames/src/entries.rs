//! Entries: items as the join sorts them, one word each.

use minclue_simd::{Simd, WIDEST, Words};

use crate::exchanges::Key;

/// Which item of a list: its position in the low 24 bits, and above them its *group*, the number of
/// its box counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tag(pub u32);

/// An item's [`Tag`] in the high half, and the first bits of its key in the low half. It is a bare
/// word so that vectors can hold it.
pub(crate) type Entry = u64;

/// The bits of a key that an entry has.
pub(crate) const BITS: usize = 32;
const POSITION_BITS: u32 = 24;
/// The entries of a list that are looked at to choose a split. A count has to fit in a byte.
const SAMPLE: usize = 128;

impl Tag {
    #[inline(always)]
    pub fn new(position: usize, group: usize) -> Self {
        assert!(position >> POSITION_BITS == 0 && group >> (32 - POSITION_BITS) == 0);
        Self((group << POSITION_BITS | position) as u32)
    }

    #[inline(always)]
    pub fn of(entry: Entry) -> Self {
        Self((entry >> BITS) as u32)
    }

    #[inline(always)]
    pub fn entry(self, key: &Key) -> Entry {
        u64::from(self.0) << BITS | u64::from(key[0] as u32)
    }

    #[inline(always)]
    pub fn position(self) -> usize {
        (self.0 % (1 << POSITION_BITS)) as usize
    }

    #[inline(always)]
    pub fn group(self) -> usize {
        (self.0 >> POSITION_BITS) as usize
    }
}

/// The bits that all `entries` have.
#[inline(always)]
pub(crate) fn common(entries: &[Entry]) -> u64 {
    entries.iter().fold(u32::MAX.into(), |common, entry| common & entry)
}

/// Whether any of `entries` has any of `bits`.
#[inline(always)]
pub(crate) fn any_has(entries: &[Entry], bits: u64) -> bool {
    bits != 0 && entries.iter().any(|entry| entry & bits != 0)
}

/// How many of some `entries` have each bit, as a fraction, going by a sample.
#[inline(always)]
pub(crate) fn frequencies(entries: &[Entry]) -> [f32; BITS] {
    // Bit `8 * b + w` is counted in byte `b` of word `w`.
    let (mut counts, step) = ([0; 8], entries.len().div_ceil(SAMPLE));
    for &entry in entries.iter().step_by(step) {
        for (shift, counts) in counts.iter_mut().enumerate() {
            *counts += entry as u32 >> shift & 0x0101_0101;
        }
    }
    let each = 1.0 / entries.len().div_ceil(step) as f32;
    std::array::from_fn(|bit| (counts[bit % 8] >> (bit / 8 * 8) & 0xff) as f32 * each)
}

/// Copies the `entries` that have none of `bits` to the start of `out`, which is as long or longer,
/// and gives their number.
#[inline(always)]
pub(crate) fn lacking<S: Simd>(simd: S, entries: &[Entry], bits: u64, out: &mut [Entry]) -> usize {
    let (vectors, mut length) = (entries.chunks_exact(S::Words::WIDTH), 0);
    let (odd, wanted) = (vectors.remainder(), simd.each_word(bits));
    for entries in vectors {
        let entries = simd.words(entries);
        let picks = (entries & wanted).nonzero() ^ S::Words::first(WIDEST);
        entries.pack(picks, &mut out[length..]);
        length += picks.count_ones() as usize;
    }
    for &entry in odd {
        out[length] = entry;
        length += usize::from(entry & bits == 0);
    }
    length
}

/// Moves the `entries` that have `bit` to the front, and gives their number. `spare` is as long or
/// longer.
#[inline(always)]
pub(crate) fn having_first<S: Simd>(
    simd: S,
    entries: &mut [Entry],
    bit: u64,
    spare: &mut [Entry],
) -> usize {
    let (width, wanted, mut having) = (S::Words::WIDTH, simd.each_word(bit), 0);
    let whole = entries.len() / width * width;
    // Whatever a vector overwrites has been read already.
    for start in (0..whole).step_by(width) {
        let vector = simd.words(&entries[start..]);
        let picks = (vector & wanted).nonzero();
        vector.pack(picks ^ S::Words::first(WIDEST), &mut spare[start - having..]);
        vector.pack(picks, &mut entries[having..]);
        having += picks.count_ones() as usize;
    }
    for index in whole..entries.len() {
        let entry = entries[index];
        (spare[index - having], entries[having]) = (entry, entry);
        having += usize::from(entry & bit != 0);
    }
    let others = &mut entries[having..];
    others.copy_from_slice(&spare[..others.len()]);
    having
}
