//! Searches the clues of one filling of the dense band, as a set that hits every mask.

use minclue_grid::band::Columns;

use super::band::{Rows, SLOTS, moved, ones, ordered_fillings};

/// The most slots in a mask that is listed. It bears on the time only.
const LARGEST: u32 = 10;

/// The fillings of some contents, and the slots that those have in another column than the band.
pub struct Rivals {
    moved: u32,
    fillings: Vec<Rows>,
}

impl Rivals {
    pub fn new(old: &Columns, new: &Columns) -> Self {
        Self { moved: moved(old, new), fillings: ordered_fillings(new) }
    }
}

/// The small masks of `filling`, smallest first, each with the position of its rivals.
pub fn masks(filling: Rows, rivals: &[Rivals]) -> Vec<(u32, usize)> {
    let (mut by_size, mut sizes) = (vec![Vec::new(); LARGEST as usize + 1], Vec::new());
    for (index, Rivals { moved, fillings }) in rivals.iter().enumerate() {
        let mask = |other: &Rows| filling.differences(*other) | moved;
        sizes.clear();
        sizes.extend(fillings.iter().map(|other| mask(other).count_ones()));
        for (other, &size) in fillings.iter().zip(&sizes) {
            if (1..=LARGEST).contains(&size) {
                by_size[size as usize].push((mask(other), index));
            }
        }
    }
    by_size.concat()
}

/// A search for sets of slots that hit all masks: those listed, and any that `oracle` names.
pub struct Hitting<F> {
    /// The smallest masks, without those that contain another.
    first: Vec<u32>,
    /// For each slot, those of `first` that lack it.
    lacking: [u64; SLOTS],
    rest: Vec<u32>,
    /// Gives a mask that some slots miss, unless they make the pair proper.
    oracle: F,
}

impl<F: FnMut(u32) -> Option<u32>> Hitting<F> {
    /// Every set of at most `clues` slots that hits all masks contains one that `oracle` is shown
    /// and has no mask for.
    pub fn run(mut masks: impl Iterator<Item = u32>, clues: usize, oracle: F) {
        let (mut first, mut lacking) = (Vec::new(), [u64::MAX; SLOTS]);
        while let Some(mask) = (first.len() < 64).then(|| masks.next()).flatten() {
            if first.iter().fold(true, |least, smaller| least & (smaller & !mask != 0)) {
                ones(mask.into()).for_each(|slot| lacking[slot] ^= 1 << first.len());
                first.push(mask);
            }
        }
        let all = (0..first.len()).map(|index| 1 << index).sum();
        Self { first, lacking, rest: masks.collect(), oracle }.extend(0, clues, 0, all);
    }

    /// Adds up to `more` slots to `slots`, which miss the masks `unhit` of `first`. The sets with
    /// a slot of `tried` are searched elsewhere.
    fn extend(&mut self, slots: u32, more: usize, mut tried: u32, unhit: u64) {
        let Some(mask) = self.missed(slots, unhit).filter(|_| more > 0) else { return };
        for slot in ones((mask & !tried).into()) {
            let unhit = unhit & self.lacking[slot];
            if more > 1 || unhit == 0 {
                self.extend(slots | 1 << slot, more - 1, tried, unhit);
            }
            tried |= 1 << slot;
        }
    }

    fn missed(&mut self, slots: u32, unhit: u64) -> Option<u32> {
        if unhit != 0 {
            return Some(self.first[unhit.trailing_zeros() as usize]);
        }
        self.rest.iter().copied().find(|mask| mask & slots == 0).or_else(|| {
            let mask = (self.oracle)(slots)?;
            self.rest.push(mask);
            Some(mask)
        })
    }
}
