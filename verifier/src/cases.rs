//! Checks that the cases are well formed, and that together they cover everything.

use crate::board::Board;
use crate::certificate::{Case, Tree};
use crate::watch::Watch;

/// Checks that the name is a plain file name, and that no cell is fixed or counted twice.
pub(crate) fn check_case(case: &Case, board: &Board) -> Result<(), String> {
    if case.name.is_empty() || !case.name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'-') {
        return Err("a name may hold only letters, digits and `-`".into());
    }
    let mut cells = [&case.given[..], &case.empty[..]].concat();
    let mut trees: Vec<&Tree> = case.tree.iter().collect();
    while let Some(tree) = trees.pop() {
        match tree {
            Tree::Cell(cell) => cells.push(*cell),
            Tree::Sum(halves) => trees.extend(halves.iter()),
        }
    }
    board.check_cells(&cells)
}

/// Checks that every puzzle with clues in `given` and none in `empty` falls under one of `cases`,
/// none of which contradicts those lists.
///
/// Either a case asks for nothing more, or we split on a cell that all the cases fix.
pub(crate) fn check_cover(
    cases: &[&Case],
    given: &[usize],
    empty: &[usize],
    watch: &Watch,
) -> Result<(), String> {
    watch.go_on()?;
    let undecided = |case: &&Case| -> Vec<usize> {
        let fixed = case.given.iter().chain(&case.empty).copied();
        fixed.filter(|cell| !given.contains(cell) && !empty.contains(cell)).collect()
    };
    let lists: Vec<Vec<usize>> = cases.iter().map(undecided).collect();
    if lists.iter().any(Vec::is_empty) {
        return Ok(());
    }
    let fixed_by_all = |cell: &&usize| lists.iter().all(|list| list.contains(cell));
    let Some(&cell) = lists.first().and_then(|list| list.iter().find(fixed_by_all)) else {
        return Err(format!(
            "the cases do not cover the puzzles with cells {given:?} given and {empty:?} empty"
        ));
    };
    let (with, without): (Vec<_>, Vec<_>) =
        cases.iter().partition(|case| case.given.contains(&cell));
    check_cover(&with, &[given, &[cell]].concat(), empty, watch)?;
    check_cover(&without, given, &[empty, &[cell]].concat(), watch)
}
