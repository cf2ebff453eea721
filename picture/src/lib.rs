//! Pictures of Sudoku boards, with unavoidable sets or solving steps, for the terminal and as SVG.
//!
//! A [`View`] makes [`Picture`]s of a puzzle; [`terminal`] and [`page`] draw them.
//!
//! ```
//! use minclue_grid::{Rules, Size, Stop};
//! use minclue_picture::{Caption, View, page};
//!
//! let (rules, puzzle) = (Rules::classic(Size::Four), "1.....2..3.....4".parse()?);
//! let pictures = View::Solution(Caption::default()).pictures(rules, &puzzle, &Stop::default())?;
//! assert!(page::canvas(&pictures, None).starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod page;
mod svg;
pub mod terminal;
mod view;

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Grid, Pattern, Puzzle, Rules};
use minclue_strategies::{Candidates, Step};
use serde::Serialize;

pub use self::view::{Caption, View, ViewError};

/// One board with its caption and marks.
#[derive(Clone, Debug, Serialize)]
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
    /// The words under the board.
    pub fn caption(&self) -> &str {
        &self.caption
    }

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

    /// The cells of a pattern, marked on an empty board.
    pub fn of_pattern(rules: Rules, pattern: &Pattern) -> Self {
        let caption = format!("pattern of {}", view::counted(pattern.cells().len(), "cell"));
        Self::of_puzzle(rules, &Puzzle::empty(pattern.size()), caption)
            .marking(vec![pattern.cells()])
    }

    /// A puzzle filled in with its solution.
    pub fn of_solution(rules: Rules, puzzle: &Puzzle, grid: &Grid, caption: String) -> Self {
        Self { board: *grid.as_puzzle(), ..Self::of_puzzle(rules, puzzle, caption) }
    }

    /// An unavoidable set of `grid`. `place` is its number in a list, from 1, and the list's length.
    pub fn of_set(
        rules: Rules,
        puzzle: &Puzzle,
        grid: &Grid,
        set: CellSet,
        place: Option<(usize, usize)>,
    ) -> Self {
        let place = place.map(|(number, all)| format!(" {number} of {all}")).unwrap_or_default();
        let caption = format!("unavoidable set{place}: {} cells", set.len());
        Self::of_solution(rules, puzzle, grid, caption).marking(vec![set])
    }

    /// Pairwise disjoint unavoidable sets of `grid`. `most_up_to` is the size of set up to which no
    /// family is larger, if that is known.
    pub fn of_disjoint(
        rules: Rules,
        puzzle: &Puzzle,
        grid: &Grid,
        family: Vec<CellSet>,
        most_up_to: Option<usize>,
    ) -> Self {
        let count = view::counted(family.len(), "disjoint unavoidable set");
        let caption = match most_up_to {
            Some(size) if family.is_empty() => {
                format!("no unavoidable set of at most {size} cells")
            }
            Some(size) => format!("{count}, the most among those of at most {size} cells"),
            None => format!("at least {count}"),
        };
        Self::of_solution(rules, puzzle, grid, caption).marking(family)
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
    #[must_use]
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

    /// Whether `cell` lies in a house that the step argues about, or is the pivot of its wing.
    fn is_in_view(&self, cell: Cell) -> bool {
        let Some(step) = &self.step else { return false };
        let mut houses = step.house.iter().chain(&step.crossing).chain(&step.base);
        step.pivot == Some(cell) || houses.any(|house| house.cells.contains(cell))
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
