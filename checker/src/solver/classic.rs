//! The solver for classic 9x9: all digits and bands are narrowed at once, without branches.
//!
//! A digit's candidates in one band are 27 bits of a lane. In a band, the digit takes one mini-row
//! in each row and each box; in a stack, one mini-column in each column and each box. So a mini-line
//! is possible only as part of such a choice of three. Together with singles, that one test covers
//! every rule of the game, and locked candidates too.

pub(super) mod narrow;

use std::ops::ControlFlow;

use minclue_grid::{Cell, DigitSet, Grid, Puzzle};

use super::Visitor;
use minclue_simd::{Kernel, Lanes, Octet, Simd};

const BAND_CELLS: usize = 27;
const BAND: u32 = (1 << BAND_CELLS) - 1;
/// The first cell of each row, and of each mini-row.
const ROW_STARTS: u32 = 0o001_001_001;
const MINI_ROW_STARTS: u32 = 0o111_111_111;
const FIRST_ROW: u32 = 0o777;

/// Lanes for two digits: each has three bands, and a fourth lane that stays empty.
const BANDS: Octet = [BAND, BAND, BAND, 0, BAND, BAND, BAND, 0];
/// The lanes in use. The nine digits leave the last half vector over.
const IN_USE: [Octet; 5] = [BANDS, BANDS, BANDS, BANDS, [BAND, BAND, BAND, 0, 0, 0, 0, 0]];

/// Visits the solutions of a 9x9 puzzle.
pub(super) struct Enumerate<'a, 'b> {
    pub puzzle: &'a Puzzle,
    pub visitor: &'a mut Visitor<'b>,
}

impl Kernel for Enumerate<'_, '_> {
    type Output = ControlFlow<()>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> ControlFlow<()> {
        let mut board = Board::default();
        let mut given = [0; 3];
        for (cell, digit) in self.puzzle.clues() {
            let (band, bit) = band_and_bit(cell);
            *board.lane(digit.index(), band) |= bit;
            given[band] |= bit;
        }
        let given = simd.lanes([given[0], given[1], given[2], 0, given[0], given[1], given[2], 0]);
        for (digits, in_use) in board.0.iter_mut().zip(IN_USE) {
            *digits = (simd.lanes(*digits) | (simd.lanes(in_use) & !given)).store();
        }
        for (digit, cells) in self.visitor.unwanted.into_iter().flatten().enumerate() {
            for band in 0..3 {
                *board.lane(digit, band) &= !((cells.bits() >> (band * BAND_CELLS)) as u32);
            }
        }
        board.search(simd, self.visitor)
    }
}

#[inline(always)]
fn band_and_bit(cell: Cell) -> (usize, u32) {
    (cell.index() / BAND_CELLS, 1 << (cell.index() % BAND_CELLS))
}

/// The candidates of all digits.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Board([Octet; 5]);

impl Board {
    #[inline(always)]
    fn lane(&mut self, digit: usize, band: usize) -> &mut u32 {
        &mut self.0[digit / 2][digit % 2 * 4 + band]
    }

