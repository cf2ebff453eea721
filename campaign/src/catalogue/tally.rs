//! Counts of catalogue entries by their automorphisms, and the number of grids they stand for.

use std::collections::BTreeMap;
use std::ops::Add;

use minclue_grid::{Rules, Symmetry};

/// A count of inequivalent grids. Tallies add up with `+`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    grids: u64,
    /// How many have each number of automorphisms above 1.
    symmetric: BTreeMap<u32, u64>,
}

impl Tally {
    /// The number of grids.
    pub fn grids(&self) -> u64 {
        self.grids
    }

    /// How many of them have an automorphism besides the identity.
    pub fn symmetric(&self) -> u64 {
        self.symmetric.values().sum()
    }

    /// The number of grids equivalent to these under `rules`: the sum of their orbits' sizes.
    pub fn equivalent_grids(&self, rules: Rules) -> u128 {
        let relabellings: u128 = (1..=rules.size().side() as u128).product();
        let group = relabellings * u128::from(Symmetry::cell_permutation_count(rules));
        let orbits = |(&automorphisms, &count): (&u32, &u64)| {
            group / u128::from(automorphisms) * u128::from(count)
        };
        orbits((&1, &(self.grids - self.symmetric())))
            + self.symmetric.iter().map(orbits).sum::<u128>()
    }

    pub(super) fn add_grids(&mut self, count: u64) {
        self.grids += count;
    }

    /// Notes the automorphisms of one of the grids counted.
    pub(super) fn note_automorphisms(&mut self, automorphisms: u32) {
        if automorphisms > 1 {
            *self.symmetric.entry(automorphisms).or_default() += 1;
        }
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self.grids += other.grids;
        for (automorphisms, count) in other.symmetric {
            *self.symmetric.entry(automorphisms).or_default() += count;
        }
        self
    }
}
