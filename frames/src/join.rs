//! The join: all pairs of items, one from each of two lists, whose signatures share no bit.
//!
//! One list is split on a bit, and the part that has the bit meets only those items of the other
//! list that lack it. That goes on until 512 items of the second list are left. Their signatures are
//! turned on their side, so that one OR tests a bit of an item of the first list against them all.

use std::ops::Range;

use minclue_simd::{Block, Simd};

use crate::bits::{BLOCK_BITS, Sifter, first_bits};
use crate::keys::{self, Keys, position};
use crate::tiles::Firsts;
use crate::turned::Turned;

/// The first list is split only while it is longer than this. With fewer, it does not pay to turn
/// the signatures of the second.
const FIRSTS_TO_SPLIT: usize = 4000;
/// The items that are tested on their first rows before any is tested on the rest.
const BATCH: usize = 64;
/// Items lie scattered in memory, so each is fetched this many turns before its own.
const AHEAD: usize = 10;

/// The positions of an item of the first list and one of the second.
pub(crate) type Pair = [u32; 2];

/// A join under way.
pub(crate) struct Join {
    keys: Keys,
    /// Lists that have yet to be joined, and the end of the keys that they keep in use.
    waiting: Vec<([Range<usize>; 2], usize)>,
    /// The whole second list, and the next tile of the first to join it with.
    seconds: Range<usize>,
    tile: usize,
    turned: Box<Turned>,
    sifter: Sifter,
}

impl Default for Join {
    fn default() -> Self {
        Self {
            keys: Keys::default(),
            waiting: Vec::new(),
            seconds: 0..0,
            tile: 0,
            turned: Turned::new(),
            sifter: Sifter::default(),
        }
    }
}

impl Join {
    /// Begins a join with a new second list.
    pub fn start(&mut self, seconds: &[Block]) {
        self.keys.release(0);
        (self.seconds, self.tile) = (self.keys.add(keys::of(seconds)), 0);
        self.waiting.clear();
    }

    /// Does a little more of the join, for the groups of `firsts` that are `wanted`, and adds to
    /// `pairs`. Returns false if nothing was left to do.
    #[inline(always)]
    pub fn advance<S: Simd>(
        &mut self,
        simd: S,
        (firsts, wanted): (&Firsts, &[bool]),
        seconds: &[Block],
        pairs: &mut Vec<Pair>,
    ) -> bool {
        let Some(([first, second], end)) = self.waiting.pop() else {
            return self.next_tile(simd, firsts, wanted);
        };
        if first.is_empty() || second.is_empty() {
            return true;
        }
        self.keys.release(end);
        if second.len() <= BLOCK_BITS {
            let first = self.keys.lacking(simd, first, keys::common(self.keys.get(second.clone())));
            self.compare(simd, firsts, seconds, [first, second], pairs);
            return true;
        }
        let bit =
            keys::likeliest_clash(self.keys.get(first.clone()), self.keys.get(second.clone()));
        let parts = if bit != 0 && first.len() > FIRSTS_TO_SPLIT.max(second.len()) {
            let (sorted, having) = self.keys.having_first(simd, first, bit);
            let lacking = self.keys.lacking(simd, second.clone(), bit);
            [[having..sorted.end, second], [sorted.start..having, lacking]]
        } else {
            // The cut falls between whole blocks, so some that have the bit stay with the rest.
            let (sorted, having) = self.keys.having_first(simd, second, bit);
            let blocks =
                ((having - sorted.start) / BLOCK_BITS).min((sorted.len() - 1) / BLOCK_BITS);
            let (cut, lacking) = match blocks {
                0 => (sorted.len().div_ceil(2 * BLOCK_BITS) * BLOCK_BITS, first.clone()),
                _ => (blocks * BLOCK_BITS, self.keys.lacking(simd, first.clone(), bit)),
            };
            let cut = sorted.start + cut;
            [[first, cut..sorted.end], [lacking, sorted.start..cut]]
        };
        self.waiting.extend(parts.map(|lists| (lists, self.keys.end())));
        true
    }

    #[inline(always)]
    fn next_tile<S: Simd>(&mut self, simd: S, firsts: &Firsts, wanted: &[bool]) -> bool {
        let Some(tile) = firsts.tiles.get(self.tile) else { return false };
        self.tile += 1;
        self.keys.release(self.seconds.end);
        let (keys, groups) = (&firsts.keys[tile.items.clone()], &firsts.groups[tile.items.clone()]);
        let first =
            self.keys.add_some(keys, groups.iter().map(|&group| wanted[usize::from(group)]));
        if !first.is_empty() {
            let second = self.keys.lacking(simd, self.seconds.clone(), tile.common);
            self.waiting.push(([first, second], self.keys.end()));
        }
        true
    }

    /// Finds the pairs between two lists, of which the second is at most a block long.
    #[inline(always)]
    fn compare<S: Simd>(
        &mut self,
        simd: S,
        firsts: &Firsts,
        seconds: &[Block],
        [first, second]: [Range<usize>; 2],
        pairs: &mut Vec<Pair>,
    ) {
        let (first, second) = (self.keys.get(first), self.keys.get(second));
        if first.is_empty() {
            return;
        }
        for (index, &key) in second.iter().enumerate() {
            if let Some(&later) = second.get(index + AHEAD) {
                simd.prefetch(&seconds[position(later)]);
            }
            self.turned.set(index, &seconds[position(key)]);
        }
        self.turned.turn(simd);
        let (turned, entries) = (&*self.turned, &firsts.entries[..]);
        let present = simd.load(&first_bits(second.len()));
        let prefetch = |key| {
            simd.prefetch(&entries[position(key)].rows);
            simd.prefetch(&entries[position(key)].signature);
        };
        first.iter().copied().take(AHEAD).for_each(prefetch);
        let mut open = [Block::default(); BATCH];
        for start in (0..first.len()).step_by(BATCH) {
            let batch = &first[start..first.len().min(start + BATCH)];
            for (index, (&key, open)) in batch.iter().zip(&mut open).enumerate() {
                first.get(start + index + AHEAD).copied().map(prefetch);
                *open = simd.store(turned.outside(simd, present, &entries[position(key)].rows));
            }
            let mut sifter = self.sifter.open(batch.len());
            for (&key, open) in batch.iter().zip(&open) {
                sifter.add(simd, simd.load(open), position(key) as u32);
            }
            let (mut length, most) = (pairs.len(), sifter.count());
            pairs.resize(length + most, Pair::default());
            let found = &mut pairs[..];
            sifter.drain(
                #[inline(always)]
                |item, index| {
                    let other = position(second[index]);
                    let shared = simd.and(
                        simd.load(&entries[item as usize].signature),
                        simd.load(&seconds[other]),
                    );
                    found[length] = [item, other as u32];
                    length += usize::from(simd.is_zero(shared));
                },
            );
            pairs.truncate(length);
        }
    }
}
