//! The ways of one stage, for those items of a list that have been in a pair that came so far.

use minclue_simd::Simd;

use crate::band::Item;
use crate::sockets::Ways;
use crate::ways::WayTable;

const NOWHERE: u32 = u32::MAX;
/// What lies scattered in memory is fetched this many turns before its own.
const AHEAD: usize = 24;

pub(crate) struct KnownWays {
    /// For each item of the list, its place in `ways`.
    places: Vec<u32>,
    /// For each place that is in use, its item's position in the list.
    positions: Vec<u32>,
    ways: Vec<Ways>,
    /// The items that have just been given places, filling by filling.
    new: Vec<Vec<(Item, u32)>>,
}

impl KnownWays {
    /// The memory for each item that is known, beside four bytes for each in the list.
    pub const BYTES: usize = size_of::<Ways>() + 4;

    /// Keeps the ways of at `most` so many items, and starts afresh if there would be more.
    pub fn new(most: usize) -> Self {
        let (places, positions, new) = Default::default();
        Self { places, positions, ways: Vec::with_capacity(most), new }
    }

    pub fn forget(&mut self) {
        self.positions.drain(..).for_each(|position| self.places[position as usize] = NOWHERE);
    }

    /// Works out the ways of the `wanted` positions in `items`, lists the place of each, and gives
    /// all the ways. The list must be the same as at every call since [`forget`](Self::forget).
    #[inline(never)]
    pub fn learn<S: Simd>(
        &mut self,
        simd: S,
        (table, items): (&WayTable, &[Item]),
        wanted: impl ExactSizeIterator<Item = usize> + Clone,
        places: &mut Vec<u32>,
    ) -> &[Ways] {
        if self.places.len() < items.len() {
            self.places.resize(items.len(), NOWHERE);
        }
        let mut before = self.positions.len();
        self.give_places(simd, wanted.clone(), places);
        if self.positions.len() > self.ways.capacity() {
            self.forget();
            self.give_places(simd, wanted, places);
            before = 0;
        }
        let count = self.positions.len();
        debug_assert!(count <= self.ways.capacity(), "the items of one round fit");
        if self.ways.len() < count {
            self.ways.resize(count, Ways::default());
        }
        for (&position, place) in self.positions[before..].iter().zip(before as u32..) {
            if let Some(&later) = self.positions.get(place as usize + AHEAD) {
                simd.prefetch(&items[later as usize]);
            }
            let item = items[position as usize];
            if self.new.len() <= item.filling() {
                self.new.resize_with(item.filling() + 1, Vec::new);
            }
            self.new[item.filling()].push((item, place));
        }
        for new in &mut self.new {
            simd.call(
                #[inline(always)]
                || table.fill(simd, new, &mut self.ways),
            );
            new.clear();
        }
        &self.ways
    }

    #[inline(never)]
    fn give_places<S: Simd>(
        &mut self,
        simd: S,
        wanted: impl ExactSizeIterator<Item = usize>,
        places: &mut Vec<u32>,
    ) {
        places.clear();
        places.extend(wanted.map(|position| position as u32));
        let (known, places) = (&mut self.places[..], &mut places[..]);
        for index in 0..places.len() {
            if let Some(later) = places.get(index + AHEAD).and_then(|&it| known.get(it as usize)) {
                simd.prefetch(later);
            }
            // Few are new, and a store for each would hold up the loads after it.
            let place = &mut known[places[index] as usize];
            if *place == NOWHERE {
                *place = self.positions.len() as u32;
                self.positions.push(places[index]);
            }
            debug_assert_eq!(
                self.positions[*place as usize], places[index],
                "the list has not changed"
            );
            places[index] = *place;
        }
    }
}
