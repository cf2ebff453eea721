//! Hidden singles: a digit is placed when it has gone from all other cells of a house.

use crate::strategy::state::Transition;

pub(super) fn encode(step: &mut Transition) {
    let rules = step.frame.rules;
    for house in rules.houses() {
        for cell in house.cells & step.frame.open_cells() {
            for digit in rules.size().digits() {
                let alone = step.gone_from(house.cells.without(cell), digit);
                step.place((cell, digit), alone);
            }
        }
    }
}
