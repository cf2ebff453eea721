//! Bands of classic 9x9 grids: their 416 classes, and the ways to fill given columns.
//!
//! This is the raw layer under minlex forms, random grids and the catalogue in
//! `minclue-campaign`. Digits are bytes from 0 to 8 and nothing is validated, so it is
//! not part of the stable interface.

mod classes;
mod fillings;
mod least;

pub use classes::{BandClasses, CLASS_COUNT, Frame};
pub use fillings::{Columns, RowSets, for_each_filling};
pub use least::{Least, least, sorted_rows};

/// A row of digits from 0 to 8.
pub type Row = [u8; 9];

/// Three rows that make three whole boxes.
pub type Band = [Row; 3];

/// The orders of three things, in lexicographic order.
pub const ORDERS: [[usize; 3]; 6] =
    [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

/// The set of all nine digits, bit `d` standing for digit `d`.
pub const ALL_DIGITS: u16 = 0x1ff;

/// `[f(0), f(1), f(2)]`. Unlike `array::map` and `array::from_fn` it is always inlined.
#[inline(always)]
pub fn three<T>(mut f: impl FnMut(usize) -> T) -> [T; 3] {
    [f(0), f(1), f(2)]
}

/// `[values[indices[0]], values[indices[1]], ...]`.
#[inline(always)]
fn gather(values: &Row, indices: &Row) -> Row {
    let mut gathered = [0; 9];
    for (slot, &index) in gathered.iter_mut().zip(indices) {
        *slot = values[usize::from(index)];
    }
    gathered
}

/// Three values in order, found without branches.
#[inline(always)]
fn sorted<T: Ord + Copy>([a, b, c]: [T; 3]) -> [T; 3] {
    let (low, high) = (a.min(b), a.max(b));
    [low.min(c), low.max(high.min(c)), high.max(c)]
}

/// The set of the given digits.
#[inline]
pub fn digit_set(digits: &[u8]) -> u16 {
    digits.iter().fold(0, |set, digit| set | 1 << digit)
}

/// The members of a set of three digits, smallest first.
#[inline]
pub fn three_digits(mut set: u16) -> [u8; 3] {
    three(|_| {
        let digit = set.trailing_zeros() as u8;
        set &= set - 1;
        digit
    })
}

/// A number that orders rows as their digits do.
#[inline]
pub fn row_key(row: &Row) -> u64 {
    row.iter().fold(0, |key, &digit| key << 4 | u64::from(digit))
}

/// The 56 ways in which the next box of a stack can share out the digits among its columns,
/// given the digit sets of the columns of the first box.
pub fn next_columns(first: [u16; 3]) -> Vec<[u16; 3]> {
    let triples = || (0..=ALL_DIGITS).filter(|set| set.count_ones() == 3);
    let mut splits = Vec::new();
    for left in triples().filter(|left| left & first[0] == 0) {
        for middle in triples().filter(|middle| middle & (first[1] | left) == 0) {
            let right = ALL_DIGITS ^ left ^ middle;
            if right & first[2] == 0 {
                splits.push([left, middle, right]);
            }
        }
    }
    splits
}

/// The digit sets that two boxes of a stack leave to the columns of the third.
#[inline]
pub fn last_columns(first: [u16; 3], second: [u16; 3]) -> [u16; 3] {
    three(|column| ALL_DIGITS ^ first[column] ^ second[column])
}
