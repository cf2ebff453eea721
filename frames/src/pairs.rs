//! From the pairs that pass the join to the last band: which sockets does each open?
//!
//! Each step goes over all the pairs before the next begins, so that what it looks up stays in the
//! cache.

use minclue_simd::Simd;

use crate::band::Item;
use crate::bits::BLOCK_BITS;
use crate::counts::BoxCounts;
use crate::join::Pair;
use crate::last::{self, Batch, LastBand};
use crate::sockets::{self, Open, WayTable, Ways};

const NOWHERE: u32 = u32::MAX;

/// The two lists of a join.
#[derive(Clone, Copy)]
pub(crate) struct Lists<'a> {
    pub items: [&'a [Item]; 2],
    /// For each item of the first list, the position of its case in `lasts`.
    pub groups: &'a [u16],
    /// For each case, what the last band may hold.
    pub lasts: &'a [&'a [BoxCounts]],
}

/// The pairs of a join, and what a thread needs to finish them.
#[derive(Default)]
pub(crate) struct Pairs {
    pub found: Vec<Pair>,
    known: [KnownWays; 2],
    first_serial: Option<u64>,
    /// For each pair found, where its items' ways are, and then the sockets that it opens.
    places: Vec<[u32; 2]>,
    open: Vec<Open>,
    /// One for each case.
    batches: Vec<Batch>,
    last: last::Room,
}

/// The ways of those items of a list that have been in a pair.
#[derive(Default)]
struct KnownWays {
    /// For each item, its position in `ways`.
    places: Vec<u32>,
    /// Only the first `count` are in use.
    ways: Vec<Ways>,
    count: usize,
}

impl Pairs {
    /// Gets ready for a join of a new second list, and of the first list with this `serial`.
    pub fn start(&mut self, serial: u64) {
        let is_same = self.first_serial.replace(serial) == Some(serial);
        for known in &mut self.known[usize::from(is_same)..] {
            known.places.clear();
            known.count = 0;
        }
        self.found.clear();
    }

    /// Searches the last band for all the pairs found, and forgets them.
    pub fn finish<S: Simd>(&mut self, simd: S, last: LastBand, lists: Lists) {
        let Self { found, known, places, open, batches, last: room, .. } = self;
        last.finds.count_pairs(found.len());
        for (side, known) in known.iter_mut().enumerate() {
            let table = last.tables.ways(simd, last.order[side], last.order[1 - side]);
            known.learn(simd, table, lists.items[side], found.iter().map(|pair| pair[side]));
        }
        let [first, second] = &*known;
        places.clear();
        places.extend(
            found.iter().map(|&[a, b]| [first.places[a as usize], second.places[b as usize]]),
        );
        simd.enter(
            #[inline(always)]
            || sockets::open(simd, [&first.ways, &second.ways], places, open),
        );
        batches.resize_with(lists.lasts.len(), Batch::default);
        for (pair, &open) in found.drain(..).zip(&*open) {
            let group = usize::from(lists.groups[pair[0] as usize]);
            let batch = &mut batches[group];
            batch.open.push(open);
            batch.pairs.push(pair);
            if batch.pairs.len() == BLOCK_BITS {
                last.take(simd, batch, lists.lasts[group], lists.items, room);
            }
        }
        for (batch, lasts) in batches.iter_mut().zip(lists.lasts) {
            last.take(simd, batch, lasts, lists.items, room);
        }
        last.finish(simd, lists.items, room);
    }
}

impl KnownWays {
    /// Works out the ways of the `wanted` items, in the order of the list.
    fn learn<S: Simd>(
        &mut self,
        simd: S,
        table: &WayTable,
        items: &[Item],
        wanted: impl Iterator<Item = u32>,
    ) {
        let mut bits = vec![0; items.len().div_ceil(64)];
        wanted.for_each(|position| bits[position as usize / 64] |= 1 << (position % 64));
        self.places.resize(items.len(), NOWHERE);
        let mut new = Vec::new();
        for (index, &word) in bits.iter().enumerate() {
            for position in crate::slots::ones(word).map(|bit| 64 * index + bit) {
                if self.places[position] == NOWHERE {
                    self.places[position] = (self.count + new.len()) as u32;
                    new.push(items[position]);
                }
            }
        }
        let end = self.count + new.len();
        if self.count == 0 && self.ways.capacity() < items.len() {
            // Growing in place would hold two copies for a moment.
            self.ways = Vec::with_capacity(items.len());
        }
        if self.ways.len() < end {
            self.ways.resize(end, Ways::default());
        }
        simd.enter(
            #[inline(always)]
            || table.ways(simd, &new, &mut self.ways[self.count..end]),
        );
        self.count = end;
    }
}
