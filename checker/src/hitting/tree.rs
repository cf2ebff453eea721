//! One problem made ready to search: simplified, renumbered, and cut into tasks.

use std::collections::VecDeque;

use super::Method;
use super::finish::{Finish, Judge};
use super::focus::{Focus, Widen};
use super::mask::Mask;
use super::node::{Groups, Node};
use super::numbering::{Numbering, Translate};
use super::walk::{self, Walk};
use crate::{SimdPath, Stats};
use minclue_simd::{Kernel, Simd};

/// A tree is cut into at least this many tasks if it can be, even where that costs the kernel levels.
const FEWEST_TASKS: usize = 16;
const MOST_TASKS: usize = 2048;
/// Cutting looks for a set to branch on among this many of the smallest.
const BRANCH_SETS: usize = 256;

/// Which sets of elements are wanted, besides that they hit the family.
#[derive(Clone, Debug)]
pub(crate) struct Wanted<M> {
    pub size: usize,
    pub required: M,
    /// The elements that may be added to the required ones.
    pub optional: M,
    /// Groups, each with the most elements to take from it. At most [`super::MOST_LIMITS`].
    pub limits: Vec<(M, usize)>,
    /// Allows the search to skip hitting sets that it sees are not minimal.
    pub minimal: bool,
}

/// A subtree. With a focus, its node is one of the inner problem.
#[derive(Clone, Copy)]
pub(crate) struct Task<M>(Node<M>);

/// What one thread keeps between the tasks of one tree.
pub(crate) struct Memory<M> {
    whole: walk::Memory<M>,
    inner: walk::Memory<u64>,
}

impl<M> Default for Memory<M> {
    fn default() -> Self {
        Self { whole: walk::Memory::default(), inner: walk::Memory::default() }
    }
}

pub(crate) struct Tree<M> {
    wanted: Wanted<M>,
    method: Method,
    simd: SimdPath,
    numbering: Numbering,
    groups: Groups<M>,
    /// The sets that the top of the tree branches on, smallest first: all, or those of the focus.
    sets: Vec<M>,
    focus: Option<Focus<M>>,
    /// Together they cover the tree, each hitting set once. They depend on the arguments alone.
    pub tasks: Vec<Task<M>>,
}

impl<M: Mask> Tree<M> {
    /// `None` if the size and limits alone rule out any answer.
    pub fn new(family: &[M], wanted: Wanted<M>, method: Method, simd: SimdPath) -> Option<Self> {
        let Wanted { required, optional, .. } = wanted;
        let left =
            wanted.size.checked_sub(required.len()).filter(|&left| left <= optional.len())?;
        let mut limits = Vec::new();
        for &(group, most) in &wanted.limits {
            let room = most.checked_sub((group & required).len())?;
            limits.push((group & optional, room.min(left)));
        }
        let unhit = family.iter().filter(|set| !set.meets(required));
        let mut sets: Vec<M> = unhit.map(|&set| set & optional).collect();
        sets.sort_by_cached_key(Mask::len);

        let focus = best_focus(&limits, &sets, left);
        let (scope, picks) = focus.unwrap_or((optional, left));
        let numbering = Numbering::new(optional, scope, sets.iter().filter(|s| s.within(scope)));
        let members: Vec<M> = limits.iter().map(|&(group, _)| numbering.forward(group)).collect();
        let groups = Groups::new(members.clone());
        let root = groups.root(numbering.forward(optional), left, limits.iter().map(|l| l.1));
        if !groups.may_fill(&root) {
            return None;
        }
        sets.iter_mut().for_each(|set| *set = numbering.forward(*set));
        let scope = numbering.forward(scope);
        let focus = focus.map(|_| Focus::new(scope, root, &sets, &members));
        sets.retain(|set| set.within(scope));
        let mut tree = Self { wanted, method, simd, numbering, groups, sets, focus, tasks: vec![] };
        tree.tasks = tree.cut(Node { alive: root.alive & scope, left: picks, ..root });
        Some(tree)
    }

