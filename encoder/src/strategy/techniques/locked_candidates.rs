//! Locked candidates: a digit that has gone from all of one house outside a second goes from all of
//! the second outside the first.

use minclue_strategies::Overlap;

use crate::strategy::state::Transition;

pub(super) fn encode(step: &mut Transition) {
    let rules = step.frame.rules;
    for [first, second] in Overlap::all(rules).map(|overlap| overlap.rests()) {
        for (source, target) in [(first, second), (second, first)] {
            for digit in rules.size().digits() {
                let locked = step.gone_from(source, digit);
                target.iter().for_each(|cell| step.remove((cell, digit), locked));
            }
        }
    }
}
