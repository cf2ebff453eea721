//! The tables that give an item its ways, and the choice of which ways they have.

use std::sync::OnceLock;

use minclue_grid::band::three;
use minclue_simd::Simd;

use crate::band::{Band, Item};
use crate::deals::{SOCKETS, sockets};
use crate::masks::Masks;
use crate::sample::{Merits, Sample};
use crate::signature::{LAYERS, Table};
use crate::slots::{Slots, wide_ones};
use crate::sockets::{STAGES, WAYS_A_STAGE, Ways};
use crate::tables::Tables;

/// The masks kept for each filling and way.
const MASKS: usize = 8;
/// The most pairs that the ways are tried on.
const PAIRS: usize = 8_000;

/// Finds the [`Ways`] of the items of one band of a pair, for one stage.
pub(crate) struct WayTable([Table; 3]);

/// The tables of a pair of bands, made when they are first needed: by stage, for the upper band and
/// the lower.
#[derive(Default)]
pub(crate) struct WayTables(OnceLock<Vec<[WayTable; 2]>>);

impl WayTables {
    /// The tables of one `stage` for the first two bands of an `order`, which are the same two at
    /// every call.
    pub fn get<S: Simd>(
        &self,
        simd: S,
        tables: &Tables,
        order: [usize; 3],
        stage: usize,
    ) -> [&WayTable; 2] {
        let [upper, lower] = &self.0.get_or_init(|| Self::make(simd, tables, order[2]))[stage];
        if order[0] < order[1] { [upper, lower] } else { [lower, upper] }
    }

    fn make<S: Simd>(simd: S, tables: &Tables, last: usize) -> Vec<[WayTable; 2]> {
        let (bands, [upper, lower]) = (tables.besides(last), tables.samples(simd, last));
        // Pairs that only pass the start of the join are much like the others, and there are more.
        let mut pairs = upper.pairs(lower, [u64::MAX; 2]);

        pairs.retain(|&[a, b]| (0..2).all(|at| upper.0[a].2.0[at] & lower.0[b].2.0[at] == 0));
        let pairs: Vec<_> = pairs.iter().copied().step_by(pairs.len() / PAIRS + 1).collect();
        let mut boxes = three(|stack| {
            let pool = Pool::new(simd, tables, last, stack);
            let best = pool.best(simd, bands, [upper, lower], &pairs, tables.tuning.ways);
            let stage =
                |stage| [0, 1].map(|side| pool.table(simd, bands[side], side, &best, stage, MASKS));
            (0..tables.tuning.stages()).map(stage).collect::<Vec<_>>().into_iter()
        });
        let stage = |_| {
            let [[a, x], [b, y], [c, z]] = three(|stack| boxes[stack].next().expect("one a stage"));
            [WayTable([a, b, c]), WayTable([x, y, z])]
        };
        (0..tables.tuning.stages()).map(stage).collect()
    }
}

/// The ways that are chosen from for the sockets of one box: equally many for each, one socket
/// after another.
struct Pool {
    masks: [Masks; 2],
    each: usize,
}

/// For each socket, the indices of some ways in a [`Pool`].
type Choice = [Vec<usize>; SOCKETS];

impl Pool {
    /// The ways of a socket that so many are chosen from. Each needs a bit of a `u128`.
    const fn each(chosen: usize) -> usize {
        const { assert!(2 * STAGES * WAYS_A_STAGE <= u128::BITS as usize) };
        2 * chosen
    }

    fn new<S: Simd>(simd: S, tables: &Tables, last: usize, stack: usize) -> Self {
        let each = Self::each(tables.tuning.ways);
        let deals = sockets(tables.bands[last].columns[stack])
            .map(|digits| tables.dealer(last).ways(stack, digits, each));
        let masks = [0, 1].map(|side| {
            let contents = deals.iter().flatten().map(|deal| deal.0[side]);
            Masks::new(simd, tables.besides(last)[side], contents, MASKS)
        });
        Self { masks, each }
    }

    /// The table for the upper or lower `band`, with `depth` masks, of one stage of a `choice`.
    fn table<S: Simd>(
        &self,
        simd: S,
        band: &Band,
        side: usize,
        choice: &Choice,
        stage: usize,
        depth: usize,
    ) -> Table {
        let way = |bit: usize| {
            choice.get(bit / WAYS_A_STAGE)?.get(stage * WAYS_A_STAGE + bit % WAYS_A_STAGE)
        };
        simd.call(
            #[inline(always)]
            || Table::new(simd, band, &self.masks[side], depth, |bit| Some((*way(bit)?, 0))),
        )
    }

    /// The `count` ways of each socket that do the most to open it for some `pairs` of the samples.
    fn best<S: Simd>(
        &self,
        simd: S,
        bands: [&Band; 2],
        samples: [&Sample; 2],
        pairs: &[[usize; 2]],
        count: usize,
    ) -> Choice {
        let all: Choice =
            std::array::from_fn(|socket| (socket * self.each..).take(self.each).collect());
        // For each side, item and socket, a bit for each way.
        let allowed = [0, 1].map(|side| {
            let mut allowed = vec![[0; SOCKETS]; samples[side].0.len()];
            for stage in 0..self.each.div_ceil(WAYS_A_STAGE) {
                let table = self.table(simd, bands[side], side, &all, stage, LAYERS);
                simd.call(
                    #[inline(always)]
                    || {
                        for (allowed, (item, ..)) in allowed.iter_mut().zip(&samples[side].0) {
                            let block = simd.store(table.signature(simd, *item));
                            for (socket, ways) in allowed.iter_mut().enumerate() {
                                let some =
                                    (block.0[socket / 4] >> (socket % 4 * WAYS_A_STAGE)) as u16;
                                *ways |= u128::from(some) << (stage * WAYS_A_STAGE);
                            }
                        }
                    },
                );
            }
            allowed
        });
        std::array::from_fn(|socket| {
            let mut merits = Merits::new(self.each);
            for &[upper, lower] in pairs {
                merits.award(wide_ones(allowed[0][upper][socket] & allowed[1][lower][socket]));
            }
            merits.order(0).into_iter().take(count).map(|way| all[socket][way]).collect()
        })
    }
}

impl WayTable {
    /// The memory of a table, for each filling.
    pub const BYTES: usize = 3 * MASKS * Table::BYTES;

    /// What more it takes to make those for so many `ways`: the masks of one box.
    pub const fn bytes_to_make(ways: usize) -> usize {
        SOCKETS * Pool::each(ways) * MASKS * size_of::<Slots>()
    }

    /// Works out the ways of `items`, each for its place in `ways`. It is fastest if those of a
    /// filling stand together.
    #[inline(always)]
    pub fn fill<S: Simd>(&self, simd: S, items: &[(Item, u32)], ways: &mut [Ways]) {
        // One box's part of the table fits in the first cache.
        for items in items.chunks(128) {
            for (stack, table) in self.0.iter().enumerate() {
                for &(item, place) in items {
                    ways[place as usize][stack] =
                        simd.store(table.by_first(simd, item, depth(item)));
                }
            }
        }
    }
}

/// The masks that are worth trying for an item. The more clues, the fewer of the large ones it misses.
#[inline(always)]
fn depth(item: Item) -> usize {
    if item.slots.len() <= 5 { MASKS } else { LAYERS }
}
