//! Frames, their forms, and the isomorphisms between them.
//!
//! A frame gives each digit its column in each of the nine boxes: the digit's *code*. Relabelling
//! only deals the codes to other digits. So the least sorted list of codes, over the 7,776 orders
//! of bands, stacks and columns, names the frame's class: it is its *form*.
//!
//! In each stack, a digit has another column in each band. So the columns can be ordered to give
//! any one digit the least of all codes, and only orders that do so can give the form.

use std::array::from_fn;

use super::near_miss::{Digits, NearMiss};

pub(super) const ORDERS: [[usize; 3]; 6] =
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// The relabellings, times the orders of bands, stacks and columns.
const SYMMETRIES: u128 = 362_880 * 7776;

/// For each digit from 0, stack and band, the digit's column within that box.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Frame(pub [[[usize; 3]; 3]; 9]);

pub(super) type Form = [u32; 9];

/// A frame's form, and every order that gives it.
pub(super) struct Class {
    pub form: Form,
    orders: Vec<Order>,
}

/// Which band and stack comes at each place, and in each stack which column.
struct Order {
    bands: [usize; 3],
    stacks: [usize; 3],
    columns: [[usize; 3]; 3],
    /// The code that this gives each digit.
    codes: [u32; 9],
}

impl Frame {
    pub fn of(grid: &Digits) -> Self {
        let mut columns = [[[0; 3]; 3]; 9];
        for (cell, &digit) in grid.iter().enumerate() {
            columns[usize::from(digit) - 1][cell % 9 / 3][cell / 27] = cell % 3;
        }
        Self(columns)
    }

    pub fn class(&self) -> Class {
        let mut class = Class { form: [u32::MAX; 9], orders: Vec::new() };
        // Digits with the same columns would give the same orders.
        for least in (0..9).filter(|&digit| !self.0[..digit].contains(&self.0[digit])) {
            for bands in ORDERS {
                let columns = self.0[least].map(|own| bands.map(|band| own[band]));
                let mut places = [[0; 3]; 3];
                for (stack, place) in (0..9).map(|at| (at / 3, at % 3)) {
                    places[stack][columns[stack][place]] = place as u32;
                }
                let part = |own: [usize; 3], places: [u32; 3]| {
                    bands.iter().fold(0, |code, &band| code << 2 | places[own[band]])
                };
                let parts: [[u32; 3]; 9] =
                    self.0.map(|own| from_fn(|stack| part(own[stack], places[stack])));
                for stacks @ [left, middle, right] in ORDERS {
                    let codes =
                        parts.map(|part| part[left] << 12 | part[middle] << 6 | part[right]);
                    class.consider(Order { bands, stacks, columns, codes });
                }
            }
        }
        class
    }

    /// The number of its grids, up to the order of the rows in each band.
    pub fn grids(&self) -> u64 {
        (0..3).map(|band| self.fillings(band)).product()
    }

    fn fillings(&self, band: usize) -> u64 {
        // The 216 ways to put a box's digits into rows, as nine bits for each row.
        let ways = |stack: usize| {
            (0..3).fold(vec![0_u32], |ways, column| {
                let digits = (0..9).filter(|&digit| self.0[digit][stack][band] == column);
                let bits = |rows: [usize; 3]| -> u32 {
                    digits.clone().zip(rows).map(|(digit, row)| 1 << (9 * row + digit)).sum()
                };
                let own = ORDERS.map(bits);
                ways.iter().flat_map(|way| own.map(|bits| way | bits)).collect()
            })
        };
        let (left, middle, right) = (ways(0), ways(1), ways(2));
        // The first 36 ways have the first column in one order.
        let rests = left[..36].iter().flat_map(|left| {
            let fitting = middle.iter().filter(move |&middle| left & middle == 0);
            fitting.map(move |middle| ((1 << 27) - 1) ^ left ^ middle)
        });
        rests.filter(|rest| right.contains(rest)).count() as u64
    }
}

impl Class {
    fn consider(&mut self, order: Order) {
        // Most orders lose on their second code, and need no sorting.
        if order.codes.iter().filter(|&&code| code <= self.form[1]).count() < 2 {
            return;
        }
        let mut form = order.codes;
        form.sort_unstable();
        if form < self.form {
            self.form = form;
            self.orders.clear();
        }
        if form == self.form {
            self.orders.push(order);
        }
    }

    /// The number of frames in the class.
    pub fn size(&self) -> u128 {
        let order = &self.orders[0];
        SYMMETRIES / (self.orders.len() * order.relabellings(order).len()) as u128
    }

    /// What a near miss of this frame becomes under each isomorphism onto `other`, of the same form.
    pub fn images(&self, near_miss: &NearMiss, other: &Class) -> Vec<NearMiss> {
        let (mut images, target) = (Vec::new(), &other.orders[0]);
        for order in &self.orders {
            for labels in order.relabellings(target) {
                let image = |board: &Digits| {
                    let mut image = [0; 81];
                    for place in 0..81 {
                        image[target.cell(place)] = labels[usize::from(board[order.cell(place)])];
                    }
                    image
                };
                let (puzzle, grid) = (image(&near_miss.puzzle), image(&near_miss.grid));
                images.push(NearMiss { puzzle, grid }.with_sorted_rows());
            }
        }
        images
    }
}

impl Order {
    /// The cell that comes at a place.
    fn cell(&self, place: usize) -> usize {
        let (row, stack) = (3 * self.bands[place / 27] + place / 9 % 3, self.stacks[place % 9 / 3]);
        9 * row + 3 * stack + self.columns[stack][place % 3]
    }

    /// Each way to take the digits, from 1, to those with the same code in `other`. 0 stays 0.
    fn relabellings(&self, other: &Order) -> Vec<Vec<u8>> {
        self.codes.iter().fold(vec![vec![0]], |begun, code| {
            let alike = (1..=9).filter(|&digit| other.codes[usize::from(digit) - 1] == *code);
            let longer = begun.iter().flat_map(|labels| {
                let unused = alike.clone().filter(|digit| !labels.contains(digit));
                unused.map(|digit| [&labels[..], &[digit]].concat())
            });
            longer.collect()
        })
    }
}
