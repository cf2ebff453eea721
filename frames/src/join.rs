//! The join: all pairs of items, one from each of two lists, whose signatures share no bit.
//!
//! Each list has some 300,000 items, so there are 10^11 pairs, and about one in 20,000 passes. No
//! index is known that finds just those. What is left is to look at few pairs, and at many at once.
//!
//! # Splitting
//!
//! If two items both have a bit, they need not meet. So the second list is split on a common bit,
//! and the part that has it keeps only those of the first list that lack it. About half of all
//! items have such a bit, so that spares a quarter of the pairs. Each part is split again, until it
//! is a *tile* of at most 512 items. After ten rounds, one pair in fifteen is left.
//!
//! # Visits
//!
//! A tile's keys are turned on their side: row `i` has one bit for each of its items, set if that
//! item has bit `i`. The OR of the rows for the bits of another key shows every item that clashes
//! with it. Each item of the first list that is left makes such a *visit*. The ORs are worked out
//! beforehand for every value of five bits, so a key takes 24.
//!
//! # An example
//!
//! Take keys of four bits, written from bit 0 on, and tiles of two items.
//!
//! ```text
//! first list    a 1010    b 0110    c 0001
//! second list   w 1100    x 1001    y 0101    z 0010
//! ```
//!
//! Split on bit 0. Then `w` and `x` make a tile, which `a` does not visit, since it has that bit.
//! All three visit the tile of `y` and `z`.
//!
//! ```text
//!          w x                                     y z
//! row 0    1 1                            row 0    0 0    a: rows 0, 2 give 0 1, so (a, y)
//! row 1    1 0    b: rows 1, 2 give 1 0,  row 1    1 0    b: rows 1, 2 give 1 1, so nothing
//! row 2    0 0       so (b, x)            row 2    0 1    c: row 3 gives 1 0, so (c, z)
//! row 3    0 1    c: row 3 gives 0 1,     row 3    1 0
//!                    so (c, w)
//! ```
//!
//! The zeros are the *candidates*, of which a real visit leaves two or three. They are tested one
//! by one on the other 512 bits of their signatures, which are too seldom set to be worth rows.
//!
//! # Why nothing is lost
//!
//! The tiles partition the second list. An item fails to visit a tile only for a bit that it and
//! every item of the tile have, and a visit and the last test drop only pairs that share a bit.
//! Which bit is split on is a guess, and affects time alone.

use std::ops::Range;

use minclue_simd::Simd;

use crate::bits::BLOCK_BITS;
use crate::entries::{self, Entry, Tag};
use crate::exchanges::{ExchangeTable, List};
use crate::firsts::Firsts;
use crate::visits::{BATCH, Visits};

/// An item of the first list, and one of the second.
pub(crate) type Pair = [Tag; 2];

/// A join under way.
#[derive(Default)]
pub(crate) struct Join {
    /// The first list, and after it the parts of it that are in use, each after the one it is from.
    firsts: Vec<Entry>,
    /// The second list, which is sorted into tiles where it stands.
    seconds: Vec<Entry>,
    spare: Vec<Entry>,
    /// Parts of the two lists that have yet to be joined, and a bit that all of the second have.
    waiting: Vec<([Range<usize>; 2], u64)>,
    visits: Box<Visits>,
    /// The part of `firsts` that has yet to visit the tile.
    visitors: Range<usize>,
}

impl Join {
    /// Begins to join two lists.
    pub fn start(
        &mut self,
        firsts: impl Iterator<Item = Entry>,
        seconds: impl Iterator<Item = Entry>,
    ) {
        self.firsts.clear();
        firsts.for_each(|entry| self.firsts.push(entry));
        self.seconds.clear();
        seconds.for_each(|entry| self.seconds.push(entry));
        self.spare.resize(self.seconds.len(), 0);
        self.waiting = vec![([0..self.firsts.len(), 0..self.seconds.len()], 0)];
        self.visitors = 0..0;
    }

