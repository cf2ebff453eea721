//! The solver: one interface over a general method and a fast one for classic 9x9.

mod classic;
mod general;

use std::ops::ControlFlow;

use minclue_grid::band::Columns;
use minclue_grid::{Cell, CellSet, Digit, DigitSet, Grid, Puzzle, Rules, Size, Stop, Variant};

use crate::SimdPath;
pub(crate) use classic::narrow::Narrow;

/// Guesses between two looks at the [`Stop`].
const GUESSES_PER_POLL: u32 = 1024;

/// Whether a puzzle has none, one or several solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Solutions {
    /// The clues contradict each other.
    None,
    /// The puzzle is proper.
    One(Grid),
    /// Two of the solutions.
    Many(Grid, Grid),
}

/// Solves puzzles under some rules. A puzzle of another size has no solutions.
#[derive(Clone, Copy, Debug)]
pub struct Solver {
    rules: Rules,
    simd: SimdPath,
}

impl Solver {
    /// A solver for `rules`. It costs nothing to make.
    pub fn new(rules: Rules) -> Self {
        Self::on(rules, SimdPath::Auto)
    }

    pub(crate) fn on(rules: Rules, simd: SimdPath) -> Self {
        Self { rules, simd }
    }

    /// Tells none, one and many solutions apart.
    pub fn solve(&self, puzzle: &Puzzle) -> Solutions {
        self.first_two(puzzle, None).0
    }

    /// Like [`solve`](Self::solve), but `None` if `stop` fires first. It can take very long to
    /// find that a few clues have no solution.
    pub fn solve_until(&self, puzzle: &Puzzle, stop: &Stop) -> Option<Solutions> {
        let (found, flow) = self.first_two(puzzle, Some(stop));
        (flow.is_continue() || matches!(found, Solutions::Many(..))).then_some(found)
    }

    fn first_two(&self, puzzle: &Puzzle, stop: Option<&Stop>) -> (Solutions, ControlFlow<()>) {
        let mut found = Solutions::None;
        let flow = self.enumerate(puzzle, stop, None, &mut |grid| match found {
            Solutions::One(first) => {
                found = Solutions::Many(first, *grid);
                ControlFlow::Break(())
            }
            _ => {
                found = Solutions::One(*grid);
                ControlFlow::Continue(())
            }
        });
        (found, flow)
    }

