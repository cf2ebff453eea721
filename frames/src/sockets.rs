//! Sockets: swaps of two digits in a box of the last band, which a pair may be able to make up for.

use minclue_grid::band::Columns;
use minclue_simd::{Block, Simd};

use crate::band::{Band, Item};
use crate::bits::BLOCK_BITS;
use crate::deals::{Dealer, SOCKETS, sockets};
use crate::signature::Table;

/// A block has 16 ways for each socket of a box, and each box has this many blocks.
const LAYERS: usize = 3;
const WAYS_A_BLOCK: usize = 16;
const MASKS: usize = 4;
/// The ways of a pair are fetched this many turns before its own.
const AHEAD: usize = 8;

/// The ways of making up for each socket that an item allows.
pub(crate) type Ways = [[Block; LAYERS]; 3];

/// For each box, one bit for each of its sockets that a pair opens.
pub(crate) type Open = [u32; 3];

/// Finds the [`Ways`] of the items of one band of a pair.
pub(crate) struct WayTable(Table<MASKS>);

/// The contents that each way gives to each band of a pair, in the order of the bits of [`Ways`].
pub(crate) fn contents(dealer: &Dealer, last: &Columns) -> [Vec<Option<Columns>>; 2] {
    let mut contents = [const { Vec::new() }; 2];
    contents.fill(vec![None; 3 * LAYERS * BLOCK_BITS]);
    for (stack, &columns) in last.iter().enumerate() {
        for (socket, digits) in sockets(columns).into_iter().enumerate() {
            for (way, deal) in dealer.ways(stack, digits, LAYERS * WAYS_A_BLOCK).iter().enumerate()
            {
                let block = stack * LAYERS + way / WAYS_A_BLOCK;
                let bit = block * BLOCK_BITS + socket * WAYS_A_BLOCK + way % WAYS_A_BLOCK;
                (contents[0][bit], contents[1][bit]) = (Some(deal.0[0]), Some(deal.0[1]));
            }
        }
    }
    contents
}

impl WayTable {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, band: &Band, contents: &[Option<Columns>]) -> Self {
        Self(Table::new(simd, band, contents))
    }

    /// Works out the `ways` of `items`, among which those of a filling stand together.
    #[inline(always)]
    pub fn ways<S: Simd>(&self, simd: S, items: &[Item], ways: &mut [Ways]) {
        // One block's part of the table fits in the first cache.
        for (items, ways) in items.chunks(128).zip(ways.chunks_mut(128)) {
            for block in 0..3 * LAYERS {
                for (&item, ways) in items.iter().zip(&mut *ways) {
                    let signature = self.0.signature::<S, MASKS>(simd, item, block);
                    ways.as_flattened_mut()[block] = simd.store(signature);
                }
            }
        }
    }
}

/// Lists, for each pair of positions in two lists of ways, the sockets that have a way in both.
#[inline(always)]
pub(crate) fn open<S: Simd>(simd: S, ways: [&[Ways]; 2], pairs: &[[u32; 2]], open: &mut Vec<Open>) {
    let of = |[one, other]: [u32; 2]| [&ways[0][one as usize], &ways[1][other as usize]];
    open.resize(pairs.len(), Open::default());
    for (index, (&pair, open)) in pairs.iter().zip(open).enumerate() {
        for ways in of(pairs[(index + AHEAD).min(pairs.len() - 1)]) {
            ways.as_flattened().iter().for_each(|block| simd.prefetch(block));
        }
        let [one, other] = of(pair);
        for stack in 0..3 {
            let mut both = simd.splat(0);
            for (one, other) in one[stack].iter().zip(&other[stack]) {
                both = simd.or(both, simd.and(simd.load(one), simd.load(other)));
            }
            open[stack] = !simd.zero_quarter_words(both) & ((1 << SOCKETS) - 1);
        }
    }
}