    fn search<S: Simd>(&mut self, simd: S, visitor: &mut Visitor) -> ControlFlow<()> {
        simd.enter(
            #[inline(always)]
            || {
                while self.propagate(simd) {
                    let Some((band, cell)) = self.tightest_cell(simd, visitor) else {
                        return (visitor.visit)(&self.grid());
                    };
                    visitor.before_guess()?;
                    let possible =
                        (0..9).map(|digit| u16::from(*self.lane(digit, band) & cell != 0) << digit);
                    let place = Cell::new(band * BAND_CELLS + cell.trailing_zeros() as usize);
                    let digit = visitor.pick(place, DigitSet::from_bits(possible.sum()));
                    let digit = digit.expect("the cell has several candidates").index();
                    debug_assert!(cell.is_power_of_two() && *self.lane(digit, band) & cell != 0);
                    let mut guess = *self;
                    (0..9).for_each(|other| *guess.lane(other, band) &= !cell);
                    *guess.lane(digit, band) |= cell;
                    guess.search(simd, visitor)?;
                    *self.lane(digit, band) ^= cell;
                }
                ControlFlow::Continue(())
            },
        )
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> [S::Lanes; 5] {
        let [a, b, c, d, e] = self.0;
        [simd.lanes(a), simd.lanes(b), simd.lanes(c), simd.lanes(d), simd.lanes(e)]
    }

    /// Narrows the candidates until nothing changes. False means a contradiction.
    #[inline(always)]
    fn propagate<S: Simd>(&mut self, simd: S) -> bool {
        let (mut board, zero) = (self.load(simd), simd.lanes([0; 8]));
        loop {
            let [once, twice, _] = counts(simd, &board);
            let mut faults = (simd.lanes(BANDS) & !once) | bands_without_a_digit(simd, &board);
            let before = board;
            let (mut placed, mut taken) = ([zero; 5], zero);
            // One step for all digits, then the next: the steps of one digit wait for each other.
            for digits in &mut board {
                let naked = *digits & !twice;
                *digits = *digits & (naked | !whole_rows(naked));
            }
            for digits in &mut board {
                *digits = *digits & possible_mini_rows(*digits);
            }
            for digits in &mut board {
                *digits = *digits & possible_mini_columns(*digits);
            }
            for (digits, placed) in board.iter().zip(&mut placed) {
                *placed = alone_in_row(*digits);
                faults = faults | (taken & *placed);
                taken = taken | *placed;
            }
            if !(faults | (taken & taken.swap_halves())).is_zero() {
                return false;
            }
            taken = taken | taken.swap_halves();
            let mut changes = zero;
            for index in 0..board.len() {
                board[index] = board[index] & (placed[index] | !taken);
                changes = changes | (board[index] ^ before[index]);
            }
            if changes.is_zero() {
                for (stored, digits) in self.0.iter_mut().zip(board) {
                    *stored = digits.store();
                }
                return true;
            }
        }
    }

    /// The band and bit of a cell with two candidates, or failing that with more.
    #[inline(always)]
    fn tightest_cell<S: Simd>(&self, simd: S, visitor: &Visitor) -> Option<(usize, u32)> {
        let [_, twice, thrice] = counts(simd, &self.load(simd));
        let pairs = twice & !thrice;
        let mut cells = if pairs.is_zero() { twice } else { pairs }.store();
        if let Some(guide) = visitor.guide {
            let first = guide.first.bits();
            let first =
                [0, 1, 2].map(|band| (first >> (band * BAND_CELLS)) as u32 & pairs.store()[band]);
            if first != [0; 3] {
                cells[..3].copy_from_slice(&first);
            }
        }
        let band = (0..3).max_by_key(|&band| cells[band].count_ones())?;
        (cells[band] != 0).then_some((band, cells[band] & cells[band].wrapping_neg()))
    }

    /// The grid, once each cell has one candidate. Each digit then has three cells in each band.
    #[inline(always)]
    fn grid(&mut self) -> Grid {
        let mut values = [0; Cell::COUNT];
        for (band, values) in values.chunks_exact_mut(BAND_CELLS).enumerate() {
            for digit in 0..9 {
                let mut cells = *self.lane(digit, band);
                debug_assert_eq!(cells.count_ones(), 3);
                for _ in 0..3 {
                    values[cells.trailing_zeros() as usize] = digit as u8 + 1;
                    cells &= cells - 1;
                }
            }
        }
        Grid::trusted(Puzzle::from_values(&values).expect("81 digits"))
    }
}

/// Not zero if some digit has no place in some band. One empty row soon empties its band.
#[inline(always)]
fn bands_without_a_digit<S: Simd>(simd: S, board: &[S::Lanes; 5]) -> S::Lanes {
    let mut wrapped = simd.lanes([0; 8]);
    for (&digits, in_use) in board.iter().zip(IN_USE) {
        wrapped = wrapped | (digits - (simd.lanes(in_use) & 1));
    }
    wrapped & !BAND
}

/// The cells with at least one, two and three candidates, in both halves.
#[inline(always)]
fn counts<S: Simd>(simd: S, board: &[S::Lanes; 5]) -> [S::Lanes; 3] {
    let [mut once, mut twice, mut thrice] = [simd.lanes([0; 8]); 3];
    for &digits in board {
        thrice = thrice | (twice & digits);
        twice = twice | (once & digits);
        once = once | digits;
    }
    let half = thrice | (twice & once.swap_halves());
    let twice = twice | twice.swap_halves() | (once & once.swap_halves());
    [once | once.swap_halves(), twice, half | half.swap_halves()]
}

/// All cells of the rows that meet `cells`.
#[inline(always)]
fn whole_rows<L: Lanes>(cells: L) -> L {
    // Adding all ones to a row's low eight bits carries into its ninth unless they are zero.
    let low = 0xff * ROW_STARTS;
    let last = (((cells & low) + low) | cells) & (ROW_STARTS << 8);
    (last << 1) - (last >> 8)
}

/// The candidates that are alone in their row. An empty row garbles the rows after it, but dooms
/// the board anyway.
#[inline(always)]
fn alone_in_row<L: Lanes>(cells: L) -> L {
    cells & !whole_rows(cells & (cells + ROW_STARTS.wrapping_neg()))
}

/// Rotates each group of three places, `step` bits apart, whose first places are `firsts`.
#[inline(always)]
fn rotate<L: Lanes>(bits: L, step: u32, firsts: u32) -> L {
    ((bits >> step) & (firsts | firsts << step)) | ((bits & firsts) << (2 * step))
}

/// The places in a line of three that leave a different place for each of the two other lines.
#[inline(always)]
fn completable<L: Lanes>(a: L, b: L, step: u32, firsts: u32) -> L {
    rotate((a & rotate(b, step, firsts)) | (b & rotate(a, step, firsts)), step, firsts)
}

/// The cells of the mini-rows that fit into a choice of one for each row and box.
#[inline(always)]
fn possible_mini_rows<L: Lanes>(cells: L) -> L {
    let present = (cells | (cells >> 1) | (cells >> 2)) & MINI_ROW_STARTS;
    let next_row = (present >> 9) | (present << 18);
    let row_after = (present >> 18) | (present << 9);
    let possible = completable(next_row, row_after, 3, ROW_STARTS);
    (possible << 3) - possible
}

/// The cells of the mini-columns that fit into a choice of one for each column and box.
#[inline(always)]
fn possible_mini_columns<L: Lanes>(cells: L) -> L {
    let present = cells | (cells >> 9) | (cells >> 18);
    let next_band = present.rotate_threes();
    let band_after = next_band.rotate_threes();
    let possible = completable(next_band, band_after, 1, MINI_ROW_STARTS & FIRST_ROW);
    possible | (possible << 9) | (possible << 18)
}
