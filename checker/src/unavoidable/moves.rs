//! Moves: other ways to place one digit of a grid once in every house.

use minclue_grid::{CellSet, Digit, DigitSet, Grid, Rules};

use minclue_simd::Simd;

/// New cells for one digit.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub cells: CellSet,
    /// The cells that it vacates or takes.
    pub changes: CellSet,
    /// The other digits from which it takes a cell, and those from which it takes several.
    pub displaces: DigitSet,
    pub displaces_twice: DigitSet,
    /// The number of cells that it takes.
    pub distance: usize,
}

/// The moves of `digit` that include `given`, otherwise use only `allowed` cells, and take from
/// one to `farthest` cells from other digits. The nearest come first.
#[inline(always)]
pub(super) fn moves<S: Simd>(
    simd: S,
    board: &Board,
    digit: Digit,
    given: CellSet,
    allowed: CellSet,
    farthest: usize,
) -> Vec<Move> {
    let mut open = allowed;
    for cell in given {
        if board.rules.peers(cell).intersects(given) {
            return Vec::new();
        }
        open -= board.rules.peers(cell).with(cell);
    }
    let rows = board.rules.houses()[..board.grid.size().side()].iter().map(|row| row.cells);
    let rows: Vec<_> = rows.filter(|row| !row.intersects(given)).collect();
    let mut placer =
        Placer { simd, board, home: board.homes[digit.index()], farthest, found: Vec::new() };
    placer.place(&rows, given, open);
    placer.found.sort_by_key(|found| found.distance);
    placer.found
}

/// A grid with the cells of each digit.
#[derive(Clone)]
pub(super) struct Board<'a> {
    pub rules: Rules,
    pub grid: &'a Grid,
    pub homes: [CellSet; Digit::COUNT],
}

impl<'a> Board<'a> {
    pub fn new(rules: Rules, grid: &'a Grid) -> Self {
        let homes = std::array::from_fn(|index| grid.cells_of(Digit::from_index(index)));
        Self { rules, grid, homes }
    }
}

struct Placer<'a, S> {
    simd: S,
    board: &'a Board<'a>,
    home: CellSet,
    farthest: usize,
    found: Vec<Move>,
}

impl<S: Simd> Placer<'_, S> {
    fn place(&mut self, rows: &[CellSet], placed: CellSet, open: CellSet) {
        self.simd.enter(
            #[inline(always)]
            || {
                let Some((&row, rows)) = rows.split_first() else {
                    return self.keep(placed);
                };
                for cell in row & open {
                    let (placed, open) = (placed.with(cell), open - self.board.rules.peers(cell));
                    if (self.home - placed - open).len() <= self.farthest {
                        self.place(rows, placed, open);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn keep(&mut self, cells: CellSet) {
        let Board { rules, grid, .. } = self.board;
        // One cell a row with no two in a house fills every kind of house that tiles the board,
        // but it may miss a diagonal.
        let extra_houses = &rules.houses()[3 * grid.size().side()..];
        if cells == self.home || extra_houses.iter().any(|house| !house.cells.intersects(cells)) {
            return;
        }
        let taken = cells - self.home;
        let [mut displaces, mut displaces_twice] = [DigitSet::EMPTY; 2];
        for cell in taken {
            let digit = DigitSet::single(grid.get(cell));
            displaces_twice |= displaces & digit;
            displaces |= digit;
        }
        let changes = cells ^ self.home;
        self.found.push(Move { cells, changes, displaces, displaces_twice, distance: taken.len() });
    }
}
