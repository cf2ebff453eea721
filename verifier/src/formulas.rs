//! Rebuilds the formulas that a certificate's proofs must refute.
//!
//! All that matters for soundness is that a counterexample to the claim gives one of them a model.

use crate::board::Board;
use crate::certificate::{Case, Set, Tree};

pub(crate) struct Formula {
    pub variables: i32,
    pub clauses: Vec<Vec<i32>>,
}

impl Formula {
    fn new_variables(&mut self, count: usize) -> Vec<i32> {
        let first = self.variables + 1;
        self.variables += count as i32;
        (first..=self.variables).collect()
    }

    fn add(&mut self, clause: impl IntoIterator<Item = i32>) {
        let mut clause: Vec<i32> = clause.into_iter().collect();
        clause.sort_by_key(|literal| literal.abs());
        self.clauses.push(clause);
    }

    fn exactly_one(&mut self, literals: Vec<i32>) {
        self.add(literals.iter().copied());
        for (index, first) in literals.iter().enumerate() {
            literals[index + 1..].iter().for_each(|second| self.add([-first, -second]));
        }
    }

    /// Up to `most + 1` variables, the k-th of which means "the tree's cells hold at least k clues".
    /// With that meaning, each clause added here is true.
    fn count(&mut self, tree: &Tree, most: usize) -> Vec<i32> {
        let [left, right] = match tree {
            Tree::Cell(cell) => return vec![is_clue(cell)],
            Tree::Sum(halves) => halves.each_ref().map(|half| self.count(half, most)),
        };
        let sum = self.new_variables((left.len() + right.len()).min(most.saturating_add(1)));
        let fewer_than = |count: &[i32], k: usize| (k > 0).then(|| -count[k - 1]);
        for i in 0..=left.len() {
            for j in (0..=right.len()).filter(|j| (1..=sum.len()).contains(&(i + j))) {
                let clause = [fewer_than(&left, i), fewer_than(&right, j), Some(sum[i + j - 1])];
                self.add(clause.into_iter().flatten());
            }
        }
        sum
    }
}

fn is_clue(cell: &usize) -> i32 {
    *cell as i32 + 1
}

/// A proper puzzle that falls under `case`, has at most `clues` clues and contains none of
/// `puzzles` is a model of this formula.
pub(crate) fn few_clues(
    board: &Board,
    clues: usize,
    case: &Case,
    sets: &[Set],
    puzzles: &[Vec<usize>],
) -> Result<Formula, String> {
    let mut formula = Formula { variables: board.cell_count() as i32, clauses: Vec::new() };
    case.given.iter().for_each(|cell| formula.add([is_clue(cell)]));
    case.empty.iter().for_each(|cell| formula.add([-is_clue(cell)]));
    let left = clues.checked_sub(case.given.len()).ok_or("it gives more than the clue count")?;
    let count = case.tree.as_ref().map_or(Vec::new(), |tree| formula.count(tree, left));
    if let Some(too_many) = count.get(left) {
        formula.add([-too_many]);
    }
    for &index in &case.sets {
        let set =
            sets.get(index).ok_or_else(|| format!("it uses set {index}, which is not listed"))?;
        formula.add(set.cells.iter().map(is_clue));
    }
    for &index in &case.puzzles {
        let unlisted = || format!("it uses puzzle {index}, which is not listed");
        formula.add(puzzles.get(index).ok_or_else(unlisted)?.iter().map(|cell| -is_clue(cell)));
    }
    Ok(formula)
}

/// A solution of one of `puzzles` other than the grid is a model of this formula.
pub(crate) fn second_solution(board: &Board, puzzles: &[Vec<usize>]) -> Formula {
    let (side, cells) = (board.side, board.cell_count());
    let holds = |cell: usize, digit: usize| (cell * side + digit + 1) as i32;
    let as_in_grid = |cell: usize| holds(cell, board.digits[cell]);
    let mut formula = Formula { variables: (cells * side) as i32, clauses: Vec::new() };
    for cell in 0..cells {
        formula.exactly_one((0..side).map(|digit| holds(cell, digit)).collect());
    }
    for house in &board.houses {
        for digit in 0..side {
            formula.exactly_one(house.iter().map(|&cell| holds(cell, digit)).collect());
        }
    }
    formula.add((0..cells).map(|cell| -as_in_grid(cell)));
    let chosen = formula.new_variables(puzzles.len());
    for (puzzle, is_chosen) in puzzles.iter().zip(&chosen) {
        puzzle.iter().for_each(|&cell| formula.add([as_in_grid(cell), -is_chosen]));
    }
    formula.add(chosen);
    formula
}
