//! The sets of one split, and the tests, quickest first, that discard a full pair.
//!
//! Once the pair's clues are fixed, each set that they miss must be hit in the rest. Any set may be
//! left out of any table here, since fewer sets only let more candidates through to the solver.

use minclue_grid::CellSet;

use super::shelf::{Rack, Shelf};
use super::split::{PairCells, RestCells, Split, bits};
use super::twins::{TWINS, Twins};
use minclue_simd::Simd;

/// A twin's smallest sets fill 16 bits of the quick shelf, and its next ones a word of the others.
const QUICK_SETS: usize = 16;
const FURTHER_SETS: usize = 64;
const FURTHER_SHELVES: usize = (TWINS * FURTHER_SETS).div_ceil(Shelf::SLOTS);

/// All known sets of one split.
#[derive(Clone)]
pub(super) struct Sieve {
    /// The clues that the shelves are anchored to.
    anchor: PairCells,
    /// The sets wholly in the pair, as a list and on shelves.
    pair_sets: Vec<PairCells>,
    pair_rack: Rack,
    /// The sets that meet the rest in a twin.
    quick_shelf: Box<Shelf>,
    further_shelves: Box<[Shelf; FURTHER_SHELVES]>,
    twin_counts: [usize; TWINS],
    /// All other sets, and their parts in the rest.
    mixed_rack: Rack,
    mixed_rests: Vec<RestCells>,
}

impl Sieve {
    pub fn new(split: &Split, sets: &[CellSet]) -> Self {
        let mut sieve = Self {
            anchor: 0,
            pair_sets: Vec::new(),
            pair_rack: Rack::default(),
            quick_shelf: Box::new(Shelf::EMPTY),
            further_shelves: Box::new([Shelf::EMPTY; FURTHER_SHELVES]),
            twin_counts: [0; TWINS],
            mixed_rack: Rack::default(),
            mixed_rests: Vec::new(),
        };
        // A set with few cells in the rest prunes the most, and one with few in the pair most often.
        let mut parts: Vec<_> = sets.iter().map(|&set| split.parts(set)).collect();
        parts.sort_by_cached_key(|(pair, rest)| (rest.count_ones(), pair.count_ones()));
        parts.into_iter().for_each(|(pair, rest)| sieve.add(pair, rest));
        sieve
    }

    /// Files a set that the anchor misses.
    pub fn add(&mut self, pair: PairCells, rest: RestCells) {
        if rest == 0 {
            if self.pair_rack.push(pair) {
                self.pair_sets.push(pair);
            }
        } else if let Some(twin) = Twins::number_of(rest)
            && self.twin_counts[twin] < QUICK_SETS + FURTHER_SETS
        {
            match self.twin_counts[twin].checked_sub(QUICK_SETS) {
                None => self.quick_shelf.put(twin * QUICK_SETS + self.twin_counts[twin], pair),
                Some(further) => {
                    let slot = twin * FURTHER_SETS + further;
                    self.further_shelves[slot / Shelf::SLOTS].put(slot % Shelf::SLOTS, pair);
                }
            }
            self.twin_counts[twin] += 1;
        } else if self.mixed_rack.push(pair) {
            self.mixed_rests.push(rest);
        }
    }

    pub fn pair_sets(&self) -> &[PairCells] {
        &self.pair_sets
    }

    /// Declares that all clues until the next call include `clues`.
    #[inline(always)]
    pub fn anchor<S: Simd>(&mut self, simd: S, clues: PairCells) {
        self.anchor = clues;
        self.quick_shelf.anchor(simd, clues);
        for shelves in [
            &mut self.further_shelves[..],
            self.pair_rack.shelves_mut(),
            self.mixed_rack.shelves_mut(),
        ] {
            for shelf in shelves {
                shelf.anchor(simd, clues);
            }
        }
    }

    /// The sets of the quick shelf that `clues` miss.
    #[inline(always)]
    pub fn quick_sets<S: Simd>(&self, simd: S, clues: PairCells) -> S::Vector {
        self.quick_shelf.missed_by(simd, clues & !self.anchor)
    }

    /// The twins of those [`quick_sets`](Self::quick_sets) that one more clue in `cell` misses too.
    #[inline(always)]
    pub fn quick_twins<S: Simd>(&self, simd: S, sets: S::Vector, cell: usize) -> Twins {
        Twins(!simd.zero_quarter_words(self.quick_shelf.without(simd, sets, cell)))
    }

    /// `quick` and the twins of the further sets that `clues` miss.
    #[inline(always)]
    pub fn all_twins<S: Simd>(&self, simd: S, clues: PairCells, quick: Twins) -> Twins {
        let mut unhit = [simd.splat(0); FURTHER_SHELVES];
        for (index, sets) in unhit.iter_mut().enumerate() {
            *sets = self.further_shelves[index].missed_by(simd, 0);
        }
        for cell in bits(clues & !self.anchor) {
            for (index, sets) in unhit.iter_mut().enumerate() {
                *sets = self.further_shelves[index].without(simd, *sets, cell);
            }
        }
        let mut all_hit = 0;
        for (index, sets) in unhit.into_iter().enumerate() {
            all_hit |= u32::from(simd.zero_words(sets)) << (8 * index);
        }
        Twins(quick.0 | !all_hit)
    }

    /// Whether `clues` hit every set that lies wholly in the pair.
    #[inline(always)]
    pub fn hits_pair_sets<S: Simd>(&self, simd: S, clues: PairCells) -> bool {
        let mut missed = simd.splat(0);
        for shelf in self.pair_rack.shelves() {
            missed = simd.or(missed, shelf.missed_by(simd, clues & !self.anchor));
        }
        simd.is_zero(missed)
    }

    /// Lists in `out` the part in the rest of each mixed set that `clues` miss, smallest
    /// first, or about `enough` of them. Returns false as soon as it is plain that `spare` clues,
    /// beyond those that `twins` need, cannot hit them all.
    ///
    /// With none spare, no set may lie outside the twins' cells; with one, the sets outside must
    /// have a cell in common.
    #[inline(always)]
    pub fn gather<S: Simd>(
        &self,
        simd: S,
        clues: PairCells,
        twins: Twins,
        spare: u32,
        enough: usize,
        out: &mut Vec<RestCells>,
    ) -> bool {
        let (inside, mut common) = match spare {
            0 => (twins.tight_cells(), 0),
            1 => (twins.cells(), RestCells::MAX),
            _ => (RestCells::MAX, RestCells::MAX),
        };
        let mut first = 0;
        for shelf in self.mixed_rack.shelves() {
            for unhit in simd.store(shelf.missed_by(simd, clues & !self.anchor)).0 {
                for slot in bits(unhit) {
                    let set = self.mixed_rests[first + slot];
                    if set & inside == 0 {
                        common &= set;
                        if common == 0 {
                            return false;
                        }
                    }
                    out.push(set);
                }
                if out.len() >= enough {
                    return true;
                }
                first += 64;
            }
        }
        true
    }
}
