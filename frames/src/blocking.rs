//! The clues of the last band that block every open socket.
//!
//! If a pair opens a socket, each mask of that socket is what an unavoidable set has in the last
//! band, and the pair misses the rest of it. So the last band's clues must hit the mask, as they
//! must hit the band's own sets. All of those are bits of a vector, and a clue is an AND.

use minclue_grid::band::{ALL_DIGITS, three};
use minclue_simd::{Block, Simd, ones};

use crate::band::Band;
use crate::counts::BoxCounts;
use crate::deals::{sockets, swapped};
use crate::masks::Masks;
use crate::slots::{Slots, wide_ones};
use crate::sockets::Open;
use crate::subsets::Subsets;
use crate::twins::Twins;

/// The blocks that hold a filling's sets.
const BLOCKS: usize = 1;
/// The masks kept for each socket. Each has 128 bits: 32 for the sockets of each box, and 32 for
/// the band's own sets.
const MASKS: usize = 4 * BLOCKS;

/// The words whose sets are used one by one to narrow the choices in a box.
const SMALL_WORDS: usize = 4;

type Sets<V> = [V; BLOCKS];

/// The sets of each filling.
pub(crate) struct Blocking(Vec<Missed>);

struct Missed {
    /// For each three slots in a row, and each choice among them, the sets that it misses.
    by_triple: [[[Sets<Block>; 8]; 3]; 3],
    /// The sets of the first words, which are the smallest.
    smallest: [[Slots; 64]; SMALL_WORDS],
}

impl Blocking {
    /// The memory for each filling.
    pub const BYTES: usize = size_of::<Missed>();

    #[inline(always)]
    pub fn new<S: Simd>(simd: S, last: &Band) -> Self {
        let fillings = last.fillings.len();
        let mut sets = vec![[[Slots::ALL; 128]; MASKS]; fillings];
        for stack in 0..3 {
            let contents = sockets(last.columns[stack]).map(|digits| {
                let mut new = last.columns;
                new[stack] = swapped(new[stack], digits);
                new
            });
            let masks = Masks::new(simd, last, contents.into_iter(), MASKS + 1);
            for (filling, sets) in sets.iter_mut().enumerate() {
                for socket in 0..contents.len() {
                    // A twin needs no bit: only choices that hit it are tried.
                    let masks = masks.of(socket, filling).iter().copied();
                    for (layer, mask) in sets.iter_mut().zip(masks.filter(|mask| mask.len() > 2)) {
                        layer[32 * stack + socket] = mask;
                    }
                }
            }
        }
        let mut missed = Vec::with_capacity(fillings);
        for (filling, sets) in sets.iter_mut().enumerate() {
            let places = sets.iter_mut().flat_map(|layer| &mut layer[96..]);
            places.zip(last.own_sets(filling)).for_each(|(place, &set)| *place = set);
            missed.push(Missed::new(sets.as_flattened()));
        }
        Self(missed)
    }

    /// Whether clues with these `counts` might block the `open` sockets. It tries all the slots at
    /// once that the twins leave.
    #[inline(always)]
    pub fn is_possible<S: Simd>(
        &self,
        simd: S,
        twins: &Twins,
        (filling, open, counts): (usize, Open, BoxCounts),
    ) -> bool {
        let live = twins.live(filling, open, counts);
        let (missed, mut unhit) = (&self.0[filling], to_hit(simd, open));
        for (stack, live) in live.into_iter().enumerate() {
            unhit = both(simd, unhit, missed.by(simd, stack, live));
        }
        is_empty(simd, unhit)
    }

