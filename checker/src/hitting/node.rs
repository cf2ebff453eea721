//! A point in the search, and how picking an element moves it under the limits on groups.

use super::MOST_LIMITS;
use super::mask::Mask;

/// Bits of [`Node::room`] for each limit.
const FIELD_BITS: usize = u128::BITS as usize / MOST_LIMITS;
/// The top bit of a field. A field holds `OPEN - 1 + room`, so the bit clears as the room runs out.
const OPEN: u128 = 1 << (FIELD_BITS - 1);
/// The top bits of all fields.
const ALL_OPEN: u128 = u128::MAX / (2 * OPEN - 1) * OPEN;

/// Stands for every way to add at most `left` elements of `alive` to `chosen`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<M> {
    pub chosen: M,
    /// The elements that may still be picked. The others are chosen or dead.
    pub alive: M,
    pub left: usize,
    /// How many more elements each limit allows, packed.
    pub room: u128,
}

impl<M> Node<M> {
    /// How many more elements the limit with this index allows.
    pub fn room_in(&self, limit: usize) -> usize {
        (((self.room >> (FIELD_BITS * limit)) & (2 * OPEN - 1)) + 1 - OPEN) as usize
    }
}

/// The groups of elements that are limited.
pub(crate) struct Groups<M> {
    members: Vec<M>,
    /// For each element, a one in the field of each group that holds it.
    costs: Vec<u128>,
}

impl<M: Mask> Groups<M> {
    pub fn new(members: Vec<M>) -> Self {
        let mut costs = vec![0; 64 * M::WORDS];
        for (index, group) in members.iter().enumerate() {
            group.elements().for_each(|element| costs[element] += 1 << (FIELD_BITS * index));
        }
        Self { members, costs }
    }

    /// The node with nothing chosen and `rooms` left in the groups.
    pub fn root(&self, alive: M, left: usize, rooms: impl Iterator<Item = usize>) -> Node<M> {
        let field = |(index, room)| (OPEN - 1 + room as u128) << (FIELD_BITS * index);
        let room = rooms.enumerate().map(field).sum();
        self.close_full(Node { chosen: M::EMPTY, alive, left, room })
    }

    /// The child of `node` that takes `element`, which is then dead for the children to come:
    /// every hitting set with it lies below this child, so none is lost or found twice.
    #[inline(always)]
    pub fn take(&self, node: &mut Node<M>, element: usize) -> Node<M> {
        let single = M::single(element);
        node.alive = node.alive & !single;
        let child = Node {
            chosen: node.chosen | single,
            alive: node.alive,
            left: node.left - 1,
            room: node.room - self.costs[element],
        };
        if (node.room ^ child.room) & ALL_OPEN == 0 { child } else { self.close_full(child) }
    }

    /// Kills the rest of each group that has no room.
    #[inline(always)]
    pub fn close_full(&self, mut node: Node<M>) -> Node<M> {
        let mut room = node.room;
        for &group in &self.members {
            node.alive = node.alive & if room & OPEN == 0 { !group } else { !M::EMPTY };
            room >>= FIELD_BITS;
        }
        node
    }

    /// False if `node` cannot take all of its `left` elements.
    #[inline(always)]
    pub fn may_fill(&self, node: &Node<M>) -> bool {
        let mut enough = node.alive.len() >= node.left;
        for (index, &group) in self.members.iter().enumerate() {
            enough &= (node.alive & !group).len() + node.room_in(index) >= node.left;
        }
        enough
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_full_group_dies() {
        let groups = Groups::new(vec![0b0111_u64, 0b1_1100, 0b10_0000]);
        let mut root = groups.root(0b11_1111, 3, [2, 1, 0].into_iter());
        assert_eq!(root.alive, 0b1_1111);
        let child = groups.take(&mut root, 2);
        assert_eq!((child.alive, child.room_in(0), child.room_in(1)), (0b11, 1, 0));
        assert!(!groups.may_fill(&child));
        assert_eq!(root.alive, 0b1_1011);
    }
}
