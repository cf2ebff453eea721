//! Turns a batch of the crown's last twigs into the full pairs whose twins need few enough clues.
//!
//! Each step is a loop of its own over the whole batch, with no branch to mispredict.

use super::column::{from, from_mut};
use super::lens::Lens;
use super::split::{PAIR_CELLS, PairCells, bits};
use super::twigs::{PLACES, Twigs};
use super::twins::Twins;
use minclue_simd::{Block, Simd, WIDEST, Words};

/// An entry has cells, and in its highest byte the number of its twig.
const TWIG_SHIFT: u32 = 56;
const CELLS: u64 = (1 << TWIG_SHIFT) - 1;
/// Pairs are judged, and handed on, in groups of so many.
pub(super) const GROUP: usize = 64;
const MOST_PAIRS: usize = PLACES * PAIR_CELLS;

/// Working space.
pub(super) struct Pairs {
    /// The sets of the quick shelf that each twig misses, and its cells that have yet to be listed.
    missed: Box<[Block; PLACES]>,
    unlisted: Box<[u64; PLACES + WIDEST]>,
    /// For each pair, its last clue and twig, and its twins.
    entries: Vec<u64>,
    twins: Vec<Twins>,
    len: usize,
}

impl Default for Pairs {
    fn default() -> Self {
        Self {
            missed: Box::new([Block::default(); _]),
            unlisted: Box::new([0; _]),
            entries: vec![0; MOST_PAIRS],
            twins: vec![Twins(0); MOST_PAIRS],
            len: 0,
        }
    }
}

impl Pairs {
    /// Fills each of the first `count` twigs with each of its branches, and returns how many pairs
    /// that makes.
    #[inline(always)]
    pub fn fill<S: Simd>(&mut self, simd: S, lens: &Lens, twigs: &Twigs, count: usize) -> usize {
        let Self { missed, unlisted, entries, twins, len } = self;
        let (missed, unlisted) = (&mut **missed, &mut **unlisted);
        let places = missed.iter_mut().zip(unlisted.iter_mut());
        for (number, ((clues, cells), (missed, unlisted))) in
            twigs.branchings(count).zip(places).enumerate()
        {
            *missed = simd.store(lens.quick_sets(simd, clues));
            *unlisted = cells | (number as u64) << TWIG_SHIFT;
        }
        *len = list(simd, unlisted, count, entries);
        for (&entry, twins) in entries[..*len].iter().zip(twins) {
            let sets = simd.load(&missed[(entry >> TWIG_SHIFT) as usize]);
            *twins = lens.quick_twins(simd, sets, entry.trailing_zeros() as usize);
        }
        *len
    }

    /// Those pairs of a `group` that miss no set of the pair, and whose twins need at most `left`
    /// clues, one bit each.
    #[inline(always)]
    pub fn hopeful(&self, group: usize, left: u32) -> u64 {
        let mut hopeful = 0;
        for (half, twins) in self.twins.as_chunks::<GROUP>().0[group].as_chunks::<32>().0.iter().enumerate() {
            let mut bits = 0;
            for (bit, twins) in twins.iter().enumerate() {
                bits |= u32::from(twins.can_be_hit(left)) << bit;
            }
            hopeful |= u64::from(bits) << (32 * half);
        }
        hopeful & !u64::MAX.unbounded_shl((self.len - GROUP * group) as u32)
    }

    /// Some pairs of a `group`, with their twins.
    #[inline(always)]
    pub fn each(
        &self,
        twigs: &Twigs,
        group: usize,
        some: u64,
    ) -> impl Iterator<Item = (PairCells, Twins)> {
        let entries = &self.entries.as_chunks::<GROUP>().0[group];
        let twins = &self.twins.as_chunks::<GROUP>().0[group];
        bits(some).map(
            #[inline(always)]
            |at| {
                let entry = entries[at % GROUP];
                (twigs.clues((entry >> TWIG_SHIFT) as usize) | entry & CELLS, twins[at % GROUP])
            },
        )
    }
}

/// Makes an entry for each cell of the first `end` of `unlisted`, and returns their number.
#[inline(always)]
fn list<S: Simd>(
    simd: S,
    unlisted: &mut [u64; PLACES + WIDEST],
    mut end: usize,
    entries: &mut [u64],
) -> usize {
    let (mut listed, cells, width) = (0, simd.each_word(CELLS), S::Words::WIDTH);
    while end > 0 {
        from_mut(unlisted, end)[..width].fill(0);
        let mut waiting = 0;
        let places = entries[listed..][..end.next_multiple_of(width)].chunks_exact_mut(width);
        for (index, places) in places.enumerate() {
            let twig = simd.words(from(unlisted, index * width));
            let others = twig.without_lowest();
            (twig ^ (others & cells)).store(places);
            let more = (others & cells).nonzero();
            others.pack(more, from_mut(unlisted, waiting));
            waiting += more.count_ones() as usize;
        }
        (listed, end) = (listed + end, waiting);
    }
    listed
}
