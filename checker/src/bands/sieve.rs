//! The sets of one split, and the quick tests that discard a full pair.
//!
//! Once the pair's clues are fixed, each set that they miss must be hit in the rest. The most
//! telling ones meet the rest in *twins*: two cells of one mini-row. Any set may be left out of any
//! table here, since fewer sets only let more candidates through to the solver.

use minclue_grid::CellSet;

use super::shelf::Shelf;
use super::split::{MINI_ROWS, PairCells, RestCells, Split, bits};
use crate::simd::Simd;

/// Each mini-row has three twins, each known by the cell it leaves out.
const TWINS: usize = 3 * MINI_ROWS;
/// The sets of one twin fill one word of a shelf.
const SETS_PER_TWIN: usize = 64;
const TWIN_SHELVES: usize = TWINS.div_ceil(8);
/// Sets learned beyond this many of a kind are not kept, which bounds memory and the cost of a test.
const MOST_SETS: usize = 1 << 14;

/// The first cell of every mini-row.
const FIRST_CELLS: RestCells = (1 << MINI_ROWS) - 1;
/// Multiplies first cells into whole mini-rows.
const WHOLE_ROWS: RestCells = 1 | 1 << MINI_ROWS | 1 << (2 * MINI_ROWS);

/// Twins that need a clue, each as the cell it leaves out.
#[derive(Clone, Copy)]
pub(super) struct Twins(RestCells);

impl Twins {
    /// The twin that `cells` are, if they are one.
    fn spelled_by(cells: RestCells) -> Option<usize> {
        let row = WHOLE_ROWS << (cells.trailing_zeros() as usize % MINI_ROWS);
        let is_twin = cells.count_ones() == 2 && cells & !row == 0;
        is_twin.then(|| (row ^ cells).trailing_zeros() as usize)
    }

    #[inline(always)]
    fn by_cell(self) -> [RestCells; 3] {
        [self.0 & FIRST_CELLS, self.0 >> MINI_ROWS & FIRST_CELLS, self.0 >> (2 * MINI_ROWS)]
    }

    /// A mini-row needs one clue for one or two twins, and two for all three.
    #[inline(always)]
    pub fn clues_needed(self) -> u32 {
        let [a, b, c] = self.by_cell();
        (a | b | c).count_ones() + (a & b & c).count_ones()
    }

    /// The cells of the twins.
    #[inline(always)]
    fn cells(self) -> RestCells {
        let [a, b, c] = self.by_cell();
        (b | c) | (a | c) << MINI_ROWS | (a | b) << (2 * MINI_ROWS)
    }

    /// The cells that can be clues if the twins get no more than they need. A lone clue for two
    /// twins has to be the cell they share.
    #[inline(always)]
    fn tight_cells(self) -> RestCells {
        let [a, b, c] = self.by_cell();
        self.cells() & (!self.0 | (a & b & c) * WHOLE_ROWS)
    }
}

/// A growing list of shelves.
#[derive(Clone, Default)]
struct Rack {
    shelves: Vec<Shelf>,
    len: usize,
}

impl Rack {
    /// Adds `set` unless the rack is full, and tells which.
    fn push(&mut self, set: PairCells) -> bool {
        if self.len == MOST_SETS {
            return false;
        }
        self.shelves.resize(self.len / Shelf::SLOTS + 1, Shelf::EMPTY);
        self.shelves[self.len / Shelf::SLOTS].put(self.len % Shelf::SLOTS, set);
        self.len += 1;
        true
    }
}

/// All known sets of one split.
#[derive(Clone)]
pub(super) struct Sieve {
    /// The clues that the shelves are anchored to.
    anchor: PairCells,
    /// The sets wholly in the pair, as a list and on shelves.
    pair_sets: Vec<PairCells>,
    pair_rack: Rack,
    /// The sets that meet the rest in a twin.
    twin_shelves: Box<[Shelf; TWIN_SHELVES]>,
    twin_counts: [usize; TWINS],
    /// All other sets, and their parts in the rest.
    mixed_rack: Rack,
    mixed_rests: Vec<RestCells>,
}

impl Sieve {
    /// Files `sets`, which should come smallest first.
    pub fn new(split: &Split, sets: &[CellSet]) -> Self {
        let mut sieve = Self {
            anchor: 0,
            pair_sets: Vec::new(),
            pair_rack: Rack::default(),
            twin_shelves: Box::new([Shelf::EMPTY; TWIN_SHELVES]),
            twin_counts: [0; TWINS],
            mixed_rack: Rack::default(),
            mixed_rests: Vec::new(),
        };
        let mut parts: Vec<_> = sets.iter().map(|&set| split.parts(set)).collect();
        let w = super::tune("RW", 3) as u32;
        let mr = super::tune("MR", 27) as u32;
        parts.retain(|(_, rest)| rest.count_ones() <= mr);
        parts.sort_by_cached_key(|(pair, rest)| pair.count_ones() + w * rest.count_ones());
        parts.into_iter().for_each(|(pair, rest)| sieve.add(pair, rest));
        sieve
    }