    /// Visits the clues with these `counts` that block the `open` sockets in a filling. They hit
    /// all its own sets too, so they are items.
    #[inline(always)]
    pub fn for_each<S: Simd>(
        &self,
        simd: S,
        twins: &Twins,
        (filling, open, counts): (usize, Open, BoxCounts),
        mut visit: impl FnMut(Slots),
    ) {
        let (missed, unhit) = (&self.0[filling], to_hit(simd, open));
        let (allowed, live) =
            (twins.allowed(filling, open, counts), twins.live(filling, open, counts));
        let mut order = three(|stack| allowed[stack].count_ones() << 2 | stack as u32);
        order.sort_unstable();
        let [outer, middle, inner] = order.map(|key| key as usize % 4);
        let subsets = three(|stack| Subsets::of_size(counts.get(stack)));
        let choices =
            |stack: usize, family| wide_ones(family).map(move |at| subsets[stack].digits[at]);
        let beyond_inner = missed.by(simd, inner, live[inner]);
        let beyond_both = both(simd, beyond_inner, missed.by(simd, middle, live[middle]));
        for one in choices(outer, allowed[outer]) {
            let unhit = both(simd, unhit, missed.by(simd, outer, one));
            if !is_empty(simd, both(simd, unhit, beyond_both)) {
                continue;
            }
            for two in choices(middle, allowed[middle]) {
                let unhit = both(simd, unhit, missed.by(simd, middle, two));
                if !is_empty(simd, both(simd, unhit, beyond_inner)) {
                    continue;
                }
                let mut family = allowed[inner];
                for (&word, sets) in simd.store(unhit[0]).0.iter().zip(&missed.smallest) {
                    for set in ones(word) {
                        family &= subsets[inner].meeting(sets[set].in_box(inner));
                    }
                    if family == 0 {
                        break;
                    }
                }
                for three in choices(inner, family) {
                    if is_empty(simd, both(simd, unhit, missed.by(simd, inner, three))) {
                        let two_boxes = Slots::of_box(outer, one) | Slots::of_box(middle, two);
                        visit(two_boxes | Slots::of_box(inner, three));
                    }
                }
            }
        }
    }
}

impl Missed {
    #[inline(always)]
    fn new(sets: &[Slots]) -> Self {
        let words = sets.as_chunks::<64>().0;
        let mut missed = Self {
            by_triple: [[[[Block::default(); BLOCKS]; 8]; 3]; 3],
            smallest: *words.first_chunk().expect("more than a block of sets"),
        };
        for (triple, choices) in missed.by_triple.as_flattened_mut().iter_mut().enumerate() {
            for (choice, blocks) in (0..).zip(choices) {
                for (word, sets) in blocks.iter_mut().flat_map(|block| &mut block.0).zip(words) {
                    for (bit, set) in sets.iter().enumerate() {
                        *word |= u64::from(set.0 & choice << (3 * triple) == 0) << bit;
                    }
                }
            }
        }
        missed
    }

    /// The sets that clues on some digits of a box miss.
    #[inline(always)]
    fn by<S: Simd>(&self, simd: S, stack: usize, digits: u16) -> Sets<S::Vector> {
        let mut missed = [simd.splat(u64::MAX); BLOCKS];
        for (triple, choices) in self.by_triple[stack].iter().enumerate() {
            let blocks = &choices[usize::from((digits & ALL_DIGITS) >> (3 * triple)) % 8];
            for (missed, block) in missed.iter_mut().zip(blocks) {
                *missed = simd.and(*missed, simd.load(block));
            }
        }
        missed
    }
}

/// The masks of the `open` sockets, and the band's own sets.
#[inline(always)]
fn to_hit<S: Simd>(simd: S, open: Open) -> Sets<S::Vector> {
    let (low, high) =
        (u64::from(open[1]) << 32 | u64::from(open[0]), u64::MAX << 32 | u64::from(open[2]));
    [simd.load(&Block([low, high, low, high, low, high, low, high])); BLOCKS]
}

#[inline(always)]
fn both<S: Simd>(simd: S, mut one: Sets<S::Vector>, other: Sets<S::Vector>) -> Sets<S::Vector> {
    for (one, &other) in one.iter_mut().zip(&other) {
        *one = simd.and(*one, other);
    }
    one
}

#[inline(always)]
fn is_empty<S: Simd>(simd: S, sets: Sets<S::Vector>) -> bool {
    let mut any = simd.splat(0);
    for &vector in &sets {
        any = simd.or(any, vector);
    }
    simd.is_zero(any)
}
