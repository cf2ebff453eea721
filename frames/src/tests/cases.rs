//! The table of cases, as the jobs apply it, beside a list of all matrices.

use minclue_grid::band::ORDERS;
use rustc_hash::FxHashSet;

use crate::cases::{BoxCounts, Cover, Matrix, case_of, transpose};
use crate::job::searched_counts;

/// Visits every way to put `clues` clues into nine boxes, and gives their number.
fn for_each_matrix(clues: u8, visit: &mut impl FnMut(Matrix)) -> u64 {
    fn fill(boxes: &mut [u8; 9], at: usize, left: u8, visit: &mut impl FnMut(Matrix)) -> u64 {
        if at == 9 {
            if left == 0 {
                visit([0, 3, 6].map(|start| BoxCounts(*boxes[start..].first_chunk().unwrap())));
            }
            return u64::from(left == 0);
        }
        let rest = |count| {
            boxes[at] = count;
            fill(boxes, at + 1, left - count, visit)
        };
        (0..=left.min(9)).map(rest).sum()
    }
    fill(&mut [0; 9], 0, clues, visit)
}

/// A campaign meets a puzzle with its bands and stacks in one order, and its transpose with them in
/// another. So the table must treat all orders alike.
fn is_alike_in_every_order(searched: &FxHashSet<Matrix>) -> bool {
    // These two generate all orders of three.
    [ORDERS[1], ORDERS[3]].iter().all(|order| {
        searched.iter().all(|matrix| {
            let bands = order.map(|band| matrix[band]);
            let stacks = matrix.map(|band| BoxCounts(order.map(|stack| band.0[stack])));
            searched.contains(&bands) && searched.contains(&stacks)
        })
    })
}

#[test]
fn every_matrix_or_its_transpose_is_in_a_share() {
    for (clues, matrices) in [(0, 1), (7, 6_435), (16, 708_444), (17, 1_023_660)] {
        let cases = Cover::Share.cases(clues.into());
        let searched: FxHashSet<_> = searched_counts(cases).collect();
        let visited = for_each_matrix(clues, &mut |matrix| {
            assert!(
                searched.contains(&matrix) || searched.contains(&transpose(&matrix)),
                "{matrix:?}"
            );
            assert_eq!(case_of(cases, &matrix).is_some(), searched.contains(&matrix), "{matrix:?}");
        });
        assert_eq!(visited, matrices);
        assert!(is_alike_in_every_order(&searched));
        assert!(clues == 0 || (searched.len() as u64) < matrices * 2 / 3, "a share is about half");
    }
}

#[test]
fn a_whole_search_has_every_matrix_and_no_other() {
    for clues in [16, 17] {
        let searched: FxHashSet<_> = searched_counts(Cover::Whole.cases(clues.into())).collect();
        let visited = for_each_matrix(clues, &mut |matrix| assert!(searched.contains(&matrix)));
        assert_eq!(visited, searched.len() as u64);
    }
}
