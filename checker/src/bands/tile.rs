//! One tile: up to 512 items of a band, indexed so that a few lookups find those that miss a clause.

use super::clauses::{Clause, Clauses};
use super::index::{Index, first_slots};
use super::items::Items;
use super::split::BandCells;
use minclue_simd::{Block, Simd};

/// The most items in a tile.
pub(super) const TILE: usize = Index::SLOTS;

pub(super) struct Tile {
    /// The first `len` are its items, and `present` has their bits.
    pub items: [BandCells; TILE],
    pub len: usize,
    pub present: Block,
    index: Index,
}

impl Tile {
    pub const EMPTY: Self =
        Self { items: [0; _], len: 0, present: Block([0; 8]), index: Index::EMPTY };

    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, items: &[BandCells]) {
        debug_assert!(!items.is_empty());
        self.items[..items.len()].copy_from_slice(items);
        (self.len, self.present) = (items.len(), first_slots(items.len()));
        self.index.fill(simd, &self.items);
    }

    /// The *visitors*: the items of the other band that hit the clauses of the pair which all of
    /// these miss.
    #[inline(always)]
    pub fn visitors<S: Simd>(&self, simd: S, clauses: &Clauses) -> Items {
        let mut missed = Vec::new();
        for clause in clauses.in_pair() {
            if simd.store(self.missing(simd, clauses, clause)) == self.present {
                missed.push(clause.visitor);
            }
        }
        Items::new(missed)
    }

    /// The items that miss a `clause`.
    #[inline(always)]
    pub fn missing<S: Simd>(&self, simd: S, clauses: &Clauses, clause: &Clause) -> S::Vector {
        let mut hitting = simd.splat(u64::MAX);
        for cells in clauses.in_tile(clause) {
            hitting = simd.and(hitting, self.index.hit_by(simd, cells));
        }
        simd.and_not(simd.load(&self.present), hitting)
    }
}
