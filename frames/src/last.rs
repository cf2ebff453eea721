//! The last band: every way to finish a pair of items that passed the join.

use minclue_grid::{Grid, Puzzle, Size};
use minclue_simd::Simd;

use crate::band::Item;
use crate::bits::Sifter;
use crate::counts::BoxCounts;
use crate::finds::Finds;
use crate::join::Pair;
use crate::slots::Slots;
use crate::sockets::Open;
use crate::tables::{EXCHANGE_MASKS, ExchangeTable, Tables};

/// A filling is searched once so many pairs fit it, for which its tables then stay in the cache.
const FITS_A_FILLING: usize = 512;

/// Searches the last band for one order of a frame's bands.
#[derive(Clone, Copy)]
pub(crate) struct LastBand<'a> {
    pub tables: &'a Tables,
    /// The first, second and last band.
    pub order: [usize; 3],
    pub finds: &'a Finds<'a>,
}

/// Up to 512 pairs of one case, whose twins are counted together.
#[derive(Default)]
pub(crate) struct Batch {
    pub open: Vec<Open>,
    pub pairs: Vec<Pair>,
}

/// What a thread needs to finish pairs.
#[derive(Default)]
pub(crate) struct Room {
    sifter: Sifter,
    /// For each filling.
    fits: Vec<Vec<Fit>>,
}

/// A pair, and counts that are enough for its twins in some filling.
#[derive(Clone, Copy)]
struct Fit {
    pair: Pair,
    open: Open,
    counts: BoxCounts,
}

impl LastBand<'_> {
    /// Empties a batch, whose pairs are to be finished with any of the counts `lasts`.
    #[inline(never)]
    pub fn take<S: Simd>(
        self,
        simd: S,
        batch: &mut Batch,
        lasts: &[BoxCounts],
        items: [&[Item]; 2],
        Room { sifter, fits }: &mut Room,
    ) {
        if !batch.pairs.is_empty() && !self.finds.should_end() {
            let (twins, _) = self.tables.last(simd, self.order[2]);
            fits.resize_with(self.tables.bands[self.order[2]].fillings.len(), Vec::new);
            simd.enter(
                #[inline(always)]
                || {
                    twins.sieve(simd, &batch.open, lasts, sifter, |index, filling, counts| {
                        fits[filling].push(Fit {
                            pair: batch.pairs[index],
                            open: batch.open[index],
                            counts,
                        });
                    });
                },
            );
            for (filling, fits) in fits.iter_mut().enumerate() {
                if fits.len() >= FITS_A_FILLING {
                    self.search(simd, filling, fits, items);
                }
            }
        }
        batch.open.clear();
        batch.pairs.clear();
    }

    /// Finishes what is left of the batches taken.
    pub fn finish<S: Simd>(self, simd: S, items: [&[Item]; 2], room: &mut Room) {
        for (filling, fits) in room.fits.iter_mut().enumerate().filter(|(_, fits)| !fits.is_empty())
        {
            self.search(simd, filling, fits, items);
        }
    }

    /// Finds the items of a filling that finish some pairs, and forgets those.
    #[inline(never)]
    fn search<S: Simd>(self, simd: S, filling: usize, fits: &mut Vec<Fit>, items: [&[Item]; 2]) {
        let (twins, blocking) = self.tables.last(simd, self.order[2]);
        simd.enter(
            #[inline(always)]
            || {
                let mut kept = 0;
                for index in 0..fits.len() {
                    let fit = fits[index];
                    let question = (filling, fit.open, fit.counts);
                    fits[kept] = fit;
                    kept += usize::from(blocking.is_possible(simd, twins, question));
                }
                fits.truncate(kept);
            },
        );
        let mut triples = Vec::new();
        for fits in fits.chunks(FITS_A_FILLING / 4).take_while(|_| !self.finds.should_end()) {
            simd.enter(
                #[inline(always)]
                || {
                    for fit in fits {
                        let visit = |slots| triples.push((fit.pair, slots));
                        blocking.for_each(simd, twins, (filling, fit.open, fit.counts), visit);
                    }
                },
            );
            self.examine(
                simd,
                triples
                    .drain(..)
                    .map(|([first, second], slots)| {
                        let last = Item { filling: filling as u32, slots };
                        [items[0][first as usize], items[1][second as usize], last]
                    })
                    .collect(),
            );
        }
        fits.clear();
    }

    /// Hands in those triples whose last item allows no exchange that one of the others allows too.
    #[inline(never)]
    fn examine<S: Simd>(self, simd: S, mut triples: Vec<[Item; 3]>) {
        let last = self.order[2];
        for (side, band) in self.order.into_iter().enumerate().take(2) {
            if triples.is_empty() {
                return;
            }
            let tables =
                [(band, last), (last, band)].map(|(a, b)| self.tables.exchanges(simd, a, b));
            simd.enter(
                #[inline(always)]
                || {
                    // The smallest masks nearly always settle it.
                    keep_disjoint::<S, 3>(simd, tables, side, &mut triples);
                    keep_disjoint::<S, EXCHANGE_MASKS>(simd, tables, side, &mut triples);
                },
            );
        }
        for triple in triples.into_iter().take_while(|_| !self.finds.should_end()) {
            self.submit(triple);
        }
    }

    fn submit(self, items: [Item; 3]) {
        let (mut grid, mut puzzle) = (Puzzle::empty(Size::Nine), Puzzle::empty(Size::Nine));
        for (number, item) in self.order.into_iter().zip(items) {
            let band = &self.tables.bands[number];
            let filling = band.fillings[item.filling as usize];
            filling.write(&band.columns, number, Slots::ALL, &mut grid);
            filling.write(&band.columns, number, item.slots, &mut puzzle);
        }
        self.finds.submit(&Grid::trusted(grid), puzzle.clue_cells(), self.order[2]);
    }
}

/// Drops the triples whose item on one `side` and last item both allow some exchange, going by the
/// first `MASKS` masks of each.
#[inline(always)]
fn keep_disjoint<S: Simd, const MASKS: usize>(
    simd: S,
    [theirs, own]: [&ExchangeTable; 2],
    side: usize,
    triples: &mut Vec<[Item; 3]>,
) {
    let mut kept = 0;
    for index in 0..triples.len() {
        let triple = triples[index];
        let theirs = theirs.signature::<S, MASKS>(simd, triple[side], 0);
        triples[kept] = triple;
        kept += usize::from(
            simd.is_zero(simd.and(theirs, own.signature::<S, MASKS>(simd, triple[2], 0))),
        );
    }
    triples.truncate(kept);
}
