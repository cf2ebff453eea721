//! The calls that people make in loops. Each gives `None` where the command has to be run instead.

use std::num::NonZeroU64;
use std::time::Duration;

use minclue::embed::direct;
use minclue_grid::{Grid, Stop};
use pyo3::prelude::*;

use crate::boards::under_rules;
use crate::errors::guarded;

/// How long a call may go on where Ctrl-C cannot reach it. It is also how long Python lets a thread
/// keep the GIL.
const ATTEMPT: Duration = Duration::from_millis(5);

/// The fields of a `SolveResult` after the puzzle.
type Solved = (u64, Option<String>, bool, Option<Vec<String>>);

fn attempt() -> Stop {
    Stop::default().child(Some(ATTEMPT))
}

/// Keeps the GIL: to win it back from a busy thread would take a thousand times as long as solving.
#[pyfunction]
pub fn solve(
    puzzle: &str,
    rules: &str,
    count: bool,
    all: bool,
    limit: Option<NonZeroU64>,
) -> PyResult<Option<Solved>> {
    let work = || {
        let (rules, puzzle) = under_rules(puzzle, rules).ok()?;
        let answer = direct::solve(rules, &puzzle, (count, all, limit), &attempt())?;
        let all = answer.all.map(|grids| grids.iter().map(Grid::to_string).collect());
        Some((answer.solutions, answer.solution.map(|grid| grid.to_string()), answer.complete, all))
    };
    guarded(|| Ok(work()))
}

#[pyfunction]
pub fn canon(py: Python<'_>, board: &str, rules: &str) -> PyResult<Option<String>> {
    detached(py, || {
        let (rules, board) = under_rules(board, rules).ok()?;
        direct::canon(rules, &board)
    })
}

#[pyfunction]
pub fn rate(py: Python<'_>, puzzle: &str, rules: &str) -> PyResult<Option<String>> {
    detached(py, || {
        let (rules, puzzle) = under_rules(puzzle, rules).ok()?;
        direct::rate(rules, &puzzle, &attempt())
    })
}

#[pyfunction]
pub fn explain(
    py: Python<'_>,
    puzzle: &str,
    rules: &str,
    strategies: Option<&str>,
    brief: bool,
) -> PyResult<Option<String>> {
    detached(py, || {
        let (rules, puzzle) = under_rules(puzzle, rules).ok()?;
        let allowed = strategies.map(str::parse).transpose().ok()?.unwrap_or_default();
        direct::explain(rules, &puzzle, allowed, brief)
    })
}

fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    guarded(|| Ok(py.detach(work)))
}
