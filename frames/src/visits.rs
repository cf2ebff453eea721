//! The visits to one tile, a batch at a time, and the last test of the candidates that they leave.

use std::hint::select_unpredictable;

use minclue_simd::sifter::{self, Bit, Sifter, block_of, position_of};
use minclue_simd::{Block, Simd, keep};

use crate::bits::BLOCK_BITS;
use crate::entries::{Entry, Tag};
use crate::exchanges::{ExchangeTable, List};
use crate::firsts::Firsts;
use crate::join::Pair;
use crate::tile::{AHEAD, Tile};

/// So many visits go through each stage together.
pub(crate) const BATCH: usize = sifter::MOST_BLOCKS;

pub(crate) struct Visits {
    tile: Box<Tile>,
    /// The rests of the signatures of the tile's items, and the positions for which they are known.
    rests: [Block; BLOCK_BITS],
    known: Block,
    /// The visitors of a batch that have candidates, and those: later, the rests of their signatures.
    tags: [Tag; BATCH],
    blocks: [Block; BATCH],
    sifter: Sifter,
}

impl Default for Visits {
    fn default() -> Self {
        let (known, sifter) = Default::default();
        let (rests, blocks) = ([Block::default(); _], [Block::default(); _]);
        Self { tile: Tile::new(), rests, known, tags: [Tag::default(); _], blocks, sifter }
    }
}

impl Visits {
    /// Makes the tile of some `entries` of the second list.
    #[inline(always)]
    pub fn begin<S: Simd>(&mut self, simd: S, entries: &[Entry], seconds: &List) {
        simd.call(
            #[inline(always)]
            || self.tile.fill(simd, entries, &seconds.keys),
        );
        self.known = Block::default();
    }

    /// Has the first [`BATCH`] of `visitors` visit the tile, and adds to `pairs`.
    #[inline(always)]
    pub fn make<S: Simd>(
        &mut self,
        simd: S,
        visitors: &[Entry],
        (firsts, seconds): (&Firsts, &List),
        table: &ExchangeTable,
        pairs: &mut Vec<Pair>,
    ) {
        let Self { tile, rests, known, tags, blocks, sifter } = self;
        let count = simd.call(
            #[inline(always)]
            || visit(simd, tile, visitors, firsts, tags, blocks),
        );
        let mut wanted = simd.splat(0);
        for candidates in &blocks[..count] {
            wanted = simd.or(wanted, simd.load(candidates));
        }
        let new = simd.store(simd.and_not(wanted, simd.load(known)));
        *known = simd.store(simd.or(wanted, simd.load(known)));
        let new = new.ones();
        new.clone()
            .for_each(|position| simd.prefetch(&seconds.items[tile.tag(position).position()]));
        let candidates = sifter.sift(simd, &blocks[..count]);
        simd.call(
            #[inline(always)]
            || {
                for position in new {
                    let item = seconds.items[tile.tag(position).position()];
                    rests[position] = simd.store(table.rest(simd, item));
                }
            },
        );
        for (rest, tag) in blocks[..count].iter_mut().zip(&*tags) {
            *rest = firsts.rests[tag.position()];
        }
        let passed = simd.call(
            #[inline(always)]
            || keep_apart(simd, candidates, blocks, rests),
        );
        debug_assert!(candidates[..passed].iter().all(|&bit| block_of(bit) < count));
        let pair = |&bit| [tags[block_of(bit)], tile.tag(position_of(bit))];
        pairs.extend(candidates[..passed].iter().map(pair));
    }
}

/// Lists those of a batch of visitors that have candidates, and gives their number.
#[inline(always)]
fn visit<S: Simd>(
    simd: S,
    tile: &Tile,
    visitors: &[Entry],
    Firsts { keys, rests, .. }: &Firsts,
    tags: &mut [Tag; BATCH],
    candidates: &mut [Block; BATCH],
) -> usize {
    let (keys, rests) = (&keys[..], &rests[..]);
    let (present, mut count, mut kept) = (simd.load(&tile.present), 0, 0);
    for (index, &entry) in visitors.iter().enumerate().take(BATCH) {
        if let Some(&later) = visitors.get(index + AHEAD) {
            simd.prefetch(&keys[Tag::of(later).position()]);
        }
        let clashing = tile.clashing::<S, 0>(simd, &keys[Tag::of(entry).position()]);
        let left = simd.and_not(present, clashing);
        (tags[count % BATCH], candidates[count % BATCH]) = (Tag::of(entry), simd.store(left));
        count += usize::from(!simd.is_zero(left));
    }
    for index in 0..count.min(BATCH) {
        let tag = tags[index];
        let clashing = tile.clashing::<S, 1>(simd, &keys[tag.position()]);
        let left = simd.and_not(simd.load(&candidates[index]), clashing);
        (tags[kept % BATCH], candidates[kept % BATCH]) = (tag, simd.store(left));
        let has_candidates = !simd.is_zero(left);
        kept += usize::from(has_candidates);
        simd.prefetch(&rests[select_unpredictable(has_candidates, tag.position(), 0)]);
    }
    kept
}

/// Moves the candidates whose rests share no bit to the front, and gives their number.
#[inline(always)]
fn keep_apart<S: Simd>(
    simd: S,
    candidates: &mut [Bit],
    firsts: &[Block; BATCH],
    seconds: &[Block; BLOCK_BITS],
) -> usize {
    keep(
        candidates,
        #[inline(always)]
        |bit| {
            let (one, other) = (&firsts[block_of(bit)], &seconds[position_of(bit)]);
            simd.is_zero(simd.and(simd.load(one), simd.load(other)))
        },
    )
}
