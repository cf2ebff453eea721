//! Places the first clues in the pair, depth first, branching on the smallest unhit set.
//!
//! Some cell of that set must be a clue. Its cells are tried in turn, and each is dead in the
//! branches after its own, which has covered it. With no set left to hit, every live cell is a
//! branch, so puzzles with needless clues are found too. Each choice of clues is reached once.

use super::cases::Caps;
use super::crown::{self, Crown};
use super::finisher::Finisher;
use super::split::{PAIR_CELLS, PairCells, bits};
use minclue_simd::{Kernel, Simd, WIDEST, Words};

/// A case is cut into tasks level by level, until it has this many.
const ENOUGH_TASKS: usize = 256;

/// The lens is turned on the nodes with this many clues left, and on tasks that start below those.
const FOCUS_HEIGHT: u32 = crown::HEIGHT + 2;

/// Clues placed in the pair, and the cells that may still join them.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub clues: PairCells,
    pub live: PairCells,
}

impl Node {
    /// The nodes below this one, given the live parts of the sets it misses.
    #[inline(always)]
    fn children(self, caps: Caps, sets: &[PairCells]) -> impl Iterator<Item = Node> + use<> {
        let mut smallest = PairCells::MAX;
        for &set in sets {
            smallest = Ord::min(smallest, u64::from(set.count_ones()) << PAIR_CELLS | set);
        }
        let mut live = self.live;
        bits(smallest & live).map(
            #[inline(always)]
            move |cell| {
                live &= !(1 << cell);
                let clues = self.clues | 1 << cell;
                Node { clues, live: live & caps.open(clues) }
            },
        )
    }

    /// Replaces `out` by the live parts of those `sets` that this node misses.
    #[inline(always)]
    fn unhit<S: Simd>(self, simd: S, sets: &[PairCells], out: &mut Vec<PairCells>) {
        out.resize(sets.len(), 0);
        let (clues, live) = (simd.each_word(self.clues), simd.each_word(self.live));
        let (groups, mut kept) = (sets.chunks_exact(S::Words::WIDTH), 0);
        let last = groups.remainder();
        for group in groups {
            let group = simd.words(group);
            let picks = !(group & clues).nonzero() & S::Words::first(WIDEST);
            (group & live).pack(picks, &mut out[kept..]);
            kept += picks.count_ones() as usize;
        }
        for &set in last {
            out[kept] = set & self.live;
            kept += usize::from(set & self.clues == 0);
        }
        out.truncate(kept);
    }
}

/// Finds the nodes at which the tasks of a case start.
pub(super) struct Frontier<'a> {
    /// The number of clues in a full pair.
    pub clues: u32,
    pub caps: Caps,
    pub sets: &'a [PairCells],
}

impl Kernel for Frontier<'_> {
    type Output = Vec<Node>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Vec<Node> {
        let mut nodes = vec![Node { clues: 0, live: self.caps.open(0) }];
        let mut unhit = Vec::new();
        for _ in crown::HEIGHT + 1..self.clues {
            if nodes.len() >= ENOUGH_TASKS {
                break;
            }
            for node in std::mem::take(&mut nodes) {
                node.unhit(simd, self.sets, &mut unhit);
                nodes.extend(node.children(self.caps, &unhit));
            }
        }
        nodes
    }
}

/// Working space: one list of unhit sets for each level.
#[derive(Default)]
pub(super) struct Trunk {
    lists: Vec<Vec<PairCells>>,
}

impl Trunk {
    /// Searches everything below `node`.
    #[inline(always)]
    pub fn search<S: Simd>(
        &mut self,
        simd: S,
        node: Node,
        crown: &mut Crown,
        finisher: &mut Finisher,
    ) {
        let left = finisher.scene.case.pair_clues - node.clues.count_ones();
        if left == 0 {
            return finisher.finish(simd, node.clues);
        }
        self.lists.resize_with(self.lists.len().max(left as usize), Vec::new);
        node.unhit(simd, finisher.pair_sets(), &mut self.lists[0]);
        if left < FOCUS_HEIGHT {
            finisher.focus(simd, node);
        }
        descend(simd, node, left, &mut self.lists, crown, finisher);
        finisher.flush(simd);
    }
}

/// Adds `left` clues to `node`. `lists[0]` holds the sets that it misses.
fn descend<S: Simd>(
    simd: S,
    node: Node,
    left: u32,
    lists: &mut [Vec<PairCells>],
    crown: &mut Crown,
    finisher: &mut Finisher,
) {
    simd.enter(
        #[inline(always)]
        || {
            let (sets, deeper) = lists.split_first_mut().expect("one list a clue");
            finisher.stats.nodes += 1;
            if node.live.count_ones() < left {
                return;
            }
            if left == FOCUS_HEIGHT {
                finisher.flush(simd);
                finisher.focus(simd, node);
            }
            if left <= crown::HEIGHT {
                return crown.search(simd, node, left as usize, sets, finisher);
            }
            if finisher.poll() {
                return;
            }
            for child in node.children(finisher.scene.caps, sets) {
                child.unhit(simd, sets, &mut deeper[0]);
                descend(simd, child, left - 1, deeper, crown, finisher);
            }
        },
    );
}
