//! The table of cases: for some box counts, which two bands are joined, and which is searched last.
//!
//! The last band is always a fullest one. The definition of near misses rests on that.

use minclue_grid::band::ORDERS;

use crate::counts::{BoxCounts, Matrix};

/// One line of the table.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Case {
    /// The band whose items visit. It has no more clues than the second.
    pub first: BoxCounts,
    /// The band whose items are sorted into tiles.
    pub second: BoxCounts,
    /// What the last band may then hold: equally many clues in each, and no fewer than the second.
    pub lasts: Vec<BoxCounts>,
}

/// The sorted cases that have these `matrices` in every order of their stacks, and in every order of
/// their bands from the sparsest to the fullest.
pub(crate) fn tabulate(matrices: &[Matrix]) -> Vec<Case> {
    let reordered = |matrix: &Matrix| ORDERS.map(|order| matrix.map(|band| band.reordered(order)));
    from_views(matrices.iter().flat_map(reordered))
}

/// The same, with the stacks as they stand.
pub(crate) fn from_views(matrices: impl IntoIterator<Item = Matrix>) -> Vec<Case> {
    let views =
        matrices.into_iter().flat_map(|matrix| ORDERS.map(|order| order.map(|at| matrix[at])));
    let mut views: Vec<_> =
        views.filter(|view| view.is_sorted_by_key(|band| band.total())).collect();
    views.sort_unstable();
    views.dedup();
    let case = |same: &[Matrix]| Case {
        first: same[0][0],
        second: same[0][1],
        lasts: same.iter().map(|view| view[2]).collect(),
    };
    views.chunk_by(|a, b| a[..2] == b[..2]).map(case).collect()
}

/// The orders of the bands in which `cases`, which are sorted, have these counts.
pub(crate) fn orders_of(cases: &[Case], matrix: &Matrix) -> impl Iterator<Item = [usize; 3]> {
    ORDERS.into_iter().filter(move |&[first, second, last]| {
        let pair = (matrix[first], matrix[second]);
        let found = cases.binary_search_by_key(&pair, |case| (case.first, case.second));
        found.is_ok_and(|at| cases[at].lasts.contains(&matrix[last]))
    })
}
