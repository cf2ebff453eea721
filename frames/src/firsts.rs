//! The first list of a join: the items that visit the tiles.

use std::ops::Range;

use minclue_simd::Block;

use crate::band::Item;
use crate::entries::{Entry, Tag};
use crate::exchanges::{Key, List};
use crate::tile::Chunks;

/// Items with their whole signatures, group by group. Within a group they are sorted by their
/// commonest bits, so that those which visit one tile lie close together in memory.
#[derive(Default)]
pub(crate) struct Firsts {
    pub items: Vec<Item>,
    pub keys: Vec<Chunks>,
    pub rests: Vec<Block>,
    entries: Vec<Entry>,
    groups: Vec<Range<usize>>,
}

impl Firsts {
    /// Growing would hold two copies for a moment, and room that is not used costs nothing.
    pub fn with_capacity(items: usize) -> Self {
        Self { rests: Vec::with_capacity(items), ..Self::default() }
    }

    pub fn clear(&mut self) {
        self.items.clear();
        self.keys.clear();
        self.rests.clear();
        self.entries.clear();
        self.groups.clear();
    }

    /// Adds the next group.
    #[inline(always)]
    pub fn add(&mut self, group: &List, rest: impl Fn(Item) -> Block) {
        const SORTED_BITS: usize = 12;
        let rank = |key: &Key| (key[0].reverse_bits() >> (64 - SORTED_BITS)) as usize;
        let (mut places, start) = (vec![0; 1 << SORTED_BITS], self.items.len());
        group.keys.iter().for_each(|key| places[rank(key)] += 1);
        let mut end = start;
        for place in &mut places {
            (*place, end) = (end, end + *place);
        }
        self.items.resize(end, Item::default());
        self.keys.resize(end, Chunks::default());
        self.entries.resize(end, 0);
        self.rests.resize(end, Block::default());
        for (&item, key) in group.items.iter().zip(&group.keys) {
            let place = &mut places[rank(key)];
            (self.items[*place], self.keys[*place], self.rests[*place]) =
                (item, Chunks::of(key), rest(item));
            self.entries[*place] = Tag::new(*place, self.groups.len()).entry(key);
            *place += 1;
        }
        self.groups.push(start..end);
    }

    pub fn entries(&self, group: usize) -> &[Entry] {
        &self.entries[self.groups[group].clone()]
    }
}
