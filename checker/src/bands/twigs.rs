//! The nodes of one level of the crown, stored field by field so that several load at once.

use super::column::{from, from_mut};
use super::split::{PAIR_CELLS, PairCells};
use minclue_simd::{Picks, Simd, WIDEST, Words};

/// Twigs are passed down a level when there are this many.
pub(super) const BATCH: usize = 128;
/// A batch may be overshot by a full vector, or by all the children of one twig.
pub(super) const PLACES: usize = 256;
const _: () = assert!(BATCH + PAIR_CELLS + WIDEST <= PLACES);
const ROOM: usize = PLACES + WIDEST;

/// Nodes of the crown, one in each lane.
#[derive(Clone, Copy)]
pub(super) struct Twig<W> {
    pub clues: W,
    pub live: W,
    /// The table's sets that the clues miss.
    pub unhit: W,
    /// Cells of which the next clue must be one.
    pub branches: W,
}

/// Room for a batch. Whoever writes it keeps the count.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Twigs(Twig<[u64; ROOM]>);

impl Twigs {
    pub const EMPTY: Self =
        Self(Twig { clues: [0; ROOM], live: [0; ROOM], unhit: [0; ROOM], branches: [0; ROOM] });

    /// The twigs from `at` on, and which lanes come before `end`. The other lanes hold anything.
    #[inline(always)]
    pub fn read<S: Simd>(&self, simd: S, at: usize, end: usize) -> (Twig<S::Indices>, Picks) {
        let Twig { clues, live, unhit, branches } = &self.0;
        let twig = Twig {
            clues: simd.indices(from(clues, at)),
            live: simd.indices(from(live, at)),
            unhit: simd.indices(from(unhit, at)),
            branches: simd.indices(from(branches, at)),
        };
        (twig, S::Indices::first(end - at))
    }

    /// The clues of the twig at `at`.
    #[inline(always)]
    pub fn clues(&self, at: usize) -> PairCells {
        from(&self.0.clues, at)[0]
    }

    /// Writes from `at` on the `present` lanes that have branches, and returns how many they are.
    /// It may overwrite as many places as there are lanes.
    #[inline(always)]
    pub fn write<W: Words>(&mut self, at: usize, twig: Twig<W>, present: Picks) -> usize {
        let picks = twig.branches.nonzero() & present;
        twig.clues.pack(picks, from_mut(&mut self.0.clues, at));
        twig.live.pack(picks, from_mut(&mut self.0.live, at));
        twig.unhit.pack(picks, from_mut(&mut self.0.unhit, at));
        twig.branches.pack(picks, from_mut(&mut self.0.branches, at));
        picks.count_ones() as usize
    }

    /// Gives the first `count` twigs new branches, drops those with none, and returns the new count.
    #[inline(always)]
    pub fn refine<S: Simd>(
        &mut self,
        simd: S,
        count: usize,
        branches: impl Fn(Twig<S::Indices>) -> S::Indices,
    ) -> usize {
        let (mut next, mut kept) = (0, 0);
        while next < count {
            let (twig, present) = self.read(simd, next, count);
            kept += self.write(kept, Twig { branches: branches(twig), ..twig }, present);
            next += S::Indices::WIDTH;
        }
        kept
    }

    /// The clues and the branches of the first `count` twigs.
    #[inline(always)]
    pub fn branchings(&self, count: usize) -> impl Iterator<Item = (PairCells, PairCells)> {
        self.0.clues[..count].iter().copied().zip(self.0.branches[..count].iter().copied())
    }
}
