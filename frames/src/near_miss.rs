//! Near misses: clues that no filter may drop, so that every right search has them to find.

use minclue_checker::Solver;
use minclue_grid::band::{Columns, three};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size};
use serde::{Deserialize, Deserializer, Serialize};

use crate::deals::{sockets, swapped};
use crate::{Frame, counts};

/// A grid and clues in it such that every other solution of those clues
///
/// 1. changes the column contents of all three bands, and
/// 2. changes those of each fullest band by more than one swap of two digits between two columns
///    of a box.
///
/// A proper puzzle is one. Each band's rows are sorted by the grid's first cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct NearMiss {
    /// The clues.
    pub puzzle: Puzzle,
    /// The solution that the definition speaks of.
    #[serde(deserialize_with = "classic_nine")]
    pub grid: Grid,
}

fn classic_nine<'de, D: Deserializer<'de>>(input: D) -> Result<Grid, D::Error> {
    let board = Puzzle::deserialize(input)?;
    Grid::new(Rules::classic(Size::Nine), board).map_err(serde::de::Error::custom)
}

impl NearMiss {
    /// The `clues` in a 9x9 grid, written as a near miss is.
    pub(crate) fn written(grid: &Grid, clues: CellSet) -> Self {
        let sorted = |board: &Puzzle| {
            let (mut values, rows) = ([[0; 9]; 9], board.values().as_chunks::<9>().0);
            for (band, values) in values.chunks_mut(3).enumerate() {
                let mut order = three(|row| 3 * band + row);
                order.sort_unstable_by_key(|&row| grid.get(Size::Nine.cell(row, 0)));
                values.copy_from_slice(&order.map(|row| rows[row]));
            }
            Puzzle::from_values(values.as_flattened()).expect("81 values")
        };
        Self { puzzle: sorted(&grid.puzzle(clues)), grid: Grid::trusted(sorted(grid.as_puzzle())) }
    }
}

/// Asks the solver whether some clues of a grid of `frame` are a near miss. The order of the
/// questions affects time alone: the search has already ruled out most solutions that change the
/// `last` band little.
pub(crate) fn is_near_miss(frame: &Frame, grid: &Grid, clues: CellSet, last: usize) -> bool {
    let (solver, bands) = (Solver::new(Rules::classic(Size::Nine)), three(|at| (last + at) % 3));
    let has_other = |band, columns: &Columns| solver.has_other_with(grid, clues, band, columns);
    let totals = counts::matrix(clues).map(|band| band.total());
    let has_swap = |band: usize| {
        (0..3).any(|stack| {
            sockets(frame.bands[band][stack]).into_iter().any(|socket| {
                let mut columns = frame.bands[band];
                columns[stack] = swapped(columns[stack], socket);
                has_other(band, &columns)
            })
        })
    };
    let is_fullest = |band: &usize| totals.iter().all(|&total| total <= totals[*band]);
    !bands.into_iter().any(|band| has_other(band, &frame.bands[band]))
        && !bands.into_iter().rev().filter(is_fullest).any(has_swap)
}
