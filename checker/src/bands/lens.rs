//! The clauses that matter most for one tile and some of its visitors, arranged for the quick tests.
//!
//! Those pairs are alike, so tables that are chosen afresh for them prune as well as fixed ones of
//! several times their size. Any choice of clauses is sound.

use super::clauses::{Clause, Clauses, IN_PAIR, MIXED};
use super::index::Index;
use super::items::{Items, Range};
use super::join::{Join, STAGE_CLAUSES};
use super::ranking::Ranking;
use super::shortlist::Shortlist;
use super::split::RestCells;
use super::tile::{TILE, Tile};
use super::twins::TWINS;
use minclue_simd::{Block, Simd, turn};

/// Each twin has so many slots of a panel. Those left over are for clauses wholly in the pair.
const TWIN_SLOTS: usize = 16;
const PAIR_SLOTS: usize = Index::SLOTS - TWINS * TWIN_SLOTS;

pub(super) struct Lens {
    pub join: Box<Join>,
    /// The best clauses of the twins, and the next best.
    pub twins: [Box<Panel>; 2],
    /// The best of the mixed clauses, and their parts in the rest.
    pub mixed: Box<Panel>,
    pub shortlist: Box<Shortlist>,
    pub ranking: Ranking,
}

/// 512 clauses, one bit each. A pair misses those that its item misses and its visitor does not hit.
pub(super) struct Panel {
    pub visitors: Index,
    pub missed: [Block; TILE],
}

impl Lens {
    pub fn new() -> Self {
        let panel = || Box::new(Panel { visitors: Index::EMPTY, missed: [Block::default(); _] });
        Self {
            join: Box::new(Join::EMPTY),
            twins: [panel(), panel()],
            mixed: panel(),
            shortlist: Box::new(Shortlist::EMPTY),
            ranking: Ranking::default(),
        }
    }

    /// Chooses the clauses for the pairs of `tile` and its visitors in `range`, and for so many
    /// `stages` of their join.
    #[inline(always)]
    pub fn focus<S: Simd>(
        &mut self,
        simd: S,
        clauses: &Clauses,
        tile: &Tile,
        (visitors, range): (&Items, Range),
        stages: usize,
    ) {
        self.ranking.rank(visitors, range, Index::SLOTS);
        let best = &self.ranking.best;
        let (keyed, further) =
            best[IN_PAIR].split_at(best[IN_PAIR].len().min(stages * STAGE_CLAUSES));
        debug_assert!(
            best[IN_PAIR].iter().all(|clause| clause.rest == 0),
            "the rest cannot hit these"
        );
        self.join.fill(simd, tile, clauses, keyed);
        for (number, panel) in self.twins.iter_mut().enumerate() {
            panel.fill(
                simd,
                clauses,
                tile,
                #[inline(always)]
                |slot| match slot.checked_sub(TWINS * TWIN_SLOTS) {
                    None => best[slot / TWIN_SLOTS].get(number * TWIN_SLOTS + slot % TWIN_SLOTS),
                    Some(slot) => further.get(number * PAIR_SLOTS + slot),
                },
            );
        }
        // The screen looks at the first set of each word, so the smallest are dealt out to all.
        let mixed = |slot: usize| best[MIXED].get(slot % 64 * 8 + slot / 64);
        self.mixed.fill(simd, clauses, tile, mixed);
        let rests =
            std::array::from_fn(|slot| mixed(slot).map_or(RestCells::MAX, |clause| clause.rest));
        self.shortlist.fill(simd, &rests);
    }
}

impl Panel {
    /// Takes the clause that is `chosen` for each slot.
    #[inline(always)]
    fn fill<'a, S: Simd>(
        &mut self,
        simd: S,
        clauses: &Clauses,
        tile: &Tile,
        chosen: impl Fn(usize) -> Option<&'a Clause>,
    ) {
        let (mut cells, mut turned) = ([0; Index::SLOTS], [Block::default(); 64]);
        for (word, cells) in cells.as_chunks_mut::<64>().0.iter_mut().enumerate() {
            let mut rows = [Block::default(); 64];
            for (bit, (cells, row)) in cells.iter_mut().zip(&mut rows).enumerate() {
                if let Some(clause) = chosen(64 * word + bit) {
                    (*cells, *row) =
                        (clause.visitor, simd.store(tile.missing(simd, clauses, clause)));
                }
            }
            turn(simd, &rows, &mut turned);
            for (lane, missed) in self
                .missed
                .as_chunks_mut::<64>()
                .0
                .iter_mut()
                .enumerate()
                .take(tile.len.div_ceil(64))
            {
                missed
                    .iter_mut()
                    .zip(&turned)
                    .for_each(|(missed, bits)| missed.0[word] = bits.0[lane]);
            }
        }
        self.visitors.fill(simd, &cells);
    }
}
