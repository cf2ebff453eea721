//! "At most N clues hit all these sets": the formula, and its division into cases.
//!
//! Only [`ClueCase::formula`] bears on what is proved. The rest are guesses at what a solver finds
//! easy: any tree counts correctly, and the two halves of any split make up the whole.

mod packing;
mod split;
mod tree;

use minclue_grid::{Cell, CellSet, Size};

use crate::{Counter, Formula, Lit, Model};

pub use tree::CountingTree;

/// The choices of at most so many clue cells that include some cells and avoid others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClueCase {
    size: Size,
    /// The clues that may be chosen besides those given.
    spare: usize,
    given: CellSet,
    empty: CellSet,
}

impl ClueCase {
    /// Every choice of at most `clues` cells.
    pub fn whole(size: Size, clues: usize) -> Self {
        Self { size, spare: clues, given: CellSet::EMPTY, empty: CellSet::EMPTY }
    }

    /// The cells that are clues throughout the case.
    pub fn given(&self) -> CellSet {
        self.given
    }

    /// The cells that are clues nowhere in the case.
    pub fn empty(&self) -> CellSet {
        self.empty
    }

    /// The cells that the case leaves open.
    pub fn open(&self) -> CellSet {
        self.size.cells() - self.given - self.empty
    }

    /// Whether one of the case's choices includes all of `cells`.
    pub fn can_contain(&self, cells: CellSet) -> bool {
        !cells.intersects(self.empty) && (cells - self.given).len() <= self.spare
    }

    /// The positions in `sets` of up to `most` that constrain this case best: those not hit by a
    /// given cell, with the fewest open cells, and none implied by another.
    pub fn strongest(&self, sets: &[CellSet], most: usize) -> Vec<usize> {
        let rest = |index: usize| sets[index] - self.empty;
        let mut unhit: Vec<_> =
            (0..sets.len()).filter(|&i| !sets[i].intersects(self.given)).collect();
        unhit.sort_by_key(|&index| rest(index).len());
        let mut kept: Vec<usize> = Vec::new();
        for index in unhit {
            if kept.len() < most
                && !kept.iter().any(|&smaller| rest(smaller).is_subset(rest(index)))
            {
                kept.push(index);
            }
        }
        kept
    }

    /// The open cells of the [`strongest`](Self::strongest) sets.
    fn open_sets(&self, sets: &[CellSet], most: usize) -> Vec<CellSet> {
        self.strongest(sets, most).into_iter().map(|index| sets[index] & self.open()).collect()
    }

    /// The formula whose models are this case's choices, counted along `tree`.
    /// Sets to hit and puzzles to avoid are added to it through the variables returned.
    pub fn formula(&self, tree: Option<&CountingTree>) -> (Formula, ClueVariables) {
        let mut formula = Formula::new();
        let cells = ClueVariables(formula.new_vars(self.size.cell_count()));
        formula.comment(format!(
            "Variables 1 to {}: the cell, row by row, is a clue. The others count clues.",
            self.size.cell_count()
        ));
        formula.section("cells that this case fixes");
        self.given.iter().for_each(|cell| formula.add_clause([cells.is_clue(cell)]));
        self.empty.iter().for_each(|cell| formula.add_clause([!cells.is_clue(cell)]));
        formula.section(format!("at most {} of the open cells are clues", self.spare));
        if let Some(tree) = tree {
            cells.count(&mut formula, tree, self.spare).at_most(&mut formula, self.spare);
        }
        (formula, cells)
    }
}

/// The variables of a [`ClueCase`]'s formula that say which cells are clues.
#[derive(Clone, Debug)]
pub struct ClueVariables(Vec<Lit>);

impl ClueVariables {
    fn is_clue(&self, cell: Cell) -> Lit {
        self.0[cell.index()]
    }

    fn count(&self, formula: &mut Formula, tree: &CountingTree, most: usize) -> Counter {
        match tree {
            CountingTree::Cell(cell) => Counter::new(formula, &[self.is_clue(*cell)], most),
            CountingTree::Sum(halves) => {
                let [left, right] = halves.each_ref().map(|half| self.count(formula, half, most));
                Counter::sum(formula, &left, &right, most)
            }
        }
    }

    /// Requires a clue in `set`, whose cells must be on the board.
    pub fn hit(&self, formula: &mut Formula, set: CellSet) {
        formula.add_clause(set.iter().map(|cell| self.is_clue(cell)));
    }

    /// Forbids clues in all of `puzzle` at once, whose cells must be on the board.
    pub fn avoid(&self, formula: &mut Formula, puzzle: CellSet) {
        formula.add_clause(puzzle.iter().map(|cell| !self.is_clue(cell)));
    }

    /// The clue cells of a model.
    pub fn read(&self, model: &Model) -> CellSet {
        (0..self.0.len()).map(Cell::new).filter(|&cell| model.value(self.is_clue(cell))).collect()
    }
}
