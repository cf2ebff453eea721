//! The sets that matter most below one node of the trunk, arranged for the quick tests.
//!
//! A few clues hit most sets, and dead cells make others smaller. So tables that are chosen afresh
//! for a node prune as well as fixed ones of several times their size. Any choice of sets is sound.

use super::crown;
use super::shelf::Shelf;
use super::shortlist::Shortlist;
use super::sieve::Sieve;
use super::split::{PairCells, RestCells};
use super::trunk::Node;
use super::twins::{TWINS, Twins};
use minclue_simd::{Simd, WIDEST, Words};

/// A twin's smallest sets fill 16 bits of the first shelf, and its next ones those of the second.
const SHELF_SETS: usize = 16;
const TWIN_SHELVES: usize = 2;
/// The most clues of a full pair that the anchor lacks.
const LOOSE: usize = crown::HEIGHT as usize;
/// The slots of the first shelf that the twins leave over are for sets wholly in the pair. The very
/// smallest of those are passed over, since the crown sees to them.
const PAIR_SLOTS: usize = Shelf::SLOTS - TWINS * SHELF_SETS;
const IN_CROWN: usize = 96;
const RANK_SHIFT: u32 = u16::BITS;

pub(super) struct Lens {
    /// The clues that the shelves are anchored to.
    anchor: PairCells,
    twin_shelves: [Shelf; TWIN_SHELVES],
    /// The parts in the pair of the shortlist's sets.
    short_shelf: Shelf,
    pub shortlist: Shortlist,
    /// Working space: the numbers of some sets, each with its rank.
    ranked: Vec<u64>,
}

impl Lens {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            anchor: 0,
            twin_shelves: [Shelf::EMPTY; _],
            short_shelf: Shelf::EMPTY,
            shortlist: Shortlist::EMPTY,
            ranked: Vec::new(),
        })
    }

    /// Chooses the sets for the pairs below `node`.
    #[inline(never)]
    pub fn focus<S: Simd>(&mut self, simd: S, sieve: &Sieve, node: Node) {
        simd.enter(
            #[inline(always)]
            || {
                self.choose_twins(simd, sieve, node);
                self.choose_shortlist(simd, sieve, node);
            },
        );
    }

    #[inline(always)]
    fn choose_twins<S: Simd>(&mut self, simd: S, sieve: &Sieve, node: Node) {
        let mut slots = [[Shelf::NO_SET; Shelf::SLOTS]; TWIN_SHELVES];
        for twin in 0..TWINS {
            let sets = sieve.twin_sets(twin);
            let ranked = rank(simd, sets, node, &mut self.ranked, |_| 0);
            let mut best = [0; TWIN_SHELVES * SHELF_SETS + 1];
            for (place, &number) in lowest(ranked, &mut best).iter().enumerate() {
                slots[place / SHELF_SETS][twin * SHELF_SETS + place % SHELF_SETS] =
                    sets[usize::from(number)];
            }
        }
        let (sets, mut best) = (sieve.pair_sets(), [0; IN_CROWN + PAIR_SLOTS + 1]);
        let best = lowest(rank(simd, sets, node, &mut self.ranked, |_| 0), &mut best);
        for (slot, &number) in
            slots[0][TWINS * SHELF_SETS..].iter_mut().zip(best.iter().skip(IN_CROWN))
        {
            *slot = sets[usize::from(number)];
        }
        for (shelf, slots) in self.twin_shelves.iter_mut().zip(&slots) {
            shelf.fill(slots);
        }
    }

    #[inline(always)]
    fn choose_shortlist<S: Simd>(&mut self, simd: S, sieve: &Sieve, node: Node) {
        // A set with few cells in the pair is often missed, and one with few in the rest prunes.
        let (pairs, rests) = sieve.mixed_sets();
        let rest_size = |number: usize| rests[number].count_ones();
        let ranked = rank(simd, pairs, node, &mut self.ranked, |number| 3 * rest_size(number) / 2);
        let (mut best, mut ordered) = ([0; Shelf::SLOTS + 1], [0; Shelf::SLOTS + 1]);
        let best = lowest(ranked, &mut best);
        for (ranked, &number) in self.ranked.iter_mut().zip(best) {
            *ranked = u64::from(rest_size(number.into())) << RANK_SHIFT | u64::from(number);
        }
        let mut pair_slots = [Shelf::NO_SET; Shelf::SLOTS];
        let mut rest_slots = [RestCells::MAX; Shelf::SLOTS];
        for (slot, &number) in lowest(&self.ranked[..best.len()], &mut ordered).iter().enumerate() {
            (pair_slots[slot], rest_slots[slot]) = (pairs[number as usize], rests[number as usize]);
        }
        self.short_shelf.fill(&pair_slots);
        self.shortlist.fill(simd, &rest_slots);
    }

    /// Declares that all clues until the next call include `clues`, and at most [`LOOSE`] more.
    #[inline(always)]
    pub fn anchor<S: Simd>(&mut self, simd: S, clues: PairCells) {
        self.anchor = clues;
        self.short_shelf.anchor(simd, clues);
        for shelf in &mut self.twin_shelves {
            shelf.anchor(simd, clues);
        }
    }

    /// The sets of the first shelf of twins that `clues`, all but one of a pair, miss.
    #[inline(always)]
    pub fn quick_sets<S: Simd>(&self, simd: S, clues: PairCells) -> S::Vector {
        self.twin_shelves[0].missed_by_few::<{ LOOSE - 1 }, S>(simd, clues & !self.anchor)
    }

    /// The twins of those [`quick_sets`](Self::quick_sets) that one more clue in `cell` misses too.
    /// A bit above the twins stands for a set wholly in the pair.
    #[inline(always)]
    pub fn quick_twins<S: Simd>(&self, simd: S, sets: S::Vector, cell: usize) -> Twins {
        Twins(!simd.zero_quarter_words(self.twin_shelves[0].without(simd, sets, cell)))
    }

    /// `quick` with the twins of the second shelf that `clues` miss, and the sets of the shortlist
    /// that they miss.
    #[inline(always)]
    pub fn look_closer<S: Simd>(
        &self,
        simd: S,
        clues: PairCells,
        quick: Twins,
    ) -> (Twins, S::Vector) {
        let loose = clues & !self.anchor;
        let further = self.twin_shelves[1].missed_by_few::<LOOSE, S>(simd, loose);
        let twins = Twins(quick.0 | !simd.zero_quarter_words(further));
        (twins, self.short_shelf.missed_by_few::<LOOSE, S>(simd, loose))
    }
}

