//! The sets that each case starts from, which are found beforehand or when it is reached.
//!
//! A search for a first puzzle often ends before its dearest cases, so it puts off finding their
//! sets. Which sets a case gets depends on the question alone, not on when they are found.

use std::sync::OnceLock;

use minclue_grid::CellSet;

use super::cases::Case;
use super::effort::{self, FIRST_LOOK};
use super::items::Items;
use super::library::Library;
use super::sieve::Sieve;
use super::split::{Split, parts};
use crate::unavoidable::{Finder, sorted};

/// One split, and its sets.
pub(super) struct Supply<'a> {
    pub split: Split,
    /// The items of each band of the pair.
    pub items: [Items; 2],
    /// The sets found beforehand, smallest first.
    pub known: Vec<CellSet>,
    finder: Finder<'a>,
    /// The most clues in the pair of a case, and the sets for the cases with fewer and with so many.
    most_clues: u32,
    levels: [Level; 2],
}

struct Level {
    /// The size up to which sets have yet to be found.
    largest: usize,
    sieve: OnceLock<Sieve>,
}

impl<'a> Supply<'a> {
    /// The supply of a `split` whose `known` sets are all that it gets.
    pub fn new(split: Split, known: Vec<CellSet>, library: &Library<'a>) -> Self {
        let items = [0, 1].map(|side| {
            let in_pair = known.iter().filter(|set| !set.intersects(split.rest_on_board));
            let in_pair = in_pair.map(|&set| parts(split.parts(set).0, side));
            Items::new(in_pair.filter_map(|[here, other]| (other == 0).then_some(here)).collect())
        });
        let levels = [0; 2].map(|largest| Level { largest, sieve: OnceLock::new() });
        Self { split, items, known, finder: library.finder.clone(), most_clues: 0, levels }
    }

    /// Has it find further sets when they are first needed, for its `cases` with their nodes.
    pub fn put_off(&mut self, cases: impl Iterator<Item = (Case, f64)> + Clone) {
        self.most_clues = cases.clone().map(|(case, _)| case.pair_clues()).max().unwrap_or(0);
        for level in 0..self.levels.len() {
            let served = cases.clone().filter(|&(case, _)| self.level(case) <= level);
            let largest = effort::largest_in_pair(served.map(|(_, nodes)| nodes).sum());
            self.levels[level].largest = largest;
        }
    }

    /// Which of the two sieves serves a `case`.
    pub fn level(&self, case: Case) -> usize {
        usize::from(case.pair_clues() >= self.most_clues)
    }

    /// The sieve that threads start from.
    pub fn sieve(&self, case: Case) -> &Sieve {
        let Level { largest, ref sieve } = self.levels[self.level(case)];
        sieve.get_or_init(|| {
            if largest <= FIRST_LOOK {
                return Sieve::new(&self.split, &self.known);
            }
            let further = self.finder.outside(self.split.rest_on_board, largest, largest - 1);
            Sieve::new(&self.split, &sorted([&self.known[..], &further].concat()))
        })
    }
}
