//! Draws unavoidable sets that have been found already, which `show` would search for again.

use minclue_grid::{CellSet, Grid, Pattern, Puzzle, Rules};
use minclue_picture::{Picture, page};
use pyo3::prelude::*;

use crate::boards::under_rules;
use crate::errors::{bad_input, guarded};

/// A puzzle, its solution and the name of the rules.
type Scene = (String, String, String);

/// One set, given as a pattern. `place` is its number in a list and the list's length.
#[pyfunction]
pub fn draw_set(scene: Scene, set: &str, place: Option<(usize, usize)>) -> PyResult<String> {
    let set = cells(set)?;
    draw(scene, |rules, puzzle, grid| Picture::of_set(rules, puzzle, grid, set, place))
}

/// Disjoint sets. `most_up_to` is the size of set up to which no family is larger, if that is known.
#[pyfunction]
pub fn draw_disjoint(
    scene: Scene,
    sets: Vec<String>,
    most_up_to: Option<usize>,
) -> PyResult<String> {
    let sets = sets.iter().map(|set| cells(set)).collect::<PyResult<_>>()?;
    draw(scene, |rules, puzzle, grid| Picture::of_disjoint(rules, puzzle, grid, sets, most_up_to))
}

fn cells(pattern: &str) -> PyResult<CellSet> {
    pattern.parse().map(|pattern: Pattern| pattern.cells()).map_err(bad_input)
}

fn draw(
    (puzzle, grid, rules): Scene,
    picture: impl FnOnce(Rules, &Puzzle, &Grid) -> Picture,
) -> PyResult<String> {
    guarded(|| {
        let (rules, puzzle) = under_rules(&puzzle, &rules)?;
        let grid = Grid::new(rules, grid.parse().map_err(bad_input)?).map_err(bad_input)?;
        Ok(page::canvas(&[picture(rules, &puzzle, &grid)], None))
    })
}
