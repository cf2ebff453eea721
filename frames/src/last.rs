//! The last band: every way to finish a pair of items that passed the join.

use minclue_simd::sifter::{self, Sifter, block_of, position_of};
use minclue_simd::{Block, Simd, keep};

use crate::band::Item;
use crate::batch::Turned;
use crate::counts::BoxCounts;
use crate::exchanges::ExchangeTable;
use crate::finds::Finds;
use crate::join::Pair;
use crate::place::Tally;
use crate::sockets::Open;
use crate::sweep::Sweep;
use crate::tables::Tables;
use crate::twins::Twins;

/// A filling is searched once so many pairs fit it, for which its tables then stay in the cache.
const FITS_A_FILLING: usize = 256;
/// Triples are examined once there are so many.
const TRIPLES_AT_ONCE: usize = 1024;

/// Searches the last band for one order of a frame's bands.
pub(crate) struct LastBand<'a> {
    sweep: &'a Sweep<'a>,
    pub tables: &'a Tables,
    /// The first, second and last band.
    order: [usize; 3],
    finds: &'a Finds<'a>,
    tally: Tally,
    /// The fillings and counts that some pairs of a batch fit, and those pairs.
    fitted: Vec<(usize, BoxCounts)>,
    fitting: Vec<Block>,
    sifter: Sifter,
    /// For each filling.
    fits: Vec<Vec<Fit>>,
    /// Items of the first, second and last band.
    triples: Vec<[Item; 3]>,
}

/// A pair, and counts that are enough for its twins in some filling.
#[derive(Clone, Copy)]
struct Fit {
    pair: Pair,
    open: Open,
    counts: BoxCounts,
}

impl<'a> LastBand<'a> {
    pub fn new(sweep: &'a Sweep, order: [usize; 3], finds: &'a Finds) -> Self {
        let tables = &sweep.tables;
        let fits = vec![Vec::new(); tables.bands[order[2]].fillings.len()];
        let (tally, fitted, fitting, sifter, triples) = Default::default();
        Self { sweep, tables, order, finds, tally, fitted, fitting, sifter, fits, triples }
    }

    pub fn should_end(&self) -> bool {
        self.finds.should_end()
    }

    pub fn count_pairs(&mut self, pairs: usize) {
        self.tally.pairs += pairs as u64;
    }

    pub fn twins<S: Simd>(&self, simd: S) -> &'a Twins {
        &self.tables.last(simd, self.order[2]).0
    }

    /// Takes a batch of pairs, to be finished with any of `lasts`. `pair` gives the tags and the
    /// open sockets of that at a position.
    #[inline(never)]
    pub fn take<S: Simd>(
        &mut self,
        simd: S,
        (batch, lasts): (&Turned, &[BoxCounts]),
        items: [&[Item]; 2],
        pair: impl Fn(usize) -> (Pair, Open),
    ) {
        let twins = self.twins(simd);
        self.fitted.clear();
        self.fitting.clear();
        simd.call(
            #[inline(always)]
            || {
                twins.for_each_fit(
                    simd,
                    batch,
                    lasts,
                    #[inline(always)]
                    |filling, counts, pairs| {
                        self.fitted.push((filling, counts));
                        self.fitting.push(simd.store(pairs));
                    },
                );
            },
        );
        for start in (0..self.fitting.len()).step_by(sifter::MOST_BLOCKS) {
            let end = self.fitting.len().min(start + sifter::MOST_BLOCKS);
            for &mut bit in self.sifter.sift(simd, &self.fitting[start..end]) {
                let (filling, counts) = self.fitted[start + block_of(bit)];
                let (pair, open) = pair(position_of(bit));
                self.fits[filling].push(Fit { pair, open, counts });
            }
            self.search_those_with(simd, FITS_A_FILLING, items);
        }
    }

    /// Finishes what is left of the pairs taken, and gives what they have all come to.
    pub fn finish<S: Simd>(mut self, simd: S, items: [&[Item]; 2]) -> Tally {
        self.search_those_with(simd, 1, items);
        self.examine(simd);
        self.tally
    }

    /// Searches the fillings that at least so many pairs fit.
    fn search_those_with<S: Simd>(&mut self, simd: S, least: usize, items: [&[Item]; 2]) {
        for filling in 0..self.fits.len() {
            if self.fits[filling].len() >= least {
                let mut fits = std::mem::take(&mut self.fits[filling]);
                self.search(simd, filling, &mut fits, items);
                fits.clear();
                self.fits[filling] = fits;
            }
        }
    }

    /// Finds the items of a filling that finish some pairs.
    #[inline(never)]
    fn search<S: Simd>(
        &mut self,
        simd: S,
        filling: usize,
        fits: &mut Vec<Fit>,
        items: [&[Item]; 2],
    ) {
        let (twins, blocking) = self.tables.last(simd, self.order[2]);
        simd.enter(
            #[inline(always)]
            || {
                let kept = keep(
                    fits,
                    #[inline(always)]
                    |fit| blocking.is_possible(simd, twins, (filling, fit.open, fit.counts)),
                );
                fits.truncate(kept);
            },
        );
        let mut fits = fits.iter();
        while fits.len() > 0 && !self.should_end() {
            simd.enter(
                #[inline(always)]
                || {
                    while self.triples.len() < TRIPLES_AT_ONCE
                        && let Some(&Fit { pair: [first, second], open, counts }) = fits.next()
                    {
                        blocking.for_each(simd, twins, (filling, open, counts), |slots| {
                            debug_assert!(BoxCounts::of(slots) == counts);
                            let (first, second) =
                                (items[0][first.position()], items[1][second.position()]);
                            self.triples.push([first, second, Item::new(filling, slots)]);
                        });
                    }
                },
            );
            if self.triples.len() >= TRIPLES_AT_ONCE {
                self.examine(simd);
            }
        }
    }

    /// Hands in those triples whose last item allows no exchange that one of the others allows too.
    #[inline(never)]
    fn examine<S: Simd>(&mut self, simd: S) {
        let last = self.order[2];
        for (side, band) in self.order.into_iter().enumerate().take(2) {
            if !self.triples.is_empty() {
                let tables =
                    [(band, last), (last, band)].map(|(a, b)| self.tables.exchanges(simd, a, b));
                simd.enter(
                    #[inline(always)]
                    || keep_apart(simd, tables, side, &mut self.triples),
                );
            }
        }
        for triple in self.triples.drain(..).take_while(|_| !self.finds.should_end()) {
            self.finds.submit(self.sweep, self.order, triple, &mut self.tally);
        }
    }
}

/// Drops the triples whose item on one `side` and last item both allow some exchange.
#[inline(always)]
fn keep_apart<S: Simd>(
    simd: S,
    [theirs, own]: [&ExchangeTable; 2],
    side: usize,
    triples: &mut Vec<[Item; 3]>,
) {
    let kept = keep(
        triples,
        #[inline(always)]
        |triple| {
            let (one, other) = (theirs.key(simd, triple[side]), own.key(simd, triple[2]));
            one[0] & other[0] | one[1] & other[1] == 0
        },
    );
    let kept = keep(
        &mut triples[..kept],
        #[inline(always)]
        |triple| simd.is_zero(simd.and(theirs.rest(simd, triple[side]), own.rest(simd, triple[2]))),
    );
    triples.truncate(kept);
}
