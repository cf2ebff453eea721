//! Naked singles: a cell with one candidate left takes it.

use crate::lanes::{Board, Layout, Tally};
use crate::{Candidates, Step, Strategy};

/// Places the naked singles now on the board, and tells whether there were any.
pub(crate) fn sweep(state: &mut Candidates, record: &mut impl FnMut(Step)) -> bool {
    let singles = state.cells_by_count()[1];
    for cell in singles {
        // In a puzzle without a solution, an earlier single may have taken the candidate.
        if let Some(digit) = state.of(cell).first() {
            state.place(cell, digit);
            record(Step::placing(Strategy::NakedSingle, state.rules().size(), None, (cell, digit)));
        }
    }
    !singles.is_empty()
}

/// The same on every lane.
#[inline(always)]
pub(crate) fn apply(board: &mut Board, layout: &Layout) {
    for cell in 0..layout.cell_count {
        let tally = Tally::of(&board.candidates[cell]);
        board.mark_placed(cell, tally.exactly_one());
    }
}
