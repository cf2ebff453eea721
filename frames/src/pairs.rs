//! From the pairs that pass the join to batches for the last band: which sockets does each open?

use minclue_simd::Simd;

use crate::band::Item;
use crate::bits::BLOCK_BITS;
use crate::cases::BoxCounts;
use crate::join::Pair;
use crate::last::{self, Batch, LastBand};
use crate::sockets::{self, WayTable, Ways};

/// The ways of a pair are fetched this many turns before its own.
const AHEAD: usize = 6;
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
    batches: Vec<Batch>,
    last: last::Room,
}

/// The ways of those items of a list that have been in a pair.
#[derive(Default)]
struct KnownWays {
    /// For each item, its position in `ways`.
    places: Vec<u32>,
    ways: Vec<Ways>,
    wanted: Vec<bool>,
}

impl Pairs {
    /// Gets ready for a join of a new second list, and of the first list with this `serial`.
    pub fn start(&mut self, serial: u64) {
        let is_same = self.first_serial.replace(serial) == Some(serial);
        for known in &mut self.known[usize::from(is_same)..] {
            known.places.clear();
            known.ways.clear();
        }
        self.found.clear();
    }

    /// Searches the last band for all the pairs found, and forgets them.
    pub fn finish<S: Simd>(&mut self, simd: S, last: LastBand, lists: Lists) {
        last.finds.count_pairs(self.found.len());
        for (side, known) in self.known.iter_mut().enumerate() {
            let table = last.tables.ways(simd, last.order[side], last.order[1 - side]);
            known.learn(simd, table, lists.items[side], self.found.iter().map(|pair| pair[side]));
        }
        let Self { found, known: [first, second], batches, last: room, .. } = self;
        batches.resize_with(lists.lasts.len(), Batch::default);
        let (mut ways, mut open) = (Vec::new(), Vec::new());
        for pairs in found.chunks(BLOCK_BITS).take_while(|_| !last.finds.should_end()) {
            ways.clear();
            ways.extend(pairs.iter().map(|&[one, other]| [first.of(one), second.of(other)]));
            simd.enter(
                #[inline(always)]
                || sockets::open::<S, AHEAD>(simd, &ways, &mut open),
            );
            for (&pair, &open) in pairs.iter().zip(&open) {
                let group = usize::from(lists.groups[pair[0] as usize]);
                let batch = &mut batches[group];
                batch.open.push(open);
                batch.pairs.push(pair);
                if batch.pairs.len() == BLOCK_BITS {
                    last.finish(simd, batch, lists.items, lists.lasts[group], room);
                }
            }
        }
        for (batch, lasts) in batches.iter_mut().zip(lists.lasts) {
            if !batch.pairs.is_empty() {
                last.finish(simd, batch, lists.items, lasts, room);
            }
        }
        found.clear();
    }
}

impl KnownWays {
    /// Works out the ways of the `wanted` items, in the order of their fillings.
    fn learn<S: Simd>(
        &mut self,
        simd: S,
        table: &WayTable,
        items: &[Item],
        wanted: impl Iterator<Item = u32>,
    ) {
        self.places.resize(items.len(), NOWHERE);
        self.ways.reserve_exact(items.len() - self.ways.len());
        self.wanted.clear();
        self.wanted.resize(items.len(), false);
        wanted.for_each(|position| self.wanted[position as usize] = true);
        let mut new = vec![0; items.len() + 1];
        let mut count = 0;
        for (position, (&wanted, &place)) in (0u32..).zip(self.wanted.iter().zip(&self.places)) {
            new[count] = position;
            count += usize::from(wanted & (place == NOWHERE));
        }
        simd.enter(
            #[inline(always)]
            || {
                for &position in &new[..count] {
                    self.places[position as usize] = self.ways.len() as u32;
                    self.ways.push(table.ways(simd, items[position as usize]));
                }
            },
        );
    }

    #[inline(always)]
    fn of(&self, position: u32) -> &Ways {
        &self.ways[self.places[position as usize] as usize]
    }
}
