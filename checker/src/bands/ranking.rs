//! Ranks clauses by how many pairs of a tile and some of its visitors are likely to miss them.
//!
//! A rank is a logarithm: it rises by [`PER_HALVING`] when half as many pairs miss the clause.

use super::clauses::{Clause, Clauses, KINDS, MIXED};
use super::items::{Items, Range};
use super::tile::Tile;
use minclue_simd::Simd;

const PER_HALVING: u32 = 16;
/// What each cell in the rest adds to the rank, beyond the three of a mini-row.
const PER_REST_CELL: u32 = 11;
const RANKS: usize = 256;

#[derive(Default)]
pub(super) struct Ranking {
    /// The first `len` are the clauses that some pairs of the tile may miss, each with its rank by the tile alone.
    possible: Vec<(u8, Clause)>,
    len: usize,
    /// Working space.
    ranked: Vec<(u8, Clause)>,
    sorted: Vec<Clause>,
    /// The clauses of each kind, best first.
    pub best: [Vec<Clause>; KINDS],
}

impl Ranking {
    /// Finds the `clauses` that some item of `tile` misses, and that its `visitors` need not hit.
    #[inline(always)]
    pub fn begin<S: Simd>(&mut self, simd: S, clauses: &Clauses, tile: &Tile, visitors: &Items) {
        let all = clauses.all();
        for list in [&mut self.possible, &mut self.ranked] {
            list.resize(list.len().max(all.len()), Default::default());
        }
        let mut kept = 0;
        for &clause in all {
            self.possible[kept].1 = clause;
            kept += usize::from(visitors.hits_all(!clause.visitor));
        }
        for index in 0..std::mem::take(&mut kept) {
            let clause = self.possible[index].1;
            let missing = count(simd, tile.missing(simd, clauses, &clause));
            let in_rest = clause.rest.count_ones().saturating_sub(3);
            let rank = halvings(tile.len as u32, missing) + PER_REST_CELL * in_rest;
            self.possible[kept] = (rank.min(RANKS as u32 - 1) as u8, clause);
            kept += usize::from(missing > 0);
        }
        self.len = kept;
    }

    /// Ranks those for the `visitors` in `range`. Of the mixed ones it keeps the best `shortlisted`,
    /// and puts those with few cells in the rest first.
    #[inline(always)]
    pub fn rank(&mut self, visitors: &Items, range: Range, shortlisted: usize) {
        let per_cell = per_cell(range);
        let mut kept = 0;
        for &(rank, clause) in &self.possible[..self.len] {
            let rank = u32::from(rank) + per_cell * (clause.visitor & range.live).count_ones();
            self.ranked[kept] = (rank.min(RANKS as u32 - 1) as u8, clause);
            let can_miss = visitors.hits_all(range.clues | range.live & !clause.visitor);
            kept += usize::from(can_miss & (clause.visitor & range.clues == 0));
        }
        sort::<RANKS>(&self.ranked[..kept], &mut self.sorted);
        self.best.iter_mut().for_each(Vec::clear);
        for &clause in &self.sorted {
            self.best[usize::from(clause.kind)].push(clause);
        }
        let kept = self.best[MIXED].len().min(shortlisted);
        for (ranked, &clause) in self.ranked[..kept].iter_mut().zip(&self.best[MIXED]) {
            *ranked = (clause.rest.count_ones() as u8, clause);
        }
        sort::<32>(&self.ranked[..kept], &mut self.best[MIXED]);
    }
}

/// The number of items in a vector.
#[inline(always)]
pub(super) fn count<S: Simd>(simd: S, items: S::Vector) -> u32 {
    simd.store(items).0.iter().map(|word| word.count_ones()).sum()
}

/// What a live cell of a clause adds to its rank. Small sets draw clues, so it is a little more
/// than for clues at random.
#[inline(always)]
fn per_cell(range: Range) -> u32 {
    let live = range.live.count_ones() + 1;
    halvings(live, live - range.left().min(live - 1)) * 5 / 4
}

/// Makes `out` the clauses of `ranked` by rising rank, which is below `RANKS`.
#[inline(always)]
fn sort<const RANKS: usize>(ranked: &[(u8, Clause)], out: &mut Vec<Clause>) {
    let mut places = [0u32; RANKS];
    for &(rank, _) in ranked {
        places[usize::from(rank)] += 1;
    }
    let mut lower = 0;
    for place in &mut places {
        lower += std::mem::replace(place, lower);
    }
    out.resize(ranked.len(), Clause::default());
    for &(rank, clause) in ranked {
        let place = &mut places[usize::from(rank)];
        out[*place as usize] = clause;
        *place += 1;
    }
}

/// About [`PER_HALVING`] times the binary logarithm of `whole / part`, from the bits of floats.
#[inline(always)]
fn halvings(whole: u32, part: u32) -> u32 {
    const ONE_HALVING: u32 = 1 << (f32::MANTISSA_DIGITS - 1);
    ((whole as f32).to_bits() - (part as f32).to_bits()) / (ONE_HALVING / PER_HALVING)
}