/// The `sets` that `node` misses, each ranked by its live cells and a `handicap`. Such an entry has
/// its rank above its number.
#[inline(always)]
fn rank<'a, S: Simd>(
    simd: S,
    sets: &[PairCells],
    node: Node,
    out: &'a mut Vec<u64>,
    handicap: impl Fn(usize) -> u32,
) -> &'a mut [u64] {
    const LANES: [u64; WIDEST] = [0, 1, 2, 3, 4, 5, 6, 7];
    out.resize(out.len().max(sets.len() + WIDEST), 0);
    let (clues, live) = (simd.each_word(node.clues), simd.each_word(node.live));
    let (mut next, mut kept) = (0, 0);
    while next + S::Words::WIDTH <= sets.len() {
        let some = simd.words(&sets[next..]);
        let picks = !(some & clues).nonzero() & S::Words::first(WIDEST);
        let numbers = simd.words(&LANES) | simd.each_word(next as u64);
        ((some & live).count_ones() << RANK_SHIFT | numbers).pack(picks, &mut out[kept..]);
        kept += picks.count_ones() as usize;
        next += S::Words::WIDTH;
    }
    for (number, set) in sets.iter().enumerate().skip(next) {
        out[kept] = u64::from((set & node.live).count_ones()) << RANK_SHIFT | number as u64;
        kept += usize::from(set & node.clues == 0);
    }
    for entry in &mut out[..kept] {
        *entry += u64::from(handicap(usize::from(*entry as u16))) << RANK_SHIFT;
    }
    &mut out[..kept]
}

/// The numbers with the lowest ranks, in order: as many as fill `out` but for its last place.
#[inline(always)]
fn lowest<'a>(ranked: &[u64], out: &'a mut [u16]) -> &'a [u16] {
    const RANKS: usize = 32;
    let rank = |entry: u64| ((entry >> RANK_SHIFT) as usize).min(RANKS - 1);
    let mut places = [0u32; RANKS];
    for &entry in ranked {
        places[rank(entry)] += 1;
    }
    let mut lower = 0;
    for place in &mut places {
        lower += std::mem::replace(place, lower);
    }
    let room = out.len() - 1;
    for &entry in ranked {
        let place = &mut places[rank(entry)];
        out[room.min(*place as usize)] = entry as u16;
        *place += 1;
    }
    &out[..room.min(ranked.len())]
}
