//! Lists the bands whose columns hold given sets of digits.

use super::{ALL_DIGITS, three_digits};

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

/// A box offers a row 27 sets, one digit from each column.
const CHOICES: usize = 27;

/// With its first digit given, a row has 9 choices in the first box and 27 in the second.
const MAX_ROWS: usize = 9 * CHOICES;

/// Visits every band with these columns whose first column ascends: one in six of them all.
#[inline]
pub fn for_each_filling(columns: &Columns, mut visit: impl FnMut([RowSets; 3])) {
    let [first, second, third] = columns.map(choices);
    let mut fits_third = [false; ALL_DIGITS as usize + 1];
    for set in third {
        fits_third[usize::from(set)] = true;
    }
    let mut buffers = [[0; MAX_ROWS + 1]; 2];
    let [top, middle] = &mut buffers;
    let tops = rows(&first[..9], &second, &fits_third, top);
    let middles = rows(&first[9..18], &second, &fits_third, middle);
    let mut fitting = [0; MAX_ROWS + 1];
    for &top in tops {
        let mut count = 0;
        for &middle in middles {
            fitting[count] = middle;
            count += usize::from(top & middle == 0);
        }
        // Two rows use each digit in two boxes, so what they leave is a valid row.
        for &middle in &fitting[..count] {
            visit([top, middle, RowSets::EVERYTHING ^ top ^ middle].map(RowSets));
        }
    }
}

/// The sets with one digit of each column, ordered by the digit of the first.
#[inline]
fn choices(columns: [u16; 3]) -> [u16; CHOICES] {
    let [left, middle, right] = columns.map(three_digits);
    std::array::from_fn(|i| 1 << left[i / 9] | 1 << middle[i / 3 % 3] | 1 << right[i % 3])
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
