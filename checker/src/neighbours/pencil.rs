//! Pencil marks: the clues that propagation does not rule out, and a solver that can be steered.

use minclue_grid::{Cell, CellSet, Digit, Puzzle, Rules, Size};

use crate::SimdPath;
use crate::solver::Narrow;

/// Some clues: for each digit, the cells that it may go in.
pub(super) type Clues = [CellSet; Digit::COUNT];

/// With more places than this in a house, a digit is hardly ever locked.
const LOCKED_PLACES: usize = 3;

/// Every solution consists of marked clues. Steps that return `None` have found that there is none.
#[derive(Clone, Copy)]
pub(super) struct Pencil {
    rules: Rules,
    pub marks: Clues,
}

impl Pencil {
    pub fn new(rules: Rules, puzzle: &Puzzle) -> Option<Self> {
        let mut pencil = Self { rules, marks: Clues::default() };
        pencil.marks[..rules.size().side()].fill(rules.size().cells());
        puzzle.clues().for_each(|(cell, digit)| pencil.reserve(cell, digit));
        pencil.propagate(Clues::default()).map(|()| pencil)
    }

    /// The marks after one more clue.
    pub fn with(&self, cell: Cell, digit: Digit) -> Option<Self> {
        let mut next = *self;
        next.reserve(cell, digit);
        next.propagate(self.marks).map(|()| next)
    }

    /// Appends solutions to `found` until it has two. The first `steered` guesses go to `wished`
    /// clues, and later ones if they can at no cost.
    pub fn solve(mut self, wished: &Clues, steered: usize, found: &mut Vec<Clues>) {
        while let Some((cell, digit)) = self.guess(wished, steered > 0) {
            if let Some(guessed) = self.with(cell, digit) {
                guessed.solve(wished, steered.saturating_sub(1), found);
            }
            let before = self.marks;
            self.marks[digit.index()].remove(cell);
            if found.len() == 2 || self.propagate(before).is_none() {
                return;
            }
        }
        found.push(self.marks);
    }

    /// `None` if every cell has one mark.
    fn guess(&self, wished: &Clues, steer: bool) -> Option<(Cell, Digit)> {
        let [mut once, mut twice, mut thrice, mut more, mut wanted] = [CellSet::EMPTY; 5];
        for (&cells, &wished) in self.marks.iter().zip(wished) {
            more |= thrice & cells;
            thrice |= twice & cells;
            twice |= once & cells;
            once |= cells;
            wanted |= cells & wished;
        }
        let steered = if steer { twice & wanted } else { CellSet::EMPTY };
        let choices = [(twice - thrice) & wanted, steered, twice - thrice, twice - more, twice];
        let cell = choices.into_iter().find_map(CellSet::first)?;
        let marked = (0..Digit::COUNT).filter(|&index| self.marks[index].contains(cell));
        let index = marked.max_by_key(|&index| wished[index].contains(cell))?;
        Some((cell, Digit::from_index(index)))
    }

    fn reserve(&mut self, cell: Cell, digit: Digit) {
        let own = self.marks[digit.index()];
        self.marks.iter_mut().for_each(|cells| cells.remove(cell));
        self.marks[digit.index()] = own;
    }

    /// Strikes marks until no more go. `seen` are marks from which all that follows is struck.
    fn propagate(&mut self, mut seen: Clues) -> Option<()> {
        if self.rules == Rules::classic(Size::Nine) {
            return SimdPath::Auto.dispatch(Narrow(&mut self.marks)).then_some(());
        }
        while seen != self.marks {
            self.strike_by_cells()?;
            for digit in self.rules.size().digits() {
                let now = self.marks[digit.index()];
                let before = std::mem::replace(&mut seen[digit.index()], now);
                if before != now {
                    self.strike_by_houses(digit, (before - now) | (now - before))?;
                }
            }
        }
        Some(())
    }

    /// A cell's only mark is struck from its peers.
    fn strike_by_cells(&mut self) -> Option<()> {
        let (mut once, mut twice) = (CellSet::EMPTY, CellSet::EMPTY);
        for cells in self.marks {
            twice |= once & cells;
            once |= cells;
        }
        for cells in &mut self.marks {
            (*cells - twice).iter().for_each(|cell| *cells -= self.rules.peers(cell));
        }
        (once == self.rules.size().cells()).then_some(())
    }

    /// A digit goes somewhere in each house, so not in a cell that sees all its places there.
    fn strike_by_houses(&mut self, digit: Digit, changed: CellSet) -> Option<()> {
        for house in self.rules.houses().iter().filter(|house| house.cells.intersects(changed)) {
            let places = self.marks[digit.index()] & house.cells;
            let (first, mut seeing) = (places.first()?, self.marks[digit.index()]);
            if places.iter().nth(LOCKED_PLACES).is_none() {
                places.iter().for_each(|cell| seeing &= self.rules.peers(cell));
                self.marks[digit.index()] -= seeing;
            }
            if places == CellSet::single(first) {
                self.reserve(first, digit);
            }
        }
        Some(())
    }
}
