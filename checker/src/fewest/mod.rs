//! The fewest clues that a grid needs: exhaustive searches from below, local search from above.

mod descent;

use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop, Variant};

use crate::{End, Engine, Search, SearchError, SimdPath, Solver};
use descent::Descent;

/// Moves of local search before the first slow clue count, and their growth for each further one.
/// Either way they take a small part of the time of the exhaustive search that they may spare.
const FIRST_MOVES: u64 = 40;
const MOVES_GROWTH: u64 = 25;
/// The counts to which the search of a classic 9x9 grid leaps. The first is quick and gives a good
/// bound in case of a timeout. Most grids have no puzzle with the second, which spares the one between.
const LIKELY_NONE: [usize; 2] = [16, 18];
/// With more clues than that, a puzzle is expected within this fraction of the search.
const SEARCHED_TO_FIND: f64 = 0.002;

/// A question to put to grids: how few clues can a proper puzzle have?
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fewest {
    /// The rules that the grids and puzzles obey.
    pub rules: Rules,
    /// The cells of a puzzle to start from. They are ignored unless it is proper.
    pub start: Option<CellSet>,
    /// Seed of the local search.
    pub seed: u64,
    /// The method of the exhaustive searches.
    pub engine: Engine,
    /// The instruction set.
    pub simd: SimdPath,
}

/// What is known of the fewest clues of a grid.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Bounds {
    /// No proper puzzle has fewer clues than this.
    pub lower: usize,
    /// The proper puzzle with the fewest clues that was found.
    pub puzzle: Puzzle,
}

impl Bounds {
    /// Whether the puzzle has the fewest clues possible. False only if the [`Stop`] fired.
    pub fn is_exact(&self) -> bool {
        self.lower == self.puzzle.clue_count()
    }
}

impl Fewest {
    /// The question under `rules`.
    pub fn new(rules: Rules) -> Self {
        Self { rules, start: None, seed: 0, engine: Engine::Auto, simd: SimdPath::Auto }
    }

    /// Narrows the bounds for `grid` until they meet or `stop` fires. `progress` is shown each step.
    pub fn run(
        &self,
        grid: &Grid,
        stop: &Stop,
        progress: &dyn Fn(&Bounds),
    ) -> Result<Bounds, SearchError> {
        let mut search = Search::new(self.rules, 0);
        (search.engine, search.simd) = (self.engine, self.simd);
        search.validate(grid, stop)?;
        let all = grid.size().cells();
        let is_proper =
            |&clues: &CellSet| Solver::new(self.rules).other_solution(grid, clues).is_none();
        let start = self.start.map(|clues| clues & all).filter(is_proper).unwrap_or(all);
        let mut descent =
            Descent::new(self.rules, grid, start, self.seed, self.simd.resolve()?, stop);
        let mut lower = descent.disjoint_sets(stop);
        let by_bands =
            self.rules == Rules::classic(Size::Nine) && search.chosen_engine() == Engine::Bands;
        let mut library = None;
        loop {
            descent.improve(lower, self.moves_before(lower, by_bands), stop);
            let bounds = Bounds { lower, puzzle: grid.puzzle(descent.best()) };
            progress(&bounds);
            if bounds.is_exact() {
                return Ok(bounds);
            }
            let likely_none = LIKELY_NONE.into_iter().find(|&clues| by_bands && clues >= lower);
            search.clues = likely_none.unwrap_or(lower).min(descent.best().len() - 1);
            let fraction = if by_bands && likely_none.is_none() { SEARCHED_TO_FIND } else { 1.0 };
            match search.first(grid, &mut library, fraction, stop)? {
                (Some(puzzle), _) => descent.restart(puzzle.clue_cells()),
                // A puzzle with fewer clues could be padded, so this rules out all lower counts too.
                (None, End::Complete) => lower = search.clues + 1,
                (None, _) => return Ok(bounds),
            }
        }
    }

    fn moves_before(&self, clues: usize, by_bands: bool) -> u64 {
        let first_slow = match (self.rules.size(), self.rules.variant()) {
            _ if by_bands => 20,
            (Size::Nine, Variant::Classic) => 17,
            (Size::Nine, _) => 12,
            _ => return 0,
        };
        let moves = |beyond| FIRST_MOVES.saturating_mul(MOVES_GROWTH.saturating_pow(beyond as u32));
        clues.checked_sub(first_slow).map_or(0, moves)
    }
}
