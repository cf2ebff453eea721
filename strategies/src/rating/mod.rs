//! Ratings on the scale of Nicolas Juillerat's Sudoku Explainer, up to 4.4.

mod climb;
mod scale;
mod spare;

use minclue_checker::{Solutions, Solver};
use minclue_grid::{Grid, Puzzle, Rules, Size, Stop, Variant};
use serde::ser::{Serialize, SerializeMap, Serializer};

pub use self::scale::{Rating, RatingError, RatingRange};
pub(crate) use self::spare::spare_clues;

/// Rates classic 9x9 puzzles: the easiest step that applies is always taken, and the hardest step
/// taken is the rating.
///
/// ```
/// use minclue_grid::{Rules, Size};
/// use minclue_strategies::Rater;
///
/// let puzzle = "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";
/// let rating = Rater::new(Rules::classic(Size::Nine))?.rating(&puzzle.parse()?).unwrap();
/// assert_eq!((rating.value(), rating.hardest()), (2.6, Some("pointing")));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rater {
    rules: Rules,
}

/// The scale does not cover these rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the rating scale is for classic 9x9 only, and this is {} {}", .1, .0)]
pub struct OffScale(Size, Variant);

/// How hard a puzzle is, or why that cannot be said.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Difficulty {
    /// The steps of the scale solve it.
    Rated(Rating),
    /// It has one solution, but needs a step harder than [`Rating::HIGHEST`].
    Beyond,
    /// It has no solution.
    NoSolution,
    /// It has several.
    ManySolutions,
}

/// All that [`Rater::assess`] says of a puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assessment {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// How hard it is.
    pub difficulty: Difficulty,
    /// If it has one solution, whether it needs each of its clues for that.
    pub minimal: Option<bool>,
}

impl Rater {
    /// A rater for `rules`, which must be classic 9x9.
    pub fn new(rules: Rules) -> Result<Self, OffScale> {
        let is_covered = rules == Rules::classic(Size::Nine);
        is_covered.then_some(Self { rules }).ok_or(OffScale(rules.size(), rules.variant()))
    }

    /// The rating, if the steps of the scale solve `puzzle`. It then has exactly one solution.
    ///
    /// # Panics
    /// If the puzzle is not 9x9.
    pub fn rating(&self, puzzle: &Puzzle) -> Option<Rating> {
        climb::solve(self.rules, puzzle, drop).ok().map(|(rating, _)| rating)
    }

    /// How far `puzzle` is from a rating in `range`: 0 if it has one, 1 if it takes such a step on
    /// its way to a harder one, and otherwise more with each rung between.
    pub(crate) fn distance(&self, puzzle: &Puzzle, range: RatingRange) -> usize {
        let mut passes = false;
        let climbed = climb::solve(self.rules, puzzle, |rating| passes |= range.contains(rating));
        match range.rungs_from(climbed.ok().map(|(rating, _)| rating)) {
            0 => 0,
            _ if passes => 1,
            rungs => 2 + rungs,
        }
    }

    /// The rating or the reason why there is none, and whether the puzzle is minimal.
    /// Nothing if `stop` fires first: showing that a sparse puzzle has no solution can take seconds.
    ///
    /// # Panics
    /// If the puzzle is not 9x9.
    pub fn assess(&self, puzzle: &Puzzle, stop: &Stop) -> Option<Assessment> {
        let (difficulty, solution) = match climb::solve(self.rules, puzzle, drop) {
            Ok((rating, grid)) => (Difficulty::Rated(rating), Some(grid)),
            // Each step holds in every solution, so the board reached has the same ones.
            Err(reached) => match Solver::new(self.rules).solve_until(&reached, stop)? {
                Solutions::One(grid) => (Difficulty::Beyond, Some(grid)),
                Solutions::None => (Difficulty::NoSolution, None),
                Solutions::Many(..) => (Difficulty::ManySolutions, None),
            },
        };
        let is_minimal =
            |grid: Grid| spare_clues(self.rules, &grid, puzzle.clue_cells()).next().is_none();
        Some(Assessment { puzzle: *puzzle, difficulty, minimal: solution.map(is_minimal) })
    }
}

impl Difficulty {
    /// The rating, if there is one.
    pub fn rating(self) -> Option<Rating> {
        if let Difficulty::Rated(rating) = self { Some(rating) } else { None }
    }

    /// The name used in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Difficulty::Rated(_) => "rated",
            Difficulty::Beyond => "beyond",
            Difficulty::NoSolution => "unsolvable",
            Difficulty::ManySolutions => "ambiguous",
        }
    }
}

impl std::fmt::Display for Difficulty {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Difficulty::Rated(rating) => {
                write!(f, "rated {rating} ({})", rating.hardest().unwrap_or("nothing to solve"))
            }
            Difficulty::Beyond => write!(f, "past the scale, which ends at {}", Rating::HIGHEST),
            Difficulty::NoSolution => f.write_str("no solution, so no rating"),
            Difficulty::ManySolutions => f.write_str("more than one solution, so no rating"),
        }
    }
}

impl Serialize for Assessment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rating = self.difficulty.rating();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("puzzle", &self.puzzle)?;
        map.serialize_entry("status", self.difficulty.name())?;
        map.serialize_entry("rating", &rating)?;
        map.serialize_entry("hardest", &rating.and_then(Rating::hardest))?;
        map.serialize_entry("minimal", &self.minimal)?;
        map.end()
    }
}
