//! A board in play: the digits placed so far and the pencil marks of the empty cells.

use std::fmt;

use minclue_grid::{Cell, CellSet, Conflict, Digit, DigitSet, House, Puzzle, Rules, Size};

use crate::Step;

/// The placed digits and the candidates of the empty cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Candidates {
    rules: Rules,
    board: Puzzle,
    empty: CellSet,
    places: [CellSet; Digit::COUNT],
}

/// Evidence that a puzzle has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Contradiction {
    /// Two clues clash.
    Repeated(Conflict),
    /// An empty cell of a board of this size has no candidate.
    NoCandidate(Cell, Size),
    /// A digit has no place in a house.
    NoPlace(Digit, House),
}

impl fmt::Display for Contradiction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Repeated(conflict) => conflict.fmt(f),
            Self::NoCandidate(cell, size) => {
                write!(f, "{} has no candidate left", size.cell_name(*cell))
            }
            Self::NoPlace(digit, house) => write!(f, "{digit} has no place left in {house}"),
        }
    }
}

impl Candidates {
    /// The start of `puzzle`: a digit is a candidate of an empty cell unless a peer holds it.
    ///
    /// # Panics
    /// If the puzzle and the rules differ in size.
    pub fn new(rules: Rules, puzzle: &Puzzle) -> Self {
        let size = rules.size();
        assert_eq!(puzzle.size(), size, "the puzzle and the rules differ in size");
        let empty = size.cells() - puzzle.clue_cells();
        let mut places = [CellSet::EMPTY; Digit::COUNT];
        places[..size.side()].fill(empty);
        for (cell, digit) in puzzle.clues() {
            places[digit.index()] -= rules.peers(cell);
        }
        Self { rules, board: *puzzle, empty, places }
    }

    /// The rules in force.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The clues and the digits placed since.
    pub fn board(&self) -> &Puzzle {
        &self.board
    }

    /// The cells without a digit.
    pub fn empty_cells(&self) -> CellSet {
        self.empty
    }

    /// The empty cells that have `digit` as a candidate.
    #[inline]
    pub fn places(&self, digit: Digit) -> CellSet {
        self.places[digit.index()]
    }

    /// The candidates of `cell`; none if it is filled.
    #[inline]
    pub fn of(&self, cell: Cell) -> DigitSet {
        self.digits().iter().filter(|&digit| self.places(digit).contains(cell)).collect()
    }

    /// Carries out `step`.
    #[inline]
    pub fn apply(&mut self, step: &Step) {
        if let Some((cell, digit)) = step.placed {
            self.place(cell, digit);
        }
        for &(cell, digit) in &step.removed {
            self.places[digit.index()].remove(cell);
        }
    }

    #[inline]
    pub(crate) fn digits(&self) -> DigitSet {
        self.rules.size().digits()
    }

    #[inline]
    pub(crate) fn place(&mut self, cell: Cell, digit: Digit) {
        self.board.set(cell, Some(digit));
        self.empty.remove(cell);
        for places in &mut self.places {
            places.remove(cell);
        }
        self.places[digit.index()] -= self.rules.peers(cell);
    }

    /// The empty cells with no candidate, with exactly one, and with exactly two.
    pub(crate) fn cells_by_count(&self) -> [CellSet; 3] {
        let [mut once, mut twice, mut thrice] = [CellSet::EMPTY; 3];
        for &places in &self.places {
            thrice |= twice & places;
            twice |= once & places;
            once |= places;
        }
        [self.empty - once, once - twice, twice - thrice]
    }

    /// Takes `cells` from the places of `digit`.
    #[inline]
    pub(crate) fn remove(&mut self, cells: CellSet, digit: Digit) {
        self.places[digit.index()] -= cells;
    }

    /// A cell without candidates or a digit without a place, if there is one.
    pub(crate) fn contradiction(&self) -> Option<Contradiction> {
        if let Some(cell) = self.cells_by_count()[0].first() {
            return Some(Contradiction::NoCandidate(cell, self.rules.size()));
        }
        let mut possible = self.places;
        for (cell, digit) in self.board.clues() {
            possible[digit.index()].insert(cell);
        }
        self.digits().iter().find_map(|digit| {
            let lacks = |house: &&House| !house.cells.intersects(possible[digit.index()]);
            Some(Contradiction::NoPlace(digit, *self.rules.houses().iter().find(lacks)?))
        })
    }
}