    /// Files a set that the anchor misses.
    pub fn add(&mut self, pair: PairCells, rest: RestCells) {
        if rest == 0 {
            if self.pair_rack.push(pair) {
                self.pair_sets.push(pair);
            }
        } else if let Some(twin) = Twins::spelled_by(rest)
            && self.twin_counts[twin] < SETS_PER_TWIN
        {
            let slot = twin * SETS_PER_TWIN + self.twin_counts[twin];
            self.twin_shelves[slot / Shelf::SLOTS].put(slot % Shelf::SLOTS, pair);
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
        for shelves in [
            &mut self.pair_rack.shelves[..],
            &mut self.twin_shelves[..],
            &mut self.mixed_rack.shelves[..],
        ] {
            for shelf in shelves {
                shelf.anchor(simd, clues);
            }
        }
    }

    /// The sets with twins that `clues` miss, for [`twins`](Self::twins).
    #[inline(always)]
    pub fn unhit_twins<S: Simd>(&self, simd: S, clues: PairCells) -> [S::Vector; TWIN_SHELVES] {
        let mut unhit = [simd.splat(0); TWIN_SHELVES];
        for (sets, shelf) in unhit.iter_mut().zip(&*self.twin_shelves) {
            *sets = shelf.missed_by(simd, 0);
        }
        for cell in bits(clues & !self.anchor) {
            for (sets, shelf) in unhit.iter_mut().zip(&*self.twin_shelves) {
                *sets = shelf.without(simd, *sets, cell);
            }
        }
        unhit
    }

    /// The twins of the sets that are still `unhit` after one more clue in `cell`.
    #[inline(always)]
    pub fn twins<S: Simd>(&self, simd: S, unhit: &[S::Vector; TWIN_SHELVES], cell: usize) -> Twins {
        let mut settled = 0;
        for (index, shelf) in self.twin_shelves.iter().enumerate() {
            let sets = shelf.without(simd, unhit[index], cell);
            settled |= RestCells::from(simd.zero_words(sets)) << (8 * index);
        }
        Twins(!settled)
    }

    /// Twins that need no clue: the weakest true answer, for a pair without clues.
    pub const NO_TWINS: Twins = Twins(0);

    /// Whether `clues` hit every set that lies wholly in the pair.
    #[inline(always)]
    pub fn hits_pair_sets<S: Simd>(&self, simd: S, clues: PairCells) -> bool {
        for shelf in &self.pair_rack.shelves {
            if !simd.is_zero(shelf.missed_by(simd, clues & !self.anchor)) {
                return false;
            }
        }
        true
    }

    /// Lists in `out` what is left in the rest of each set that `clues` miss. Returns false as soon
    /// as `budget` clues plainly cannot hit them all.
    ///
    /// The twins use up the clues they need. If none is spare, no set may lie outside the twins'
    /// cells; if one is, the sets outside must have a cell in common.
    #[inline(always)]
    pub fn gather<S: Simd>(
        &self,
        simd: S,
        clues: PairCells,
        twins: Twins,
        budget: u32,
        out: &mut Vec<RestCells>,
    ) -> bool {
        let spare = budget - twins.clues_needed();
        let (inside, mut common) = match spare {
            0 => (twins.tight_cells(), 0),
            1 => (twins.cells(), RestCells::MAX),
            _ => (RestCells::MAX, RestCells::MAX),
        };
        for twin in bits(twins.0.into()) {
            out.push((WHOLE_ROWS << (twin % MINI_ROWS)) ^ 1 << twin);
        }
        for (shelf, rests) in
            self.mixed_rack.shelves.iter().zip(self.mixed_rests.chunks(Shelf::SLOTS))
        {
            let unhit = simd.store(shelf.missed_by(simd, clues & !self.anchor));
            for (&word, rests) in unhit.0.iter().zip(rests.chunks(64)) {
                let mut outside = false;
                for slot in bits(word) {
                    let set = rests[slot];
                    out.push(set);
                    outside |= set & inside == 0;
                    common &= if set & inside == 0 { set } else { RestCells::MAX };
                }
                if outside && common == 0 {
                    return false;
                }
            }
        }
        true
    }
}
