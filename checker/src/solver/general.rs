//! The solver for any rules: one bit board of candidates a digit, singles, and guesses.

use std::ops::ControlFlow;

use minclue_grid::{Cell, CellSet, Digit, Grid, Puzzle, Rules};

use super::Visitor;

pub(super) fn enumerate(rules: Rules, puzzle: &Puzzle, visitor: &mut Visitor) -> ControlFlow<()> {
    let size = rules.size();
    let mut board = Board { rules, candidates: [CellSet::EMPTY; Digit::COUNT], open: size.cells() };
    board.candidates[..size.side()].fill(size.cells());
    for (cell, digit) in puzzle.clues() {
        if board.place(cell, digit).is_none() {
            return ControlFlow::Continue(());
        }
    }
    board.search(visitor)
}

#[derive(Clone, Copy)]
struct Board {
    rules: Rules,
    /// The cells that hold, or may hold, each digit.
    candidates: [CellSet; Digit::COUNT],
    open: CellSet,
}

/// Steps that return `None` have met a contradiction.
impl Board {
    fn search(mut self, visitor: &mut Visitor) -> ControlFlow<()> {
        while let Some(pairs) = self.propagate() {
            let Some(cell) = pairs.first().or_else(|| self.tightest_cell()) else {
                return (visitor.visit)(&self.grid());
            };
            visitor.before_guess()?;
            let Some(digit) = visitor.pick(cell, self.digits_of(cell).collect()) else {
                break;
            };
            let mut guess = self;
            guess.place(cell, digit);
            guess.search(visitor)?;
            self.candidates[digit.index()].remove(cell);
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn place(&mut self, cell: Cell, digit: Digit) -> Option<()> {
        let own = self.candidates[digit.index()];
        if !own.contains(cell) {
            return None;
        }
        for cells in &mut self.candidates {
            cells.remove(cell);
        }
        self.candidates[digit.index()] = own - self.rules.peers(cell);
        self.open.remove(cell);
        Some(())
    }

    /// Places singles until there are none, and returns the cells with two candidates.
    fn propagate(&mut self) -> Option<CellSet> {
        loop {
            let [mut once, mut twice, mut thrice] = [CellSet::EMPTY; 3];
            for cells in self.candidates {
                thrice |= twice & cells;
                twice |= once & cells;
                once |= cells;
            }
            if !self.open.is_subset(once) {
                return None;
            }
            let (open, singles) = (self.open, self.open - twice);
            if singles.is_empty() {
                self.place_hidden_singles()?;
            }
            for digit in self.rules.size().digits() {
                for cell in singles & self.candidates[digit.index()] {
                    self.place(cell, digit)?;
                }
            }
            if self.open == open {
                return Some(twice - thrice);
            }
        }
    }

    fn place_hidden_singles(&mut self) -> Option<()> {
        for digit in self.rules.size().digits() {
            if !self.candidates[digit.index()].intersects(self.open) {
                continue;
            }
            for house in self.rules.houses() {
                let places = self.candidates[digit.index()] & house.cells;
                let cell = places.first()?;
                if places == CellSet::single(cell) && self.open.contains(cell) {
                    self.place(cell, digit)?;
                }
            }
        }
        Some(())
    }

    fn digits_of(&self, cell: Cell) -> impl Iterator<Item = Digit> + use<> {
        let candidates = self.candidates;
        let digits = self.rules.size().digits().iter();
        digits.filter(move |digit| candidates[digit.index()].contains(cell))
    }

    fn tightest_cell(&self) -> Option<Cell> {
        self.open.iter().min_by_key(|&cell| self.digits_of(cell).count())
    }

    fn grid(&self) -> Grid {
        let mut board = Puzzle::empty(self.rules.size());
        for digit in self.rules.size().digits() {
            for cell in self.candidates[digit.index()] {
                board.set(cell, Some(digit));
            }
        }
        Grid::trusted(board)
    }
}
