//! All known sets of a split, as the join sees them from one side of the pair.
//!
//! Sets that have the same cells in the visitors' band and in the rest make one *clause*. A pair
//! misses it if its visitor misses those cells, and its other item those of any one of the sets.

use super::split::{BandCells, PairCells, RestCells, parts};
use super::twins::{TWINS, Twins};

/// The kinds of clause: one for each twin, those wholly in the pair, and all others.
pub(super) const IN_PAIR: usize = TWINS;
pub(super) const MIXED: usize = TWINS + 1;
pub(super) const KINDS: usize = TWINS + 2;

#[derive(Clone, Copy, Default)]
pub(super) struct Clause {
    pub rest: RestCells,
    pub visitor: BandCells,
    pub kind: u8,
    /// Where its sets begin and end.
    sets: [u16; 2],
}

#[derive(Clone, Default)]
pub(super) struct Clauses {
    /// Each set's cells in the rest, in the visitors' band and in the tile's.
    sets: Vec<[u32; 3]>,
    /// Those wholly in the pair come first. They cover all sets but the latest few.
    clauses: Vec<Clause>,
}

impl Clauses {
    /// Adds a set, for tiles on one `side` of the pair. There are fewer than 2^16 in all.
    pub fn push(&mut self, side: usize, pair: PairCells, rest: RestCells) {
        let [tile, visitor] = parts(pair, side);
        self.sets.push([rest, visitor, tile]);
    }

    /// Takes in the latest sets, if they are enough to repay that.
    pub fn update(&mut self) {
        let known = self.clauses.last().map_or(0, |last| usize::from(last.sets[1]));
        if self.sets.len() <= known + known / 32 {
            return;
        }
        let key = |&[rest, visitor, _]: &[u32; 3]| u64::from(rest) << 32 | u64::from(visitor);
        self.sets.sort_by_key(key);
        self.clauses.clear();
        let mut start = 0;
        for sets in self.sets.chunk_by(|a, b| key(a) == key(b)) {
            let ([rest, visitor, _], end) = (sets[0], start + sets.len() as u16);
            let kind = if rest == 0 { IN_PAIR } else { Twins::number_of(rest).unwrap_or(MIXED) };
            self.clauses.push(Clause { rest, visitor, kind: kind as u8, sets: [start, end] });
            start = end;
        }
    }

    #[inline(always)]
    pub fn all(&self) -> &[Clause] {
        &self.clauses
    }

    /// Those wholly in the pair.
    #[inline(always)]
    pub fn in_pair(&self) -> &[Clause] {
        &self.clauses[..self.clauses.partition_point(|clause| clause.rest == 0)]
    }

    /// The cells in the tile's band of each set of a `clause`.
    #[inline(always)]
    pub fn in_tile(&self, clause: &Clause) -> impl Iterator<Item = BandCells> {
        self.sets[clause.sets[0].into()..clause.sets[1].into()].iter().map(|set| set[2])
    }
}
