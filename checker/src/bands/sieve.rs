//! All known sets of one split, and the full test of a pair that the quick ones let through.
//!
//! Once the pair's clues are fixed, each set that they miss must be hit in the rest. Any set may be
//! left out of any table here, since fewer sets only let more candidates through to the solver.

use minclue_grid::CellSet;

use super::clauses::Clauses;
use super::rest_sets::RestSets;
use super::shelf::{Rack, Shelf};
use super::split::{PairCells, RestCells, Split};
use super::twins::Twins;
use minclue_simd::{Simd, ones};

/// All known sets of one split.
#[derive(Clone, Default)]
pub(super) struct Sieve {
    /// The sets wholly in the pair.
    pair_rack: Rack,
    /// The sets that meet the rest in a twin, and their twins.
    twin_rack: Rack,
    twin_numbers: Vec<u8>,
    /// All other sets, and their parts in the rest.
    mixed_rack: Rack,
    mixed_rests: Vec<RestCells>,
    /// The same sets, for tiles on each side of the pair.
    clauses: [Clauses; 2],
}

impl Sieve {
    pub fn new(split: &Split, sets: &[CellSet]) -> Self {
        let mut sieve = Self::default();
        // A set with few cells in the rest prunes the most, and one with few in the pair most often.
        let mut parts: Vec<_> = sets.iter().map(|&set| split.parts(set)).collect();
        parts.sort_by_cached_key(|(pair, rest)| (rest.count_ones(), pair.count_ones()));
        parts.into_iter().for_each(|(pair, rest)| sieve.add(pair, rest));
        sieve.clauses.iter_mut().for_each(Clauses::update);
        sieve
    }

    pub fn add(&mut self, pair: PairCells, rest: RestCells) {
        let twin = Twins::number_of(rest);
        let rack = match (rest, twin) {
            (0, _) => &mut self.pair_rack,
            (_, Some(_)) => &mut self.twin_rack,
            _ => &mut self.mixed_rack,
        };
        if !rack.push(pair) {
            return;
        }
        match twin {
            Some(twin) => self.twin_numbers.push(twin as u8),
            None => self.mixed_rests.extend((rest != 0).then_some(rest)),
        }
        for (side, clauses) in self.clauses.iter_mut().enumerate() {
            clauses.push(side, pair, rest);
        }
    }

    /// The sets, for a tile on one `side` of the pair.
    pub fn clauses(&self, side: usize) -> &Clauses {
        &self.clauses[side]
    }

    /// Brings those up to date with the sets added. Any clauses taken from them before are void.
    pub fn update(&mut self, side: usize) {
        self.clauses[side].update();
    }

    /// The twins of the sets that `clues` miss.
    #[inline(always)]
    pub fn twins<S: Simd>(&self, simd: S, clues: PairCells) -> Twins {
        let mut twins = 0;
        for (shelf, numbers) in
            self.twin_rack.shelves().iter().zip(self.twin_numbers.chunks(Shelf::SLOTS))
        {
            for (missed, numbers) in
                simd.store(shelf.missed_by(simd, clues)).0.into_iter().zip(numbers.chunks(64))
            {
                ones(missed).for_each(|slot| twins |= 1 << numbers[slot]);
            }
        }
        Twins(twins)
    }

    /// Whether `clues` hit every set that lies wholly in the pair.
    #[inline(always)]
    pub fn hits_pair_sets<S: Simd>(&self, simd: S, clues: PairCells) -> bool {
        let mut missed = simd.splat(0);
        for shelf in self.pair_rack.shelves() {
            missed = simd.or(missed, shelf.missed_by(simd, clues));
        }
        simd.is_zero(missed)
    }

    /// Makes `out` the parts in the rest of the mixed sets that `clues` miss.
    #[inline(always)]
    pub fn gather<S: Simd>(&self, simd: S, clues: PairCells, out: &mut RestSets) {
        out.clear();
        for (shelf, rests) in
            self.mixed_rack.shelves().iter().zip(self.mixed_rests.chunks(Shelf::SLOTS))
        {
            for (missed, rests) in
                simd.store(shelf.missed_by(simd, clues)).0.into_iter().zip(rests.chunks(64))
            {
                out.extend(rests, missed);
            }
        }
    }
}
