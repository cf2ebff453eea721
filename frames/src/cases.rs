//! The table of cases: for some box counts, which two bands are joined, and which is searched last.
//!
//! The last band is always a fullest one. The definition of near misses rests on that.

use std::collections::{BTreeMap, BTreeSet};

use minclue_grid::band::ORDERS;

use crate::counts::{BoxCounts, Matrix};
use crate::kinds::{self, Kind};

/// One line of the table.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// The band that is indexed. It has no more clues than the second.
    pub first: BoxCounts,
    /// The band that is streamed past it.
    pub second: BoxCounts,
    /// What the last band may then hold.
    pub lasts: Vec<BoxCounts>,
}

/// The sorted cases that search these `matrices` in every order of their bands and stacks.
pub(crate) fn tabulate(matrices: &[Matrix]) -> Vec<Case> {
    let views = |matrix| kinds::views(std::slice::from_ref(matrix));
    let choices: Vec<_> =
        matrices.iter().map(|matrix| views(matrix).map(|view| Kind::of(&view)).collect()).collect();
    let mut lasts: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (matrix, kind) in matrices.iter().zip(kinds::pick(&choices)) {
        let view = views(matrix).find(|view| Kind::of(view) == kind).expect("it was a choice");
        for [one, other, last] in ORDERS.map(|order| view.map(|band| band.reordered(order))) {
            for (first, second) in [(one, other), (other, one)] {
                if first.total() <= second.total() {
                    lasts.entry((first, second)).or_default().insert(last);
                }
            }
        }
    }
    let case = |((first, second), lasts)| Case { first, second, lasts: Vec::from_iter(lasts) };
    lasts.into_iter().map(case).collect()
}

impl Case {
    /// Whether the case is searched with these bands of a frame as its first and second. Two bands
    /// with as many clues as each other are joined in one order only.
    pub fn applies_to(&self, first: usize, second: usize) -> bool {
        first < second || self.first.total() < self.second.total()
    }
}

/// The orders of the bands in which a search of `cases`, which are sorted, meets these counts.
pub(crate) fn orders_of(cases: &[Case], matrix: &Matrix) -> impl Iterator<Item = [usize; 3]> {
    ORDERS.into_iter().filter(move |&[first, second, last]| {
        let pair = (matrix[first], matrix[second]);
        cases.binary_search_by_key(&pair, |case| (case.first, case.second)).is_ok_and(|at| {
            cases[at].applies_to(first, second) && cases[at].lasts.contains(&matrix[last])
        })
    })
}

/// What finds the puzzles with these counts in a search of `cases`, which are sorted.
pub(crate) fn case_of(cases: &[Case], matrix: &Matrix) -> Option<Case> {
    let [first, second, last] = orders_of(cases, matrix).next()?.map(|band| matrix[band]);
    Some(Case { first, second, lasts: vec![last] })
}
