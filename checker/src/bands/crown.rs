//! Places the last few clues in the pair, where nearly all nodes are.
//!
//! The tree is the trunk's, but a node's unhit sets are one word of a [`Table`], and nodes are
//! handled in batches, as many at once as the processor allows. A *round* gives each node of a
//! batch its next child. It writes every result and moves on only past those worth keeping, so the
//! loops have no branches to mispredict.

use super::finisher::Finisher;
use super::split::PairCells;
use super::table::{SETS, Table};
use super::trunk::Node;
use super::twigs::{BATCH, Twig, Twigs};
use minclue_simd::{Simd, Words};

/// The most clues that the crown places. With more, too few of a table's sets stay unhit.
pub(super) const HEIGHT: u32 = 5;
/// Few nodes have a cell for their last clue, so this many sets are looked at before the others.
const QUICK_SETS: usize = 32;

/// Working space.
pub(super) struct Crown {
    table: Box<Table>,
    /// The twigs with one clue left, then those with two, and so on.
    levels: Vec<Twigs>,
}

impl Default for Crown {
    fn default() -> Self {
        Self { table: Table::new(), levels: vec![Twigs::EMPTY; HEIGHT as usize] }
    }
}

impl Crown {
    /// Adds `left` clues to `node`, from 1 to [`HEIGHT`], given the live parts of its unhit `sets`.
    #[inline(always)]
    pub fn search<S: Simd>(
        &mut self,
        simd: S,
        node: Node,
        left: usize,
        sets: &[PairCells],
        finisher: &mut Finisher,
    ) {
        let unhit = simd.each_index(self.table.fill(simd, sets));
        let (clues, live) = (simd.each_index(node.clues), simd.each_index(node.live));
        let root = Twig { clues, live, unhit, branches: self.table.needed(unhit, live, left) };
        let count = self.levels[left - 1].write(0, root, 1);
        finisher.anchor(simd, node.clues);
        grow(simd, &self.table, &mut self.levels[..left], count, finisher);
    }
}

/// Searches below the first `count` twigs of the last of `levels`.
fn grow<S: Simd>(
    simd: S,
    table: &Table,
    levels: &mut [Twigs],
    count: usize,
    finisher: &mut Finisher,
) {
    simd.enter(
        #[inline(always)]
        || {
            let (parents, deeper) = levels.split_last_mut().expect("one level a clue");
            let left = deeper.len();
            if left == 0 {
                return place_last(simd, table, parents, count, finisher);
            }
            let waiting = parents.refine(
                simd,
                count,
                #[inline(always)]
                |twig| table.smallest(twig.unhit, twig.live, twig.branches),
            );
            let mut round = Round { next: 0, end: waiting, waiting: 0, children: 0 };
            while round.end > 0 && !finisher.ended() {
                let children = &mut deeper[left - 1];
                // The commonest levels get loops of their own, compiled for those constants.
                match left {
                    1 => round.advance(simd, table, parents, children, 1, finisher),
                    2 => round.advance(simd, table, parents, children, 2, finisher),
                    _ => round.advance(simd, table, parents, children, left, finisher),
                }
                grow(simd, table, deeper, std::mem::take(&mut round.children), finisher);
                if left > 2 {
                    finisher.poll();
                }
            }
        },
    );
}

/// How far a round has got.
struct Round {
    /// The parents `next..end` have yet to get their child in this round.
    next: usize,
    end: usize,
    /// The parents kept for the next round, and the children kept so far.
    waiting: usize,
    children: usize,
}

impl Round {
    /// Gives parents their next child, with `left` clues left, and keeps the hopeful ones. Goes on
    /// round after round until there is a batch of them, or no parent is left.
    #[inline(always)]
    fn advance<S: Simd>(
        &mut self,
        simd: S,
        table: &Table,
        parents: &mut Twigs,
        children: &mut Twigs,
        left: usize,
        finisher: &mut Finisher,
    ) {
        let caps = finisher.scene.caps;
        while self.end > 0 && self.children < BATCH {
            while self.next < self.end && self.children < BATCH {
                let (parent, present) = parents.read(simd, self.next, self.end);
                self.next += S::Indices::WIDTH;
                let branches = parent.branches.without_lowest();
                let cell = parent.branches ^ branches;
                let live = parent.live ^ cell;
                self.waiting +=
                    parents.write(self.waiting, Twig { live, branches, ..parent }, present);

                let (clues, unhit) =
                    (parent.clues | cell, table.missed(parent.unhit, parent.branches));
                let child = if left == 1 {
                    Twig { clues, live, unhit, branches: table.common(unhit, live, 0..QUICK_SETS) }
                } else {
                    let live = live & caps.open(clues);
                    Twig { clues, live, unhit, branches: table.needed(unhit, live, left) }
                };
                self.children += children.write(self.children, child, present);
            }
            if self.next >= self.end {
                finisher.stats.nodes += self.end as u64;
                (self.next, self.end) = (0, std::mem::take(&mut self.waiting));
            }
        }
    }
}

/// The last clue needs no branching: it lies in every set that is still unhit.
#[inline(always)]
fn place_last<S: Simd>(
    simd: S,
    table: &Table,
    twigs: &mut Twigs,
    count: usize,
    finisher: &mut Finisher,
) {
    let caps = finisher.scene.caps;
    let count = twigs.refine(
        simd,
        count,
        #[inline(always)]
        |twig| table.common(twig.unhit, twig.branches & caps.open(twig.clues), QUICK_SETS..SETS),
    );
    if count > 0 {
        finisher.sift(simd, twigs, count);
    }
}
