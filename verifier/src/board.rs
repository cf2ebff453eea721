//! The rules of Sudoku, and the checks of a certificate's grid, witnesses and puzzles.

use crate::certificate::Set;

/// A grid that obeys its rules.
pub(crate) struct Board {
    pub side: usize,
    pub box_height: usize,
    /// Rows, columns, boxes, then diagonals or groups: the cells of each.
    pub houses: Vec<Vec<usize>>,
    /// The digit in each cell, from 0.
    pub digits: Vec<usize>,
}

impl Board {
    pub fn new(rules: &str, grid: &str) -> Result<Board, String> {
        let (height, width) = match grid.len() {
            16 => (2, 2),
            36 => (2, 3),
            81 => (3, 3),
            length => return Err(format!("the grid has {length} cells, not 16, 36 or 81")),
        };
        let side = height * width;
        let mut houses = Vec::new();
        let mut add = |count: usize, holds: &dyn Fn(usize, usize, usize) -> bool| {
            for house in 0..count {
                let cells = (0..side * side).filter(|cell| holds(house, cell / side, cell % side));
                houses.push(cells.collect());
            }
        };
        add(side, &|house, row, _| house == row);
        add(side, &|house, _, column| house == column);
        add(side, &|house, row, column| house == row / height * height + column / width);
        match rules {
            "classic" => {}
            "x" => add(2, &|house, row, column| column == [row, side - 1 - row][house]),
            "dg" => add(side, &|house, row, column| house == row % height * width + column % width),
            _ => return Err(format!("the rules {rules:?} are unknown")),
        }
        let mut board = Board { side, box_height: height, houses, digits: Vec::new() };
        board.digits = board.read_grid(grid).map_err(|cause| format!("the grid {cause}"))?;
        Ok(board)
    }

    pub fn cell_count(&self) -> usize {
        self.side * self.side
    }

    /// The digits of a full grid that obeys the rules.
    fn read_grid(&self, text: &str) -> Result<Vec<usize>, String> {
        let digits: Vec<usize> = text.bytes().map(digit).collect();
        if digits.len() != self.cell_count() || digits.iter().any(|&digit| digit >= self.side) {
            return Err(format!("is not {} digits from 1 to {}", self.cell_count(), self.side));
        }
        for house in &self.houses {
            if house.iter().fold(0, |seen, &cell| seen | 1 << digits[cell]) != (1 << self.side) - 1
            {
                return Err(format!("breaks the rules: a digit is repeated in cells {house:?}"));
            }
        }
        Ok(digits)
    }

    /// The cells in which `witness`, another valid grid, differs from the grid.
    pub fn differences(&self, witness: &str) -> Result<Vec<usize>, String> {
        let witness = self.read_grid(witness).map_err(|cause| format!("the witness {cause}"))?;
        if witness == self.digits {
            return Err("the witness is the grid itself".into());
        }
        Ok((0..self.cell_count()).filter(|&cell| witness[cell] != self.digits[cell]).collect())
    }

    /// Checks that a puzzle with no clue in the set has the witness as a second solution.
    pub fn check_set(&self, set: &Set) -> Result<(), String> {
        self.check_cells(&set.cells)?;
        match self.differences(&set.witness)?.into_iter().find(|cell| !set.cells.contains(cell)) {
            Some(cell) => {
                Err(format!("the witness differs from the grid in cell {cell}, outside the set"))
            }
            None => Ok(()),
        }
    }

    /// Checks that `cells` are on the board and all different.
    pub fn check_cells(&self, cells: &[usize]) -> Result<(), String> {
        for (index, cell) in cells.iter().enumerate() {
            if *cell >= self.cell_count() || cells[..index].contains(cell) {
                return Err(format!("cell {cell} is repeated or off the board"));
            }
        }
        Ok(())
    }

    /// The cells of a puzzle that takes at most `most` clues from the grid.
    pub fn clue_cells(&self, puzzle: &str, most: usize) -> Result<Vec<usize>, String> {
        let text = puzzle.as_bytes();
        let cells: Vec<usize> = (0..text.len()).filter(|&cell| text[cell] != b'.').collect();
        let agrees = |&cell: &usize| digit(text[cell]) == self.digits[cell];
        if text.len() != self.cell_count() || !cells.iter().all(agrees) {
            return Err("it is not part of the grid".into());
        }
        if cells.len() > most {
            return Err(format!("it has {} clues, but the clue count is {most}", cells.len()));
        }
        Ok(cells)
    }
}

/// The digit from 0 that a character stands for; 9 or more if it stands for none.
fn digit(character: u8) -> usize {
    usize::from(character.wrapping_sub(b'1'))
}
