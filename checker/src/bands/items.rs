//! Lists the *items* of a band: the choices of so many of its cells that hit some sets.
//!
//! Some cell of an unhit set must be a clue. Its cells are tried in turn, and each is dead in the
//! branches after its own, which has covered it. With no set left to hit, every live cell is a
//! branch, so puzzles with needless clues are found too. Each item is reached once.

use std::ops::ControlFlow;

use super::split::{BAND_CELLS, BandCells};
use super::transpose::transpose;
use minclue_simd::{Simd, ones};

/// Some of at most [`SETS`] sets, one bit each.
type Sets = u64;

const SETS: usize = Sets::BITS as usize;
/// Items are handed on in batches of at most so many.
pub(super) const BATCH: usize = 256;
/// How many unhit sets are compared to choose the one to branch on.
const COMPARED: usize = 3;
const GROUP_CELLS: usize = 7;

/// The items to list: `count` clues, which are those of `clues` and some of `live`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Range {
    pub clues: BandCells,
    pub live: BandCells,
    pub count: u32,
}

impl Range {
    /// The clues that are yet to be placed.
    #[inline(always)]
    pub fn left(self) -> u32 {
        self.count - self.clues.count_ones()
    }
}

pub(super) struct Items {
    /// The sets that every item hits, smallest first. Entry 64, for no set, has all cells.
    needed: [BandCells; SETS + 1],
    /// For each eight of those, the cells common to each choice among them.
    common: [[BandCells; 256]; SETS / 8],
    /// The sets that hold each cell, and all of them.
    holding: [Sets; SETS],
    all: Sets,
    /// For each few cells, the sets that each choice among them hits.
    hit: [[Sets; 1 << GROUP_CELLS]; BAND_CELLS.div_ceil(GROUP_CELLS)],
}

struct Batch {
    items: [BandCells; BATCH],
    len: usize,
}

#[derive(Clone, Copy)]
struct Node {
    clues: BandCells,
    live: BandCells,
    unhit: Sets,
}

/// Takes some items. It may end the listing.
pub(super) type Take<'a> = dyn FnMut(&[BandCells]) -> ControlFlow<()> + 'a;

impl Items {
    /// The items that hit the smallest [`SETS`] of `sets`, not counting those that contain another.
    #[inline(always)]
    pub fn new(mut all: Vec<BandCells>) -> Self {
        all.sort_unstable_by_key(|&set| (set.count_ones(), set));
        let mut sets: Vec<BandCells> = Vec::new();
        for set in all {
            if sets.len() < SETS && sets.iter().all(|smaller| smaller & !set != 0) {
                sets.push(set);
            }
        }
        let mut items = Self {
            needed: [BandCells::MAX; _],
            common: [[BandCells::MAX; _]; _],
            holding: [0; _],
            hit: [[0; _]; _],
            all: !Sets::MAX.unbounded_shl(sets.len() as u32),
        };
        for (index, &set) in sets.iter().enumerate() {
            (items.needed[index], items.holding[index]) = (set, set.into());
        }
        transpose(&mut items.holding);
        for (common, sets) in items.common.iter_mut().zip(items.needed.as_chunks::<8>().0) {
            for (index, set) in sets.iter().enumerate() {
                let (without, with) = common.split_at_mut(1 << index);
                with.iter_mut().zip(without).for_each(|(with, without)| *with = *without & set);
            }
        }
        for (hit, holding) in items.hit.iter_mut().zip(items.holding.as_chunks::<GROUP_CELLS>().0) {
            for (index, sets) in holding.iter().enumerate() {
                let (without, with) = hit.split_at_mut(1 << index);
                with.iter_mut().zip(without).for_each(|(with, without)| *with = *without | sets);
            }
        }
        items
    }

    /// Whether `cells` hit every set, as they do if they hold an item.
    #[inline(always)]
    pub fn hits_all(&self, cells: BandCells) -> bool {
        let mut sets = 0;
        for (group, hit) in self.hit.iter().enumerate() {
            sets |= hit[(cells >> (group * GROUP_CELLS)) as usize % hit.len()];
        }
        sets == self.all
    }

