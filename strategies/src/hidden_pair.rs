//! Hidden pairs: two digits with the same two places in a house push other candidates out of them.

use minclue_grid::{Digit, DigitSet, House};

use crate::lanes::{Board, Lanes, Layout, clear_pairs};
use crate::{Candidates, Step, Strategy};

/// The first hidden pair that removes something.
pub(crate) fn find(state: &Candidates) -> Option<Step> {
    let in_house = |house| state.digits().iter().find_map(|digit| pair_with(state, house, digit));
    state.rules().houses().iter().find_map(in_house)
}

fn pair_with(state: &Candidates, house: &House, digit: Digit) -> Option<Step> {
    let cells = state.places(digit) & house.cells;
    if cells.len() != 2 {
        return None;
    }
    let alike = |&other: &Digit| state.places(other) & house.cells == cells;
    let digits = DigitSet::single(digit).with(state.digits().without(digit).iter().find(alike)?);
    let removed = state.among(cells, state.digits() - digits);
    let size = state.rules().size();
    (!removed.is_empty())
        .then(|| Step::removing(Strategy::HiddenPair, size, *house, (cells, digits), removed))
}

/// Hidden pairs on every lane: naked pairs with the roles of cells and digits exchanged.
#[inline(always)]
pub(crate) fn apply(board: &mut Board, layout: &Layout) {
    for cells in &layout.houses {
        let mut table = [[Lanes::NONE; Digit::COUNT]; Digit::COUNT];
        for (position, &cell) in cells.iter().enumerate() {
            for (digit, places) in table.iter_mut().enumerate() {
                places[position] = board.candidates[cell][digit];
            }
        }
        clear_pairs(&mut table);
        for (position, &cell) in cells.iter().enumerate() {
            for (digit, places) in table.iter().enumerate() {
                board.candidates[cell][digit] = places[position];
            }
        }
    }
}
