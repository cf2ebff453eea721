//! Lists the pairs that pass the join, and picks out those whose twins need few enough clues.
//!
//! Each step is a loop of its own over many pairs, with no branch to mispredict.

use super::items::BATCH;
use super::join::Visits;
use super::lens::Lens;
use super::screen::Pair;
use super::split::BandCells;
use super::tile::Tile;
use super::twins::Twins;
use minclue_simd::sifter::{Bit, Sifter, block_of, position_of};
use minclue_simd::{Block, Simd, ones};

/// Pairs are judged, and handed on, in groups of so many.
pub(super) const GROUP: usize = 64;

/// The pairs of one batch of visitors.
pub(super) struct Pairs {
    visits: Visits,
    /// The clauses that each visitor hits: on the two panels of twins, and on the mixed one.
    hit: [[Block; BATCH]; 3],
    /// The pairs, and their twins by the first panel.
    sifter: Sifter,
    twins: Vec<Twins>,
}

impl Pairs {
    pub fn new() -> Box<Self> {
        let (sifter, twins) = Default::default();
        Box::new(Self { visits: Visits::EMPTY, hit: [[Block::default(); _]; _], sifter, twins })
    }

    /// Lists the pairs of the tile and at most a [`BATCH`] of `visitors`, and gives their number.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, lens: &Lens, visitors: &[BandCells]) -> usize {
        let Self { visits, hit, sifter, twins } = self;
        simd.call(
            #[inline(always)]
            || lens.join.visit(simd, visitors, visits),
        );
        let pairs = sifter.sift(simd, &visits.partners[..visits.len]);
        let [first, second] = &lens.twins;
        for (panel, hit) in [first, second, &lens.mixed].into_iter().zip(hit.iter_mut()).rev() {
            for (&visitor, hit) in visits.visitors[..visits.len].iter().zip(hit) {
                *hit = simd.store(panel.visitors.hit_by(simd, visitor));
            }
        }
        if twins.len() < pairs.len() + GROUP {
            twins.resize(pairs.len() + GROUP, Twins(0));
        }
        for (&pair, twins) in pairs.iter().zip(twins) {
            *twins = Twins(!simd.zero_quarter_words(missed(simd, pair, &first.missed, &hit[0])));
        }
        pairs.len()
    }

    /// Those pairs of a `group` that miss no clause of the pair on the first panel, and whose twins
    /// there need at most `left` clues. Each comes with the twins of both panels, and the clauses
    /// that it misses of the shortlist.
    #[inline(always)]
    pub fn hopeful<S: Simd>(
        &self,
        simd: S,
        (lens, tile): (&Lens, &Tile),
        group: usize,
        left: u32,
    ) -> impl Iterator<Item = (Pair, Twins, Block)> {
        let (pairs, twins) =
            (&self.sifter.bits()[GROUP * group..], &self.twins.as_chunks::<GROUP>().0[group]);
        // Halves compile to vectors of 32-bit lanes.
        let mut hopeful = 0;
        for (half, twins) in twins.as_chunks::<32>().0.iter().enumerate() {
            let mut bits = 0;
            for (bit, twins) in twins.iter().enumerate() {
                bits |= u32::from(twins.can_be_hit(left)) << bit;
            }
            hopeful |= u64::from(bits) << (32 * half);
        }
        ones(hopeful & !u64::MAX.unbounded_shl(pairs.len() as u32)).map(
            #[inline(always)]
            move |at| {
                let pair = pairs[at];
                debug_assert!(position_of(pair) < tile.len && block_of(pair) < self.visits.len);
                let further = missed(simd, pair, &lens.twins[1].missed, &self.hit[1]);
                (
                    [tile.items[position_of(pair)], self.visits.visitors[block_of(pair) % BATCH]],
                    Twins(twins[at % GROUP].0 | !simd.zero_quarter_words(further)),
                    simd.store(missed(simd, pair, &lens.mixed.missed, &self.hit[2])),
                )
            },
        )
    }
}

/// The clauses of a panel that a pair misses.
#[inline(always)]
fn missed<S: Simd>(simd: S, pair: Bit, by_item: &[Block; 512], hit: &[Block; BATCH]) -> S::Vector {
    simd.and_not(simd.load(&by_item[position_of(pair)]), simd.load(&hit[block_of(pair) % BATCH]))
}
