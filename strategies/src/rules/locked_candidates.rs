//! Locked candidates: when a digit's places in one house all lie in a second, it leaves the rest of
//! the second. From a box to a line this is called pointing, from a line to a box claiming.

use minclue_grid::{Digit, DigitSet};

use super::{Argument, Board, Flow, Overlap, Rule};
use crate::{Candidates, Strategies};

#[derive(Clone, Copy)]
pub(super) struct LockedCandidates;

impl Rule for LockedCandidates {
    #[inline(always)]
    fn apply<B: Board>(self, board: &mut B, _: Strategies) -> Flow {
        board.by_regions(
            #[inline(always)]
            |board| {
                for (overlap, [first, second]) in &board.geometry().overlaps {
                    for (source, target) in [(first, second), (second, first)] {
                        let outside = board.digits_in(source);
                        board.remove_from(target, &board.complement(&outside));
                    }
                    board.because(|&state, digits| {
                        digits.iter().filter_map(move |digit| argument(&state, overlap, digit))
                    })?;
                }
                Flow::Continue(())
            },
        )
    }
}

/// Nothing if `digit` has no place at all in one of the houses, which is a contradiction instead.
fn argument(state: &Candidates, overlap: &Overlap, digit: Digit) -> Option<Argument> {
    let cells = state.places(digit) & overlap.shared();
    let target = usize::from(state.places(digit).intersects(overlap.rests()[1]));
    (!cells.is_empty()).then(|| Argument {
        wording: "in {house}, {digits} can only go in {crossing}",
        cells,
        digits: DigitSet::single(digit),
        house: Some(overlap.houses[1 - target]),
        crossing: Some(overlap.houses[target]),
        only: Some(digit),
        ..Argument::default()
    })
}
