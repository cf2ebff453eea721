//! The three board sizes and their geometry. Rows, columns, boxes, bands and stacks count from 0.

use std::fmt;

use crate::{Cell, CellSet, DigitSet};

/// The size of a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Size {
    /// 4x4, with boxes of 2 rows and 2 columns.
    Four,
    /// 6x6, with boxes of 2 rows and 3 columns.
    Six,
    /// 9x9, with boxes of 3 rows and 3 columns.
    Nine,
}

impl Size {
    /// Every size, smallest first.
    pub const ALL: [Size; 3] = [Size::Four, Size::Six, Size::Nine];

    /// The size with this many rows.
    pub fn with_side(side: usize) -> Option<Self> {
        Self::ALL.into_iter().find(|size| size.side() == side)
    }

    /// The size with this many cells.
    pub fn with_cell_count(cells: usize) -> Option<Self> {
        Self::ALL.into_iter().find(|size| size.cell_count() == cells)
    }

    /// The number of rows, which is also that of columns, boxes and digits.
    #[inline]
    pub const fn side(self) -> usize {
        self.box_height() * self.box_width()
    }

    /// The number of cells.
    #[inline]
    pub const fn cell_count(self) -> usize {
        self.side() * self.side()
    }

    /// The rows in a box or a band, which is also the number of stacks.
    #[inline]
    pub const fn box_height(self) -> usize {
        match self {
            Size::Four | Size::Six => 2,
            Size::Nine => 3,
        }
    }

    /// The columns in a box or a stack, which is also the number of bands.
    #[inline]
    pub const fn box_width(self) -> usize {
        match self {
            Size::Four => 2,
            Size::Six | Size::Nine => 3,
        }
    }

    /// Every cell.
    #[inline]
    pub const fn cells(self) -> CellSet {
        CellSet::from_bits((1 << self.cell_count()) - 1)
    }

    /// Every digit.
    #[inline]
    pub const fn digits(self) -> DigitSet {
        DigitSet::from_bits((1 << self.side()) - 1)
    }

    /// The cell in this row and column.
    #[inline]
    pub const fn cell(self, row: usize, column: usize) -> Cell {
        Cell::new(row * self.side() + column)
    }

    /// The row that holds `cell`.
    #[inline]
    pub const fn row_of(self, cell: Cell) -> usize {
        cell.index() / self.side()
    }

    /// The column that holds `cell`.
    #[inline]
    pub const fn column_of(self, cell: Cell) -> usize {
        cell.index() % self.side()
    }

    /// The box that holds `cell`; boxes are numbered row by row.
    #[inline]
    pub const fn box_of(self, cell: Cell) -> usize {
        let band = self.row_of(cell) / self.box_height();
        band * self.box_height() + self.column_of(cell) / self.box_width()
    }

    /// The cell's name as players write it, from `r1c1`.
    pub fn cell_name(self, cell: Cell) -> String {
        format!("r{}c{}", self.row_of(cell) + 1, self.column_of(cell) + 1)
    }

    /// The cells of a row.
    pub fn row_cells(self, row: usize) -> CellSet {
        self.cells_where(|cell| self.row_of(cell) == row)
    }

    /// The cells of a column.
    pub fn column_cells(self, column: usize) -> CellSet {
        self.cells_where(|cell| self.column_of(cell) == column)
    }

    /// The cells of a box.
    pub fn box_cells(self, index: usize) -> CellSet {
        self.cells_where(|cell| self.box_of(cell) == index)
    }

    /// The rows of boxes, top to bottom.
    pub fn bands(self) -> impl Iterator<Item = CellSet> {
        (0..self.box_width())
            .map(move |band| self.cells_where(|cell| self.row_of(cell) / self.box_height() == band))
    }

    /// The columns of boxes, left to right.
    pub fn stacks(self) -> impl Iterator<Item = CellSet> {
        (0..self.box_height()).map(move |stack| {
            self.cells_where(|cell| self.column_of(cell) / self.box_width() == stack)
        })
    }

    pub(crate) fn cells_where(self, keep: impl Fn(Cell) -> bool) -> CellSet {
        self.cells().iter().filter(|&cell| keep(cell)).collect()
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{0}x{0}", self.side())
    }
}
