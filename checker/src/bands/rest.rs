//! Searches the rest once the pair is full, asks the solver, and learns from its answers.
//!
//! The tree is the screen's, but on all sets, and followed to its leaves.

use std::ops::ControlFlow;

use super::Scene;
use super::rest_sets::RestSets;
use super::sieve::Sieve;
use super::split::{PairCells, RestCells};
use super::twins::Twins;
use crate::Stats;
use minclue_simd::{Simd, ones};

/// Nodes between two looks at the stop signal.
const NODES_PER_POLL: u32 = 1 << 12;

/// Working space for the search of the rest.
#[derive(Default)]
pub(super) struct Rest {
    /// All sets that the rest has to hit, but for twins.
    pub sets: RestSets,
    nodes: u32,
}

impl Rest {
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
        let mut walk = Walk { simd, scene, sieve, pair, stats, rest: self };
        walk.descend(twins, 0, scene.split.rest, scene.case.rest_clues)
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
    /// Adds `left` cells of `live` to `clues`, which miss `twins`.
    fn descend(
        &mut self,
        twins: Twins,
        clues: RestCells,
        mut live: RestCells,
        left: u32,
    ) -> ControlFlow<()> {
        self.simd.enter(
            #[inline(always)]
            || {
                debug_assert_eq!(clues.count_ones() + left, self.scene.case.rest_clues);
                debug_assert!(clues & live == 0, "no cell is tried twice");
                debug_assert!(twins.cells() & clues == 0, "the twins that are left are unhit");
                self.count_node()?;
                let Some(spare) = left.checked_sub(twins.clues_needed()) else {
                    return ControlFlow::Continue(());
                };
                if live.count_ones() < left {
                    return ControlFlow::Continue(());
                }
                let tight = twins.tight_cells() & live;
                let (simd, sets) = (self.simd, &self.rest.sets);
                let branches = if spare == 0 {
                    match twins.next_to_decide() {
                        _ if !sets.are_hit_by(simd, clues | tight) => 0,
                        Some(twin) => twin & tight,
                        None => return self.submit(clues),
                    }
                } else {
                    match sets.avoiding(simd, clues | tight) {
                        Some((smallest, common)) if spare == 1 => {
                            smallest & (common | twins.cells())
                        }
                        Some((smallest, _)) => smallest,
                        None => twins.next_to_decide().unwrap_or(live),
                    }
                };
                for cell in ones((branches & live).into()) {
                    live &= !(1 << cell);
                    self.descend(twins.missed_by(cell), clues | 1 << cell, live, left - 1)?;
                }
                ControlFlow::Continue(())
            },
        )
    }

    #[inline(always)]
    fn count_node(&mut self) -> ControlFlow<()> {
        self.stats.nodes += 1;
        self.rest.nodes = (self.rest.nodes + 1) % NODES_PER_POLL;
        if self.rest.nodes == 0 { self.scene.poll() } else { ControlFlow::Continue(()) }
    }

    #[cold]
    fn submit(&mut self, rest: RestCells) -> ControlFlow<()> {
        let Scene { search, grid, split, finds, .. } = *self.scene;
        let clues = split.join(self.pair, rest) | search.require;
        // A set with few cells in the rest prunes the most.
        if let Some(other) = finds.submit_sparing(clues, split.rest_on_board, self.stats) {
            // The solver's second grid is so close that making the set minimal does not pay.
            let (pair, rest) = split.parts(grid.differences(&other));
            debug_assert!(
                !grid.differences(&other).intersects(clues),
                "the clues miss what is learned"
            );
            self.sieve.add(pair, rest);
            self.rest.sets.push(rest);
            self.stats.learned_sets += 1;
        }
        self.scene.poll()
    }
}
