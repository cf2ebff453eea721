//! The upper levels of the search, over plain lists of sets.
//!
//! Each node consolidates its parent's list: it keeps the live parts of the unhit sets, in order of
//! effective size. When few picks are left, the head of the list becomes a table for the kernel.
//! What survives the kernel comes back here to meet the rest of the list.

use std::ops::ControlFlow;

use super::kernel::{Start, Survivors};
use super::mask::Mask;
use super::node::{Groups, Node};
use super::table::{CAPACITY, Table};
use super::{Method, cliques, disjoint};
use minclue_simd::Simd;

/// The most sets that are kept for later nodes after a leaf has turned them up.
const MOST_LEARNED: usize = 1 << 13;
/// Nodes between two calls of [`Leaves::should_end`].
const NODES_PER_POLL: u64 = 256;
/// A list of more bytes than this takes so long that its node calls [`Leaves::should_end`] itself.
const LONG_LIST_BYTES: usize = 1 << 17;
/// Once the lists on a stack take this many bytes, only those that halve the one before are kept.
const MOST_STACKED_BYTES: usize = 8 << 20;
/// A shorter list does not repay the making of a table.
const FEWEST_IN_TABLE: usize = 16;
/// Sets of this size and above count as equally large.
const LARGE: usize = 63;

/// Where a walk hands in the nodes that hit all the sets it knows.
pub(super) trait Leaves<M> {
    /// Deals with all that `node` stands for, or names one more set that it misses and has to hit.
    fn reach(&mut self, node: &Node<M>) -> ControlFlow<(), Option<M>>;
    /// False if `node` has too few live elements, or too little room, to reach the full size.
    fn may_fill(&self, node: &Node<M>) -> bool;
    fn should_end(&mut self) -> bool;
}

/// What a thread's walks keep from one to the next.
pub(crate) struct Memory<M> {
    learned: Vec<M>,
    /// Lists to use again.
    spare: Vec<Vec<M>>,
    /// The unhit sets before they are sorted.
    unsorted: Vec<M>,
}

impl<M> Default for Memory<M> {
    fn default() -> Self {
        Self { learned: Vec::new(), spare: Vec::new(), unsorted: Vec::new() }
    }
}

/// The sets that a node must still hit: `sets`, and the learned ones from number `learned` on.
#[derive(Clone, Copy)]
struct Pending<'a, M> {
    sets: &'a [M],
    learned: usize,
}

/// A node with children still to visit.
struct Fork<M> {
    node: Node<M>,
    branch: M,
    sets: Vec<M>,
    learned: usize,
    /// The place on the stack of the fork whose list the children start from: this one or an
    /// earlier one. That loses nothing, since a child drops the sets that it hits from any list.
    source: usize,
    /// The bytes in the lists of this fork and those before it.
    stacked: usize,
}

pub(super) struct Walk<'a, M, S> {
    pub simd: S,
    pub method: Method,
    pub groups: &'a Groups<M>,
    pub memory: &'a mut Memory<M>,
    pub leaves: &'a mut dyn Leaves<M>,
    pub nodes: &'a mut u64,
}

/// The picks that are left when `method` takes over from the list search.
pub(super) fn kernel_depth(method: Method) -> usize {
    match method {
        Method::Cliques => cliques::DEPTH,
        Method::Disjoint => disjoint::DEPTH,
    }
}