    /// The number of solutions, counted up to `limit`.
    pub fn count(&self, puzzle: &Puzzle, limit: u64) -> u64 {
        let mut count = 0;
        let _ = self.enumerate(puzzle, None, None, &mut |_| {
            count += 1;
            if count < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        count.min(limit)
    }

    /// Visits each solution once. Returns `Break` if `visit` or `stop` ended the search early.
    pub fn for_each_solution(
        &self,
        puzzle: &Puzzle,
        stop: &Stop,
        mut visit: impl FnMut(&Grid) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.enumerate(puzzle, Some(stop), None, &mut visit)
    }

    /// Another grid that agrees with `grid` in `clues`, or `None` if they make a proper puzzle.
    pub fn other_solution(&self, grid: &Grid, clues: CellSet) -> Option<Grid> {
        self.other_solution_sparing(grid, clues, CellSet::EMPTY)
    }

    /// The same, but the other grid tends to agree in the `spared` cells too.
    pub(crate) fn other_solution_sparing(
        &self,
        grid: &Grid,
        clues: CellSet,
        spared: CellSet,
    ) -> Option<Grid> {
        let mut other = None;
        let _ = self.enumerate(
            &grid.puzzle(clues),
            None,
            Some(Guide { grid, first: spared }),
            &mut |solution| {
                if solution == grid {
                    return ControlFlow::Continue(());
                }
                other = Some(*solution);
                ControlFlow::Break(())
            },
        );
        other
    }

    /// Whether `puzzle` has a solution in which `cell` does not hold `digit`.
    pub fn can_avoid(&self, puzzle: &Puzzle, (cell, digit): (Cell, Digit)) -> bool {
        let visit = &mut |grid: &Grid| match grid.get(cell) == digit {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        let mut unwanted = [CellSet::EMPTY; Digit::COUNT];
        unwanted[digit.index()].insert(cell);
        let unwanted = Some(&unwanted);
        self.search(puzzle, Visitor { visit, stop: None, guide: None, unwanted, guesses: 0 })
            .is_break()
    }

    /// Whether `clues` have a solution besides `grid` in which the columns of one band hold these
    /// digits. It serves the search of frames, so the rules must be those of classic 9x9.
    #[doc(hidden)]
    pub fn has_other_with(
        &self,
        grid: &Grid,
        clues: CellSet,
        band: usize,
        columns: &Columns,
    ) -> bool {
        assert_eq!(self.rules, Rules::classic(Size::Nine), "only that solver heeds `unwanted`");
        let unwanted = std::array::from_fn(|digit| {
            let lacking = columns.as_flattened().iter().map(|set| u128::from(!set >> digit & 1));
            let in_row: u128 = lacking.enumerate().map(|(column, lacks)| lacks << column).sum();
            CellSet::from_bits((in_row * 0o001_001_001) << (27 * band))
        });
        let visit = &mut |solution: &Grid| match solution == grid {
            true => ControlFlow::Continue(()),
            false => ControlFlow::Break(()),
        };
        let (guide, unwanted) = (None, Some(&unwanted));
        self.search(&grid.puzzle(clues), Visitor { visit, stop: None, guide, unwanted, guesses: 0 })
            .is_break()
    }

    /// Whether `grid` has another solution as soon as any one of `clues` is taken away.
    pub fn is_minimal(&self, grid: &Grid, clues: CellSet) -> bool {
        let needed = |cell| self.other_solution(grid, clues.without(cell)).is_some();
        clues.iter().all(needed)
    }

    fn enumerate(
        &self,
        puzzle: &Puzzle,
        stop: Option<&Stop>,
        guide: Option<Guide>,
        visit: &mut dyn FnMut(&Grid) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.search(puzzle, Visitor { visit, stop, guide, unwanted: None, guesses: 0 })
    }

    fn search(&self, puzzle: &Puzzle, mut visitor: Visitor) -> ControlFlow<()> {
        if puzzle.size() != self.rules.size() {
            return ControlFlow::Continue(());
        }
        match (self.rules.size(), self.rules.variant()) {
            (Size::Nine, Variant::Classic) => {
                self.simd.dispatch(classic::Enumerate { puzzle, visitor: &mut visitor })
            }
            _ => general::enumerate(self.rules, puzzle, &mut visitor),
        }
    }
}

/// Where a search hands in its solutions and asks whether to go on.
struct Visitor<'a> {
    visit: &'a mut dyn FnMut(&Grid) -> ControlFlow<()>,
    stop: Option<&'a Stop>,
    guide: Option<Guide<'a>>,
    /// Solutions that have a digit in any of its cells here may be left out.
    unwanted: Option<&'a [CellSet; Digit::COUNT]>,
    guesses: u32,
}

/// A known solution. Guessing its digits first avoids dead ends, and makes the next solution found a
/// close one.
#[derive(Clone, Copy)]
struct Guide<'a> {
    grid: &'a Grid,
    /// Cells to guess early, if that is as cheap, so that they are the last to change.
    first: CellSet,
}

impl Visitor<'_> {
    /// The digit to try next in `cell`, among those that are `possible`.
    #[inline]
    fn pick(&self, cell: Cell, possible: DigitSet) -> Option<Digit> {
        let guided = self.guide.map(|guide| guide.grid.get(cell));
        guided.filter(|&digit| possible.contains(digit)).or(possible.first())
    }

    #[inline]
    fn before_guess(&mut self) -> ControlFlow<()> {
        self.guesses = self.guesses.wrapping_add(1);
        if self.guesses.is_multiple_of(GUESSES_PER_POLL) && self.stop.is_some_and(Stop::is_set) {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }
}
