//! Signatures: one bit for each of some new column contents, set if an item allows them.
//!
//! An item *allows* new contents if some filling of them agrees with its clues. A table keeps, for
//! each filling, a few *masks*: the slots in which it differs from a filling of the new contents.
//! Clues that miss a mask allow the contents. The masks left out can only leave a bit clear that
//! could be set, which keeps more candidates and loses none.

use minclue_grid::band::Columns;
use minclue_simd::{Block, Simd};
use rustc_hash::FxHashMap;

use crate::band::{Band, Item, Run};
use crate::bits::{BLANK, BLOCK_BITS, set_word, turn};
use crate::counts::BoxCounts;
use crate::masks::smallest_masks;
use crate::slots::{Slots, wide_ones};
use crate::subsets::Subsets;

/// For each of `MASKS` masks of 512 contents, whether some clues miss it.
type Missed<const MASKS: usize> = [Block; MASKS];

/// What gives the items of a band signatures of one or more blocks. `MASKS` is even.
pub(crate) struct Table<const MASKS: usize> {
    /// By filling, then by block of the signature: the masks that each slot misses.
    missed: Vec<[Missed<MASKS>; Slots::COUNT]>,
    blocks: usize,
}

impl<const MASKS: usize> Table<MASKS> {
    /// Bit `i` is to stand for `contents[i]`, and is never set if that is `None`.
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, band: &Band, contents: &[Option<Columns>]) -> Self {
        let fillings = band.fillings.len();
        let mut masks = vec![[Slots::ALL; MASKS]; fillings];
        let mut known = FxHashMap::default();
        let mut starts = Vec::with_capacity(contents.len());
        for new in contents {
            let Some(new) = new else {
                starts.push(0);
                continue;
            };
            let start = *known.entry(new).or_insert(masks.len());
            if start == masks.len() {
                smallest_masks(band, new, &mut masks);
            }
            starts.push(start);
        }
        let blocks = contents.len() / BLOCK_BITS;
        let mut missed = vec![[[Block::default(); MASKS]; Slots::COUNT]; fillings * blocks];
        let mut sheet = BLANK;
        for (index, missed) in missed.iter_mut().enumerate() {
            let starts = &starts[index % blocks * BLOCK_BITS..][..BLOCK_BITS];
            let masks = &masks[index / blocks..];
            for even in (0..MASKS).step_by(2) {
                for (bit, &start) in starts.iter().enumerate() {
                    let (low, high) = (masks[start][even], masks[start][even + 1]);
                    set_word(&mut sheet, bit, !(u64::from(high.0) << 32 | u64::from(low.0)));
                }
                turn(simd, &mut sheet);
                for (slot, missed) in missed.iter_mut().enumerate() {
                    (missed[even], missed[even + 1]) = (sheet[slot], sheet[32 + slot]);
                }
            }
        }
        Self { missed, blocks }
    }

    /// One block of the signature of an item, which has at least one clue, by the first `USED` masks.
    #[inline(always)]
    pub fn signature<S: Simd, const USED: usize>(
        &self,
        simd: S,
        item: Item,
        block: usize,
    ) -> S::Vector {
        let missed = self.missed_by::<S, USED>(simd, item, block);
        let mut any = simd.splat(0);
        for &missed in &missed {
            any = simd.or(any, missed);
        }
        any
    }

    #[inline(always)]
    fn missed_by<S: Simd, const USED: usize>(
        &self,
        simd: S,
        item: Item,
        block: usize,
    ) -> [S::Vector; USED] {
        let by_slot = &self.missed[item.filling as usize * self.blocks + block];
        let mut missed = [simd.splat(u64::MAX); USED];
        for slot in item.slots.iter() {
            for (all, one) in missed.iter_mut().zip(&by_slot[slot]) {
                *all = simd.and(*all, simd.load(one));
            }
        }
        missed
    }

    /// Adds the items of a filling that have these `counts`, with the first block of their
    /// signatures. What the clues in one box miss is worked out once for all items.
    #[inline(always)]
    pub fn list<S: Simd>(
        &self,
        simd: S,
        band: &Band,
        filling: usize,
        counts: BoxCounts,
        list: &mut List<MASKS>,
    ) {
        let inner = Run::inner_box(counts);
        let digits = &Subsets::of_size(counts.get(inner)).digits;
        let item = |slots| Item { filling: filling as u32, slots };
        list.inner.clear();
        band.for_each_run(
            filling,
            counts,
            #[inline(always)]
            |run| {
                if list.inner.is_empty() {
                    for &digits in digits {
                        let missed =
                            self.missed_by::<S, MASKS>(simd, item(Slots::of_box(inner, digits)), 0);
                        let mut blocks = [Block::default(); MASKS];
                        for (block, &missed) in blocks.iter_mut().zip(&missed) {
                            *block = simd.store(missed);
                        }
                        list.inner.push(blocks);
                    }
                }
                let outer = self.missed_by::<S, MASKS>(simd, item(run.outer), 0);
                for index in wide_ones(run.inner) {
                    let mut any = [simd.splat(0); 2];
                    for (mask, inner) in list.inner[index].iter().enumerate() {
                        let missed = simd.and(outer[mask], simd.load(inner));
                        any[mask % 2] = simd.or(any[mask % 2], missed);
                    }
                    list.items.push(item(run.outer | Slots::of_box(inner, digits[index])));
                    list.signatures.push(simd.store(simd.or(any[0], any[1])));
                }
            },
        );
    }
}

/// Items with their signatures.
#[derive(Default)]
pub(crate) struct List<const MASKS: usize> {
    pub items: Vec<Item>,
    pub signatures: Vec<Block>,
    inner: Vec<Missed<MASKS>>,
}

impl<const MASKS: usize> List<MASKS> {
    pub fn clear(&mut self) {
        self.items.clear();
        self.signatures.clear();
    }
}
