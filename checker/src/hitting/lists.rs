//! A whole family in little memory. The search works on its smallest sets, and asks here whether
//! what hits those hits the rest.

use super::mask::Mask;

/// The sets that the search is given take at most this many bytes. Each thread copies them a few
/// times over.
const HEAD_BYTES: usize = 4 << 20;

/// A family, smallest sets first.
pub(super) struct Lists<M> {
    /// The smallest sets.
    pub head: Vec<M>,
    /// The elements of the other sets, one set after the other.
    members: Vec<u16>,
    /// The size of each of those sets.
    sizes: Vec<usize>,
}

impl<M: Mask> Lists<M> {
    pub fn new(sets: &[Vec<usize>]) -> Self {
        let mut sets: Vec<&Vec<usize>> = sets.iter().collect();
        let most = HEAD_BYTES / size_of::<M>();
        if sets.len() > most {
            sets.sort_by_key(|set| set.len());
        }
        let (head, tail) = sets.split_at(most.min(sets.len()));
        Self {
            head: head.iter().map(|set| M::of(set.iter().copied())).collect(),
            members: tail.iter().copied().flatten().map(|&element| element as u16).collect(),
            sizes: tail.iter().map(|set| set.len()).collect(),
        }
    }

    pub fn has_tail(&self) -> bool {
        !self.sizes.is_empty()
    }

    /// The smallest set beyond the head that `chosen` misses.
    pub fn missed(&self, chosen: M) -> Option<M> {
        let missed = self.tail().find(|set| !set.iter().any(|&element| holds(&chosen, element)))?;
        Some(M::of(missed.iter().map(|&element| element.into())))
    }

    /// Whether each element of `chosen` is the only one in some set.
    pub fn is_minimal(&self, chosen: M) -> bool {
        let in_tail = self.tail().filter_map(|set| {
            let mut hits = set.iter().filter(|&&element| holds(&chosen, element));
            hits.next().filter(|&first| hits.all(|hit| hit == first))
        });
        let in_head = self.head.iter().map(|&set| set & chosen).filter(|hits| hits.len() == 1);
        let mut needed = M::EMPTY;
        let mut alone = in_head.chain(in_tail.map(|&element| M::single(element.into())));
        chosen.is_empty()
            || alone.any(|hit| {
                needed = needed | hit;
                needed == chosen
            })
    }

    fn tail(&self) -> impl Iterator<Item = &[u16]> {
        let mut rest = &self.members[..];
        self.sizes.iter().filter_map(move |&size| rest.split_off(..size))
    }
}

fn holds<M: Mask>(set: &M, element: u16) -> bool {
    set.word(usize::from(element / 64)) >> (element % 64) & 1 == 1
}
