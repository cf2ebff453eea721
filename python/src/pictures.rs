//! Draws boards, and unavoidable sets that have been found already.

use minclue::*;
use pyo3::prelude::*;

use crate::boards::under_rules;
use crate::calls::finish_with;
use crate::errors::{bad_input, guarded};
use crate::options::Options;

/// The SVG of some boards, and the captions of its pictures.
#[pyfunction]
pub fn show(boards: Vec<String>, options: Options) -> PyResult<(String, Vec<String>)> {
    let are_patterns = options.get("pattern")?.unwrap_or(false);
    let subject = |line: &String| match are_patterns {
        true => line.parse().map(Subject::Pattern).map_err(bad_input),
        false => line.parse().map(Subject::Puzzle).map_err(bad_input),
    };
    let subjects = boards.iter().map(subject).collect::<PyResult<Vec<_>>>()?;
    let show = filled!(Show::new(subjects[0]), options; rules, solution, ratings, sets, disjoint);
    let show = filled!(show, options; max_size, step, steps, strategies);
    let mut drawing = filled!(Drawing::new([]), options; title);
    let work = move |control: &Control| {
        each(
            subjects,
            control,
            |it, _, control| show.clone().input(it).run(control),
            |answer| {
                let answer = answer?;
                if answer.pictures.is_empty() {
                    return Err(Error::TimedOut("cut short before the pictures were drawn".into()));
                }
                drawing.pictures.extend(answer.pictures);
                Ok(())
            },
        )?;
        let captions = drawing.pictures.iter().map(|it| it.caption().to_owned()).collect();
        Ok((drawing.pages().collect(), captions))
    };
    finish_with(&options, work, |_| true)
}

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
        Ok(Drawing::new([picture(rules, &puzzle, &grid)]).pages().collect())
    })
}
