//! A job: the cases of a frame that have its bands in one order, and so many clues in the second.

use std::sync::Arc;

use crate::cases::Case;
use crate::cost;
use crate::counts::BoxCounts;
use crate::join::Pair;
use crate::ways::WayTables;

pub(crate) struct Job {
    /// The first, second and last band.
    pub order: [usize; 3],
    /// The box counts of each group of the first band's items, and of the second's.
    pub groups: [Vec<BoxCounts>; 2],
    /// The different lists of what the last band may hold.
    pub lasts: Vec<Vec<BoxCounts>>,
    /// By second group and then by first: the position in `lasts`, if they make a case.
    cases: Vec<Option<u16>>,
    /// In the same order, a guess of the time for each pair of items, apart from the join.
    seconds_a_pair: Vec<f64>,
    /// Shared by the jobs of the same two bands, and freed after the last of them.
    pub ways: Arc<WayTables>,
}

impl Job {
    pub fn new(order: [usize; 3], cases: &[&Case], ways: Arc<WayTables>) -> Self {
        let firsts = distinct(cases.iter().map(|case| case.first));
        let seconds = distinct(cases.iter().map(|case| case.second));
        let lasts = distinct(cases.iter().map(|case| case.lasts.clone()));
        let mut table = vec![None; firsts.len() * seconds.len()];
        let mut seconds_a_pair = vec![0.0; table.len()];
        for case in cases {
            let at =
                position(&seconds, &case.second) * firsts.len() + position(&firsts, &case.first);
            table[at] = Some(position(&lasts, &case.lasts) as u16);
            seconds_a_pair[at] = cost::of_pair(case.first, case.second, &case.lasts);
        }
        Self { order, groups: [firsts, seconds], lasts, cases: table, seconds_a_pair, ways }
    }

    /// For each first group, a guess of the time for a pair with an item of a `second`.
    pub fn seconds_a_pair(&self, second: usize) -> &[f64] {
        &self.seconds_a_pair[second * self.groups[0].len()..][..self.groups[0].len()]
    }

    /// The position in `lasts` for a first and a second group, if they make a case.
    #[inline(always)]
    pub fn case(&self, first: usize, second: usize) -> Option<usize> {
        debug_assert!(first < self.groups[0].len());
        self.cases[second * self.groups[0].len() + first].map(usize::from)
    }

    /// The same for the groups of two items.
    #[inline(always)]
    pub fn lasts_of(&self, [first, second]: Pair) -> Option<usize> {
        self.case(first.group(), second.group())
    }
}

fn distinct<T: Ord>(all: impl Iterator<Item = T>) -> Vec<T> {
    Vec::from_iter(std::collections::BTreeSet::from_iter(all))
}

fn position<T: Ord>(sorted: &[T], one: &T) -> usize {
    sorted.binary_search(one).expect("it was listed")
}
