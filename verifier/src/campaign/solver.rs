//! A plain solver for classic 9x9, quick enough for a hundred questions about each near miss.

use std::sync::LazyLock;

use super::near_miss::Digits;
use crate::search::{Cells, each, mask};
use crate::watch::Watch;

const ALL: Cells = (1 << 81) - 1;

/// The rows, the columns and the boxes.
static HOUSES: LazyLock<[Cells; 27]> = LazyLock::new(|| {
    std::array::from_fn(|house| mask((0..81).filter(|&cell| houses_of(cell).contains(&house))))
});

fn houses_of(cell: usize) -> [usize; 3] {
    [cell / 9, 9 + cell % 9, 18 + cell / 27 * 3 + cell % 9 / 3]
}

/// A board that is being solved. Its digits count from 0.
#[derive(Clone, Copy)]
pub(super) struct State {
    /// For each digit, the cells in which it stands or may still go.
    places: [Cells; 9],
    empty: Cells,
}

impl State {
    pub fn new(puzzle: &Digits) -> Self {
        let mut state = Self { places: [ALL; 9], empty: ALL };
        for cell in (0..81).filter(|&cell| puzzle[cell] != 0) {
            state.place(usize::from(puzzle[cell]) - 1, 1 << cell);
        }
        state
    }

    /// Demands that the digit stand in this column, from 0 to 8, within this band.
    pub fn confine(&mut self, digit: usize, band: usize, column: usize) {
        let (column, square) = (HOUSES[9 + column], HOUSES[18 + 3 * band + column / 3]);
        self.places[digit] &= !(column ^ square);
    }

    /// No other digit goes in the cell, and the digit goes nowhere else in the cell's houses.
    /// If it may not go there, the cell is left without any.
    fn place(&mut self, digit: usize, cell: Cells) {
        let own = self.places[digit] & cell;
        self.places.iter_mut().for_each(|cells| *cells &= !cell);
        for house in houses_of(cell.trailing_zeros() as usize) {
            self.places[digit] &= !HOUSES[house];
        }
        self.places[digit] |= own;
        self.empty &= !cell;
    }

    /// A solution other than `except`, if there is one.
    pub fn solve(mut self, except: &Digits, watch: &Watch) -> Result<Option<Digits>, String> {
        let Some(with_two) = self.place_singles() else { return Ok(None) };
        let Some(cell) = each(with_two).chain(each(self.empty)).next() else {
            let digit =
                |cell: usize| self.places.iter().take_while(|&at| at >> cell & 1 == 0).count();
            let solution = std::array::from_fn(|cell| digit(cell) as u8 + 1);
            return Ok((solution != *except).then_some(solution));
        };
        watch.go_on()?;
        for digit in (0..9).filter(|&digit| self.places[digit] & cell != 0) {
            let mut next = self;
            next.place(digit, cell);
            if let Some(solution) = next.solve(except, watch)? {
                return Ok(Some(solution));
            }
        }
        Ok(None)
    }

    /// Fills each cell that has one digit left, and each house's one place for a digit. It gives
    /// the cells with two digits left, or `None` if a cell or a house has run out.
    fn place_singles(&mut self) -> Option<Cells> {
        loop {
            let (mut one, mut two, mut three) = (0, 0, 0);
            for cells in self.places {
                (one, two, three) = (one | cells, two | one & cells, three | two & cells);
            }
            if one != ALL {
                return None;
            }
            let (before, singles) = (self.empty, self.empty & !two);
            for digit in 0..9 {
                each(self.places[digit] & singles).for_each(|cell| self.place(digit, cell));
            }
            if singles == 0 {
                (0..9).try_for_each(|digit| self.place_in_houses(digit))?;
            }
            if self.empty == before {
                return Some(two & !three);
            }
        }
    }

    fn place_in_houses(&mut self, digit: usize) -> Option<()> {
        for house in &*HOUSES {
            let cells = self.places[digit] & house;
            if cells & cells.checked_sub(1)? == 0 && cells & self.empty != 0 {
                self.place(digit, cells);
            }
        }
        Some(())
    }
}
