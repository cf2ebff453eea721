//! What a setter asks for, and the replay that every answer must pass.

use minclue_grid::{CellSet, Conflict, Digit, Grid, Puzzle, Rules, Size};

use crate::rating::spare_clues;
use crate::{Obstacle, OffScale, Outcome, Rater, RatingRange, Reasoner, Strategies, Strategy};

/// A request for digits on a pattern, such that some strategies solve the puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Goal {
    rules: Rules,
    strategies: Strategies,
    cells: CellSet,
    kept: Puzzle,
    required: Strategies,
    rating: Option<(Rater, RatingRange)>,
    is_minimal: bool,
}

/// Why a request makes no sense.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GoalError {
    /// The kept digits are on a board of another size.
    #[error("the kept digits are {kept}, the pattern is {pattern}")]
    Size {
        /// The size of the kept digits' board.
        kept: Size,
        /// The pattern's size.
        pattern: Size,
    },
    /// A kept digit lies in the named cell, which the pattern does not mark.
    #[error("the kept digit in {0} lies outside the pattern")]
    Outside(String),
    /// Two kept digits clash.
    #[error("the kept digits break the rules: {0}")]
    Conflict(#[from] Conflict),
    /// A required strategy is not among those allowed.
    #[error("{0} is required, but is not among the allowed strategies ({1})")]
    NotAllowed(Strategy, Strategies),
    /// A rating is asked for on a board that has none.
    #[error(transparent)]
    OffScale(#[from] OffScale),
}

impl Goal {
    /// Asks for clues in exactly those of `cells` that lie on the board.
    pub fn new(rules: Rules, strategies: Strategies, cells: CellSet) -> Self {
        let (cells, kept) = (cells & rules.size().cells(), Puzzle::empty(rules.size()));
        Self {
            rules,
            strategies,
            cells,
            kept,
            required: Strategies::NONE,
            rating: None,
            is_minimal: false,
        }
    }

    /// Also asks that the clues of `kept` are among the puzzle's.
    pub fn keeping(self, kept: Puzzle) -> Result<Self, GoalError> {
        let size = self.rules.size();
        if kept.size() != size {
            return Err(GoalError::Size { kept: kept.size(), pattern: size });
        }
        if let Some(cell) = (kept.clue_cells() - self.cells).first() {
            return Err(GoalError::Outside(size.cell_name(cell)));
        }
        self.rules.check(&kept)?;
        Ok(Self { kept, ..self })
    }

    /// Also asks that each of `required` is needed: without it, the other strategies get stuck.
    pub fn requiring(self, required: Strategies) -> Result<Self, GoalError> {
        match required.iter().find(|&strategy| !self.strategies.contains(strategy)) {
            Some(strategy) => Err(GoalError::NotAllowed(strategy, self.strategies)),
            None => Ok(Self { required, ..self }),
        }
    }

    /// Also asks for a rating in `range`. The strategies still have to solve the puzzle;
    /// [`RatingRange::strategies`] always do.
    pub fn rated(self, range: RatingRange) -> Result<Self, GoalError> {
        Ok(Self { rating: Some((Rater::new(self.rules)?, range)), ..self })
    }

    /// Also asks that the puzzle has several solutions as soon as any one clue is taken away.
    #[must_use]
    pub fn minimal(self) -> Self {
        Self { is_minimal: true, ..self }
    }

    /// The rules.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// The strategies allowed.
    pub fn strategies(&self) -> Strategies {
        self.strategies
    }

    /// The clue cells.
    pub fn cells(&self) -> CellSet {
        self.cells
    }

    /// The digits fixed in advance.
    pub fn kept(&self) -> &Puzzle {
        &self.kept
    }

    /// The strategies that must be needed.
    pub fn required(&self) -> Strategies {
        self.required
    }

    /// The ratings asked for, if any, and what rates a puzzle.
    pub fn rating(&self) -> Option<(Rater, RatingRange)> {
        self.rating
    }

    /// Whether every clue must be needed.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    /// Whether `puzzle` is all that was asked for, by replaying it step by step.
    pub fn accepts(&self, puzzle: &Puzzle) -> bool {
        let solved_by = |strategies| Reasoner::new(self.rules, strategies).solves(puzzle);
        puzzle.size() == self.rules.size()
            && puzzle.clue_cells() == self.cells
            && puzzle.keeping(self.kept.clue_cells()) == self.kept
            && self.required.iter().all(|needed| !solved_by(self.strategies.without(needed)))
            && self.rating.is_none_or(|(rater, range)| {
                rater.rating(puzzle).is_some_and(|rating| range.contains(rating))
            })
            && self.solution(puzzle).is_some_and(|grid| {
                !self.is_minimal || spare_clues(self.rules, &grid, self.cells).next().is_none()
            })
    }

    /// The grid that the strategies make of `puzzle`.
    fn solution(&self, puzzle: &Puzzle) -> Option<Grid> {
        let (outcome, reached) = Reasoner::new(self.rules, self.strategies).follow(puzzle, drop);
        (outcome == Outcome::Solved).then(|| Grid::trusted(*reached.board()))
    }

    /// A plain reason why no puzzle can do, if one shows without a search.
    pub fn obstacle(&self) -> Option<Obstacle> {
        Obstacle::find(self)
    }

    /// `puzzle` with the digits that are not kept renamed, so that they first appear in rising
    /// order. Two answers differ only by relabelling exactly when this makes them equal.
    pub fn normalised(&self, puzzle: &Puzzle) -> Puzzle {
        let (mut names, mut unused) = ([None; Digit::COUNT], puzzle.size().digits());
        for (_, digit) in self.kept.clues() {
            names[digit.index()] = Some(digit);
            unused.remove(digit);
        }
        let (mut renamed, mut unused) = (*puzzle, unused.iter());
        for (cell, digit) in puzzle.clues() {
            let name = &mut names[digit.index()];
            *name = name.or_else(|| unused.next());
            renamed.set(cell, *name);
        }
        renamed
    }
}
