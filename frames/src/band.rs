//! One band of a frame, and its items: the clues that tell one filling from all the others.

use minclue_grid::band::{Columns, three};

use crate::counts::BoxCounts;
use crate::filling::{Filling, ordered_fillings};
use crate::slots::{Slots, wide_ones};
use crate::subsets::{Family, Subsets};

/// A band, with those of its fillings that are searched.
pub(crate) struct Band {
    pub columns: Columns,
    pub fillings: Vec<Filling>,
    /// For each of `fillings`, how the band's other fillings differ from it.
    sets: Vec<OwnSets>,
}

/// Clues in a filling of a band.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Item {
    /// The position in [`Band::fillings`].
    filling: u32,
    pub slots: Slots,
}

impl Item {
    #[inline(always)]
    pub fn new(filling: usize, slots: Slots) -> Self {
        Self { filling: filling as u32, slots }
    }

    #[inline(always)]
    pub fn filling(self) -> usize {
        self.filling as usize
    }
}

/// The minimal unavoidable sets that lie within one filling.
struct OwnSets {
    /// Smallest first. No band has more than 81, and leaving some out would lose no item.
    sets: Vec<Slots>,
    /// For each slot, the sets that lack it.
    lacking: [u128; Slots::COUNT],
}

/// Items that are the same in two boxes, and their digits in the third.
pub(crate) struct Run {
    pub outer: Slots,
    pub inner: Family,
}

impl Band {
    pub fn new(columns: Columns, fillings: Vec<Filling>) -> Self {
        let others = ordered_fillings(&columns);
        let sets = fillings.iter().map(|&filling| OwnSets::new(filling, &others)).collect();
        Self { columns, fillings, sets }
    }

    /// The minimal unavoidable sets within a filling.
    pub fn own_sets(&self, filling: usize) -> &[Slots] {
        &self.sets[filling].sets
    }

    /// Whether some clues tell a filling from all others.
    #[inline(always)]
    pub fn is_item(&self, filling: usize, clues: Slots) -> bool {
        let own = &self.sets[filling];
        own.unhit(clues, (1 << own.sets.len()) - 1) == 0
    }

    /// Visits the items of a filling that have these `counts`.
    #[inline(always)]
    pub fn for_each_run(&self, filling: usize, counts: BoxCounts, mut visit: impl FnMut(Run)) {
        let inner = Run::inner_box(counts);
        let own = &self.sets[filling];
        let subsets = three(|stack| Subsets::of_size(counts.get(stack)));
        let (first, second) = ((inner + 1) % 3, (inner + 2) % 3);
        for &one in &subsets[first].digits {
            let one = Slots::of_box(first, one);
            let unhit = own.unhit(one, (1 << own.sets.len()) - 1);
            for &two in &subsets[second].digits {
                let two = Slots::of_box(second, two);
                let mut family = subsets[inner].all();
                for set in wide_ones(own.unhit(two, unhit)) {
                    family &= subsets[inner].meeting(own.sets[set].in_box(inner));
                    if family == 0 {
                        break;
                    }
                }
                if family != 0 {
                    visit(Run { outer: one | two, inner: family });
                }
            }
        }
    }

    /// The number of items of a filling that have these `counts`.
    #[inline(always)]
    pub fn count_items(&self, filling: usize, counts: BoxCounts) -> usize {
        let mut count = 0;
        self.for_each_run(filling, counts, |run| count += run.inner.count_ones() as usize);
        count
    }

    /// The same, of those that `keeps` takes.
    pub fn count_kept(
        &self,
        filling: usize,
        counts: BoxCounts,
        keeps: impl Fn(Slots) -> bool,
    ) -> usize {
        let (inner, mut count) = (Run::inner_box(counts), 0);
        let digits = &Subsets::of_size(counts.get(inner)).digits;
        self.for_each_run(filling, counts, |run| {
            let items = wide_ones(run.inner).map(|at| run.outer | Slots::of_box(inner, digits[at]));
            count += items.filter(|&slots| keeps(slots)).count();
        });
        count
    }
}

impl Run {
    /// The box in which the items of a run differ: one with many choices, but not too many to
    /// keep something for each in the cache.
    #[inline(always)]
    pub fn inner_box(counts: BoxCounts) -> usize {
        (0..3).min_by_key(|&stack| (2 * counts.get(stack)).abs_diff(5)).unwrap_or(0)
    }
}

impl OwnSets {
    fn new(filling: Filling, all: &[Filling]) -> Self {
        let mut differences: Vec<_> = all.iter().map(|&other| filling.differences(other)).collect();
        differences.sort_unstable_by_key(|set| (set.len(), *set));
        let mut sets: Vec<Slots> = Vec::new();
        for set in differences.into_iter().filter(|&set| set != Slots::NONE) {
            if sets.len() < 127 && !sets.iter().any(|&smaller| set.contains_all(smaller)) {
                sets.push(set);
            }
        }
        let lacking = std::array::from_fn(|slot| {
            let lacks = sets.iter().map(|set| u128::from(set.0 >> slot & 1 == 0));
            lacks.enumerate().map(|(index, lacks)| lacks << index).sum()
        });
        Self { sets, lacking }
    }

    /// Those of the sets `among` that `clues` miss.
    #[inline(always)]
    fn unhit(&self, clues: Slots, among: u128) -> u128 {
        clues.iter().fold(among, |unhit, slot| unhit & self.lacking[slot])
    }
}
