//! The last levels of the search, where nearly all nodes are: backtracking over one table of sets.

use std::ops::ControlFlow;

use super::mask::Mask;
use super::node::{Groups, Node};
use super::table::Table;
use minclue_simd::{Block, Simd};

/// The most picks that a kernel is given to make.
pub(super) const DEEPEST: usize = 9;
/// The most nodes between two calls of [`Survivors::note`], for masks of up to two words.
const NODES_PER_POLL: u64 = 1 << 14;

/// A pruning method, set up for one table.
pub(super) trait Pruner<M: Mask> {
    /// Told of each pick, as the search steps down to a node with `left` picks to make.
    fn step<S: Simd>(&mut self, simd: S, element: usize, left: usize);

    /// Live elements of which every completion of `node` takes at least one; none to abandon it.
    /// It may kill elements that no completion takes. The node has `unhit` sets, and two picks
    /// or more to make.
    fn branch<S: Simd>(
        &mut self,
        simd: S,
        table: &Table<M>,
        unhit: &Block,
        node: &mut Node<M>,
    ) -> M;
}

/// Where a kernel hands in the nodes that hit all of its table.
pub(super) trait Survivors<M> {
    fn survive(&mut self, node: &Node<M>) -> ControlFlow<()>;
    /// Told now and then how many more nodes have been visited.
    fn note(&mut self, nodes: u64) -> ControlFlow<()>;
}

/// Where a kernel starts: a node with from 1 to [`DEEPEST`] picks, and at least one unhit set.
pub(super) struct Start<'a, M> {
    pub table: &'a Table<M>,
    pub groups: &'a Groups<M>,
    pub unhit: Block,
    pub node: Node<M>,
}

#[derive(Clone, Copy)]
struct Level<M> {
    unhit: Block,
    node: Node<M>,
    /// The elements not yet tried.
    branch: M,
}

/// Hands in nodes that between them stand for every completion of the start that hits the unhit
/// sets.
#[inline(always)]
pub(super) fn run<M: Mask, S: Simd>(
    simd: S,
    Start { table, groups, unhit, node: root }: Start<M>,
    mut pruner: impl Pruner<M>,
    survivors: &mut dyn Survivors<M>,
) -> ControlFlow<()> {
    // Indexed by the picks left.
    let mut levels = [Level { unhit, node: root, branch: M::EMPTY }; DEEPEST + 1];
    let (mut left, mut nodes) = (root.left, 0);
    let top = &mut levels[left];
    top.branch = match left {
        1 => table.common(simd, &top.unhit, root.alive),
        _ => pruner.branch(simd, table, &top.unhit, &mut top.node),
    };
    while left <= root.left {
        let (below, from_here) = levels.split_at_mut(left);
        let (level, next) = (&mut from_here[0], &mut below[left - 1]);
        if level.branch.is_empty() {
            left += 1;
            continue;
        }
        nodes += 1;
        if nodes == NODES_PER_POLL / M::WORDS.div_ceil(2) as u64 {
            survivors.note(std::mem::take(&mut nodes))?;
        }
        let element = level.branch.pop();
        next.node = groups.take(&mut level.node, element);
        let unhit = simd.and(simd.load(&level.unhit), simd.load(table.missed_by(element)));
        if simd.is_zero(unhit) {
            survivors.survive(&next.node)?;
            continue;
        }
        next.unhit = simd.store(unhit);
        next.branch = if left <= 2 {
            // The last pick has to lie in every set that is still unhit.
            table.common(simd, &next.unhit, next.node.alive)
        } else {
            pruner.step(simd, element, left - 1);
            pruner.branch(simd, table, &next.unhit, &mut next.node)
        };
        if !next.branch.is_empty() {
            left -= 1;
        }
    }
    survivors.note(nodes)
}
