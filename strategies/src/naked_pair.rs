//! Naked pairs: two cells of a house with the same two candidates take them from its other cells.

use minclue_grid::{Cell, CellSet, Digit, House};

use crate::lanes::{Board, Lanes, Layout, PerDigit, clear_pairs};
use crate::{Candidates, Step, Strategy};

/// The first naked pair that removes something.
pub(crate) fn find(state: &Candidates) -> Option<Step> {
    let with_two = state.cells_by_count()[2];
    state.rules().houses().iter().find_map(|house| {
        let cells = with_two & house.cells;
        cells.iter().find_map(|cell| pair_with(state, house, cell, cells))
    })
}

fn pair_with(state: &Candidates, house: &House, cell: Cell, with_two: CellSet) -> Option<Step> {
    let digits = state.of(cell);
    let alike = digits.iter().fold(with_two, |cells, digit| cells & state.places(digit));
    let cells = CellSet::single(cell).with(alike.without(cell).first()?);
    let removed = state.among(house.cells - cells, digits);
    let size = state.rules().size();
    (!removed.is_empty())
        .then(|| Step::removing(Strategy::NakedPair, size, *house, (cells, digits), removed))
}

/// Naked pairs on every lane.
#[inline(always)]
pub(crate) fn apply(board: &mut Board, layout: &Layout) {
    for cells in &layout.houses {
        let mut table: [PerDigit; Digit::COUNT] = [[Lanes::NONE; Digit::COUNT]; Digit::COUNT];
        for (position, &cell) in cells.iter().enumerate() {
            table[position] = board.candidates[cell];
        }
        clear_pairs(&mut table);
        for (position, &cell) in cells.iter().enumerate() {
            board.candidates[cell] = table[position];
        }
    }
}
