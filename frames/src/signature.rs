//! Signatures: one bit for each of some new column contents, set if an item allows them.
//!
//! An item *allows* new contents if some filling of them agrees with its clues. A table keeps, for
//! each filling, a few *masks*: the slots in which it differs from a filling of the new contents.
//! Clues that miss a mask allow the contents. The masks left out can only leave a bit clear that
//! could be set, which keeps more candidates and loses none.

use minclue_simd::{Block, Simd, turn};

use crate::band::{Band, Item};
use crate::bits::{BLANK, BLOCK_BITS, word, word_at};
use crate::masks::Masks;
use crate::slots::Slots;

/// So many masks of each bit are worked on together, in registers.
pub(crate) const LAYERS: usize = 4;

/// For each of [`LAYERS`] masks of 512 bits, whether some clues miss it.
pub(crate) type Missed<V = Block> = [V; LAYERS];

/// What gives the items of a band one block of a signature.
pub(crate) struct Table {
    /// By filling, then by every [`LAYERS`] masks: those that each slot misses.
    missed: Vec<[Missed; Slots::COUNT]>,
    rounds: usize,
}

impl Table {
    /// The memory of a table, for each filling and mask of a bit.
    pub const BYTES: usize = Slots::COUNT * size_of::<Block>();

    /// Each bit gets `depth` masks, a multiple of [`LAYERS`]. `source` gives the index of its contents
    /// in `masks` and the first rank to take, or `None` if the bit is never to be set.
    #[inline(always)]
    pub fn new<S: Simd>(
        simd: S,
        band: &Band,
        masks: &Masks,
        depth: usize,
        source: impl Fn(usize) -> Option<(usize, usize)>,
    ) -> Self {
        debug_assert!(depth.is_multiple_of(LAYERS));
        let (rounds, mut sheet, mut turned) = (depth / LAYERS, BLANK, BLANK);
        let mut starts = [0; BLOCK_BITS];
        for bit in 0..BLOCK_BITS {
            starts[word_at(bit)] = masks.start(source(bit));
        }
        let mut missed = Vec::with_capacity(band.fillings.len() * rounds);
        for (filling, round) in
            (0..band.fillings.len() * rounds).map(|at| (at / rounds, at % rounds))
        {
            let mut by_slot = [Missed::default(); Slots::COUNT];
            for even in (0..LAYERS).step_by(2) {
                for (index, &start) in starts.iter().enumerate() {
                    let [low, high] = masks.two(start, filling, round * LAYERS + even);
                    *word(&mut sheet, index) = !(u64::from(high.0) << 32 | u64::from(low.0));
                }
                turn(simd, &sheet, &mut turned);
                for (slot, missed) in by_slot.iter_mut().enumerate() {
                    (missed[even], missed[even + 1]) = (turned[slot], turned[32 + slot]);
                }
            }
            missed.push(by_slot);
        }
        Self { missed, rounds }
    }

    /// The bits for which an item misses some mask.
    #[inline(always)]
    pub fn signature<S: Simd>(&self, simd: S, item: Item) -> S::Vector {
        self.by_first(simd, item, usize::MAX)
    }

    /// The same, going by at most the first `depth` masks of each bit.
    #[inline(always)]
    pub fn by_first<S: Simd>(&self, simd: S, item: Item, depth: usize) -> S::Vector {
        debug_assert!(item.slots != Slots::NONE, "no clues miss even the mask of all slots");
        let mut bits = simd.splat(0);
        for round in 0..self.rounds.min(depth / LAYERS) {
            bits = simd.or(bits, any(simd, self.missed(simd, item, round)));
        }
        bits
    }

    /// Which of the masks from `round * LAYERS` on some clues miss.
    #[inline(always)]
    pub fn missed<S: Simd>(&self, simd: S, clues: Item, round: usize) -> Missed<S::Vector> {
        let by_slot = &self.missed[clues.filling() * self.rounds + round];
        let mut missed = [simd.splat(u64::MAX); LAYERS];
        for slot in clues.slots.iter() {
            missed = both(simd, missed, &by_slot[slot]);
        }
        missed
    }
}

/// The masks that two sets of clues both miss.
#[inline(always)]
pub(crate) fn both<S: Simd>(
    simd: S,
    mut one: Missed<S::Vector>,
    other: &Missed,
) -> Missed<S::Vector> {
    for (one, other) in one.iter_mut().zip(other) {
        *one = simd.and(*one, simd.load(other));
    }
    one
}

/// The bits for which any mask is missed.
#[inline(always)]
pub(crate) fn any<S: Simd>(simd: S, [a, b, c, d]: Missed<S::Vector>) -> S::Vector {
    simd.or(simd.or(a, b), simd.or(c, d))
}
