//! Minlex by trying each permutation of a listed group, leaving each at its first larger cell.

use std::cmp::Ordering;

use super::Labels;
use crate::group::CellOrder;
use crate::{Cell, Puzzle};

/// The first permutation that gives the least board, and how many give it.
pub(super) fn least(puzzle: &Puzzle, group: &[CellOrder]) -> (CellOrder, u32) {
    let values = puzzle.values();
    let relabelled = |order: &CellOrder, cell: usize, labels: &mut Labels| {
        labels.name(values[usize::from(order[cell])])
    };
    let mut best = [u8::MAX; Cell::COUNT];
    let (mut best_order, mut ties) = (&group[0], 0);
    for order in group {
        let mut labels = Labels::default();
        let image = (0..values.len()).map(|cell| relabelled(order, cell, &mut labels));
        match image.cmp(best[..values.len()].iter().copied()) {
            Ordering::Greater => {}
            Ordering::Equal => ties += 1,
            Ordering::Less => {
                let mut labels = Labels::default();
                for (cell, value) in best[..values.len()].iter_mut().enumerate() {
                    *value = relabelled(order, cell, &mut labels);
                }
                (best_order, ties) = (order, 1);
            }
        }
    }
    (*best_order, ties)
}
