//! Searches the rest once the pair is full, asks the solver, and learns from its answers.
//!
//! The tree is like the trunk's: branch on a smallest unhit set, with dead cells.

use std::hint::select_unpredictable;
use std::ops::ControlFlow;

use super::Scene;
use super::sieve::Sieve;
use super::split::{PairCells, REST_CELLS, RestCells, bits};
use super::twins::Twins;
use crate::Stats;
use minclue_simd::Simd;

/// Nodes between two looks at the stop signal.
const NODES_PER_POLL: u32 = 1 << 12;
/// The tree follows this many sets. The others are looked at only by its leaves.
const LISTED: usize = 48;

/// Working space for the search of the rest.
#[derive(Default)]
pub(super) struct Rest {
    /// The unhit sets of every node on the current path, one list after another.
    lists: Vec<RestCells>,
    /// All sets that the rest has to hit, but for twins.
    all: Vec<RestCells>,
    /// Sets that some leaf missed with the current pair, which the lists do not have.
    learned: Vec<RestCells>,
    nodes: u32,
}

impl Rest {
    /// Begins a new pair. The caller fills in the sets that the rest has to hit, but for twins.
    #[inline(always)]
    pub fn start(&mut self) -> &mut Vec<RestCells> {
        self.all.clear();
        &mut self.all
    }

    /// Tries every way to hit the sets with the clues left. `Break` means that the search is to end.
    #[inline(always)]
    pub fn search<S: Simd>(
        &mut self,
        simd: S,
        scene: &Scene,
        sieve: &mut Sieve,
        (pair, twins): (PairCells, Twins),
        stats: &mut Stats,
    ) -> ControlFlow<()> {
        self.learned.clear();
        self.lists.clear();
        self.lists.extend(self.all.iter().take(LISTED));
        let mut walk = Walk { simd, scene, sieve, pair, stats, rest: self };
        walk.descend(0, twins, 0, scene.split.rest, scene.case.rest_clues)
    }
}

struct Walk<'a, S> {
    simd: S,
    scene: &'a Scene<'a>,
    sieve: &'a mut Sieve,
    pair: PairCells,
    stats: &'a mut Stats,
    rest: &'a mut Rest,
}

impl<S: Simd> Walk<'_, S> {
    /// Adds `left` cells of `live` to `clues`. The sets still unhit are `twins` and `lists[from..]`.
    fn descend(
        &mut self,
        from: usize,
        twins: Twins,
        clues: RestCells,
        mut live: RestCells,
        left: u32,
    ) -> ControlFlow<()> {
        self.simd.enter(
            #[inline(always)]
            || {
                self.count_node()?;
                let Rest { lists, all, learned, .. } = &mut *self.rest;
                let (sets, end) = (&lists[from..], lists.len());
                if left == 0 {
                    let all_hit = twins.0 == 0
                        && sets.is_empty()
                        && learned.iter().all(|set| set & clues != 0);
                    if !all_hit {
                        return ControlFlow::Continue(());
                    }
                    let Some(&missed) = all.iter().find(|&set| set & clues == 0) else {
                        return self.submit(clues);
                    };
                    learned.push(missed);
                    return ControlFlow::Continue(());
                }
                let mut branches = branches(sets, twins, &mut live, left);
                for &set in learned.iter().filter(|&set| set & clues == 0) {
                    if (set & live).count_ones() < branches.count_ones() {
                        branches = set & live;
                    }
                }
                for cell in bits(branches.into()) {
                    live &= !(1 << cell);
                    self.keep_unhit(from, end, 1 << cell);
                    self.descend(end, twins.missed_by(cell), clues | 1 << cell, live, left - 1)?;
                    self.rest.lists.truncate(end);
                }
                ControlFlow::Continue(())
            },
        )
    }

    #[inline(always)]
    fn count_node(&mut self) -> ControlFlow<()> {
        self.stats.nodes += 1;
        self.rest.nodes = (self.rest.nodes + 1) % NODES_PER_POLL;
        if self.rest.nodes == 0 && self.scene.finds.should_end() {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    /// Appends those of `lists[from..end]` that `cell` misses.
    #[inline(always)]
    fn keep_unhit(&mut self, from: usize, end: usize, cell: RestCells) {
        let lists = &mut self.rest.lists;
        lists.resize(2 * end - from, 0);
        let (old, new) = lists.split_at_mut(end);
        let mut kept = 0;
        for &set in &old[from..] {
            new[kept] = set;
            kept += usize::from(set & cell == 0);
        }
        lists.truncate(end + kept);
    }

    #[cold]
    fn submit(&mut self, rest: RestCells) -> ControlFlow<()> {
        let Scene { search, grid, split, finds, .. } = *self.scene;
        if let Some(other) = finds.submit(split.join(self.pair, rest) | search.require, self.stats)
        {
            // The solver's second grid is so close that making the set minimal does not pay.
            let (pair, rest) = split.parts(grid.differences(&other));
            self.sieve.add(pair, rest);
            self.rest.learned.push(rest);
            self.stats.learned_sets += 1;
        }
        if finds.should_end() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// Cells of which the next clue must be one; none if `left` clues cannot hit `twins` and `sets`.
///
/// Beyond what the twins need, sets that are disjoint from them and each other need a clue each.
/// If that makes all the clues there are, the cells that do not serve those needs leave `live`.
#[inline(always)]
fn branches(sets: &[RestCells], twins: Twins, live: &mut RestCells, left: u32) -> RestCells {
    let (mut used, mut needed) = (twins.cells(), twins.clues_needed());
    if needed < left {
        for set in sets {
            let apart = set & *live & used == 0;
            used |= select_unpredictable(apart, *set, 0);
            needed += u32::from(apart);
        }
    }
    if needed > left || live.count_ones() < left {
        return 0;
    }
    if needed == left {
        *live &= twins.tight_cells() | (used & !twins.cells());
    }
    let sized = |set: RestCells| (set & *live).count_ones() << REST_CELLS | set & *live;
    let mut smallest = twins.each().next().map_or(RestCells::MAX, sized);
    for &set in sets {
        smallest = smallest.min(sized(set));
    }
    smallest & *live
}
