//! Places the last few clues in the pair, where nearly all nodes are.
//!
//! The tree is the trunk's, but a node's unhit sets are one word of a [`Table`], and nodes are
//! handled in batches, as many at once as the processor allows. A *round* gives each node of a
//! batch its next child. It writes every result and moves on only past those worth keeping, so the
//! loops have no branches to mispredict. But a processor that takes one node at a time gives it all
//! its children at once: one mispredicted end costs less than storing it again after each.

use super::cases::Caps;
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
            let waiting = simd.call(
                #[inline(always)]
                || {
                    parents.refine(
                        simd,
                        count,
                        #[inline(always)]
                        |twig| table.smallest(twig.unhit, twig.live, twig.branches),
                    )
                },
            );
            let mut round = Round { next: 0, end: waiting, waiting: 0, children: 0, nodes: 0 };
            while round.end > 0 && !finisher.ended() {
                let (children, caps) = (&mut deeper[left - 1], finisher.scene.caps);
                // The commonest levels get loops of their own, compiled for those constants.
                round = match left {
                    1 => simd.call(
                        #[inline(always)]
                        || round.advance(simd, table, parents, children, 1, caps),
                    ),
                    2 => simd.call(
                        #[inline(always)]
                        || round.advance(simd, table, parents, children, 2, caps),
                    ),
                    _ => round.advance(simd, table, parents, children, left, caps),
                };
                finisher.stats.nodes += std::mem::take(&mut round.nodes);
                grow(simd, table, deeper, std::mem::take(&mut round.children), finisher);
                if left > 2 {
                    finisher.poll();
                }
            }
        },
    );
}

/// How far a round has got.
#[derive(Clone, Copy)]
struct Round {
    /// The parents `next..end` have yet to get their child in this round.
    next: usize,
    end: usize,
    /// The parents kept for the next round, and the children kept so far.
    waiting: usize,
    children: usize,
    /// The children made, kept or not.
    nodes: u64,
}

impl Round {
    /// Gives parents their next child, with `left` clues left, and keeps the hopeful ones. Goes on
    /// round after round until there is a batch of them, or no parent is left.
    #[inline(always)]
    fn advance<S: Simd>(
        mut self,
        simd: S,
        table: &Table,
        parents: &mut Twigs,
        children: &mut Twigs,
        left: usize,
        caps: Caps,
    ) -> Self {
        while self.end > 0 && self.children < BATCH {
            while self.next < self.end && self.children < BATCH {
                let (mut parent, present) = parents.read(simd, self.next, self.end);
                self.next += S::Indices::WIDTH;
                let closing = caps.closing(parent.clues);
                loop {
                    let unhit = table.missed(parent.unhit, parent.branches);
                    let others = parent.branches.without_lowest();
                    let cell = parent.branches ^ others;
                    (parent.live, parent.branches) = (parent.live ^ cell, others);
                    let live = parent.live & closing.open_after(cell);
                    let branches = match left {
                        1 => table.common(unhit, live, 0..QUICK_SETS),
                        _ => table.needed(unhit, live, left),
                    };
                    let child = Twig { clues: parent.clues | cell, live, unhit, branches };
                    self.children += children.write(self.children, child, present);
                    self.nodes += u64::from(present.count_ones());
                    if S::Indices::WIDTH > 1 {
                        self.waiting += parents.write(self.waiting, parent, present);
                        break;
                    } else if others.nonzero() == 0 {
                        break;
                    }
                }
            }
            if self.next >= self.end {
                (self.next, self.end) = (0, std::mem::take(&mut self.waiting));
            }
        }
        self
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
    let count = simd.call(
        #[inline(always)]
        || {
            twigs.refine(
                simd,
                count,
                #[inline(always)]
                |twig| table.common(twig.unhit, twig.branches, QUICK_SETS..SETS),
            )
        },
    );
    if count > 0 {
        finisher.sift(simd, twigs, count);
    }
}
