//! The formula whose models are a puzzle's solutions.

use std::ops::ControlFlow;

use minclue_grid::{Cell, CellSet, Digit, Grid, Puzzle, Rules, Stop};

use crate::{Answer, Formula, Lit, Model, Proofs, Solver, SolverError};

/// A formula with one model for each solution of a puzzle.
///
/// On a board with `n` rows, variable `n * cell + digit` says that the cell, numbered from 0, holds
/// the digit, numbered from 1. There are no other variables.
#[derive(Clone, Debug)]
pub struct SolutionFormula {
    pub(crate) formula: Formula,
    pub(crate) board: Board,
}

#[derive(Clone, Debug)]
pub(crate) struct Board {
    rules: Rules,
    variables: Vec<Lit>,
}

impl SolutionFormula {
    /// Encodes `puzzle`. One that breaks the rules, or is of another size, has no model.
    pub fn new(rules: Rules, puzzle: &Puzzle) -> Self {
        let (size, side) = (rules.size(), rules.size().side());
        let mut formula = Formula::new();
        formula.comment(format!("The solutions of this {rules:?} puzzle:\n{puzzle}"));
        formula.comment(format!(
            "Variable {side} * cell + digit: the cell (from 0, row by row) holds the digit."
        ));
        let board = Board { rules, variables: formula.new_vars(size.cell_count() * side) };
        if puzzle.size() == size {
            board.encode(puzzle, &mut formula);
        } else {
            formula.add_clause([]);
        }
        Self { formula, board }
    }

    /// Rules out one solution. If no model is left, the puzzle has no other.
    ///
    /// # Panics
    /// If the grid is larger than the board.
    pub fn exclude(&mut self, solution: &Grid) {
        self.formula.section(format!("the solution is not {solution}"));
        self.formula.add_clause(self.board.other_than(solution));
    }

    /// The clauses.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// Visits each solution once. Returns `Break` if `visit` or `stop` ended the search early.
    pub fn for_each_solution(
        mut self,
        solver: &Solver,
        stop: &Stop,
        mut visit: impl FnMut(&Grid) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, SolverError> {
        let answer = solver.refine(&mut self.formula, Proofs::Skip, stop, |model, formula| {
            let solution = self.board.read(model);
            if visit(&solution).is_continue() {
                formula.add_clause(self.board.other_than(&solution));
            }
        })?;
        Ok(match answer {
            Answer::Unsat(_) => ControlFlow::Continue(()),
            Answer::Sat(_) | Answer::Stopped => ControlFlow::Break(()),
        })
    }
}

impl Board {
    pub(crate) fn holds(&self, cell: Cell, digit: Digit) -> Lit {
        self.variables[cell.index() * self.rules.size().side() + digit.index()]
    }

    /// Digits that the clues rule out get a unit clause and appear in no other.
    fn encode(&self, puzzle: &Puzzle, formula: &mut Formula) {
        let size = self.rules.size();
        let mut places = [size.cells() - puzzle.clue_cells(); Digit::COUNT];
        for (cell, digit) in puzzle.clues() {
            places[digit.index()] -= self.rules.peers(cell);
        }
        for (cell, digit) in puzzle.clues() {
            places[digit.index()].insert(cell);
        }
        let holding = |cells: CellSet, digit| cells.iter().map(move |cell| self.holds(cell, digit));
        formula.section("digits that the clues rule out");
        for digit in size.digits() {
            holding(size.cells() - places[digit.index()], digit)
                .for_each(|lit| formula.add_clause([!lit]));
        }
        formula.section("each cell holds one digit");
        for cell in size.cells() {
            let digits = size.digits().iter().filter(|digit| places[digit.index()].contains(cell));
            formula.exactly_one(&digits.map(|digit| self.holds(cell, digit)).collect::<Vec<_>>());
        }
        formula.section("each house holds each digit once");
        for house in self.rules.houses() {
            for digit in size.digits() {
                let cells = house.cells & places[digit.index()];
                formula.exactly_one(&holding(cells, digit).collect::<Vec<_>>());
            }
        }
    }

    fn other_than(&self, grid: &Grid) -> impl Iterator<Item = Lit> {
        grid.as_puzzle().clues().map(|(cell, digit)| !self.holds(cell, digit))
    }

    fn read(&self, model: &Model) -> Grid {
        let size = self.rules.size();
        let mut board = Puzzle::empty(size);
        for cell in size.cells() {
            board.set(cell, size.digits().iter().find(|&d| model.value(self.holds(cell, d))));
        }
        Grid::new(self.rules, board).expect("a checked model obeys the rules")
    }
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Size, Variant};

    use super::*;

    fn count(formula: SolutionFormula, solver: &Solver) -> usize {
        let mut count = 0;
        let flow = formula.for_each_solution(solver, &Stop::default(), |_| {
            count += 1;
            ControlFlow::Continue(())
        });
        assert!(flow.unwrap().is_continue());
        count
    }

    #[test]
    fn the_empty_4x4_board_has_the_known_numbers_of_grids() {
        for (variant, grids) in [(Variant::Classic, 288), (Variant::X, 48), (Variant::Dg, 168)] {
            let rules = Rules::new(Size::Four, variant);
            for solver in [Solver::Varisat, Solver::Splr] {
                let formula = SolutionFormula::new(rules, &Puzzle::empty(Size::Four));
                assert_eq!(count(formula, &solver), grids);
            }
        }
    }

    #[test]
    fn clashing_clues_and_other_sizes_have_no_model() {
        let clash = "1..1............".parse().unwrap();
        for size in Size::ALL {
            let formula = SolutionFormula::new(Rules::classic(size), &clash);
            assert_eq!(count(formula, &Solver::Varisat), 0);
        }
    }

    #[test]
    fn excluding_a_solution_leaves_the_others() {
        let rules = Rules::classic(Size::Four);
        let mut formula = SolutionFormula::new(rules, &"1234............".parse().unwrap());
        formula.exclude(&Grid::new(rules, "1234341221434321".parse().unwrap()).unwrap());
        assert_eq!(count(formula, &Solver::Varisat), 11);
    }
}
