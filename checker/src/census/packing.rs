//! The most sets that are pairwise disjoint: the "maximum clique number", by branch and bound.

use minclue_grid::{CellSet, Stop};

/// One whole set, in the fractions that the bound adds up.
const WHOLE: usize = 1 << 20;
const SETS_PER_POLL: usize = 256;

/// Pairwise disjoint sets. Each needs a clue of its own.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Packing {
    /// The sets, smallest first.
    pub sets: Vec<CellSet>,
    /// Whether no packing has more. False only if the [`Stop`] fired.
    pub is_largest: bool,
}

/// As many of `sets` as can be pairwise disjoint. Empty sets are left out.
pub fn most_disjoint(sets: &[CellSet], stop: &Stop) -> Packing {
    let mut sets: Vec<CellSet> = sets.iter().copied().filter(|set| !set.is_empty()).collect();
    sets.sort_by_key(|set| set.len());
    let mut best = Packing { sets: Vec::new(), is_largest: true };
    // The search finds this packing first, but may be stopped before it has begun.
    for &set in &sets {
        if !best.sets.iter().any(|taken| taken.intersects(set)) {
            best.sets.push(set);
        }
    }
    extend(&mut Vec::new(), &sets, &mut best, stop);
    best
}

/// Tries each of `fitting`, which are disjoint from `taken`, as the smallest set still to come.
fn extend(taken: &mut Vec<CellSet>, fitting: &[CellSet], best: &mut Packing, stop: &Stop) {
    if taken.len() > best.sets.len() {
        best.sets.clone_from(taken);
    }
    for (index, &set) in fitting.iter().enumerate() {
        let (open, to_beat) = (&fitting[index..], best.sets.len() - taken.len());
        if most_to_come(open) <= to_beat || fall_into_classes(open, to_beat, stop) {
            return;
        }
        if stop.is_set() {
            best.is_largest = false;
            return;
        }
        let later = fitting[index + 1..].iter().copied();
        let rest: Vec<CellSet> = later.filter(|other| !other.intersects(set)).collect();
        taken.push(set);
        extend(taken, &rest, best, stop);
        taken.pop();
    }
}

/// An upper bound for `sets`, which come smallest first. A cell is worth one over the size of the
/// smallest set that holds it. Then the cells of any set are worth at least one together.
fn most_to_come(sets: &[CellSet]) -> usize {
    let (mut seen, mut worth) = (CellSet::EMPTY, 0);
    for &set in sets {
        if !set.is_subset(seen) {
            worth += (set - seen).len() * WHOLE.div_ceil(set.len());
            seen |= set;
        }
    }
    worth / WHOLE
}

/// Whether a greedy pass sorts `sets` into at most `most` classes of sets that all meet each other.
/// A packing takes at most one from each. This is what settles highly symmetric grids.
/// False also if stopped.
fn fall_into_classes(sets: &[CellSet], most: usize, stop: &Stop) -> bool {
    let mut classes: Vec<Vec<CellSet>> = Vec::new();
    for (count, &set) in (1_usize..).zip(sets) {
        if count.is_multiple_of(SETS_PER_POLL) && stop.is_set() {
            return false;
        }
        let fits = |class: &Vec<CellSet>| class.iter().all(|other| other.intersects(set));
        match classes.iter().position(fits) {
            Some(index) => classes[index].push(set),
            None if classes.len() == most => return false,
            None => classes.push(vec![set]),
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    fn brute_force(sets: &[CellSet], used: CellSet) -> usize {
        let Some((&first, rest)) = sets.split_first() else { return 0 };
        let with = (!first.intersects(used)).then(|| 1 + brute_force(rest, used | first));
        brute_force(rest, used).max(with.unwrap_or(0))
    }

    #[test]
    fn matches_brute_force() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for count in (0..200).map(|round| round % 25) {
            let mut bits = || (0..4).fold(0, |bits, _| bits | 1 << rng.random_range(0..24));
            let sets: Vec<_> = (0..count).map(|_| CellSet::from_bits(bits())).collect();
            let packing = most_disjoint(&sets, &Stop::default());
            assert_eq!(packing.sets.len(), brute_force(&sets, CellSet::EMPTY));
            assert_eq!(packing.sets.len(), brute_force(&packing.sets, CellSet::EMPTY));
        }
    }
}
