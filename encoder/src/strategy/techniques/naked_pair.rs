//! Naked pairs: two cells of a house with the same two candidates.

use super::pairs::clear_pairs;
use crate::strategy::state::Transition;

pub(super) fn encode(step: &mut Transition) {
    let rules = step.frame.rules;
    for house in rules.houses() {
        let of_cell = |cell| rules.size().digits().iter().map(|digit| (cell, digit)).collect();
        let rows: Vec<_> = (house.cells & step.frame.open_cells()).iter().map(of_cell).collect();
        clear_pairs(step, &rows);
    }
}
