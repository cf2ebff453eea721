//! The plain solver: looks for a second solution of a puzzle.

use crate::board::Board;
use crate::search::{Cells, each, mask};
use crate::watch::Watch;

/// For each digit, the cells in which it stands or may still go.
type Places = [Cells; 9];

pub(crate) struct Solver<'a> {
    board: &'a Board,
    houses: Vec<Cells>,
    watch: &'a Watch<'a>,
}

impl<'a> Solver<'a> {
    pub fn new(board: &'a Board, watch: &'a Watch<'a>) -> Self {
        Self {
            board,
            houses: board.houses.iter().map(|house| mask(house.iter().copied())).collect(),
            watch,
        }
    }

    /// Checks that the grid is the only way to fill the cells outside `clues`.
    pub fn check_proper(&self, clues: Cells) -> Result<(), String> {
        let all = mask(0..self.board.cell_count());
        let give = |places, cell| self.place(places, self.digit_in(cell), cell);
        self.fill(each(clues).fold([all; 9], give), all & !clues, false)
    }

    fn digit_in(&self, cell: Cells) -> usize {
        self.board.digits[cell.trailing_zeros() as usize]
    }

    /// No other digit goes in the cell, and the digit goes nowhere else in the cell's houses.
    fn place(&self, places: Places, digit: usize, cell: Cells) -> Places {
        let mut places = places.map(|cells| cells & !cell);
        for house in self.houses.iter().filter(|&house| house & cell != 0) {
            places[digit] &= !house;
        }
        places[digit] |= cell;
        places
    }

    /// Fails if the `empty` cells can be filled so that the board differs from the grid.
    fn fill(&self, places: Places, empty: Cells, differs: bool) -> Result<(), String> {
        self.watch.go_on()?;
        // Each empty cell needs one of the digits, and each house one place for a digit it lacks.
        let (side, mut needs) = (self.board.side, Vec::new());
        for cell in each(empty) {
            let options = places[..side].iter().filter(|&cells| cells & cell != 0).count();
            needs.push((options, 0..side, cell));
        }
        for (digit, cells) in places[..side].iter().enumerate() {
            for house in self.houses.iter().filter(|&house| cells & house & !empty == 0) {
                needs.push(((cells & house).count_ones() as usize, digit..digit + 1, *house));
            }
        }
        let Some((_, digits, cells)) = needs.into_iter().min_by_key(|need| need.0) else {
            return if differs { Err("it has a second solution".into()) } else { Ok(()) };
        };
        for digit in digits {
            for cell in each(places[digit] & cells) {
                let differs = differs || digit != self.digit_in(cell);
                self.fill(self.place(places, digit, cell), empty & !cell, differs)?;
            }
        }
        Ok(())
    }
}