    /// All items in `range`.
    #[inline(always)]
    pub fn list<S: Simd>(&self, simd: S, range: Range) -> Vec<BandCells> {
        let mut items = Vec::new();
        let _ = self.for_each(simd, range, &mut |batch| {
            items.extend(batch);
            ControlFlow::Continue(())
        });
        items
    }

    /// Cuts each of some `ranges`, which have clues left to place, by its next clue.
    pub fn branches(&self, ranges: &[Range]) -> Vec<Range> {
        let mut branches = Vec::new();
        for &range in ranges {
            let mut live = range.live;
            for cell in ones(self.smallest(self.root(range)).into()) {
                live &= !(1 << cell);
                branches.push(Range { clues: range.clues | 1 << cell, live, ..range });
            }
        }
        branches
    }

    /// Gives `take` all items in `range`, a batch at a time.
    #[inline(always)]
    pub fn for_each<S: Simd>(&self, simd: S, range: Range, take: &mut Take) -> ControlFlow<()> {
        debug_assert!(range.clues & range.live == 0, "a cell is a clue or live, never both");
        let (root, mut batch) = (self.root(range), Batch { items: [0; _], len: 0 });
        match range.left() {
            0 => (batch.items[0], batch.len) = (root.clues, usize::from(root.unhit == 0)),
            1 => self.place_last(root, &mut batch),
            left => self.descend(simd, root, left, &mut batch, take)?,
        }
        if batch.len > 0 { take(&batch.items[..batch.len]) } else { ControlFlow::Continue(()) }
    }

    #[inline(always)]
    fn root(&self, Range { clues, live, .. }: Range) -> Node {
        let unhit = ones(clues.into()).fold(self.all, |sets, cell| sets & !self.holding[cell]);
        Node { clues, live, unhit }
    }

    /// Adds `left` clues to `node`, at least two.
    fn descend<S: Simd>(
        &self,
        simd: S,
        node: Node,
        left: u32,
        batch: &mut Batch,
        take: &mut Take,
    ) -> ControlFlow<()> {
        simd.enter(
            #[inline(always)]
            || {
                let mut live = node.live;
                if live.count_ones() < left {
                    return ControlFlow::Continue(());
                }
                for cell in ones(self.smallest(node).into()) {
                    live &= !(1 << cell);
                    let unhit = node.unhit & !self.holding[cell];
                    let child = Node { clues: node.clues | 1 << cell, live, unhit };
                    if left > 2 {
                        self.descend(simd, child, left - 1, batch, take)?;
                        continue;
                    }
                    if batch.len + BAND_CELLS > BATCH {
                        take(&batch.items[..std::mem::take(&mut batch.len)])?;
                    }
                    self.place_last(child, batch);
                }
                ControlFlow::Continue(())
            },
        )
    }

    /// The fewest live cells that one of the first few unhit sets has, or all with no such set.
    #[inline(always)]
    fn smallest(&self, Node { live, unhit: mut sets, .. }: Node) -> BandCells {
        let mut smallest = BandCells::MAX;
        for _ in 0..COMPARED {
            let cells = self.needed[sets.trailing_zeros() as usize] & live;
            smallest = smallest.min(cells.count_ones() << BAND_CELLS | cells);
            sets &= sets.wrapping_sub(1);
        }
        smallest & live
    }

    /// The last clue lies in every set that is still unhit.
    #[inline(always)]
    fn place_last(&self, node: Node, batch: &mut Batch) {
        let (mut cells, mut len) = (node.live, batch.len);
        for (common, choice) in self.common.iter().zip(node.unhit.to_le_bytes()) {
            cells &= common[usize::from(choice)];
        }
        for cell in ones(cells.into()) {
            debug_assert!(len < BATCH, "the batch was emptied in time, so no item is overwritten");
            debug_assert!(self.hits_all(node.clues | 1 << cell));
            batch.items[len % BATCH] = node.clues | 1 << cell;
            len += 1;
        }
        batch.len = len;
    }
}
