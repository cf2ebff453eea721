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

/// What one solving has met so far.
struct Trail<'a> {
    wished: &'a Clues,
    found: Vec<Clues>,
    /// How often a guess in each cell has failed, and the cells where any has. Guessing there first
    /// exposes a contradiction that other guesses would run into again and again.
    failures: [u64; Cell::COUNT],
    troubled: CellSet,
}

impl Trail<'_> {
    fn blame(&mut self, cell: Cell) {
        self.failures[cell.index()] += 1;
        self.troubled.insert(cell);
    }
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

    /// The marks once a clue is known to be in no solution.
    pub fn without(&self, cell: Cell, digit: Digit) -> Option<Self> {
        let mut next = *self;
        next.marks[digit.index()].remove(cell);
        next.propagate(self.marks).map(|()| next)
    }

    /// Up to two solutions. Guesses go to `wished` clues, the first `steered` of them even if
    /// others are safer.
    pub fn solve(self, wished: &Clues, steered: usize) -> Vec<Clues> {
        let mut trail = Trail {
            wished,
            found: Vec::new(),
            failures: [0; Cell::COUNT],
            troubled: CellSet::EMPTY,
        };
        self.search(steered, &mut trail);
        trail.found
    }

    fn search(mut self, mut steered: usize, trail: &mut Trail) {
        while let Some((cell, digit)) = self.guess(trail, steered > 0) {
            steered = steered.saturating_sub(1);
            match self.with(cell, digit) {
                Some(guessed) => guessed.search(steered, trail),
                None => trail.blame(cell),
            }
            if trail.found.len() == 2 {
                return;
            }
            match self.without(cell, digit) {
                Some(rest) => self = rest,
                None => return trail.blame(cell),
            }
        }
        trail.found.push(self.marks);
    }

    /// `None` if every cell has one mark.
    fn guess(&self, trail: &Trail, steer: bool) -> Option<(Cell, Digit)> {
        let wished = trail.wished;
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
        let troubled = (trail.troubled & twice).iter();
        // A failure counts double in a cell that has only two marks left.
        let blame = |&cell: &Cell| trail.failures[cell.index()] << u8::from(!thrice.contains(cell));
        let worst = troubled.max_by_key(blame);
        let cell = worst.or_else(|| choices.into_iter().find_map(CellSet::first))?;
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
