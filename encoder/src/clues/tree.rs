//! Chooses the order in which clues are added up.
//!
//! A solver can learn "these cells hold at least k clues" only for the cells under one node of the
//! counter. So cells that share important sets are joined first, whatever their rows and boxes.

use minclue_grid::{Cell, CellSet};

use super::{ClueCase, packing};

/// The sets that shape the tree.
const SETS_WEIGHED: usize = 500;
/// Lets groups that share no set be joined too, the smallest first.
const LEAST_PULL: f64 = 1e-12;

/// A binary tree with a different cell at each leaf. It serialises as nested pairs.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(untagged)]
pub enum CountingTree {
    /// One cell.
    Cell(Cell),
    /// The cells of two trees.
    Sum(Box<[CountingTree; 2]>),
}

impl ClueCase {
    /// A tree over the open cells that suits `sets`; `None` if no cell is open.
    pub fn counting_tree(&self, sets: &[CellSet]) -> Option<CountingTree> {
        let sets = self.open_sets(sets, SETS_WEIGHED);
        let weights = packing::weights(&sets);
        let mut groups: Vec<CellSet> = self.open().iter().map(CellSet::single).collect();
        let mut trees: Vec<CountingTree> = self.open().iter().map(CountingTree::Cell).collect();
        while let Some((first, second)) = closest_pair(&groups, &sets, &weights) {
            let group = groups.remove(second) | groups.remove(first);
            groups.push(group);
            let (right, left) = (trees.remove(second), trees.remove(first));
            trees.push(CountingTree::Sum(Box::new([left, right])));
        }
        trees.pop()
    }
}

/// The two groups that the sets pull together most for their sizes, the lower index first.
/// A set pulls the harder, the fewer joins it lacks to lie within one group.
fn closest_pair(groups: &[CellSet], sets: &[CellSet], weights: &[f64]) -> Option<(usize, usize)> {
    let mut pull = vec![[LEAST_PULL; Cell::COUNT]; groups.len()];
    let mut touched = Vec::new();
    for (set, weight) in sets.iter().zip(weights) {
        touched.clear();
        touched.extend((0..groups.len()).filter(|&group| groups[group].intersects(*set)));
        for (place, &first) in touched.iter().enumerate() {
            for &second in &touched[place + 1..] {
                pull[first][second] += weight / (touched.len() - 1) as f64;
            }
        }
    }
    let closeness =
        |(a, b): (usize, usize)| pull[a][b] / (groups[a].len() * groups[b].len()) as f64;
    let pairs = (0..groups.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
    let rated = pairs.map(|pair| (closeness(pair), pair));
    rated.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, pair)| pair)
}

#[cfg(test)]
mod tests {
    use minclue_grid::Size;

    use super::*;

    /// The cells under each node, the root last.
    fn nodes(tree: &CountingTree, found: &mut Vec<CellSet>) -> CellSet {
        let cells = match tree {
            CountingTree::Cell(cell) => CellSet::single(*cell),
            CountingTree::Sum(halves) => nodes(&halves[0], found) | nodes(&halves[1], found),
        };
        found.push(cells);
        cells
    }

    #[test]
    fn disjoint_sets_become_nodes_and_every_cell_is_counted_once() {
        let sets = [0x1111, 0x8282, 0x0444].map(CellSet::from_bits);
        let tree = ClueCase::whole(Size::Four, 4).counting_tree(&sets).unwrap();
        let mut found = Vec::new();
        assert_eq!(nodes(&tree, &mut found), Size::Four.cells());
        assert_eq!(found.len(), 2 * 16 - 1);
        assert!(sets.iter().all(|set| found.contains(set)));
    }
}
