//! Lends the solver's propagation to searches that make their own guesses.

use minclue_grid::{CellSet, Digit};

use super::{BAND, BAND_CELLS, Board};
use minclue_simd::{Kernel, Simd};

/// Narrows each digit's candidates on a classic 9x9 board by singles and locked candidates.
/// Gives false on a contradiction.
pub(crate) struct Narrow<'a>(pub &'a mut [CellSet; Digit::COUNT]);

impl Kernel for Narrow<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let mut board = Board::default();
        for (digit, cells) in self.0.iter().enumerate() {
            for band in 0..3 {
                *board.lane(digit, band) = (cells.bits() >> (BAND_CELLS * band)) as u32 & BAND;
            }
        }
        let consistent = board.propagate(simd);
        for (digit, cells) in self.0.iter_mut().enumerate() {
            let mut bits = 0;
            for band in 0..3 {
                bits |= u128::from(*board.lane(digit, band)) << (BAND_CELLS * band);
            }
            *cells = CellSet::from_bits(bits);
        }
        consistent
    }
}
