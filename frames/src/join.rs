//! The join: all pairs of items, one from each of two lists, whose signatures share no bit.
//!
//! One list is split on a bit, and the part that has the bit meets only those items of the other
//! list that lack it. That goes on until 512 items of the second list are left. Their signatures are
//! turned on their side, so that one OR tests a bit of an item of the first list against them all.

use std::ops::Range;

use minclue_simd::{Block, Simd};

use crate::bits::{BLOCK_BITS, Sifter, first_bits};
use crate::keys::{self, Keys, position};
use crate::signature::List;
use crate::tables::EXCHANGE_MASKS;
use crate::turned::{Rows, Turned};

/// The first list is split only while it is longer than this. With fewer, it does not pay to turn
/// the signatures of the second.
const FIRSTS_TO_SPLIT: usize = 2500;
/// The items that are tested on their first rows before any is tested on the rest.
const BATCH: usize = 64;
/// Items lie scattered in memory, so each is fetched this many turns before its own.
const AHEAD: usize = 16;

/// The positions of an item of the first list and one of the second.
pub(crate) type Pair = [u32; 2];

/// The first list, which many joins share.
#[derive(Default)]
pub(crate) struct Firsts {
    pub list: List<EXCHANGE_MASKS>,
    /// For each item, the number of a group. A join takes only some groups.
    pub groups: Vec<u16>,
    /// The items' positions, by group and then by their commonest bits. The rest is in this order,
    /// so that the items of a split lie close together in memory.
    order: Vec<u32>,
    signatures: Vec<Block>,
    rows: Vec<Rows>,
    keys: Vec<u64>,
}

/// A join under way.
pub(crate) struct Join {
    keys: Keys,
    /// Lists that have yet to be joined, and the end of the keys that they keep in use.
    waiting: Vec<([Range<usize>; 2], usize)>,
    turned: Box<Turned>,
    sifter: Sifter,
}

impl Firsts {
    /// Gets ready for joins, once the list is made.
    #[inline(always)]
    pub fn prepare(&mut self) {
        let (signatures, ranks) = (&self.list.signatures, &mut self.keys);
        ranks.clear();
        ranks.extend(signatures.iter().zip(&self.groups).zip(0..).map(|((bits, &group), at)| {
            u64::from(group) << 48 | u64::from((bits.0[0] as u16).reverse_bits()) << 32 | at
        }));
        ranks.sort_unstable();
        self.order.clear();
        self.order.extend(ranks.iter().map(|&rank| rank as u32));
        self.signatures.clear();
        self.signatures.extend(self.order.iter().map(|&at| signatures[at as usize]));
        self.keys.clear();
        self.keys.extend(keys::of(&self.signatures));
        self.rows.clear();
        for signature in &self.signatures {
            self.rows.push(Rows::of(signature));
        }
    }
}

impl Default for Join {
    fn default() -> Self {
        Self {
            keys: Keys::default(),
            waiting: Vec::new(),
            turned: Turned::new(),
            sifter: Sifter::default(),
        }
    }
}

impl Join {
    /// Begins to join the `wanted` groups of `firsts` with `seconds`.
    pub fn start(&mut self, firsts: &Firsts, wanted: &[bool], seconds: &[Block]) {
        self.keys.release(0);
        let start = |group| {
            firsts.order.partition_point(|&at| usize::from(firsts.groups[at as usize]) < group)
        };
        let groups = (0..wanted.len()).filter(|&group| wanted[group]);
        let picked = groups.map(|group| &firsts.keys[start(group)..start(group + 1)]);
        let lists = [self.keys.add_all(picked), self.keys.add(keys::of(seconds))];
        self.waiting.clear();
        self.waiting.push((lists, self.keys.end()));
    }

    /// Does a little more of the join, and adds to `pairs`. Returns false if nothing was left to do.
    #[inline(always)]
    pub fn advance<S: Simd>(
        &mut self,
        simd: S,
        firsts: &Firsts,
        seconds: &[Block],
        pairs: &mut Vec<Pair>,
    ) -> bool {
        let Some(([first, second], end)) = self.waiting.pop() else {
            return false;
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
        let (turned, rows, signatures) = (&*self.turned, &firsts.rows[..], &firsts.signatures[..]);
        let present = simd.load(&first_bits(second.len()));
        let (mut open, mut open_items) = ([Block::default(); BATCH], [0; BATCH]);
        first.iter().take(AHEAD).for_each(|&key| simd.prefetch(&rows[position(key)]));
        for start in (0..first.len()).step_by(BATCH) {
            let mut count = 0;
            for index in start..first.len().min(start + BATCH) {
                if let Some(&later) = first.get(index + AHEAD) {
                    simd.prefetch(&rows[position(later)]);
                }
                let item = position(first[index]);
                let left = turned.outside_first(simd, present, &rows[item]);
                (open[count % BATCH], open_items[count % BATCH]) = (simd.store(left), item);
                count += usize::from(!simd.is_zero(left));
            }
            let mut sifter = self.sifter.open(count);
            for (left, &item) in open[..count].iter().zip(&open_items) {
                simd.prefetch(&signatures[item]);
                let left = turned.outside_others(simd, simd.load(left), &rows[item]);
                sifter.add(simd, left, item as u32);
            }
            let before = pairs.len();
            pairs.resize(before + sifter.count(), Pair::default());
            let (found, mut length) = (&mut pairs[..], before);
            sifter.drain(
                #[inline(always)]
                |item, index| {
                    let other = position(second[index]);
                    let shared = simd
                        .and(simd.load(&signatures[item as usize]), simd.load(turned.get(index)));
                    found[length] = [item, other as u32];
                    length += usize::from(simd.is_zero(shared));
                },
            );
            pairs.truncate(length);
            for [item, _] in &mut pairs[before..] {
                *item = firsts.order[*item as usize];
            }
        }
    }
}
