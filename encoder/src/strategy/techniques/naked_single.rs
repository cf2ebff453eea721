//! Naked singles: a digit is placed when all others have gone from its cell.

use minclue_grid::{Cell, Digit};

use crate::strategy::circuit::Bit;
use crate::strategy::state::Transition;

/// Digits are taken in groups of this many, whose gates the other digits share.
const GROUP: usize = 3;

pub(super) fn encode(step: &mut Transition) {
    let digits: Vec<Digit> = step.frame.rules.size().digits().iter().collect();
    for cell in step.frame.open_cells() {
        if step.only_singles && !has_enough_peers(step, cell) {
            continue;
        }
        for &digit in &digits {
            let gone = |other: &Digit| step.state.gone[(cell, *other)];
            let mut others = Vec::new();
            for group in digits.chunks(GROUP) {
                if group.contains(&digit) {
                    others.extend(group.iter().filter(|&&other| other != digit).map(gone));
                } else {
                    others.push(step.circuit.and(group.iter().map(gone)));
                }
            }
            let alone = step.circuit.and(others);
            step.place((cell, digit), alone);
        }
    }
}

/// When only placed digits remove candidates, each of the other digits needs a filled peer of its
/// own. So nothing is lost by leaving out a cell with too few peers that can be filled by now.
fn has_enough_peers(step: &Transition, cell: Cell) -> bool {
    let rules = step.frame.rules;
    let may_be_filled = |&peer: &Cell| {
        rules.size().digits().iter().any(|digit| step.state.placed[(peer, digit)] != Bit::False)
    };
    rules.peers(cell).iter().filter(may_be_filled).count() >= rules.size().side() - 1
}
