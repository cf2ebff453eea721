//! Turns a batch of the crown's last twigs into the full pairs whose twins need few enough clues.
//!
//! Each step is a loop of its own over the whole batch, with no branch to mispredict.

use std::ops::Range;

use super::lens::Lens;
use super::split::{PAIR_CELLS, PairCells};
use super::twigs::{ROOM, Twigs};
use super::twins::{self, TWINS, Twins};
use minclue_simd::{Block, Simd, WIDEST, Words};

/// Above the cells of an entry stands the number of its twig.
const CELLS: u64 = (1 << PAIR_CELLS) - 1;
const MOST_PAIRS: usize = ROOM * PAIR_CELLS + WIDEST;

/// Working space.
pub(super) struct Pairs {
    /// The sets of the quick shelf that each twig misses, and its cells that have yet to be listed.
    missed: Box<[Block; ROOM]>,
    unlisted: Box<[u64; ROOM]>,
    /// For each pair, its last clue and twig, and its twins.
    entries: Vec<u64>,
    twins: Vec<u64>,
}

impl Default for Pairs {
    fn default() -> Self {
        Self {
            missed: Box::new([Block::default(); _]),
            unlisted: Box::new([0; _]),
            entries: vec![0; MOST_PAIRS],
            twins: vec![0; MOST_PAIRS],
        }
    }
}

impl Pairs {
    /// Fills each of the first `count` twigs with each of its branches. Returns how many pairs that
    /// makes, and how many are kept because their twins need at most `left` clues.
    #[inline(always)]
    pub fn sift<S: Simd>(
        &mut self,
        simd: S,
        lens: &Lens,
        (twigs, count): (&Twigs, usize),
        left: u32,
    ) -> (usize, usize) {
        for (number, (clues, last_cells)) in twigs.branchings(count).enumerate() {
            self.missed[number] = simd.store(lens.quick_sets(simd, clues));
            self.unlisted[number] = last_cells | (number as u64) << PAIR_CELLS;
        }
        let listed = self.list(simd, count);
        for (&entry, twins) in self.entries[..listed].iter().zip(&mut self.twins) {
            let sets = simd.load(&self.missed[(entry >> PAIR_CELLS) as usize]);
            *twins = lens.quick_twins(simd, sets, entry.trailing_zeros() as usize).0.into();
        }
        let hopeful = self.keep_within(simd, listed, left);
        (listed, hopeful)
    }

    /// Some of the pairs that were kept, with their twins.
    #[inline(always)]
    pub fn kept(
        &self,
        twigs: &Twigs,
        range: Range<usize>,
    ) -> impl Iterator<Item = (PairCells, Twins)> {
        self.entries[range.clone()].iter().zip(&self.twins[range]).map(
            #[inline(always)]
            |(&entry, &twins)| {
                (twigs.clues((entry >> PAIR_CELLS) as usize) | entry & CELLS, Twins(twins as u32))
            },
        )
    }

    /// Makes an entry for each unlisted cell of the first `end` twigs, and returns their number.
    #[inline(always)]
    fn list<S: Simd>(&mut self, simd: S, mut end: usize) -> usize {
        let (mut listed, cells) = (0, simd.each_word(CELLS));
        let (entries, unlisted) = (&mut self.entries[..], &mut *self.unlisted);
        while end > 0 {
            let (mut next, mut waiting) = (0, 0);
            while next < end {
                let (twig, present) = (simd.words(&unlisted[next..]), S::Words::first(end - next));
                next += S::Words::WIDTH;
                let others = twig.without_lowest();
                (twig ^ (others & cells)).pack(present, &mut entries[listed..]);
                listed += present.count_ones() as usize;
                let more = (others & cells).nonzero() & present;
                others.pack(more, &mut unlisted[waiting..]);
                waiting += more.count_ones() as usize;
            }
            end = waiting;
        }
        listed
    }

    /// Keeps those of the first `count` entries that miss no set of the pair, and whose twins need at
    /// most `left` clues.
    #[inline(always)]
    fn keep_within<S: Simd>(&mut self, simd: S, count: usize, left: u32) -> usize {
        let (entries, all_twins) = (&mut self.entries[..], &mut self.twins[..]);
        let (mut next, mut kept) = (0, 0);
        while next < count {
            let (entry, twins) = (simd.words(&entries[next..]), simd.words(&all_twins[next..]));
            let within = twins::clues_needed(twins).where_below(u64::from(left) + 1, 1);
            let missing_pair_set = (twins >> TWINS as u32).nonzero();
            let picks = within.nonzero() & !missing_pair_set & S::Words::first(count - next);
            entry.pack(picks, &mut entries[kept..]);
            twins.pack(picks, &mut all_twins[kept..]);
            kept += picks.count_ones() as usize;
            next += S::Words::WIDTH;
        }
        kept
    }
}
