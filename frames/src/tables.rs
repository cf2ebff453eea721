//! The tables of one frame, each made when it is first needed.

use std::sync::OnceLock;

use minclue_grid::band::Columns;
use minclue_simd::Simd;

use crate::band::Band;
use crate::bits::BLOCK_BITS;
use crate::blocking::Blocking;
use crate::deals::Dealer;
use crate::signature::Table;
use crate::sockets::{self, WayTable};
use crate::twins::Twins;

/// The masks kept for each filling and exchange.
pub(crate) const EXCHANGE_MASKS: usize = 16;

pub(crate) type ExchangeTable = Table<EXCHANGE_MASKS>;

/// A frame made ready for a search.
pub(crate) struct Tables {
    pub bands: [Band; 3],
    /// By the band that is not in the pair.
    pairs: [PairTables; 3],
}

/// Where there are two of a thing, the first is for the upper band of the pair.
struct PairTables {
    dealer: Dealer,
    exchanges: [OnceLock<ExchangeTable>; 2],
    way_contents: OnceLock<[Vec<Option<Columns>>; 2]>,
    ways: [OnceLock<WayTable>; 2],
    last: OnceLock<(Twins, Blocking)>,
}

impl Tables {
    pub fn new(bands: [Band; 3]) -> Self {
        let pairs = [[1, 2, 0], [0, 2, 1], [0, 1, 2]].map(|[upper, lower, third]| PairTables {
            dealer: Dealer::new([bands[upper].columns, bands[lower].columns], bands[third].columns),
            exchanges: Default::default(),
            way_contents: OnceLock::new(),
            ways: Default::default(),
            last: OnceLock::new(),
        });
        Self { bands, pairs }
    }

    /// The signatures of the items of `band` for exchanges with `partner`.
    pub fn exchanges<S: Simd>(&self, simd: S, band: usize, partner: usize) -> &ExchangeTable {
        let (pair, side) = (&self.pairs[3 - band - partner], usize::from(band > partner));
        pair.exchanges[side].get_or_init(|| {
            let deals = pair.dealer.exchanges(BLOCK_BITS);
            let contents: Vec<_> = deals.iter().map(|deal| Some(deal.0[side])).collect();
            simd.enter(
                #[inline(always)]
                || Table::new(simd, &self.bands[band], &contents),
            )
        })
    }

    /// The ways in which the items of `band` and `partner` open the third band's sockets.
    pub fn ways<S: Simd>(&self, simd: S, band: usize, partner: usize) -> &WayTable {
        let last = 3 - band - partner;
        let (pair, side) = (&self.pairs[last], usize::from(band > partner));
        pair.ways[side].get_or_init(|| {
            let both = || sockets::contents(&pair.dealer, &self.bands[last].columns);
            let contents = &pair.way_contents.get_or_init(both)[side];
            simd.enter(
                #[inline(always)]
                || WayTable::new(simd, &self.bands[band], contents),
            )
        })
    }

    /// What open sockets ask of the clues in `band`.
    pub fn last<S: Simd>(&self, simd: S, band: usize) -> &(Twins, Blocking) {
        self.pairs[band].last.get_or_init(|| {
            simd.enter(
                #[inline(always)]
                || (Twins::new(&self.bands[band]), Blocking::new(&self.bands[band])),
            )
        })
    }
}
