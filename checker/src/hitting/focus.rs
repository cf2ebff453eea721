//! Searches a limited group first, when it holds many sets of its own.
//!
//! Those sets can be hit only from inside the group, with no more picks than its limit: a smaller
//! problem with a shallower tree, whose masks fit one word. Each of its answers then meets the other
//! sets. Nearly all fail at the screen, and what is left goes on in a walk of the whole problem.

use std::ops::ControlFlow;

use super::mask::Mask;
use super::node::{Groups, Node};
use super::screen::{Screen, Shared};
use super::walk::{Leaves, Walk};
use minclue_simd::{Block, Simd};

/// With more picks than this to spare in the group, settling it costs more than the screen saves.
const MOST_SPARE_PICKS: usize = 3;

/// The two halves of a problem whose elements are numbered so that the group comes first.
pub(super) struct Focus<M> {
    /// The sets that lie within the group.
    pub inner_sets: Vec<u64>,
    pub inner_groups: Groups<u64>,
    outer_sets: Vec<M>,
    screen: Screen<M>,
    /// The root of the whole problem, with only what is outside the group alive.
    outside: Node<M>,
}

impl<M: Mask> Focus<M> {
    pub fn new(group: M, root: Node<M>, sets: &[M], groups: &[M]) -> Self {
        let (inner, outer_sets): (Vec<M>, Vec<M>) = sets.iter().partition(|set| set.within(group));
        Self {
            inner_sets: inner.iter().map(|set| set.word(0)).collect(),
            inner_groups: Groups::new(groups.iter().map(|group| group.word(0)).collect()),
            screen: Screen::new(group, &outer_sets),
            outer_sets,
            outside: Node { alive: root.alive & !group, ..root },
        }
    }

    /// The node of the whole problem that `inner` stands for, unless it cannot reach full size.
    #[inline(always)]
    fn widen(&self, groups: &Groups<M>, inner: &Node<u64>) -> Option<Node<M>> {
        let node = groups.close_full(Node {
            chosen: M::from_word(inner.chosen),
            alive: M::from_word(inner.alive) | self.outside.alive,
            left: self.outside.left - inner.chosen.len(),
            room: inner.room,
        });
        groups.may_fill(&node).then_some(node)
    }
}

/// Takes the leaves of the inner problem on to the whole one.
pub(super) struct Widen<'a, M, S> {
    focus: &'a Focus<M>,
    whole: Walk<'a, M, S>,
    shared: Shared,
    /// Counts the answers to the inner problem.
    survivors: &'a mut u64,
}

impl<'a, M: Mask, S: Simd> Widen<'a, M, S> {
    pub fn new(focus: &'a Focus<M>, whole: Walk<'a, M, S>, survivors: &'a mut u64) -> Self {
        Self { focus, whole, shared: focus.screen.start(), survivors }
    }

    /// The screen needs the group settled, so picks to spare are tried in every way: either some
    /// element is the first of them in the group, or none is made there.
    fn settle(&mut self, mut inner: Node<u64>) -> ControlFlow<()> {
        while inner.left > 0 && inner.alive != 0 {
            let element = inner.alive.trailing_zeros() as usize;
            let child = self.focus.inner_groups.take(&mut inner, element);
            self.settle(child)?;
        }
        inner.alive = 0;
        *self.survivors += 1;
        self.whole.note(1)?;
        let Some((unhit, node)) = self.screen(&inner) else { return ControlFlow::Continue(()) };
        let (simd, groups) = (self.whole.simd, self.whole.groups);
        let survivors = &mut self.whole.resume_with(&self.focus.outer_sets);
        self.focus.screen.search(simd, (groups, unhit, node), survivors)
    }

    /// The screen's unhit parts and the node of the whole problem, unless that is plainly hopeless.
    fn screen(&mut self, inner: &Node<u64>) -> Option<(Block, Node<M>)> {
        let (simd, focus, groups) = (self.whole.simd, self.focus, self.whole.groups);
        simd.enter(
            #[inline(always)]
            || {
                let unhit = focus.screen.unhit(simd, inner.chosen, &mut self.shared);
                if focus.screen.packs_more(simd, &unhit, focus.outside.left - inner.chosen.len()) {
                    return None;
                }
                Some((unhit, focus.widen(groups, inner)?))
            },
        )
    }
}

impl<M: Mask, S: Simd> Leaves<u64> for Widen<'_, M, S> {
    fn reach(&mut self, inner: &Node<u64>) -> ControlFlow<(), Option<u64>> {
        if inner.left <= MOST_SPARE_PICKS {
            self.settle(*inner)?;
        } else if let Some(node) = self.focus.widen(self.whole.groups, inner) {
            *self.survivors += 1;
            self.whole.run(node, &self.focus.outer_sets)?;
        }
        ControlFlow::Continue(None)
    }

    fn may_fill(&self, inner: &Node<u64>) -> bool {
        self.focus.widen(self.whole.groups, inner).is_some()
    }

    fn should_end(&mut self) -> bool {
        self.whole.leaves.should_end()
    }
}
