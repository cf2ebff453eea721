//! A small sample of pairs, from which a frame learns which exchanges and ways rule out the most.
//!
//! It only orders them, so it affects time alone. The draw has a fixed seed.

use minclue_simd::{Block, Simd};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::band::{Band, Item};
use crate::exchanges::{ExchangeTable, Key};
use crate::slots::Slots;

/// The clues of an item of the sample. Those of other sizes need much the same.
const CLUES: usize = 5;
/// So many clues are drawn from each band. Of the items among them, those with the fewest bits are
/// kept, since nearly all pairs that pass the join are of such items.
const DRAWS: usize = 60_000;
const KEPT: usize = 2_000;

/// Some items of one band of a pair, with their signatures.
pub(crate) struct Sample(pub Vec<(Item, Key, Block)>);

impl Sample {
    #[inline(always)]
    pub fn draw<S: Simd>(simd: S, band: &Band, table: &ExchangeTable) -> Self {
        let (mut rng, mut items) = (ChaCha8Rng::seed_from_u64(0), Vec::new());
        for filling in 0..band.fillings.len() {
            for _ in 0..DRAWS / band.fillings.len() {
                let mut slots = Slots::NONE;
                while slots.len() < CLUES {
                    slots = slots | Slots(1 << rng.random_range(0..Slots::COUNT as u32));
                }
                if band.is_item(filling, slots) {
                    let item = Item::new(filling, slots);
                    items.push((item, table.key(simd, item)));
                }
            }
        }
        items.sort_by_key(|(_, key)| key[0].count_ones() + key[1].count_ones());
        items.truncate(KEPT);
        items.sort_unstable();
        let mut sample = Vec::with_capacity(items.len());
        for (item, key) in items {
            sample.push((item, key, simd.store(table.rest(simd, item))));
        }
        Self(sample)
    }

    /// The positions of the pairs with items of `other` whose keys share none of some `bits`.
    #[inline(always)]
    pub fn pairs(&self, other: &Self, bits: Key) -> Vec<[usize; 2]> {
        let (mut pairs, others) = (Vec::new(), Vec::from_iter(other.0.iter().map(|it| it.1)));
        for (first, (_, one, _)) in self.0.iter().enumerate() {
            let one = [one[0] & bits[0], one[1] & bits[1]];
            for (second, other) in others.iter().enumerate() {
                if one[0] & other[0] | one[1] & other[1] == 0 {
                    pairs.push([first, second]);
                }
            }
        }
        pairs
    }
}

/// How much each of some bits does that the others do not.
pub(crate) struct Merits(Vec<f32>);

impl Merits {
    pub fn new(bits: usize) -> Self {
        Self(vec![0.0; bits])
    }

    /// Shares one point among the bits that a pair has in common.
    #[inline(always)]
    pub fn award(&mut self, bits: impl Iterator<Item = usize> + Clone) {
        let each = 1.0 / bits.clone().count() as f32;
        bits.for_each(|bit| self.0[bit] += each);
    }

    /// The bits from `start` on, the best first. Equals keep their order.
    pub fn order(&self, start: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (start..self.0.len()).collect();
        order.sort_by(|&a, &b| self.0[b].total_cmp(&self.0[a]));
        order
    }
}