impl<M: Mask, S: Simd> Walk<'_, M, S> {
    /// Hands in leaves that between them stand, once, for each completion of `node` that hits `sets`.
    pub fn run(&mut self, node: Node<M>, sets: &[M]) -> ControlFlow<()> {
        self.explore(node, Pending { sets, learned: 0 })
    }

    /// The stack is explicit because a hitting set may have thousands of elements.
    fn explore(&mut self, node: Node<M>, pending: Pending<M>) -> ControlFlow<()> {
        let Some(first) = self.visit(node, pending)? else {
            return ControlFlow::Continue(());
        };
        let mut forks = vec![first];
        while let Some(fork) = forks.last_mut() {
            if fork.branch.is_empty() {
                let list = forks.pop().map(|fork| fork.sets);
                self.memory.spare.extend(list.filter(|list| list.capacity() > 0));
                continue;
            }
            debug_assert!(fork.node.left > 0, "a full node has no children");
            let child = self.groups.take(&mut fork.node, fork.branch.pop());
            let (source, stacked) = (fork.source, fork.stacked);
            debug_assert!(source < forks.len() && forks[source].source == source, "it has a list");
            let Fork { sets, learned, .. } = &forks[source];
            let Some(mut deeper) = self.visit(child, Pending { sets, learned: *learned })? else {
                continue;
            };
            let bytes = deeper.sets.capacity() * size_of::<M>();
            if stacked + bytes > MOST_STACKED_BYTES && 2 * deeper.sets.len() >= sets.len() {
                self.memory.spare.push(std::mem::take(&mut deeper.sets));
                (deeper.source, deeper.stacked) = (source, stacked);
            } else {
                (deeper.source, deeper.stacked) = (forks.len(), stacked + bytes);
            }
            forks.push(deeper);
        }
        ControlFlow::Continue(())
    }

    /// Finishes with `node`, or says how to branch.
    fn visit(
        &mut self,
        mut node: Node<M>,
        pending: Pending<M>,
    ) -> ControlFlow<(), Option<Fork<M>>> {
        self.note(1)?;
        let length = pending.sets.len() + self.memory.learned.len() - pending.learned;
        if length * size_of::<M>() > LONG_LIST_BYTES && self.leaves.should_end() {
            return ControlFlow::Break(());
        }
        if node.left > 0 && !self.leaves.may_fill(&node) {
            return ControlFlow::Continue(None);
        }
        let mut sets = self.memory.spare.pop().unwrap_or_default();
        let open = self.simd.enter(
            #[inline(always)]
            || self.memory.consolidate(&node, pending, &mut sets) && pack(&mut node, &sets),
        );
        if open
            && sets.is_empty()
            && let Some(missed) = self.leaves.reach(&node)?
        {
            sets.push(missed & node.alive);
            if self.memory.learned.len() < MOST_LEARNED {
                self.memory.learned.push(missed);
            }
        }
        let learned = self.memory.learned.len();
        if open && node.left > 0 && !sets.is_empty() {
            if node.left > kernel_depth(self.method) || sets.len() < FEWEST_IN_TABLE {
                let branch = sets[0] & node.alive;
                let fork = Fork { node, branch, sets, learned, source: 0, stacked: 0 };
                return ControlFlow::Continue(Some(fork));
            }
            self.run_kernel(node, Pending { sets: &sets, learned })?;
        }
        self.memory.spare.push(sets);
        ControlFlow::Continue(None)
    }

    fn run_kernel(&mut self, node: Node<M>, pending: Pending<M>) -> ControlFlow<()> {
        let (simd, method) = (self.simd, self.method);
        let table = Table::with(simd, pending.sets);
        let start = Start { table: &table, groups: self.groups, unhit: table.all, node };
        // Survivors have hit the table, so only the sets beyond it are pending for them.
        let beyond = pending.sets.get(CAPACITY..).unwrap_or_default();
        let survivors = &mut Resume { walk: self, pending: Pending { sets: beyond, ..pending } };
        match method {
            Method::Cliques => cliques::search(simd, start, pending.sets, survivors),
            Method::Disjoint => disjoint::search(simd, start, survivors),
        }
    }

    /// Counts nodes, and now and then asks whether to go on.
    pub fn note(&mut self, nodes: u64) -> ControlFlow<()> {
        let before = *self.nodes / NODES_PER_POLL;
        *self.nodes += nodes;
        if *self.nodes / NODES_PER_POLL != before && self.leaves.should_end() {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    /// Lets the survivors of another kernel go on to meet `sets`.
    pub fn resume_with<'s>(&'s mut self, sets: &'s [M]) -> impl Survivors<M> {
        Resume { walk: self, pending: Pending { sets, learned: 0 } }
    }
}

/// Takes a kernel's survivors back into the walk.
struct Resume<'a, 'w, M, S> {
    walk: &'a mut Walk<'w, M, S>,
    pending: Pending<'a, M>,
}

impl<M: Mask, S: Simd> Survivors<M> for Resume<'_, '_, M, S> {
    fn survive(&mut self, node: &Node<M>) -> ControlFlow<()> {
        self.walk.explore(*node, self.pending)
    }

    fn note(&mut self, nodes: u64) -> ControlFlow<()> {
        self.walk.note(nodes)
    }
}

impl<M: Mask> Memory<M> {
    /// Fills `list` with the live parts of the sets that `node` misses, smallest first.
    /// False if it finds that they cannot be hit.
    #[inline(always)]
    fn consolidate(&mut self, node: &Node<M>, pending: Pending<M>, list: &mut Vec<M>) -> bool {
        let sources = [pending.sets, &self.learned[pending.learned..]];
        list.clear();
        if node.left == 0 {
            return sources.iter().all(|sets| sets.iter().all(|set| set.meets(node.chosen)));
        }
        let most = sources[0].len() + sources[1].len();
        if self.unsorted.len() < most {
            self.unsorted.resize(most, M::EMPTY);
        }
        let mut count = 0;
        for sets in sources {
            for &set in sets {
                self.unsorted[count] = set & node.alive;
                count += usize::from(!set.meets(node.chosen));
            }
        }
        if count == 0 {
            return true;
        }
        sort_by_size(&self.unsorted[..count], list);
        !list[0].is_empty()
    }
}

/// A stable counting sort.
#[inline(always)]
fn sort_by_size<M: Mask>(sets: &[M], sorted: &mut Vec<M>) {
    let mut places = [0_u32; LARGE + 1];
    for set in sets {
        places[set.len().min(LARGE)] += 1;
    }
    let mut total = 0;
    for place in &mut places {
        (*place, total) = (total, total + *place);
    }
    sorted.resize(sets.len(), M::EMPTY);
    for &set in sets {
        let place = &mut places[set.len().min(LARGE)];
        sorted[*place as usize] = set;
        *place += 1;
    }
}

/// Packs disjoint sets greedily. Each needs a pick of its own, so more of them than picks is
/// hopeless, which gives false, and exactly as many leaves no pick for elements outside them.
#[inline(always)]
fn pack<M: Mask>(node: &mut Node<M>, sets: &[M]) -> bool {
    let (mut union, mut count) = (M::EMPTY, 0);
    for &set in sets {
        if !set.meets(union) {
            (union, count) = (union | set, count + 1);
            if count > node.left {
                return false;
            }
        }
    }
    if count == node.left {
        node.alive = union;
    }
    true
}
