//! The hand-tuned form of singles on every lane.

use minclue_grid::Digit;

use super::Lanes;
use super::board::LaneBoard;
use super::counter::Tally;

#[inline(always)]
pub(super) fn naked(board: &mut LaneBoard) {
    for cell in 0..board.candidates.len() {
        let tally = Tally::of(&board.candidates[cell]);
        board.mark_placed(cell, tally.exactly_one());
    }
}

#[inline(always)]
pub(super) fn hidden(board: &mut LaneBoard) {
    let (geometry, mut dead) = (board.geometry, Lanes::NONE);
    for (house, cells) in geometry.houses.iter().enumerate() {
        for digit in 0..geometry.side {
            let mut tally = Tally::default();
            for cell in cells {
                tally.add(board.candidates[cell.index()][digit]);
            }
            dead |= !tally.some();
            board.by_house[house][digit] = tally.exactly_one();
        }
    }
    for cell in 0..board.candidates.len() {
        let mut forced = board.in_houses_of(cell);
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