    /// Moves on to the next tile that has visitors, if there is one.
    #[inline(always)]
    pub fn next_tile<S: Simd>(&mut self, simd: S, seconds: &List) -> bool {
        debug_assert!(self.visitors.is_empty());
        while let Some(([first, second], bit)) = self.waiting.pop() {
            let is_tile = second.len() <= BLOCK_BITS;
            let common = if is_tile { entries::common(&self.seconds[second.clone()]) } else { bit };
            let first = simd.call(
                #[inline(always)]
                || self.lacking(simd, first, common),
            );
            if first.is_empty() || second.is_empty() {
                continue;
            }
            if is_tile {
                debug_assert!(!entries::any_has(&self.firsts[first.clone()], common));
                self.visits.begin(simd, &self.seconds[second], seconds);
                self.visitors = first;
                return true;
            }
            let entries = &mut self.seconds[second.clone()];
            let bit = best_split(&self.firsts[first.clone()], entries);
            // The cut falls between whole tiles, so some that have the bit stay with the others.
            let having = simd.call(
                #[inline(always)]
                || entries::having_first(simd, entries, bit, &mut self.spare),
            );
            let (cut, bit) = match having / BLOCK_BITS {
                _ if having == second.len() => (having, bit),
                0 => (second.len().div_ceil(2 * BLOCK_BITS) * BLOCK_BITS, 0),
                tiles => (tiles * BLOCK_BITS, bit),
            };
            debug_assert!(
                self.seconds[second.start..][..cut].iter().all(|entry| entry & bit == bit),
                "visitors are spared only for a bit that all have"
            );
            let (front, back) = (second.start..second.start + cut, second.start + cut..second.end);
            self.waiting.extend([([first.clone(), back], 0), ([first, front], bit)]);
        }
        false
    }

    /// The entries of a part of the first list that have none of `bits`. What lay after that part
    /// is overwritten: it was made for parts that have been joined since.
    #[inline(always)]
    fn lacking<S: Simd>(&mut self, simd: S, part: Range<usize>, bits: u64) -> Range<usize> {
        debug_assert!(self.waiting.iter().all(|([first, _], _)| first.end <= part.end));
        if entries::any_has(&self.firsts[part.clone()], bits) {
            if self.firsts.len() < part.end + part.len() {
                self.firsts.resize(part.end + part.len(), 0);
            }
            let (old, new) = self.firsts.split_at_mut(part.end);
            return part.end..part.end + entries::lacking(simd, &old[part.start..], bits, new);
        }
        part
    }

    #[inline(always)]
    pub fn has_visitors(&self) -> bool {
        !self.visitors.is_empty()
    }

    /// Has the next few visitors visit the tile, and adds to `pairs`. The `table` is the second list's.
    #[inline(always)]
    pub fn visit<S: Simd>(
        &mut self,
        simd: S,
        lists: (&Firsts, &List),
        table: &ExchangeTable,
        pairs: &mut Vec<Pair>,
    ) {
        self.visits.make(simd, &self.firsts[self.visitors.clone()], lists, table, pairs);
        self.visitors.start = self.visitors.end.min(self.visitors.start + BATCH);
    }
}

/// The bit that seems to spare the most pairs for how much it divides the second list, if any
/// seems to spare some. It is one that some of `firsts` have.
#[inline(always)]
fn best_split(firsts: &[Entry], seconds: &[Entry]) -> u64 {
    let (ones, others) = (entries::frequencies(firsts), entries::frequencies(seconds));
    let (tiles, mut best) = (seconds.len() as f32 / BLOCK_BITS as f32, (0.0, 0));
    for bit in 0..entries::BITS {
        let having = (others[bit] * tiles) as u32 as f32 / tiles;
        let gain = ones[bit] * having / (0.1 + having * (1.0 - having));
        if gain > best.0 {
            best = (gain, 1 << bit);
        }
    }
    best.1
}
