//! What a picture of a board shows, apart from how it is drawn.

pub mod page;
mod svg;
pub mod terminal;

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Grid, Puzzle, Rules};
use minclue_strategies::{Candidates, Step};
use serde::Serialize;

/// One board with its caption and marks.
#[derive(Clone, Serialize)]
pub struct Picture {
    #[serde(skip)]
    rules: Rules,
    caption: String,
    /// Every digit shown.
    board: Puzzle,
    /// The digits that were given; the others are drawn lighter.
    clues: CellSet,
    /// Disjoint sets of cells, each in a colour of its own.
    sets: Vec<CellSet>,
    /// The pencil marks of the empty cells.
    #[serde(skip)]
    candidates: Option<Candidates>,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<Step>,
}

impl Picture {
    /// A puzzle as it is given.
    pub fn of_puzzle(rules: Rules, puzzle: &Puzzle, caption: String) -> Self {
        let clues = puzzle.clue_cells();
        Self {
            rules,
            caption,
            board: *puzzle,
            clues,
            sets: Vec::new(),
            candidates: None,
            step: None,
        }
    }

    /// A puzzle filled in with its solution.
    pub fn of_solution(rules: Rules, puzzle: &Puzzle, grid: &Grid, caption: String) -> Self {
        Self { board: *grid.as_puzzle(), ..Self::of_puzzle(rules, puzzle, caption) }
    }

    /// A puzzle in play, with the step about to be taken if there is one.
    pub fn of_play(
        puzzle: &Puzzle,
        state: &Candidates,
        step: Option<&Step>,
        caption: String,
    ) -> Self {
        Self {
            board: *state.board(),
            candidates: Some(*state),
            step: step.cloned(),
            ..Self::of_puzzle(state.rules(), puzzle, caption)
        }
    }

    /// This picture with `sets` marked.
    pub fn marking(self, sets: Vec<CellSet>) -> Self {
        Self { sets, ..self }
    }

    /// The number of the set that holds `cell`.
    fn set_of(&self, cell: Cell) -> Option<usize> {
        self.sets.iter().position(|set| set.contains(cell))
    }

    /// The letter of the set that holds `cell`, if there are several sets to tell apart.
    fn letter(&self, cell: Cell) -> Option<char> {
        ('a'..='z').nth(self.set_of(cell).filter(|_| self.sets.len() > 1)?)
    }

    /// Whether `cell` lies in a house that the step argues about.
    fn is_in_view(&self, cell: Cell) -> bool {
        let houses = self.step.iter().flat_map(|step| [step.house, step.crossing]);
        houses.flatten().any(|house| house.cells.contains(cell))
    }

    /// The digit that the step places in `cell`.
    fn placed(&self, cell: Cell) -> Option<Digit> {
        self.step.as_ref()?.placed.filter(|&(target, _)| target == cell).map(|(_, digit)| digit)
    }

    fn pencil_marks(&self, cell: Cell) -> DigitSet {
        self.candidates.map_or(DigitSet::EMPTY, |candidates| candidates.of(cell))
    }

    /// The candidates of `cell` on which the step rests.
    fn reasons(&self, cell: Cell) -> DigitSet {
        let step = self.step.as_ref().filter(|step| step.cells.contains(cell));
        step.map_or(DigitSet::EMPTY, |step| step.digits & self.pencil_marks(cell))
    }

    /// The candidates of `cell` that the step removes.
    fn removed(&self, cell: Cell) -> DigitSet {
        let removed = self.step.iter().flat_map(|step| &step.removed);
        removed.filter(|&&(from, _)| from == cell).map(|&(_, digit)| digit).collect()
    }
}
