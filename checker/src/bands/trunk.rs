//! Places the first clues in the pair, depth first, branching on the smallest unhit set.
//!
//! Some cell of that set must be a clue. Its cells are tried in turn, and each is dead in the
//! branches after its own, which has covered it. With no set left to hit, every live cell is a
//! branch, so puzzles with needless clues are found too. Each choice of clues is reached once.

use super::Finisher;
use super::cases::Case;
use super::crown::{self, Crown};
use super::sieve::Sieve;
use super::split::{PairCells, Split, bits};
use crate::simd::{Kernel, Simd};

/// A case is cut into tasks level by level, until it has this many.
const ENOUGH_TASKS: usize = 256;

/// Clues placed in the pair, and the cells that may still join them.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub clues: PairCells,
    pub live: PairCells,
}

impl Node {
    #[inline(always)]
    fn clues_left(self, case: &Case) -> u32 {
        case.pair_clues - self.clues.count_ones()
    }

    /// The nodes below this one, given the live parts of the sets it misses.
    #[inline(always)]
    fn children(self, case: &Case, split: &Split, sets: &[PairCells], mut visit: impl FnMut(Node)) {
        let mut live = self.live;
        if live.count_ones() < self.clues_left(case) {
            return;
        }
        let smallest = sets.iter().copied().min_by_key(|set| set.count_ones());
        for cell in bits(smallest.unwrap_or(live)) {
            live &= !(1 << cell);
            let clues = self.clues | 1 << cell;
            visit(Node { clues, live: case.within_caps(split, clues, live) });
        }
    }

    /// Replaces `out` by the live parts of those `sets` that this node misses.
    #[inline(always)]
    fn unhit(self, sets: &[PairCells], out: &mut Vec<PairCells>) {
        out.resize(sets.len(), 0);
        let mut kept = 0;
        for &set in sets {
            out[kept] = set & self.live;
            kept += usize::from(set & self.clues == 0);
        }
        out.truncate(kept);
    }
}

/// Finds the nodes at which the tasks of a case start.
pub(super) struct Frontier<'a> {
    pub case: &'a Case,
    pub split: &'a Split,
    pub sets: &'a [PairCells],
}

impl Kernel for Frontier<'_> {
    type Output = Vec<Node>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Vec<Node> {
        let Self { case, split, sets } = self;
        let mut nodes = vec![Node { clues: 0, live: case.within_caps(split, 0, PairCells::MAX) }];
        let mut unhit = Vec::new();
        for _ in crown::height() + 1..case.pair_clues {
            if nodes.len() >= ENOUGH_TASKS {
                break;
            }
            for node in std::mem::take(&mut nodes) {
                node.unhit(sets, &mut unhit);
                node.children(case, split, &unhit, |child| nodes.push(child));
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
        let left = node.clues_left(&finisher.scene.case);
        if left == 0 {
            finisher.sieve.anchor(simd, node.clues);
            return finisher.finish(simd, node.clues, Sieve::NO_TWINS);
        }
        self.lists.resize_with(self.lists.len().max(left as usize), Vec::new);
        node.unhit(finisher.sieve.pair_sets(), &mut self.lists[0]);
        descend(simd, node, &mut self.lists, crown, finisher);
    }
}

/// `lists[0]` holds the sets that `node` misses.
fn descend<S: Simd>(
    simd: S,
    node: Node,
    lists: &mut [Vec<PairCells>],
    crown: &mut Crown,
    finisher: &mut Finisher,
) {
    simd.enter(
        #[inline(always)]
        || {
            let scene = finisher.scene;
            let (sets, deeper) = lists.split_first_mut().expect("one list a clue");
            finisher.stats.nodes += 1;
            let left = node.clues_left(&scene.case);
            if left <= crown::height() {
                return crown.search(simd, node, left, sets, finisher);
            }
            if finisher.should_end() {
                return;
            }
            node.children(
                &scene.case,
                scene.split,
                sets,
                #[inline(always)]
                |child| {
                    child.unhit(sets, &mut deeper[0]);
                    descend(simd, child, deeper, crown, finisher);
                },
            );
        },
    );
}