    /// Splits nodes level by level, down to where the kernel starts.
    fn cut(&self, root: Node<M>) -> Vec<Task<M>> {
        let (mut tasks, mut open) = (Vec::new(), VecDeque::from([root]));
        while let Some(node) = open.pop_front() {
            let count = tasks.len() + open.len() + 1;
            let large = node.left > walk::kernel_depth(self.method);
            let wanted = count < FEWEST_TASKS || (large && count < MOST_TASKS);
            match wanted.then(|| self.children(node)).flatten() {
                Some(children) => open.extend(children),
                None => tasks.push(Task(node)),
            }
        }
        tasks
    }

    /// The children of `node`, unless it has no picks or no small set to branch on.
    fn children(&self, mut node: Node<M>) -> Option<Vec<Node<M>>> {
        let unhit = self.sets.iter().take(BRANCH_SETS).filter(|set| !set.meets(node.chosen));
        let branch = unhit.map(|&set| set & node.alive).min_by_key(Mask::len)?;
        let has_picks = node.left > 0;
        let children = branch.elements().map(|element| self.groups.take(&mut node, element));
        has_picks.then(|| children.collect())
    }

    /// A random small subtree of `task`, and how many like it the task is expected to hold (Knuth's
    /// estimate). `pick` draws a number below its argument. `None` on reaching a dead end.
    pub fn sample(
        &self,
        Task(mut node): Task<M>,
        pick: &mut dyn FnMut(usize) -> usize,
    ) -> Option<(Task<M>, f64)> {
        let mut weight = 1.0;
        while node.left > walk::kernel_depth(self.method)
            && let Some(children) = self.children(node)
        {
            node = *children.get(pick(children.len().max(1)))?;
            weight *= children.len() as f64;
        }
        Some((Task(node), weight))
    }

    /// Hands `judge` every wanted hitting set in `task`, unless the judge ends the search first.
    pub fn run(
        &self,
        task: Task<M>,
        memory: &mut Memory<M>,
        judge: &mut dyn Judge<M>,
        stats: &mut Stats,
    ) {
        let Wanted { optional: alive, required, .. } = self.wanted;
        let judge = &mut Translate { numbering: &self.numbering, alive, required, judge };
        self.simd.dispatch(Run { tree: self, node: task.0, memory, judge, stats });
    }
}

/// The limit to search first: of those that bind and fit a word, the one that holds the most sets.
fn best_focus<M: Mask>(limits: &[(M, usize)], sets: &[M], left: usize) -> Option<(M, usize)> {
    let held = |group: M| sets.iter().filter(|set| set.within(group)).count();
    let suitable = limits.iter().filter(|&&(group, room)| room < left && group.len() <= 64);
    let best = suitable.map(|&limit| (held(limit.0), limit)).max_by_key(|&(held, _)| held);
    best.filter(|&(held, _)| held > 0).map(|(_, limit)| limit)
}

struct Run<'a, M> {
    tree: &'a Tree<M>,
    node: Node<M>,
    memory: &'a mut Memory<M>,
    judge: &'a mut dyn Judge<M>,
    stats: &'a mut Stats,
}

impl<M: Mask> Kernel for Run<'_, M> {
    type Output = ();

    fn run<S: Simd>(self, simd: S) {
        let Self { tree, node, memory, judge, stats } = self;
        let (method, groups) = (tree.method, &tree.groups);
        let leaves = &mut Finish { groups, minimal: tree.wanted.minimal, judge };
        let nodes = &mut stats.nodes;
        let mut whole = Walk { simd, method, groups, memory: &mut memory.whole, leaves, nodes };
        // A walk breaks off only when the judge has told it to, so the judge knows.
        let Some(focus) = &tree.focus else {
            let _ = whole.run(node, &tree.sets);
            return;
        };
        let mut inner_nodes = 0;
        let mut inner = Walk {
            simd,
            method,
            groups: &focus.inner_groups,
            memory: &mut memory.inner,
            leaves: &mut Widen::new(focus, whole, &mut stats.survivors),
            nodes: &mut inner_nodes,
        };
        let Node { chosen, alive, left, room } = node;
        let node = Node { chosen: chosen.word(0), alive: alive.word(0), left, room };
        let _ = inner.run(node, &focus.inner_sets);
        stats.nodes += inner_nodes;
    }
}
