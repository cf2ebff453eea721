//! Cells and sets of cells.

use crate::bit_set::bit_set;

/// A cell, numbered from 0 row by row. Its row and column depend on the [`Size`](crate::Size).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Cell(u8);

impl Cell {
    /// The number of cells in the largest grid.
    pub const COUNT: usize = 81;

    /// The cell with this index.
    ///
    /// # Panics
    /// If `index` is [`COUNT`](Self::COUNT) or more.
    #[inline]
    pub const fn new(index: usize) -> Self {
        assert!(index < Self::COUNT, "cell index out of range");
        Self(index as u8)
    }

    /// The cell's number, from 0.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::fmt::Debug for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

/// A set of cells, with the operators `&`, `|`, `^` and `-`. It serialises as a list of indices.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CellSet(u128);

bit_set!(CellSet, Cells, Cell, u128);
