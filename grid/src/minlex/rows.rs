//! Minlex of any classic board, a row at a time, keeping every arrangement that ties for least.
//!
//! Columns of a stack that are empty in all rows so far are interchangeable, and so are stacks
//! that are wholly empty so far. They stand leftmost, and their order stays open until a clue
//! settles it. One kept arrangement thus stands for many, which keeps sparse puzzles cheap.

use std::array::from_fn;

use super::Labels;
use crate::band::ORDERS;
use crate::group::{self, CellOrder, LineOrder, factorial};
use crate::{Puzzle, Size};

/// The bits of a row's key that one cell takes.
const CELL_BITS: usize = 4;

/// An arrangement of the first few rows.
#[derive(Clone, Copy)]
struct Partial {
    transposed: bool,
    rows: LineOrder,
    columns: LineOrder,
    labels: Labels,
    /// How many columns at the left of each stack are empty so far.
    open: [u8; 3],
}

/// The search for the next row.
struct Level {
    width: usize,
    stacks: usize,
    /// The least row seen, and the arrangements that give it.
    best: u64,
    kept: Vec<Partial>,
}

/// A permutation that gives the least board, and how many give it.
pub(super) fn least(puzzle: &Puzzle) -> (CellOrder, u32) {
    let size = puzzle.size();
    let (side, width, stacks) = (size.side(), size.box_width(), size.box_height());
    let mut lines = [[[0; 9]; 9]; 2];
    for (cell, &value) in puzzle.values().iter().enumerate() {
        lines[0][cell / side][cell % side] = value;
        lines[1][cell % side][cell / side] = value;
    }
    let start = |&transposed| Partial {
        transposed,
        rows: [0; 9],
        columns: from_fn(|column| column as u8),
        labels: Labels::default(),
        open: [width as u8; 3],
    };
    let mut partials: Vec<Partial> = group::orientations(size).iter().map(start).collect();
    let mut level = Level { width, stacks, best: 0, kept: Vec::new() };
    for depth in 0..side {
        level.best = u64::MAX;
        for mut partial in partials.drain(..) {
            for row in next_rows(size, partial.rows, depth) {
                partial.rows[depth] = row;
                let line = &lines[usize::from(partial.transposed)][usize::from(row)];
                level.place_stack(&partial, line, 0, 0);
            }
        }
        std::mem::swap(&mut partials, &mut level.kept);
    }
    let first = &partials[0];
    let order = group::by_lines(size, first.transposed, &first.rows, &first.columns);
    (order, partials.iter().map(|p| level.open_orders(p)).sum())
}

/// The rows that can follow the first `depth` of `rows`.
fn next_rows(size: Size, rows: LineOrder, depth: usize) -> impl Iterator<Item = u8> {
    let height = size.box_height() as u8;
    // Between bands, every unused row is in an unused band.
    let range = if depth.is_multiple_of(size.box_height()) {
        0..size.side() as u8
    } else {
        let band_start = rows[depth - 1] / height * height;
        band_start..band_start + height
    };
    range.filter(move |row| !rows[..depth].contains(row))
}

impl Level {
    /// Chooses the stack at position `stack`; `key` is the row to its left.
    fn place_stack(&mut self, partial: &Partial, line: &[u8; 9], stack: usize, key: u64) {
        if stack == self.stacks {
            if key < self.best {
                self.best = key;
                self.kept.clear();
            }
            return self.kept.push(*partial);
        }
        let open_stacks = (stack..self.stacks).take_while(|&s| self.is_open(partial, s));
        let clues = |s: usize| {
            let columns = partial.columns[s * self.width..][..self.width].iter();
            columns.filter(|&&c| line[usize::from(c)] != 0).count()
        };
        let counts: [usize; 3] = from_fn(|s| if s < self.stacks { clues(s) } else { 0 });
        let Some(fewest) = open_stacks.clone().map(|s| counts[s]).min() else {
            return self.place_columns(*partial, line, stack, key);
        };
        // An open stack moves its clues to the right, so the fewer it has, the less it reads.
        let mut candidates = [false; 3];
        open_stacks.for_each(|s| candidates[s] = counts[s] == fewest);
        for source in (0..self.stacks).filter(|&s| candidates[s]) {
            let mut moved = *partial;
            for offset in 0..self.width {
                let (a, b) = (stack * self.width, source * self.width);
                moved.columns.swap(a + offset, b + offset);
            }
            self.place_columns(moved, line, stack, key);
            if fewest == 0 {
                // The empty stacks stay open: one order stands for all.
                break;
            }
        }
    }

    /// Moves the open columns that hold a clue to the right, in each of their orders.
    fn place_columns(&mut self, mut partial: Partial, line: &[u8; 9], stack: usize, key: u64) {
        let start = stack * self.width;
        let (mut empty, mut filled, mut count) = (start, [0; 3], 0);
        for place in start..start + usize::from(partial.open[stack]) {
            let column = partial.columns[place];
            if line[usize::from(column)] == 0 {
                partial.columns[empty] = column;
                empty += 1;
            } else {
                filled[count] = column;
                count += 1;
            }
        }
        partial.open[stack] -= count as u8;
        let cells_left = (self.stacks - 1 - stack) * self.width;
        for order in ORDERS.iter().filter(|o| (count..3).all(|i| o[i] == i)) {
            let (mut next, mut key) = (partial, key);
            for i in 0..count {
                next.columns[empty + i] = filled[order[i]];
            }
            for &column in &next.columns[start..start + self.width] {
                key = key << CELL_BITS | u64::from(next.labels.name(line[usize::from(column)]));
            }
            if key <= self.best >> (CELL_BITS * cells_left) {
                self.place_stack(&next, line, stack + 1, key);
            }
        }
    }

    fn is_open(&self, partial: &Partial, stack: usize) -> bool {
        usize::from(partial.open[stack]) == self.width
    }

    /// The number of column orders that one arrangement stands for.
    fn open_orders(&self, partial: &Partial) -> u32 {
        let open_stacks = (0..self.stacks).filter(|&s| self.is_open(partial, s));
        let open_columns = partial.open[..self.stacks].iter();
        let within: u32 = open_columns.map(|&n| factorial(usize::from(n))).product();
        within * factorial(open_stacks.count())
    }
}
