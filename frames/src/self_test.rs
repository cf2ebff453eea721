//! A search with a known answer, to run before one whose answer is expected to be "none".

use minclue_grid::{Grid, Rules, Size};

use crate::finds::Finds;
use crate::{FrameError, FrameSearch, NearMiss, Reach, Share, cases, counts};

/// A near miss of 16 clues, and its grid.
const PUZZLE: &str =
    "..........4....3.6...27..............9.5.4...8......23.3.9.....6..........1....7.";
const GRID: &str =
    "158346792247195386369278145426813957793524618815769423534987261672451839981632574";

impl FrameSearch {
    /// Whether a small search on this one's instruction set finds a built-in near miss, as it must
    /// on a sound build and processor. It takes a fraction of a second.
    pub fn passes_self_test(&self) -> Result<bool, FrameError> {
        let grid = Grid::new(Rules::classic(Size::Nine), GRID.parse().expect("it is a board"));
        let puzzle = PUZZLE.parse().expect("it is a board");
        let known = NearMiss { puzzle, grid: grid.expect("it is valid") };
        let matrix = counts::matrix(puzzle.clue_cells());
        let mut search = Self::of_share(Share::of(puzzle.clue_count(), vec![matrix]));
        (search.simd, search.near_misses) = (self.simd, true);
        let cases = cases::from_views([matrix]);
        let [section, _] =
            Reach { fillings: 3.try_into().ok(), ..Reach::default() }.sections(&known.grid)?;
        let (place, stop) = Default::default();
        let outcome =
            search.sweep(&section, (&cases, false), &Finds::new(&search, &place, &stop))?;
        Ok(outcome.near_misses.contains(&known))
    }
}
