//! Subsets of any size: when n cells of a house have only n candidates between them, those leave
//! its other cells (naked); when n digits have only n places in it, the other digits leave those
//! (hidden).
//!
//! A subset shrinks as its cells are filled. So that it still applies then, each size includes the
//! smaller ones.

use std::ops::Range;

use minclue_grid::Digit;

use super::{Argument, Board, Flow, MEMBERS, Members, Rule, Unit};
use crate::{Candidates, Strategies, Strategy};

/// The strategies that do the work of each size, from one.
pub(super) type Family = [Strategy; 4];

pub(super) const NAKED: Family =
    [Strategy::NakedSingle, Strategy::NakedPair, Strategy::NakedTriple, Strategy::NakedQuad];
pub(super) const HIDDEN: Family =
    [Strategy::HiddenSingle, Strategy::HiddenPair, Strategy::HiddenTriple, Strategy::HiddenQuad];

#[derive(Clone, Copy)]
pub(super) struct Subset {
    is_naked: bool,
    size: usize,
}

impl Subset {
    pub(super) fn naked(size: usize) -> Self {
        Self { is_naked: true, size }
    }

    pub(super) fn hidden(size: usize) -> Self {
        Self { is_naked: false, size }
    }
}

impl Rule for Subset {
    #[inline(always)]
    fn apply<B: Board>(self, board: &mut B, allowed: Strategies) -> Flow {
        let geometry = board.geometry();
        let (family, wording) = match self.is_naked {
            true => (NAKED, "in {house}, {cells} can only hold {digits}"),
            false => (HIDDEN, "in {house}, {digits} can only go in {cells}"),
        };
        for size in sizes(family, self.size, allowed) {
            for (index, &house) in geometry.rules.houses().iter().enumerate() {
                let argument = Argument { wording, house: Some(house), ..Argument::default() };
                let cells = &geometry.houses[index];
                match self.is_naked {
                    true => confine(board, |row| Unit::Cell(cells[row]), size, argument)?,
                    false => {
                        let places = |row| Unit::Places(index, Digit::from_index(row));
                        confine(board, places, size, argument)?
                    }
                }
            }
        }
        Flow::Continue(())
    }
}

/// The sizes up to `largest` that no smaller strategy among `allowed` sees to.
pub(super) fn sizes(family: Family, largest: usize, allowed: Strategies) -> Range<usize> {
    let done = family[..largest - 1].iter().rposition(|&smaller| allowed.contains(smaller));
    done.map_or(1, |index| index + 2)..largest + 1
}

/// The rule of subsets and fish. `unit` gives the rows of a square table in which the solution has
/// one candidate of each row and each column. Where `size` rows have candidates in only `size`
/// columns, they use those up, and the other rows lose them.
#[inline(always)]
pub(super) fn confine<B: Board>(
    board: &mut B,
    unit: impl Fn(usize) -> Unit,
    size: usize,
    argument: Argument,
) -> Flow {
    let nothing = B::Set::from_fn(|_| false.into());
    // The open rows, and those of them that are short enough to be chosen.
    let (mut open, mut open_count) = ([unit(0); MEMBERS], 0);
    let (mut short, mut short_count) = ([(unit(0), nothing, B::Bit::from(false)); MEMBERS], 0);
    for row in 0..board.geometry().side {
        let (unit, is_open) = (unit(row), board.is_open(unit(row)));
        if board.skips(is_open) {
            continue;
        }
        (open[open_count], open_count) = (unit, open_count + usize::from(!board.is_false(is_open)));
        let left = board.left(unit);
        let fits = fits_in(board, is_open, &left, size);
        if !board.skips(fits) {
            short[short_count] = (unit, left, fits);
            short_count += usize::from(!board.is_false(fits));
        }
    }
    if short_count < size || open_count == size {
        return Flow::Continue(());
    }

    // Depth first through the choices of rows. Recursion would lose the instruction set.
    let mut chosen = [0; MEMBERS];
    let mut above = [(nothing, B::Bit::from(true)); MEMBERS];
    let (mut depth, mut next) = (0, 0);
    loop {
        if next + size - depth > short_count {
            let Some(up) = depth.checked_sub(1) else { return Flow::Continue(()) };
            (depth, next) = (up, chosen[up] + 1);
            continue;
        }
        let (_, left, fits) = &short[next];
        (chosen[depth], next) = (next, next + 1);
        let (columns, fits) =
            (board.union(&above[depth].0, left), board.and(above[depth].1, *fits));
        if depth + 1 < size {
            let fits = if depth == 0 { fits } else { fits_in(board, fits, &columns, size) };
            if !board.is_false(fits) {
                depth += 1;
                above[depth] = (columns, fits);
            }
            continue;
        }
        let are_few = board.at_most(&columns, size);
        let is_confined = board.and(fits, are_few);
        if board.is_false(is_confined) {
            continue;
        }
        let rows = || chosen[..size].iter().map(|&index| short[index].0);
        let used_up = board.when(is_confined, &columns);
        for &other in &open[..open_count] {
            if rows().all(|row| row != other) {
                board.remove(other, &used_up);
            }
        }
        board.because(|state, _| [resting_on(rows(), state, argument)])?;
    }
}

/// `so_far`, unless it already shows that `columns` are too many.
#[inline(always)]
fn fits_in<B: Board>(board: &mut B, so_far: B::Bit, columns: &B::Set, size: usize) -> B::Bit {
    let are_few = board.hint(
        #[inline(always)]
        |board| board.at_most(columns, size),
    );
    board.and(so_far, are_few)
}

/// `argument` with the cells and digits of the candidates in `rows`.
fn resting_on(
    rows: impl Iterator<Item = Unit>,
    state: &Candidates,
    argument: Argument,
) -> Argument {
    rows.fold(argument, |mut argument, row| {
        match row {
            Unit::Cell(cell) => {
                argument.cells.insert(cell);
                argument.digits |= state.of(cell);
            }
            Unit::Places(house, digit) => {
                argument.cells |= state.places(digit) & state.rules().houses()[house].cells;
                argument.digits.insert(digit);
            }
        }
        argument
    })
}
