//! The signatures of items for the exchanges with another band: a short key, and the rest.
//!
//! The likeliest exchanges rule out most pairs, so every item gets their bits, its *key*. Most
//! items then meet no partner, and the *rest* is worked out only for those that do.

use minclue_simd::{Block, Simd, ones};

use crate::band::{Band, Item, Run};
use crate::bits::BLOCK_BITS;
use crate::counts::BoxCounts;
use crate::deals::Deal;
use crate::masks::Masks;
use crate::sample::{Merits, Sample};
use crate::signature::{LAYERS, Missed, Table, any, both};
use crate::slots::{Slots, wide_ones};
use crate::subsets::Subsets;

/// The bits in use in each word of a key, from the lowest on.
pub(crate) const WORD_BITS: usize = 60;
const KEY_WORDS: usize = 2;
const KEY_BITS: usize = KEY_WORDS * WORD_BITS;
/// The exchanges that a signature has bits for.
pub(crate) const EXCHANGES: usize = KEY_BITS + BLOCK_BITS;

/// A block has room for so many keys side by side, each made from other masks.
const KEYS_A_BLOCK: usize = 8 / KEY_WORDS;
/// The masks kept for each bit of the key, and of the rest.
const KEY_MASKS: usize = KEYS_A_BLOCK * LAYERS;
const REST_MASKS: usize = 16;
/// A rest that serves few pairs is made from only so many.
const QUICK_MASKS: usize = 8;

/// The first bits of a signature, the commonest first.
pub(crate) type Key = [u64; KEY_WORDS];

/// What gives the items of a band their signatures for one partner.
pub(crate) struct ExchangeTable {
    keys: Table,
    rests: Table,
}

/// Items with their keys.
#[derive(Default)]
pub(crate) struct List {
    pub items: Vec<Item>,
    pub keys: Vec<Key>,
    /// What each choice of clues in a run's inner box misses.
    inner: Vec<Missed>,
}

impl ExchangeTable {
    /// The memory of a table, for each filling.
    pub const BYTES: usize = (LAYERS + REST_MASKS) * Table::BYTES;
    /// What more it takes to make one: the masks, and a first draft.
    pub const BYTES_TO_MAKE: usize = EXCHANGES * KEY_MASKS * size_of::<Slots>() + Self::BYTES;

    /// Bit `i` of a signature is to stand for the contents at `order[i]` in `masks`.
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, band: &Band, masks: &Masks, order: &[usize]) -> Self {
        debug_assert!(order.len() <= EXCHANGES);
        let keys = Table::new(simd, band, masks, LAYERS, |bit| {
            let (key, word, bit) = (bit / 64 / KEY_WORDS, bit / 64 % KEY_WORDS, bit % 64);
            let index = order.get(word * WORD_BITS + bit).filter(|_| bit < WORD_BITS)?;
            Some((*index, key * LAYERS))
        });
        let rests =
            Table::new(simd, band, masks, REST_MASKS, |bit| Some((*order.get(KEY_BITS + bit)?, 0)));
        Self { keys, rests }
    }

    /// The tables of two bands for some exchanges between them, of which the likeliest come first.
    /// A sample tells which of the others belong in the keys.
    #[inline(always)]
    pub fn pair<S: Simd>(simd: S, bands: [&Band; 2], deals: &[Deal]) -> ([Self; 2], [Sample; 2]) {
        const SURE: usize = 32;
        let masks = [0, 1].map(|side| {
            let contents = deals.iter().map(|deal| deal.0[side]);
            Masks::new(simd, bands[side], contents, KEY_MASKS)
        });
        let tables = |order: &[usize]| {
            [0, 1].map(|side| {
                simd.call(
                    #[inline(always)]
                    || Self::new(simd, bands[side], &masks[side], order),
                )
            })
        };
        let mut order: Vec<usize> = (0..deals.len()).collect();
        let first = tables(&order);
        let samples = [0, 1].map(|side| {
            simd.call(
                #[inline(always)]
                || Sample::draw(simd, bands[side], &first[side]),
            )
        });
        let mut merits = Merits::new(deals.len());
        for [one, other] in
            samples[0].pairs(&samples[1], [(1 << SURE) - 1, 0]).into_iter().step_by(4)
        {
            let ((_, key, rest), (_, other_key, other_rest)) =
                (&samples[0].0[one], &samples[1].0[other]);
            let in_keys = (0..KEY_WORDS)
                .flat_map(|at| ones(key[at] & other_key[at]).map(move |bit| WORD_BITS * at + bit));
            let in_rests = simd.store(simd.and(simd.load(rest), simd.load(other_rest)));
            let in_rests = in_rests.ones().map(|position| KEY_BITS + position);
            merits.award(in_keys.chain(in_rests));
        }
        order.truncate(SURE);
        order.extend(merits.order(SURE));
        (tables(&order), samples)
    }

    #[inline(always)]
    pub fn key<S: Simd>(&self, simd: S, item: Item) -> Key {
        merged(&simd.store(self.keys.signature(simd, item)))
    }

    #[inline(always)]
    pub fn rest<S: Simd>(&self, simd: S, item: Item) -> S::Vector {
        self.rests.by_first(simd, item, QUICK_MASKS)
    }

    /// The same with more bits, at twice the cost.
    #[inline(always)]
    pub fn fuller_rest<S: Simd>(&self, simd: S, item: Item) -> S::Vector {
        self.rests.signature(simd, item)
    }

    /// Adds the items of a filling that have these `counts`, and that `keeps` takes. What the clues
    /// in one box miss is worked out once for all items.
    #[inline(always)]
    pub fn list<S: Simd>(
        &self,
        simd: S,
        band: &Band,
        (filling, counts): (usize, BoxCounts),
        keeps: impl Fn(Slots) -> bool,
        list: &mut List,
    ) {
        let inner_box = Run::inner_box(counts);
        let digits = &Subsets::of_size(counts.get(inner_box)).digits[..];
        let List { items, keys, inner } = list;
        inner.clear();
        band.for_each_run(
            filling,
            counts,
            #[inline(always)]
            |run| {
                if inner.is_empty() {
                    for &digits in digits {
                        let clues = Item::new(filling, Slots::of_box(inner_box, digits));
                        let [a, b, c, d] = self.keys.missed(simd, clues, 0);
                        inner.push([simd.store(a), simd.store(b), simd.store(c), simd.store(d)]);
                    }
                }
                let outer = self.keys.missed(simd, Item::new(filling, run.outer), 0);
                for index in wide_ones(run.inner) {
                    let slots = run.outer | Slots::of_box(inner_box, digits[index]);
                    if keeps(slots) {
                        keys.push(merged(&simd.store(any(simd, both(simd, outer, &inner[index])))));
                        items.push(Item::new(filling, slots));
                    }
                }
            },
        );
    }
}

/// The bits that any of the keys in a block has.
#[inline(always)]
fn merged(Block([a, b, c, d, e, f, g, h]): &Block) -> Key {
    [(a | e) | (c | g), (b | f) | (d | h)]
}

impl List {
    pub fn clear(&mut self) {
        self.items.clear();
        self.keys.clear();
    }
}
