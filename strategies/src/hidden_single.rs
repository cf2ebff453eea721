//! Hidden singles: a digit with one place left in a house goes there.

use minclue_grid::{Cell, CellSet, Digit};

use crate::lanes::{Board, Lanes, Layout, Tally};
use crate::{Candidates, Step, Strategy};

/// Places the hidden singles met in one pass over the digits, and tells whether there were any.
pub(crate) fn sweep(state: &mut Candidates, record: &mut impl FnMut(Step)) -> bool {
    let (rules, before) = (state.rules(), state.empty_cells());
    for digit in state.digits() {
        // Backwards, boxes come before lines, and players look at boxes first.
        for house in rules.houses().iter().rev() {
            if let Some(cell) = only_cell(state.places(digit) & house.cells) {
                state.place(cell, digit);
                let strategy = Strategy::HiddenSingle;
                record(Step::placing(strategy, rules.size(), Some(*house), (cell, digit)));
            }
        }
    }
    state.empty_cells() != before
}

#[inline]
fn only_cell(cells: CellSet) -> Option<Cell> {
    // Clearing the lowest bit leaves nothing, yet there was one; tested without a branch between.
    let bits = cells.bits();
    let below = bits.wrapping_sub(1);
    if bits ^ below > below { cells.first() } else { None }
}

/// The same on every lane.
#[inline(always)]
pub(crate) fn apply(board: &mut Board, layout: &Layout) {
    let mut dead = Lanes::NONE;
    for (house, cells) in layout.houses.iter().enumerate() {
        for digit in 0..layout.side {
            let mut tally = Tally::default();
            for &cell in cells {
                tally.add(board.candidates[cell][digit]);
            }
            dead |= !tally.some();
            board.by_house[house][digit] = tally.exactly_one();
        }
    }
    for cell in 0..layout.cell_count {
        let mut forced = board.in_houses_of(cell, layout);
        let candidates = &mut board.candidates[cell];
        for digit in 0..Digit::COUNT {
            forced[digit] &= candidates[digit];
        }
        let tally = Tally::of(&forced);
        for digit in 0..Digit::COUNT {
            candidates[digit] &= forced[digit] | !tally.some();
        }
        dead |= tally.several();
        board.mark_placed(cell, tally.some());
    }
    board.dead |= dead;
}
