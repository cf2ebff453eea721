//! Symmetry breaking: of the puzzles that differ only in their labels, or in a rearrangement of the
//! board, at least one is left. The strategies treat all of them alike, so no answer changes.

use std::cmp::Reverse;

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Rules};

use super::circuit::{Bit, Circuit};
use super::state::Table;

/// Requires that `digits`, as far as they are used, first appear in rising order along `cells`.
/// Exactly one labelling of each puzzle does so.
pub(super) fn order_digits(
    circuit: &mut Circuit,
    clues: &Table<Bit>,
    cells: &[Cell],
    digits: DigitSet,
) {
    let digits: Vec<Digit> = digits.iter().collect();
    for pair in digits.windows(2) {
        let mut lower_seen = Bit::False;
        for &cell in cells {
            circuit.require([!clues[(cell, pair[1])], lower_seen]);
            lower_seen = circuit.or([lower_seen, clues[(cell, pair[0])]]);
        }
        // Were this digit absent, the next would be too, and the two could be exchanged.
        circuit.require([lower_seen]);
    }
}

/// An order of `clues` in which first appearances fix many digits early: it starts with the clues
/// around the empty cell that sees most, and prefers those that see many of the ones before.
pub(super) fn clue_order(rules: Rules, clues: CellSet) -> Vec<Cell> {
    let around = |cell| rules.peers(cell) & clues;
    let empty = rules.size().cells() - clues;
    let first = empty.iter().map(around).max_by_key(|seen| seen.len()).unwrap_or_default();
    let (mut order, mut taken) = (Vec::new(), CellSet::EMPTY);
    while let Some(next) = (clues - taken).iter().max_by_key(|&cell| {
        let seen = around(cell);
        (first.contains(cell), (seen & taken).len(), (seen & first).len(), Reverse(cell))
    }) {
        order.push(next);
        taken.insert(next);
    }
    order
}

/// Requires that no exchange of two lines, bands or stacks, and no reflection, that keeps the rules
/// makes the pattern `is_clue` lexicographically larger. The largest of each class passes.
pub(super) fn order_positions(circuit: &mut Circuit, rules: Rules, is_clue: &[Bit]) {
    for images in involutions(rules) {
        let mut equal_so_far = Bit::True;
        for (cell, image) in images.iter().enumerate().filter(|(cell, image)| image.index() > *cell)
        {
            let (own, other) = (is_clue[cell], is_clue[image.index()]);
            circuit.require([!equal_so_far, own, !other]);
            let not_larger = circuit.or([!own, other]);
            equal_so_far = circuit.and([equal_so_far, not_larger]);
        }
    }
}

/// Some rearrangements that keep the rules and undo themselves, as the image of each cell.
fn involutions(rules: Rules) -> Vec<Vec<Cell>> {
    let (size, side) = (rules.size(), rules.size().side());
    let mapping = |image: &dyn Fn(usize, usize) -> Cell| -> Vec<Cell> {
        size.cells().iter().map(|cell| image(size.row_of(cell), size.column_of(cell))).collect()
    };
    let mut line_maps: Vec<Vec<usize>> = vec![(0..side).rev().collect()];
    for width in 1..=size.box_width() {
        for second in (0..=side - width).step_by(width) {
            for first in (0..second).step_by(width) {
                let mut lines: Vec<usize> = (0..side).collect();
                (0..width).for_each(|offset| lines.swap(first + offset, second + offset));
                line_maps.push(lines);
            }
        }
    }
    let mut all = vec![mapping(&|row, column| size.cell(column, row))];
    for lines in &line_maps {
        all.push(mapping(&|row, column| size.cell(lines[row], column)));
        all.push(mapping(&|row, column| size.cell(row, lines[column])));
    }
    let is_house = |cells: CellSet| rules.houses().iter().any(|house| house.cells == cells);
    all.retain(|images| {
        let image = |cells: CellSet| cells.iter().map(|cell| images[cell.index()]).collect();
        rules.houses().iter().all(|house| is_house(image(house.cells)))
    });
    all
}
