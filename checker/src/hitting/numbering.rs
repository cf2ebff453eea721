//! Renumbers the elements in the order in which the search should try them.

use std::cmp::Reverse;

use super::finish::Judge;
use super::mask::Mask;

/// The smallest sets, which are the ones branched on, decide the order.
const COUNTED_SETS: usize = 256;

/// A permutation of some elements onto the lowest numbers.
pub(super) struct Numbering {
    old_of: Vec<usize>,
    new_of: Vec<usize>,
}

impl Numbering {
    /// Numbers the elements of `first` before the rest of `alive`. Within each, those in the most
    /// `sets` lead: they are then dead in the most branches, which shrinks the most sets.
    pub fn new<'a, M: Mask>(alive: M, first: M, sets: impl Iterator<Item = &'a M>) -> Self {
        let mut counts = vec![0_u32; 64 * M::WORDS];
        for set in sets.take(COUNTED_SETS) {
            set.elements().for_each(|element| counts[element] += 1);
        }
        let mut old_of: Vec<usize> = alive.elements().collect();
        old_of.sort_by_key(|&old| (!first.meets(M::single(old)), Reverse(counts[old])));
        let mut new_of = vec![0; counts.len()];
        old_of.iter().enumerate().for_each(|(new, &old)| new_of[old] = new);
        Self { old_of, new_of }
    }

    /// The new numbers of `set`, whose elements must be among those numbered.
    pub fn forward<M: Mask>(&self, set: M) -> M {
        M::of(set.elements().map(|old| self.new_of[old]))
    }

    fn back<M: Mask>(&self, set: M) -> M {
        M::of(set.elements().map(|new| self.old_of[new]))
    }
}

/// Lets a judge see the old numbers, and the required elements that the search leaves out.
pub(super) struct Translate<'a, M> {
    pub numbering: &'a Numbering,
    /// The elements that are numbered.
    pub alive: M,
    pub required: M,
    pub judge: &'a mut dyn Judge<M>,
}

impl<M: Mask> Judge<M> for Translate<'_, M> {
    fn missed(&mut self, chosen: M) -> Option<M> {
        let missed = self.judge.missed(self.numbering.back(chosen) | self.required)?;
        Some(self.numbering.forward(missed & self.alive))
    }

    fn accept(&mut self, chosen: M) {
        self.judge.accept(self.numbering.back(chosen) | self.required);
    }

    fn should_end(&mut self) -> bool {
        self.judge.should_end()
    }
}
