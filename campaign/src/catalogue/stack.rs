//! The boxes that can stand below one box of the first band, and which pairs of them keep the
//! stack's class from falling below the first band's.

use std::array::from_fn;
use std::cmp::Ordering;

use minclue_grid::band::{
    ALL_DIGITS, Band, BandClasses, ORDERS, digit_set, last_columns, next_columns, three_digits,
};

/// The digits of a box, row by row.
pub(super) type BoxDigits = [[u8; 3]; 3];

/// The ways to share out the digits among the columns of a stack's middle box.
pub(super) const SPLITS: usize = 56;

/// The boxes with given columns, up to the order of their rows. A stack's class depends only on
/// its split and on the shapes of its two lower boxes.
const SHAPES: usize = 36;

/// A row of a box takes one of three digits from each column.
const ROW_CHOICES: usize = 27;

/// A middle box, with the shapes of bottom box that may follow it.
#[derive(Clone, Copy)]
pub(super) struct MiddleBox {
    pub digits: BoxDigits,
    pub split: u8,
    /// Bit `s` is set if bottom shape `s` gives a stack of at least the first band's class.
    pub allowed: u64,
    /// Bit `s` is set if it gives exactly that class.
    pub tied: u64,
}

/// One of the 216 boxes with given columns.
#[derive(Clone, Copy, Default)]
pub(super) struct Arrangement {
    pub shape: u8,
    pub order: u8,
}

/// The bottom boxes of one split.
pub(super) struct BottomBoxes {
    pub columns: [u16; 3],
    boxes: [[BoxDigits; ORDERS.len()]; SHAPES],
    /// Numbers the digit sets that a row can have.
    choices: [u8; ALL_DIGITS as usize + 1],
    by_upper_rows: [[Arrangement; ROW_CHOICES]; ROW_CHOICES],
}

/// Everything that can stand below one box of the first band.
pub(super) struct Stack {
    /// In lexicographic order.
    middles: Vec<MiddleBox>,
    /// One for each split.
    pub bottoms: Vec<BottomBoxes>,
}

impl Stack {
    pub fn new(first_band: &Band, class: u16, stack: usize) -> Self {
        let top: BoxDigits = first_band.map(|row| from_fn(|column| row[stack * 3 + column]));
        let top_columns = from_fn(|column| digit_set(&top.map(|row| row[column])));
        let (mut middles, mut bottoms) = (Vec::new(), Vec::new());
        for (split, columns) in next_columns(top_columns).into_iter().enumerate() {
            let below = BottomBoxes::new(last_columns(top_columns, columns));
            for orders in boxes(columns) {
                let (allowed, tied) = below.shapes_reaching(class, top, orders[0]);
                middles.extend(orders.map(|digits| MiddleBox {
                    digits,
                    split: split as u8,
                    allowed,
                    tied,
                }));
            }
            bottoms.push(below);
        }
        middles.retain(|middle| middle.allowed != 0);
        middles.sort_unstable_by_key(|middle| middle.digits);
        Self { middles, bottoms }
    }

    /// The middle boxes with this first row, in order.
    pub fn middles_starting(&self, row: &[u8]) -> &[MiddleBox] {
        let start = self.middles.partition_point(|m| m.digits[0][..] < *row);
        let end = self.middles.partition_point(|m| m.digits[0][..] <= *row);
        &self.middles[start..end]
    }
}

impl BottomBoxes {
    fn new(columns: [u16; 3]) -> Self {
        let digits = columns.map(three_digits);
        let mut choices = [0; ALL_DIGITS as usize + 1];
        for i in 0..ROW_CHOICES {
            let row = [digits[0][i / 9], digits[1][i / 3 % 3], digits[2][i % 3]];
            choices[usize::from(digit_set(&row))] = i as u8;
        }
        let boxes = boxes(columns);
        let mut by_upper_rows = [[Arrangement::default(); ROW_CHOICES]; ROW_CHOICES];
        for (shape, orders) in (0..).zip(&boxes) {
            for (order, rows) in (0..).zip(orders) {
                let [a, b, _] = rows.map(|row| usize::from(choices[usize::from(digit_set(&row))]));
                by_upper_rows[a][b] = Arrangement { shape, order };
            }
        }
        Self { columns, boxes, choices, by_upper_rows }
    }

    /// The box whose first two rows hold these digit sets.
    #[inline]
    pub fn arrangement(&self, first_row: u16, second_row: u16) -> Arrangement {
        let choice = |set: u16| usize::from(self.choices[usize::from(set)]);
        self.by_upper_rows[choice(first_row)][choice(second_row)]
    }

    #[inline]
    pub fn digits(&self, arrangement: Arrangement) -> &BoxDigits {
        &self.boxes[usize::from(arrangement.shape)][usize::from(arrangement.order)]
    }

    /// The shapes that give a stack of at least, and of exactly, this class.
    fn shapes_reaching(&self, class: u16, top: BoxDigits, middle: BoxDigits) -> (u64, u64) {
        let table = BandClasses::get();
        let (mut allowed, mut tied) = (0, 0);
        for (shape, orders) in self.boxes.iter().enumerate() {
            let stack = [top, middle, orders[0]];
            let on_its_side = from_fn(|column| from_fn(|row| stack[row / 3][row % 3][column]));
            let order = table.class(&on_its_side).cmp(&class);
            allowed |= u64::from(order != Ordering::Less) << shape;
            tied |= u64::from(order == Ordering::Equal) << shape;
        }
        (allowed, tied)
    }
}

/// Every box with these columns, by shape and then by order of rows.
fn boxes(columns: [u16; 3]) -> [[BoxDigits; ORDERS.len()]; SHAPES] {
    let [left, middle, right] = columns.map(three_digits);
    from_fn(|shape| {
        let (second, third) = (ORDERS[shape / 6], ORDERS[shape % 6]);
        ORDERS.map(|order| order.map(|k| [left[k], middle[second[k]], right[third[k]]]))
    })
}

/// Three boxes side by side.
#[inline]
pub(super) fn join(boxes: [&BoxDigits; 3]) -> Band {
    let mut band = [[0; 9]; 3];
    for (stack, digits) in boxes.into_iter().enumerate() {
        for (row, part) in band.iter_mut().zip(digits) {
            row[stack * 3..][..3].copy_from_slice(part);
        }
    }
    band
}
