//! Near misses, and the test of their definition.

use std::array::from_fn;

use super::frame::Frame;
use super::solver::State;
use crate::watch::Watch;

/// A board, row by row, with 0 for an empty cell.
pub(super) type Digits = [u8; 81];

/// A grid and clues in it, which may or may not meet the definition.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NearMiss {
    pub puzzle: Digits,
    pub grid: Digits,
}

pub(super) fn read_board(text: &str) -> Result<Digits, String> {
    let digit = |byte| match byte {
        b'.' => Some(0),
        b'1'..=b'9' => Some(byte - b'0'),
        _ => None,
    };
    let digits: Option<Vec<u8>> = text.bytes().map(digit).collect();
    digits.and_then(|digits| digits.try_into().ok()).ok_or("it is no 9x9 board".into())
}

pub(super) fn read_grid(text: &str) -> Result<Digits, String> {
    let (grid, mut seen) = (read_board(text)?, [0; 27]);
    for (cell, digit) in grid.into_iter().enumerate() {
        for house in [cell / 9, 9 + cell % 9, 18 + cell / 27 * 3 + cell % 9 / 3] {
            seen[house] |= 1 << digit;
        }
    }
    if seen == [0b11_1111_1110; 27] { Ok(grid) } else { Err("its grid is not valid".into()) }
}

pub(super) fn text(board: &Digits) -> String {
    board.iter().map(|&digit| if digit == 0 { '.' } else { char::from(b'0' + digit) }).collect()
}

pub(super) fn transposed(board: &Digits) -> Digits {
    from_fn(|cell| board[cell % 9 * 9 + cell / 9])
}

pub(super) fn clue_count(cells: &[u8]) -> usize {
    cells.iter().filter(|&&digit| digit != 0).count()
}

impl NearMiss {
    /// Reads a valid grid, and exactly so many of its digits.
    pub fn read(puzzle: &str, grid: &str, clues: usize) -> Result<Self, String> {
        let (puzzle, grid) = (read_board(puzzle)?, read_grid(grid)?);
        if (0..81).any(|cell| puzzle[cell] != 0 && puzzle[cell] != grid[cell]) {
            return Err("it is not part of its grid".into());
        }
        match clue_count(&puzzle) {
            count if count == clues => Ok(Self { puzzle, grid }),
            count => Err(format!("it has {count} clues, not {clues}")),
        }
    }

    /// As it is stored: with each band's rows sorted by the grid's first cell.
    pub fn with_sorted_rows(&self) -> Self {
        let mut rows: [usize; 9] = from_fn(|row| row);
        rows.sort_unstable_by_key(|row| (row / 3, self.grid[9 * row]));
        let sorted = |board: &Digits| from_fn(|cell| board[9 * rows[cell / 9] + cell % 9]);
        Self { puzzle: sorted(&self.puzzle), grid: sorted(&self.grid) }
    }

    /// Whether every other solution of the clues changes the column contents of all three bands,
    /// and those of each fullest band by more than one swap of two digits within a box.
    pub fn holds(&self, watch: &Watch) -> Result<bool, String> {
        let (clues, frame) = (State::new(&self.puzzle), Frame::of(&self.grid));
        let has_other = |band: usize, Frame(columns): Frame| {
            let mut state = clues;
            for (digit, stack) in (0..27).map(|at| (at / 3, at % 3)) {
                state.confine(digit, band, 3 * stack + columns[digit][stack][band]);
            }
            state.solve(&self.grid, watch).map(|other| other.is_some())
        };
        for band in 0..3 {
            if has_other(band, frame)? {
                return Ok(false);
            }
        }
        let totals: [usize; 3] = from_fn(|band| clue_count(&self.puzzle[27 * band..][..27]));
        let pairs = (0..9).flat_map(|one| (0..one).map(move |other| (one, other)));
        for band in (0..3).filter(|&band| totals.iter().all(|&total| total <= totals[band])) {
            for (stack, (one, other)) in
                (0..3).flat_map(|at| [at; 36].into_iter().zip(pairs.clone()))
            {
                let mut swapped = frame;
                swapped.0[one][stack][band] = frame.0[other][stack][band];
                swapped.0[other][stack][band] = frame.0[one][stack][band];
                if swapped != frame && has_other(band, swapped)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
