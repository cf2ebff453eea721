//! Frames: which three digits each column holds in each band.

use minclue_checker::UnsupportedSimd;
use minclue_grid::band::{ALL_DIGITS, Columns, three};
use minclue_grid::{Grid, Puzzle, Rules, Size};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::filling::{Filling, fillings};

/// The column contents of all three bands of a classic 9x9 grid.
///
/// Each band can be filled on its own, so the frame's grids are all triples of fillings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame {
    pub(crate) bands: [Columns; 3],
}

/// Why frames cannot be searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FrameError {
    /// The board or the rules are not those of classic 9x9 Sudoku.
    #[error("frames are for 9x9 grids under classic rules only; `check` searches the others")]
    NotClassicNine,
    /// More clues were asked for than the first number, which is the limit.
    #[error("frames are searched for at most {0} clues; `check` takes more")]
    TooManyClues(usize),
    /// The processor lacks the instruction set.
    #[error(transparent)]
    Simd(#[from] UnsupportedSimd),
}

impl Frame {
    /// The frame with these digit sets, if every box and every column has each digit once.
    #[doc(hidden)]
    pub fn from_columns(bands: [Columns; 3]) -> Option<Self> {
        let is_partition = |sets: [u16; 3]| {
            sets.iter().all(|set| set.count_ones() == 3)
                && sets[0] | sets[1] | sets[2] == ALL_DIGITS
        };
        let boxes = bands.as_flattened().iter().copied();
        let columns = (0..9).map(|column| three(|band| bands[band][column / 3][column % 3]));
        boxes.chain(columns).all(is_partition).then_some(Self { bands })
    }

    /// The frame that `grid` lies in.
    pub fn of_bands(grid: &Grid) -> Result<Self, FrameError> {
        if Grid::new(Rules::classic(Size::Nine), *grid.as_puzzle()).is_err() {
            return Err(FrameError::NotClassicNine);
        }
        let column = |band: usize, column: usize| {
            let digits = three(|row| grid.get(Size::Nine.cell(3 * band + row, column)));
            digits.iter().fold(0, |set, digit| set | 1 << digit.index())
        };
        Ok(Self { bands: three(|band| three(|stack| three(|at| column(band, 3 * stack + at)))) })
    }

    /// The frame that the transpose of `grid` lies in.
    pub fn of_stacks(grid: &Grid) -> Result<Self, FrameError> {
        Self::of_bands(grid)?;
        Self::of_bands(&transposed(grid))
    }

    /// One of the frame's grids, always the same.
    pub fn grid(&self) -> Grid {
        self.filled(three(|band| fillings(&self.bands[band])[0]))
    }

    /// The number of the frame's grids, up to the order of the rows in each band.
    pub fn grids(&self) -> u64 {
        self.bands.iter().map(|columns| fillings(columns).len() as u64).product()
    }

    /// One of the grids that [`grids`](Self::grids) counts, each as likely as the others.
    pub fn random_grid(&self, rng: &mut (impl Rng + ?Sized)) -> Grid {
        self.filled(three(|band| {
            *fillings(&self.bands[band]).choose(rng).expect("all column contents have a filling")
        }))
    }

    pub(crate) fn filled(&self, fillings: [Filling; 3]) -> Grid {
        let mut board = Puzzle::empty(Size::Nine);
        for (band, filling) in fillings.iter().enumerate() {
            filling.write(&self.bands[band], band, crate::slots::Slots::ALL, &mut board);
        }
        Grid::trusted(board)
    }
}

/// `grid` with its rows and columns exchanged, if it is square in its boxes.
pub(crate) fn transposed(grid: &Grid) -> Grid {
    Grid::trusted(grid.as_puzzle().transposed())
}
