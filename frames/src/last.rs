//! The last band: every way to finish a pair of items that passed the join.

use minclue_grid::{Grid, Puzzle, Size};
use minclue_simd::Simd;

use crate::band::Item;
use crate::bits::Sifter;
use crate::cases::BoxCounts;
use crate::finds::Finds;
use crate::join::Pair;
use crate::slots::Slots;
use crate::sockets::Open;
use crate::tables::{EXCHANGE_MASKS, ExchangeTable, Tables};

/// The small searches between two looks at the clock.
const FITS_A_POLL: usize = 256;

/// Searches the last band for one order of a frame's bands.
#[derive(Clone, Copy)]
pub(crate) struct LastBand<'a> {
    pub tables: &'a Tables,
    /// The first, second and last band.
    pub order: [usize; 3],
    pub finds: &'a Finds<'a>,
}

/// Up to 512 pairs of one case, which are finished together.
#[derive(Default)]
pub(crate) struct Batch {
    pub open: Vec<Open>,
    pub pairs: Vec<Pair>,
}

/// What a thread needs to finish batches.
#[derive(Default)]
pub(crate) struct Room {
    sifter: Sifter,
    /// The positions of a pair, a filling and counts.
    fits: Vec<[u16; 3]>,
}

impl LastBand<'_> {
    /// Finishes the pairs of a batch with any of the counts `lasts`, and empties it.
    #[inline(never)]
    pub fn finish<S: Simd>(
        self,
        simd: S,
        batch: &mut Batch,
        items: [&[Item]; 2],
        lasts: &[BoxCounts],
        room: &mut Room,
    ) {
        let (twins, blocking) = self.tables.last(simd, self.order[2]);
        let Room { sifter, fits } = room;
        let fit = |[pair, filling, counts]: [u16; 3]| {
            (usize::from(filling), batch.open[usize::from(pair)], lasts[usize::from(counts)])
        };
        fits.clear();
        simd.enter(
            #[inline(always)]
            || {
                twins.sieve(simd, &batch.open, lasts, sifter, |a, b, c| {
                    fits.push([a, b, c].map(|n| n as u16))
                })
            },
        );
        simd.enter(
            #[inline(always)]
            || {
                let mut kept = 0;
                for index in 0..fits.len() {
                    fits[kept] = fits[index];
                    let (filling, open, counts) = fit(fits[index]);
                    let live = twins.live(filling, open, counts);
                    kept += usize::from(blocking.is_possible(simd, filling, open, live));
                }
                fits.truncate(kept);
            },
        );
        for fits in fits.chunks(FITS_A_POLL) {
            if self.finds.should_end() {
                break;
            }
            simd.enter(
                #[inline(always)]
                || {
                    for &positions in fits {
                        let pair = batch.pairs[usize::from(positions[0])];
                        let item = |slots| Item { filling: positions[1].into(), slots };
                        let of = |side: usize| items[side][pair[side] as usize];
                        let visit = |slots| self.examine(simd, [of(0), of(1), item(slots)]);
                        blocking.for_each(simd, twins, fit(positions), visit);
                    }
                },
            );
        }
        batch.open.clear();
        batch.pairs.clear();
    }

    /// Hands in three items, unless the last allows an exchange that one of the others allows too.
    #[inline(never)]
    fn examine<S: Simd>(self, simd: S, items: [Item; 3]) {
        let last = self.order[2];
        for (band, item) in self.order.into_iter().zip(items).take(2) {
            let tables =
                [(band, last), (last, band)].map(|(a, b)| self.tables.exchanges(simd, a, b));
            let clash = simd.enter(
                #[inline(always)]
                || {
                    // The smallest masks nearly always settle it.
                    let sides = [(tables[0], item), (tables[1], items[2])];
                    share_a_bit::<S, 3>(simd, sides)
                        || share_a_bit::<S, EXCHANGE_MASKS>(simd, sides)
                },
            );
            if clash {
                return;
            }
        }
        self.submit(items);
    }

    fn submit(self, items: [Item; 3]) {
        if self.finds.should_end() {
            return;
        }
        let (mut grid, mut puzzle) = (Puzzle::empty(Size::Nine), Puzzle::empty(Size::Nine));
        for (number, item) in self.order.into_iter().zip(items) {
            let band = &self.tables.bands[number];
            let filling = band.fillings[item.filling as usize];
            filling.write(&band.columns, number, Slots::ALL, &mut grid);
            filling.write(&band.columns, number, item.slots, &mut puzzle);
        }
        self.finds.submit(&Grid::trusted(grid), puzzle.clue_cells());
    }
}

/// Whether two items both allow some exchange, going by the first `MASKS` masks of each.
#[inline(always)]
fn share_a_bit<S: Simd, const MASKS: usize>(simd: S, sides: [(&ExchangeTable, Item); 2]) -> bool {
    let [(one_table, one), (other_table, other)] = sides;
    let one = one_table.signature::<S, MASKS>(simd, one, 0);
    !simd.is_zero(simd.and(one, other_table.signature::<S, MASKS>(simd, other, 0)))
}
