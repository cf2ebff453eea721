//! The tables of one frame, each made when it is first needed.

use std::sync::OnceLock;

use minclue_grid::band::three;
use minclue_simd::Simd;

use crate::band::Band;
use crate::blocking::Blocking;
use crate::deals::Dealer;
use crate::exchanges::ExchangeTable;
use crate::job::Job;
use crate::sample::Sample;
use crate::tuning::Tuning;
use crate::twins::Twins;

/// The other two bands.
const BESIDES: [[usize; 2]; 3] = [[1, 2], [0, 2], [0, 1]];

/// A frame made ready for a search.
pub(crate) struct Tables {
    pub bands: [Band; 3],
    pub tuning: Tuning,
    /// By the band that is not in the pair.
    pairs: [PairTables; 3],
}

struct PairTables {
    dealer: Dealer,
    /// For the upper band of the pair, and the lower.
    exchanges: OnceLock<([ExchangeTable; 2], [Sample; 2])>,
    last: OnceLock<(Twins, Blocking)>,
}

impl Tables {
    /// The memory for each filling of a band.
    pub const BYTES: usize = 2 * ExchangeTable::BYTES + Twins::BYTES + Blocking::BYTES;

    pub fn new(bands: [Band; 3], tuning: Tuning) -> Self {
        let pairs = three(|third| PairTables {
            dealer: Dealer::new(
                BESIDES[third].map(|band| bands[band].columns),
                bands[third].columns,
            ),
            exchanges: OnceLock::new(),
            last: OnceLock::new(),
        });
        Self { bands, tuning, pairs }
    }

    /// The dealer for the two bands besides `third`.
    pub fn dealer(&self, third: usize) -> &Dealer {
        &self.pairs[third].dealer
    }

    /// The signatures of the items of `band` for exchanges with `partner`.
    pub fn exchanges<S: Simd>(&self, simd: S, band: usize, partner: usize) -> &ExchangeTable {
        &self.exchanges_besides(simd, 3 - band - partner).0[usize::from(band > partner)]
    }

    /// The upper and the lower of the two bands besides `third`.
    pub fn besides(&self, third: usize) -> [&Band; 2] {
        BESIDES[third].map(|band| &self.bands[band])
    }

    /// Samples of the items of those.
    pub fn samples<S: Simd>(&self, simd: S, third: usize) -> &[Sample; 2] {
        &self.exchanges_besides(simd, third).1
    }

    fn exchanges_besides<S: Simd>(
        &self,
        simd: S,
        third: usize,
    ) -> &([ExchangeTable; 2], [Sample; 2]) {
        self.pairs[third].exchanges.get_or_init(|| {
            let deals = self.dealer(third).exchanges(self.tuning.exchanges);
            simd.enter(
                #[inline(always)]
                || ExchangeTable::pair(simd, self.besides(third), &deals),
            )
        })
    }

    /// Makes all the tables that a job may need.
    pub fn prepare<S: Simd>(&self, simd: S, job: &Job) {
        for third in 0..3 {
            self.exchanges_besides(simd, third);
        }
        job.ways.get(simd, self, job.order, 0);
        self.last(simd, job.order[2]);
    }

    /// What open sockets ask of the clues in `band`.
    pub fn last<S: Simd>(&self, simd: S, band: usize) -> &(Twins, Blocking) {
        self.pairs[band].last.get_or_init(|| {
            simd.enter(
                #[inline(always)]
                || (Twins::new(&self.bands[band]), Blocking::new(simd, &self.bands[band])),
            )
        })
    }
}
