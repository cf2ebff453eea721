//! Nontrivial unavoidable sets of degree 2 (McGuire, Tugemann and Civario, Section 5.3).
//!
//! Cells need two clues exactly when no one cell lies in all the minimal sets among them.

use std::collections::BTreeSet;

use minclue_grid::CellSet;

/// The minimal sets of at most `max_size` cells that need two clues although they hold no two
/// disjoint unavoidable sets, smallest first. `sets` must have all minimal sets up to that size.
pub fn degree_two_sets(sets: &[CellSet], max_size: usize) -> Vec<CellSet> {
    let small: Vec<CellSet> = sets.iter().copied().filter(|set| set.len() <= max_size).collect();
    let mut unions = BTreeSet::new();
    for &set in &small {
        grow(&small, max_size, set, set, &mut unions);
    }
    let mut found: Vec<CellSet> = unions.into_iter().collect();
    found.retain(|&union| is_minimal_and_nontrivial(&small, union));
    found.sort_by_key(|union| union.len());
    found
}

/// Adds sets to `union` until no cell is `common` to all. Some set has to lack the first such cell.
fn grow(
    sets: &[CellSet],
    most: usize,
    union: CellSet,
    common: CellSet,
    found: &mut BTreeSet<CellSet>,
) {
    let Some(cell) = common.first() else {
        found.insert(union);
        return;
    };
    for &set in sets {
        if !set.contains(cell) && set.intersects(union) && (union | set).len() <= most {
            grow(sets, most, union | set, common & set, found);
        }
    }
}

fn is_minimal_and_nontrivial(sets: &[CellSet], union: CellSet) -> bool {
    let within: Vec<CellSet> = sets.iter().copied().filter(|set| set.is_subset(union)).collect();
    let one_clue_does_without = |cell| {
        let left = within.iter().filter(|set| !set.contains(cell));
        !left.fold(union, |common, &set| common & set).is_empty()
    };
    let all_meet = within.iter().all(|a| within.iter().all(|&b| a.intersects(b)));
    all_meet && union.iter().all(one_clue_does_without)
}
