//! Finds a grid's small unavoidable sets by blanking regions and solving again.

use std::ops::ControlFlow;

use minclue_grid::{CellSet, Grid, Rules, Stop};
use rustc_hash::FxHashMap;

use super::UnavoidableSet;
use crate::Solver;

const LARGEST_SET: usize = 22;
const SOLUTIONS_PER_REGION: usize = 20_000;

/// A few thousand minimal unavoidable sets of `grid`, smallest first: those that matter most to a
/// search for few clues. The list is the same on every machine, and makes no claim to be complete.
pub fn find_sets(rules: Rules, grid: &Grid) -> Vec<UnavoidableSet> {
    let size = grid.size();
    let digits: Vec<_> = size.digits().iter().map(|digit| grid.cells_of(digit)).collect();
    let boxes: Vec<_> = (0..size.side()).map(|index| size.box_cells(index)).collect();
    let mut regions: Vec<CellSet> = unions(&digits, 4).chain(unions(&boxes, 4)).collect();
    for chute in size.bands().chain(size.stacks()) {
        regions.extend(unions(&digits, 5).map(|cells| cells - chute));
    }
    let mut found = FxHashMap::default();
    for region in regions {
        let mut seen = 0;
        let puzzle = grid.puzzle(size.cells() - region);
        let _ = Solver::new(rules).for_each_solution(&puzzle, &Stop::default(), |other| {
            let set = UnavoidableSet::witnessed_by(grid, other);
            if (1..=LARGEST_SET).contains(&set.cells.len()) {
                found.entry(set.cells).or_insert(set);
            }
            seen += 1;
            if seen < SOLUTIONS_PER_REGION {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
    }
    let mut all: Vec<_> = found.into_values().collect();
    all.sort_by_key(|set| (set.cells.len(), set.cells));
    let mut minimal: Vec<UnavoidableSet> = Vec::new();
    for set in all {
        if !minimal.iter().any(|smaller| smaller.cells.is_subset(set.cells)) {
            minimal.push(set);
        }
    }
    minimal
}

/// The union of each choice of `count` of `parts`.
fn unions(parts: &[CellSet], count: u32) -> impl Iterator<Item = CellSet> {
    let choices = (0u32..1 << parts.len()).filter(move |choice| choice.count_ones() == count);
    choices.map(|choice| {
        let chosen = (0..parts.len()).filter(|index| choice >> index & 1 != 0);
        chosen.fold(CellSet::EMPTY, |union, index| union | parts[index])
    })
}
