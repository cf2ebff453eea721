//! The first list of a join, cut into tiles. The items of a tile lie together in memory, which
//! keeps them in the cache, and have some bits in common, which spares them most of the second list.

use std::ops::Range;

use minclue_simd::Block;

use crate::band::Item;
use crate::keys::{self, position};
use crate::turned::Rows;

/// A longer tile is cut in two. With much shorter ones, it would not pay to turn the second list.
const LONGEST_TILE: usize = 80_000;

/// The first list. Its arrays are all in the order of the tiles.
#[derive(Default)]
pub(crate) struct Firsts {
    pub items: Vec<Item>,
    pub entries: Vec<Entry>,
    pub keys: Vec<u64>,
    /// For each item, the number that it was added with.
    pub groups: Vec<u16>,
    pub tiles: Vec<Tile>,
}

/// What the join reads of an item, side by side.
#[repr(align(128))]
pub(crate) struct Entry {
    pub rows: Rows,
    pub signature: Block,
}

pub(crate) struct Tile {
    pub items: Range<usize>,
    /// The bits of the key that all its items have.
    pub common: u64,
}

impl Firsts {
    pub fn clear(&mut self) {
        self.items.clear();
        self.entries.clear();
        self.keys.clear();
        self.groups.clear();
        self.tiles.clear();
    }

    /// Adds items in tiles of their own. Within a tile they keep their order.
    #[inline(always)]
    pub fn add(&mut self, items: &[Item], signatures: &[Block], groups: &[u16]) {
        let mut waiting = vec![keys::of(signatures).collect::<Vec<_>>()];
        while let Some(list) = waiting.pop() {
            if let Some(parts) = halves(&list) {
                waiting.extend(parts);
            } else if !list.is_empty() {
                let start = self.items.len();
                for position in list.iter().map(|&key| position(key)) {
                    self.items.push(items[position]);
                    let signature = signatures[position];
                    self.entries.push(Entry { rows: Rows::of(&signature), signature });
                    self.groups.push(groups[position]);
                }
                self.keys.extend(list.iter().zip(start..).map(|(&key, at)| keys::moved(key, at)));
                self.tiles
                    .push(Tile { items: start..self.items.len(), common: keys::common(&list) });
            }
        }
    }
}

/// Cuts a list that is too long on its commonest bit that leaves enough items without it.
fn halves(list: &[u64]) -> Option<[Vec<u64>; 2]> {
    if list.len() <= LONGEST_TILE {
        return None;
    }
    let counts = keys::frequencies(list).into_iter().enumerate();
    let usable = counts.filter(|&(_, count)| (1..keys::SAMPLE as u32 * 5 / 8).contains(&count));
    let (bit, _) = usable.max_by_key(|&(_, count)| count)?;
    let (having, lacking): (Vec<u64>, _) = list.iter().partition(|&key| key >> bit & 1 != 0);
    (!lacking.is_empty()).then_some([having, lacking])
}
