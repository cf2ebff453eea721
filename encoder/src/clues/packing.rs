//! Weighs sets by how much each adds to the number of clues needed.
//!
//! If weights are put on the sets so that those through any one cell add up to at most 1, their
//! total is a lower bound on the clues. A few rounds of rescaling come near the best such packing.
//! The result only steers heuristics, so it does not matter that it is not quite a bound.

use minclue_grid::{Cell, CellSet};

const ROUNDS: usize = 10;

/// A weight for each of `sets`; infinite for an empty one.
pub(super) fn weights(sets: &[CellSet]) -> Vec<f64> {
    let members: Vec<Cell> = sets.iter().flat_map(|set| set.iter()).collect();
    let mut rest = &members[..];
    let lists: Vec<&[Cell]> = sets.iter().filter_map(|set| rest.split_off(..set.len())).collect();
    let mut weights: Vec<f64> = lists.iter().map(|cells| 0.5f64.powi(cells.len() as i32)).collect();
    for _ in 0..ROUNDS {
        let mut load = [0.0; Cell::COUNT];
        for (cells, weight) in lists.iter().zip(&weights) {
            cells.iter().for_each(|cell| load[cell.index()] += weight);
        }
        for (cells, weight) in lists.iter().zip(&mut weights) {
            let total: f64 = cells.iter().map(|cell| load[cell.index()]).sum();
            *weight *= if cells.is_empty() { f64::INFINITY } else { cells.len() as f64 / total };
        }
    }
    weights
}

/// Roughly the fewest clues that hit `sets`, if clues could be divided.
pub(super) fn clues_needed(sets: &[CellSet]) -> f64 {
    weights(sets).iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn needed(bits: &[u128]) -> f64 {
        clues_needed(&bits.iter().copied().map(CellSet::from_bits).collect::<Vec<_>>())
    }

    #[test]
    fn disjoint_sets_need_a_clue_each_and_a_triangle_one_and_a_half() {
        assert_eq!(needed(&[0b11, 0b11100]), 2.0);
        assert_eq!(needed(&[0b011, 0b110, 0b101]), 1.5);
        assert_eq!(needed(&[0b11, 0]), f64::INFINITY);
    }
}
