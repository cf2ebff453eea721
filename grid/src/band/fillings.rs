//! Lists the bands whose columns hold given sets of digits.

use super::{ALL_DIGITS, three, three_digits};

/// The digit set of each column of a band, box by box.
pub type Columns = [[u16; 3]; 3];

/// The digit sets that one row has in each of its three boxes.
///
/// The columns' own sets then say which digit stands in which cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RowSets(u32);

impl RowSets {
    const EVERYTHING: u32 = (1 << 27) - 1;

    /// The digits of this row in one box.
    #[inline]
    pub fn in_box(self, stack: usize) -> u16 {
        (self.0 >> (9 * stack)) as u16 & ALL_DIGITS
    }
}

/// With its first digit given, a row has 9 choices in the first box and 27 in the second.
const MAX_ROWS: usize = 9 * 27;

/// Visits every band with these columns whose first column ascends: one in six of them all.
#[inline]
pub fn for_each_filling(columns: &Columns, mut visit: impl FnMut([RowSets; 3])) {
    let [first, second, third] = three(|stack| choices(columns[stack]));
    let mut fits_third = [false; ALL_DIGITS as usize + 1];
    let second = second.as_flattened().as_flattened();
    for &set in third.as_flattened().as_flattened() {
        fits_third[usize::from(set)] = true;
    }
    let mut buffers = [[0; MAX_ROWS + 1]; 2];
    let [top, middle] = &mut buffers;
    let tops = rows(first[0].as_flattened(), second, &fits_third, top);
    let middles = rows(first[1].as_flattened(), second, &fits_third, middle);
    let mut fitting = [0; MAX_ROWS + 1];
    for &top in tops {
        let mut count = 0;
        for &middle in middles {
            fitting[count] = middle;
            count += usize::from(top & middle == 0);
        }
        // Two rows use each digit in two boxes, so what they leave is a valid row.
        for &middle in &fitting[..count] {
            visit([RowSets(top), RowSets(middle), RowSets(RowSets::EVERYTHING ^ top ^ middle)]);
        }
    }
}

/// The sets with one digit of each column, by the rank of the digit in each.
#[inline]
fn choices(columns: [u16; 3]) -> [[[u16; 3]; 3]; 3] {
    let [left, middle, right] = three(|column| three_digits(columns[column]));
    three(|a| three(|b| three(|c| 1 << left[a] | 1 << middle[b] | 1 << right[c])))
}

/// The rows made of one set of `first`, one of `second`, and the remaining digits.
#[inline]
fn rows<'a>(first: &[u16], second: &[u16], fits_third: &[bool], out: &'a mut [u32]) -> &'a [u32] {
    let mut count = 0;
    for &a in first {
        for &b in second {
            // If `a` and `b` overlap, more than three digits remain and do not fit.
            let c = ALL_DIGITS & !(a | b);
            out[count] = u32::from(a) | u32::from(b) << 9 | u32::from(c) << 18;
            count += usize::from(fits_third[usize::from(c)]);
        }
    }
    &out[..count]
}
