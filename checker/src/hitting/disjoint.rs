//! The `disjoint` method (Lin and Wu, Section 3): greedy disjoint sets at every node, with Shrink.

use std::ops::ControlFlow;

use super::kernel::{self, DEEPEST, Pruner, Start, Survivors};
use super::mask::Mask;
use super::node::Node;
use super::table::Table;
use minclue_simd::{Block, Simd};

/// The picks that are left when the method takes over from the list search.
pub(super) const DEPTH: usize = 6;

/// Runs the kernel with this method.
#[inline(never)]
pub(super) fn search<M: Mask, S: Simd>(
    simd: S,
    start: Start<M>,
    survivors: &mut dyn Survivors<M>,
) -> ControlFlow<()> {
    let pruner = Disjoint { zones: [M::EMPTY; DEEPEST], untouched: Default::default() };
    simd.enter(
        #[inline(always)]
        || kernel::run(simd, start, pruner, survivors),
    )
}

/// Scratch space; the method keeps nothing from node to node.
struct Disjoint<M> {
    /// Pairwise disjoint live parts of unhit sets: the paper's Z.
    zones: [M; DEEPEST],
    /// For each zone, the unhit sets that no earlier zone touches.
    untouched: [Block; DEEPEST],
}

impl<M: Mask> Disjoint<M> {
    /// There are as many zones as picks, so each zone gets exactly one and no other element any.
    /// A set that touches no other zone can then be hit only from this one, which shrinks to its
    /// part in that set. The zones are taken last to first, the order that the paper found best.
    #[inline(always)]
    fn shrink<S: Simd>(&self, simd: S, table: &Table<M>, node: &mut Node<M>) -> M {
        let mut apart_from_later = simd.splat(u64::MAX);
        let (mut smallest, mut alive) = (node.alive, M::EMPTY);
        for index in (0..node.left).rev() {
            let own = simd.and(simd.load(&self.untouched[index]), apart_from_later);
            let zone = table.common(simd, &simd.store(own), self.zones[index]);
            if zone.is_empty() {
                return M::EMPTY;
            }
            apart_from_later = table.apart_from(simd, apart_from_later, zone);
            smallest = if zone.len() <= smallest.len() { zone } else { smallest };
            alive = alive | zone;
        }
        node.alive = alive;
        smallest
    }
}

impl<M: Mask> Pruner<M> for Disjoint<M> {
    #[inline(always)]
    fn step<S: Simd>(&mut self, _: S, _: usize, _: usize) {}

    /// One disjoint set more than there are picks needs no test of its own: it empties the last zone.
    #[inline(always)]
    fn branch<S: Simd>(
        &mut self,
        simd: S,
        table: &Table<M>,
        unhit: &Block,
        node: &mut Node<M>,
    ) -> M {
        let mut untouched = simd.load(unhit);
        for index in 0..node.left {
            if index > 0 {
                untouched = table.apart_from(simd, untouched, self.zones[index - 1]);
            }
            let Some(set) = table.first(simd, untouched) else {
                return table.smallest(simd, unhit, node.alive);
            };
            self.zones[index] = set & node.alive;
            self.untouched[index] = simd.store(untouched);
        }
        self.shrink(simd, table, node)
    }
}
