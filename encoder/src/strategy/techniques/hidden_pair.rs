//! Hidden pairs: two digits with the same two places in a house.

use super::pairs::clear_pairs;
use crate::strategy::state::Transition;

pub(super) fn encode(step: &mut Transition) {
    let rules = step.frame.rules;
    for house in rules.houses() {
        // A digit that a clue of the house holds has gone from all of these cells.
        let cells = house.cells & step.frame.open_cells();
        let of_digit = |digit| cells.iter().map(|cell| (cell, digit)).collect();
        let rows: Vec<_> = rules.size().digits().iter().map(of_digit).collect();
        clear_pairs(step, &rows);
    }
}
