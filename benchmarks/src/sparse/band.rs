//! Fillings of a band, and clues in them. A slot is a digit in a box: bit `9 * stack + digit`.

use minclue_grid::band::{Columns, ORDERS, for_each_filling, three};
use minclue_grid::{Digit, Grid, Puzzle, Size};

pub const SLOTS: usize = 27;

/// The slots in each row: all of them for a filling, and a few for clues.
#[derive(Clone, Copy)]
pub struct Rows(pub [u32; 3]);

impl Rows {
    pub fn keeping(self, slots: u32) -> Self {
        Self(self.0.map(|row| row & slots))
    }

    /// The slots that lie in another row in the filling `other`.
    pub fn differences(self, other: Self) -> u32 {
        (self.0[0] ^ other.0[0]) | (self.0[1] ^ other.0[1])
    }

    /// Each slot with its row, as `SLOTS * row + slot`.
    pub fn places(self) -> impl Iterator<Item = usize> {
        (0..3).flat_map(move |row| ones(self.0[row].into()).map(move |slot| SLOTS * row + slot))
    }
}

/// The positions of the set bits.
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let one = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        one
    })
}

/// The column contents of each band.
pub fn contents(grid: &Grid) -> [Columns; 3] {
    let digit = |row, column| 1 << grid.get(Size::Nine.cell(row, column)).index();
    let digits = |band: usize, column| (0..3).map(|row| digit(3 * band + row, column)).sum();
    three(|band| three(|stack| three(|column| digits(band, 3 * stack + column))))
}

/// The fillings of `columns`, one for each six that differ in the order of the rows.
pub fn fillings(columns: &Columns) -> Vec<Rows> {
    let mut all = Vec::new();
    for_each_filling(columns, |rows| {
        all.push(Rows(rows.map(|row| slots(three(|stack| row.in_box(stack))))));
    });
    all
}

/// The fillings of `columns`, in every order of their rows.
pub fn ordered_fillings(columns: &Columns) -> Vec<Rows> {
    let orders = |Rows(rows)| ORDERS.map(|order| Rows(order.map(|row| rows[row])));
    fillings(columns).into_iter().flat_map(orders).collect()
}

/// The slots whose column differs between two contents.
pub fn moved(old: &Columns, new: &Columns) -> u32 {
    slots(three(|stack| (old[stack][0] ^ new[stack][0]) | (old[stack][1] ^ new[stack][1])))
}

fn slots(boxes: [u16; 3]) -> u32 {
    (0..3).map(|stack| u32::from(boxes[stack]) << (9 * stack)).sum()
}

/// The column of a box that holds `digit`.
pub fn column_of(columns: [u16; 3], digit: usize) -> usize {
    usize::from((columns[1] >> digit & 1) + 2 * (columns[2] >> digit & 1))
}

/// The board that has `bands` in the columns of `frame`.
pub fn board(frame: &[Columns; 3], bands: [Rows; 3]) -> Puzzle {
    let mut board = Puzzle::empty(Size::Nine);
    for (band, rows) in bands.into_iter().enumerate() {
        for place in rows.places() {
            let (row, stack, digit) = (place / SLOTS, place / 9 % 3, place % 9);
            let column = 3 * stack + column_of(frame[band][stack], digit);
            board.set(Size::Nine.cell(3 * band + row, column), Some(Digit::from_index(digit)));
        }
    }
    board
}
