//! Which triples of items the search of a frame meets, and in which order of the bands.
//!
//! It meets at least one of every triple's images under the frame's automorphisms:
//!
//! - Two orders of the bands are alike if they differ only by an automorphism, and in the places of
//!   bands that have equally many clues, which the table of cases has in every order. Only one of
//!   those is searched.
//! - The second band's item must be a leader. An automorphism that keeps the bands in place makes
//!   it one, and only reorders the stacks, which the table of cases has in every order.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use minclue_grid::band::{ORDERS, three};

use crate::band::{Band, Item};
use crate::cases::{self, Case};
use crate::counts::{BoxCounts, Matrix};
use crate::job::Job;
use crate::symmetry::Symmetry;
use crate::ways::WayTables;

pub(crate) struct Layout<'a> {
    pub symmetry: Symmetry,
    cases: &'a [Case],
    /// The orders of the bands that are searched, by whether the second band has more clues than
    /// the first, and the last more than the second.
    orders: [[Vec<[usize; 3]>; 2]; 2],
}

impl<'a> Layout<'a> {
    pub fn new(bands: &[Band; 3], symmetry: Symmetry, cases: &'a [Case]) -> Self {
        // A band with few items makes few pairs, and the shorter list is better first. One count of
        // items tells which that is.
        let items = bands.each_ref().map(|band| {
            let fillings = 0..band.fillings.len();
            fillings.map(|filling| band.count_items(filling, BoxCounts([2, 2, 1]))).sum::<usize>()
        });
        let searched = |clues: [usize; 3]| {
            let ties = ORDERS.into_iter().filter(|places| places.map(|at| clues[at]) == clues);
            let is_best = |&order: &[usize; 3]| {
                let tied =
                    |order: [usize; 3]| ties.clone().map(move |places| places.map(|at| order[at]));
                let alike = symmetry.orders_like(order).flat_map(tied);
                alike.min_by_key(|other| (other.map(|band| items[band]), *other)) == Some(order)
            };
            ORDERS.into_iter().filter(is_best).collect()
        };
        let orders = [0, 1].map(|more| [0, 1].map(|most| searched([0, more, more + most])));
        Self { symmetry, cases, orders }
    }

    /// Whether an `order` is searched for these counts of its first, second and last band.
    fn searches(&self, order: [usize; 3], counts: Matrix) -> bool {
        let [first, second, last] = counts.map(BoxCounts::total);
        self.orders[usize::from(first < second)][usize::from(second < last)].contains(&order)
    }

    /// The jobs. Those of the same two bands stand together, with the sparsest second band first.
    pub fn jobs(&self) -> Vec<Job> {
        let mut jobs = Vec::new();
        for last in 0..3 {
            let ways = Arc::new(WayTables::default());
            for (total, order) in (0..=27).flat_map(|total| ORDERS.map(|order| (total, order))) {
                let is_own = |case: &&Case| {
                    case.second.total() == total
                        && self.searches(order, [case.first, case.second, case.lasts[0]])
                };
                let cases: Vec<_> = match order[2] == last {
                    true => self.cases.iter().filter(is_own).collect(),
                    false => continue,
                };
                jobs.extend((!cases.is_empty()).then(|| Job::new(order, &cases, ways.clone())));
            }
        }
        jobs
    }

    /// The first order of the bands in which the search meets an item of each band.
    pub fn meets(&self, items: [Item; 3]) -> Option<[usize; 3]> {
        let counts = three(|band| BoxCounts::of(items[band].slots));
        cases::orders_of(self.cases, &counts).find(|&order @ [_, second, _]| {
            let leaders = self.symmetry.leaders(second, items[second].filling());
            self.searches(order, order.map(|band| counts[band]))
                && leaders.is_some_and(|leaders| leaders.contains(items[second].slots))
        })
    }

    /// A checksum of all that gives a [`Place`](crate::Place) its meaning, with what was `asked`.
    pub fn checksum(&self, bands: &[Band; 3], asked: impl Hash) -> u32 {
        /// To be raised whenever leaders or atoms are defined or numbered in another way.
        const VERSION: u8 = 1;
        let mut hasher = crc32fast::Hasher::new();
        let fillings = bands.each_ref().map(|band| &band.fillings);
        (VERSION, fillings, self.cases, &self.orders, self.symmetry.len(), asked).hash(&mut hasher);
        hasher.finish() as u32
    }
}
