//! Fillings: the ways to put the digits of a band's columns into rows.

use minclue_grid::band::{Columns, ORDERS, for_each_filling, three};
use minclue_grid::{Digit, Grid, Puzzle, Size};

use crate::slots::Slots;

/// The slots in each row of a band.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Filling(pub [Slots; 3]);

/// The fillings of `columns`, one for each six that differ in the order of the rows.
pub(crate) fn fillings(columns: &Columns) -> Vec<Filling> {
    let mut all = Vec::with_capacity(64);
    for_each_filling(columns, |rows| {
        all.push(Filling(three(|row| Slots::of_boxes(three(|stack| rows[row].in_box(stack))))));
    });
    all
}

/// The fillings of `columns`, in every order of their rows.
pub(crate) fn ordered_fillings(columns: &Columns) -> Vec<Filling> {
    let orders: Vec<_> = fillings(columns).into_iter().map(Filling::orders).collect();
    orders.into_flattened()
}

impl Filling {
    /// The filling of a band of a 9x9 grid.
    pub fn of(grid: &Grid, band: usize) -> Self {
        Self(three(|row| {
            let digit = |column| grid.get(Size::Nine.cell(3 * band + row, column));
            (0..9).fold(Slots::NONE, |slots, column| slots | Slots::one(column / 3, digit(column)))
        }))
    }

    /// This filling in each order of its rows.
    pub fn orders(self) -> [Self; 6] {
        ORDERS.map(|order| Self(three(|row| self.0[order[row]])))
    }

    /// The same for every order of its rows.
    pub fn unordered(mut self) -> Self {
        self.0.sort_unstable();
        self
    }

    /// The slots that lie in another row in `other`.
    #[inline(always)]
    pub fn differences(self, other: Self) -> Slots {
        (self.0[0] ^ other.0[0]) | (self.0[1] ^ other.0[1])
    }

    /// Writes the digits of `slots` into band number `band` of `board`.
    pub fn write(self, columns: &Columns, band: usize, slots: Slots, board: &mut Puzzle) {
        for (row, in_row) in self.0.into_iter().enumerate() {
            for (column, digits) in columns.as_flattened().iter().enumerate() {
                let digit = (in_row & slots).in_box(column / 3) & digits;
                if digit != 0 {
                    let digit = Digit::from_index(digit.trailing_zeros() as usize);
                    board.set(Size::Nine.cell(3 * band + row, column), Some(digit));
                }
            }
        }
    }
}
