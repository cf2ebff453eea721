//! The leaves of the whole search: asks the judge, and pads a short hitting set to full size.

use std::ops::ControlFlow;

use super::mask::Mask;
use super::node::{Groups, Node};
use super::walk::Leaves;

/// Has the last word on hitting sets, for a family that may be known only in part.
pub(crate) trait Judge<M> {
    /// A set of the full family that `chosen` misses, if there is one.
    fn missed(&mut self, chosen: M) -> Option<M>;
    /// Takes a hitting set of the size asked for.
    fn accept(&mut self, chosen: M);
    /// Whether to abandon the search.
    fn should_end(&mut self) -> bool;
}

pub(super) struct Finish<'a, M> {
    pub groups: &'a Groups<M>,
    /// Only minimal hitting sets are wanted, so padded ones need not be made.
    pub minimal: bool,
    pub judge: &'a mut dyn Judge<M>,
}

impl<M: Mask> Finish<'_, M> {
    /// Hands in every way to spend the picks that `node` has left.
    fn pad(&mut self, node: Node<M>) -> ControlFlow<()> {
        let mut stack = vec![node];
        while let Some(node) = stack.last_mut() {
            if self.judge.should_end() {
                return ControlFlow::Break(());
            } else if node.left == 0 {
                self.judge.accept(node.chosen);
                stack.pop();
            } else if self.groups.may_fill(node) {
                let element = node.alive.clone().pop();
                let child = self.groups.take(node, element);
                stack.push(child);
            } else {
                stack.pop();
            }
        }
        ControlFlow::Continue(())
    }
}

impl<M: Mask> Leaves<M> for Finish<'_, M> {
    fn reach(&mut self, node: &Node<M>) -> ControlFlow<(), Option<M>> {
        let missed = self.judge.missed(node.chosen);
        if missed.is_none() && (node.left == 0 || !self.minimal) {
            self.pad(*node)?;
        }
        ControlFlow::Continue(missed)
    }

    fn may_fill(&self, node: &Node<M>) -> bool {
        self.groups.may_fill(node)
    }

    fn should_end(&mut self) -> bool {
        self.judge.should_end()
    }
}
