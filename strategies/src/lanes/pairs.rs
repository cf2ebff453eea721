//! The logic that naked and hidden pairs share.

use minclue_grid::Digit;

use super::{Lanes, PerDigit, Tally};

/// Where two rows of `table` have the same two entries and no others, clears those two columns in
/// the remaining rows.
#[inline(always)]
pub(crate) fn clear_pairs(table: &mut [PerDigit; Digit::COUNT]) {
    let mut with_two = [Lanes::NONE; Digit::COUNT];
    for (row, entries) in table.iter().enumerate() {
        with_two[row] = Tally::of(entries).exactly_two();
    }
    let mut paired = [Lanes::NONE; Digit::COUNT];
    for first in 0..Digit::COUNT {
        for second in 0..first {
            let mut same = with_two[first] & with_two[second];
            for (&a, &b) in table[first].iter().zip(&table[second]) {
                same &= !(a ^ b);
            }
            paired[first] |= same;
            paired[second] |= same;
        }
    }
    let mut taken = [Lanes::NONE; Digit::COUNT];
    for (entries, &paired) in table.iter().zip(&paired) {
        for (taken, &entry) in taken.iter_mut().zip(entries) {
            *taken |= entry & paired;
        }
    }
    // A row in one pair keeps its entries. Only a puzzle without a solution has two pairs that
    // share a column, so nothing else is lost by sparing it.
    for (entries, &paired) in table.iter_mut().zip(&paired) {
        for (entry, &taken) in entries.iter_mut().zip(&taken) {
            *entry &= paired | !taken;
        }
    }
}
