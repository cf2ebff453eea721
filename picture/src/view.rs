//! The ways to look at a puzzle, and the pictures that each makes of it.

use minclue_checker::{Solutions, Solver, UnavoidableSet, minimal_sets, most_disjoint};
use minclue_grid::{CellSet, Conflict, Grid, Puzzle, Rules, Stop, Variant};
use minclue_strategies::{
    Candidates, Difficulty, OffScale, Outcome, Rater, Rating, Reasoner, Strategies,
};

use crate::Picture;

/// What to draw of a puzzle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The puzzle as it is given.
    Puzzle(Caption),
    /// Its solution, with the clues marked.
    Solution(Caption),
    /// Each minimal unavoidable set of its solution with at most this many cells.
    Sets(usize),
    /// A largest family of pairwise disjoint ones among those.
    Disjoint(usize),
    /// Every step of its solution path, and the board that the path ends with.
    Steps(Strategies),
    /// The step of the path with this number, from 1.
    Step(Strategies, usize),
}

/// What the caption of a plain board gives besides its clues and rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caption {
    /// Its number on a sheet.
    pub number: Option<u64>,
    /// Whether to give its rating.
    pub rated: bool,
}

/// Why there is no such picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ViewError {
    /// Two clues clash.
    #[error(transparent)]
    Conflict(#[from] Conflict),
    /// The view needs the solution, and there is none.
    #[error("the puzzle has no solution")]
    NoSolution,
    /// The view needs the solution, and there are several.
    #[error("the puzzle has more than one solution")]
    ManySolutions,
    /// The path ends before this step, in the way described.
    #[error("there is no step {0}: {1}")]
    NoStep(usize, String),
    /// A rating is asked for on a board that has none.
    #[error(transparent)]
    OffScale(#[from] OffScale),
    /// The stop signal fired first.
    #[error("cut short")]
    Stopped,
}

impl View {
    /// Sets up to this size are a few dozen pictures.
    pub const DEFAULT_SET_SIZE: usize = 6;
    /// As in `minclue sets`, so that the family drawn has the MCN that it reports.
    pub const DEFAULT_DISJOINT_SIZE: usize = 12;

    /// The pictures of `puzzle`.
    ///
    /// # Panics
    /// If the puzzle and the rules differ in size.
    pub fn pictures(
        self,
        rules: Rules,
        puzzle: &Puzzle,
        stop: &Stop,
    ) -> Result<Vec<Picture>, ViewError> {
        rules.check(puzzle)?;
        let solution = || match Solver::new(rules).solve_until(puzzle, stop) {
            Some(Solutions::One(grid)) => Ok(grid),
            Some(Solutions::None) => Err(ViewError::NoSolution),
            Some(Solutions::Many(..)) => Err(ViewError::ManySolutions),
            None => Err(ViewError::Stopped),
        };
        match self {
            View::Puzzle(caption) => {
                Ok(vec![Picture::of_puzzle(rules, puzzle, caption.text(rules, puzzle, stop)?)])
            }
            View::Solution(caption) => {
                let caption = caption.text(rules, puzzle, stop)?;
                Ok(vec![Picture::of_solution(rules, puzzle, &solution()?, caption)])
            }
            View::Sets(max_size) | View::Disjoint(max_size) => {
                let wish = (max_size, matches!(self, View::Disjoint(_)));
                unavoidable(wish, rules, puzzle, &solution()?, stop).ok_or(ViewError::Stopped)
            }
            View::Steps(strategies) => steps(strategies, None, rules, puzzle),
            View::Step(strategies, number) => steps(strategies, Some(number), rules, puzzle),
        }
    }
}

impl Caption {
    fn text(self, rules: Rules, puzzle: &Puzzle, stop: &Stop) -> Result<String, ViewError> {
        let mut parts = Vec::from_iter(self.number.map(|number| format!("No. {number}")));
        parts.push(match puzzle.clue_count() {
            count if count == puzzle.size().cell_count() => "complete grid".into(),
            count => counted(count, "clue"),
        });
        parts.extend(extra_rule(rules).map(String::from));
        if self.rated {
            // The name of the hardest step would be a hint to the player.
            let assessment = Rater::new(rules)?.assess(puzzle, stop).ok_or(ViewError::Stopped)?;
            parts.push(match assessment.difficulty {
                Difficulty::Rated(rating) => format!("rated {rating}"),
                Difficulty::Beyond => format!("harder than {}", Rating::HIGHEST),
                improper => improper.to_string(),
            });
        }
        Ok(parts.join(", "))
    }
}

/// A count with its noun: `1 clue`, `2 clues`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What a player must be told besides the usual rules.
fn extra_rule(rules: Rules) -> Option<&'static str> {
    match rules.variant() {
        Variant::Classic => None,
        Variant::X => Some("no repeats on a diagonal"),
        Variant::Dg => Some("no repeats at the same place in two boxes"),
    }
}

/// `None` if `stop` fires before the sets are all known, or the family is known to be largest.
fn unavoidable(
    (max_size, only_disjoint): (usize, bool),
    rules: Rules,
    puzzle: &Puzzle,
    grid: &Grid,
    stop: &Stop,
) -> Option<Vec<Picture>> {
    let census = minimal_sets(rules, grid, max_size, stop);
    if census.max_size < max_size {
        return None;
    }
    let sets: Vec<CellSet> = census.sets.iter().map(UnavoidableSet::cells).collect();
    if only_disjoint || sets.is_empty() {
        let family = most_disjoint(&sets, stop);
        let picture = Picture::of_disjoint(rules, puzzle, grid, family.sets, Some(max_size));
        return family.is_largest.then(|| vec![picture]);
    }
    let picture =
        |(number, &set)| Picture::of_set(rules, puzzle, grid, set, Some((number, sets.len())));
    Some((1..).zip(&sets).map(picture).collect())
}

fn steps(
    strategies: Strategies,
    wanted: Option<usize>,
    rules: Rules,
    puzzle: &Puzzle,
) -> Result<Vec<Picture>, ViewError> {
    let path = Reasoner::new(rules, strategies).explain(puzzle);
    let total = counted(path.steps.len(), "step");
    let mut state = Candidates::new(rules, puzzle);
    let mut pictures = Vec::new();
    for (number, step) in (1..).zip(&path.steps) {
        if wanted.is_none_or(|wanted| wanted == number) {
            pictures.push(Picture::of_play(
                puzzle,
                &state,
                Some(step),
                format!("{number}. {step}"),
            ));
        }
        state.apply(step);
    }
    let ending = match path.outcome {
        Outcome::Solved => format!("solved in {total}"),
        Outcome::Stuck => format!("stuck after {total}"),
        Outcome::Contradiction(cause) => format!("no solution: after {total}, {cause}"),
    };
    match wanted {
        Some(number) if pictures.is_empty() => {
            return Err(ViewError::NoStep(number, ending));
        }
        Some(_) => {}
        None => pictures.push(Picture::of_play(puzzle, &state, None, ending)),
    }
    Ok(pictures)
}
