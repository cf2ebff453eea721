//! The jobs on boards. Each fills a request from a function's arguments, and runs it.

use std::ffi::OsString;
use std::num::NonZeroU64;
use std::path::PathBuf;

use minclue::*;
use pyo3::prelude::*;

use crate::boards::{Input, under_rules};
use crate::calls::{
    ATTEMPT, Answers, answer, answers, collect, finish, finish_with, load, quickly, streamed,
};
use crate::errors::{bad_input, guarded, raised};
use crate::options::Options;

/// Stands in a request until a board takes its place.
const NO_BOARD: Puzzle = Puzzle::empty(Size::Nine);

#[pyfunction]
pub fn check(input: Input, options: Options) -> PyResult<Answers> {
    let check = Check::new(NO_BOARD).seed(options.seed()?).sets(given_sets(&options)?);
    let check = filled!(check, options; rules, clues, require, forbid, minimal, limit, part);
    let check = filled!(check, options; pseudo, estimate, engine, simd, stats);
    answers(input, &options, move |grid, _, control: &Control| {
        check.clone().grid(grid).run(control)
    })
}

#[pyfunction]
pub fn scan(input: Input, options: Options) -> PyResult<Answers> {
    let scan = filled!(Scan::new(NO_BOARD), options; rules, clues, fillings, limit, near_misses);
    let scan = filled!(scan, options; part, estimate, memory, simd, seed);
    finish(&options, move |control| {
        scan.for_many(control, |scan, control| {
            collect(&input, control, |grid, _, it| scan(&grid, it))
        })
    })
}

#[pyfunction]
pub fn solve(input: Input, options: Options) -> PyResult<Answers> {
    let solve = filled!(Solve::new(NO_BOARD), options; rules, count, all, limit, solver);
    answers(input, &options, move |puzzle, _, control: &Control| {
        solve.clone().puzzle(puzzle).run(control)
    })
}

/// The fields of a `SolveResult` after the puzzle.
type Solved = (u64, Option<String>, bool, Option<Vec<String>>);

/// The answer of `solve`, if it comes at once. This keeps the GIL: to win it back from a busy thread
/// would take a thousand times as long as solving.
#[pyfunction]
pub fn solve_at_once(
    puzzle: &str,
    rules: &str,
    count: bool,
    all: bool,
    limit: Option<NonZeroU64>,
) -> PyResult<Option<Solved>> {
    guarded(|| {
        let (rules, puzzle) = under_rules(puzzle, rules)?;
        let solve = Solve::new(puzzle).rules(rules.variant()).count(count).all(all);
        let answer = solve.limit(limit.map(u64::from)).run(&Control::default().timeout(ATTEMPT));
        Ok(answer.ok().filter(|answer| answer.end != End::Stopped).map(|answer| {
            let all = answer.all.map(|grids| grids.iter().map(Grid::to_string).collect());
            (answer.solutions, answer.solution.map(|grid| grid.to_string()), answer.complete, all)
        }))
    })
}

#[pyfunction]
pub fn fewest(input: Input, options: Options) -> PyResult<Answers> {
    let (fewest, seed) =
        (filled!(Fewest::new(NO_BOARD), options; rules, out, engine, simd), options.seed()?);
    answers(input, &options, move |grid, index, control: &Control| {
        fewest.clone().grid(grid).seed(seed.wrapping_add(index)).run(control)
    })
}

#[pyfunction]
pub fn sets(input: Input, options: Options) -> PyResult<Answers> {
    let (sets, seed) = (Sets::new(NO_BOARD).sets(given_sets(&options)?), options.seed()?);
    let sets = filled!(sets, options; rules, max_size, random);
    answers(input, &options, move |grid, index, control: &Control| {
        sets.clone().grid(grid).seed(seed.wrapping_add(index)).run(control)
    })
}

/// `sets` is a file's name, or a list of patterns.
fn given_sets(options: &Options) -> PyResult<Option<GivenSets>> {
    let Some(sets) = options.raw("sets")? else { return Ok(None) };
    if let Ok(path) = sets.extract::<PathBuf>() {
        return load(options, move |control| GivenSets::read(&path, control)).map(Some);
    }
    let cells = |text: &String| text.parse().map(|it: Pattern| it.cells()).map_err(bad_input);
    sets.extract::<Vec<String>>()?.iter().map(cells).collect::<PyResult<_>>().map(Some)
}

#[pyfunction]
pub fn neighbours(input: Input, options: Options) -> PyResult<Answers> {
    let mut search =
        filled!(Neighbours::new(NO_BOARD), options; rules, remove, add, minimal, limit);
    if let Some(known) = options.raw("known")? {
        let (known, rules) = (known.extract::<Input>()?, search.rules);
        search.known = load(&options, move |control| {
            Known::new(Item::numbered(known.boards().iter().copied()), rules, control)
        })?;
    }
    answers(input, &options, move |puzzle, _, control: &Control| {
        search.clone().puzzle(puzzle).run(control)
    })
}

#[pyfunction]
pub fn certify(input: Input, options: Options) -> PyResult<Answers> {
    let certify =
        Certify::new(NO_BOARD).prover(filled!(Prover::new(), options; proof, out, solver));
    let certify = filled!(certify, options; rules, clues, limit);
    answers(input, &options, move |grid, _, control: &Control| {
        certify.clone().grid(grid).run(control)
    })
}

#[pyfunction]
pub fn verify(certificate: PathBuf, options: Options) -> PyResult<Answers> {
    answer(&options, |control| Verify::new(certificate).run(control))
}

/// The certificate folders that `path` stands for.
#[pyfunction]
pub fn certificates(path: PathBuf) -> PyResult<Vec<OsString>> {
    let all = guarded(|| Verify::all_at(&path).map_err(|error| raised(&error)))?;
    Ok(all.into_iter().map(|verify| verify.certificate.into()).collect())
}

#[pyfunction]
pub fn explain(input: Input, options: Options) -> PyResult<Answers> {
    let explain = filled!(Explain::new(NO_BOARD), options; rules, strategies, brief);
    quickly(input, &options, move |puzzle, _, control: &Control| {
        explain.clone().puzzle(puzzle).run(control)
    })
}

#[pyfunction]
pub fn rate(input: Input, options: Options) -> PyResult<Answers> {
    let rate = filled!(Rate::new(NO_BOARD), options; rules);
    quickly(input, &options, move |puzzle, _, control: &Control| {
        rate.clone().puzzle(puzzle).run(control)
    })
}

#[pyfunction]
pub fn canon(input: Input, options: Options) -> PyResult<Answers> {
    let canon = filled!(Canon::new(NO_BOARD), options; rules);
    quickly(input, &options, move |board, _, control: &Control| {
        canon.clone().board(board).run(control)
    })
}

/// Works on `pattern`, or without one on random patterns.
#[pyfunction]
pub fn generate(options: Options) -> PyResult<Answers> {
    let demands = filled!(Demands::new(), options; strategies, require, keep, rating, minimal);
    let generate = Generate::new(Pattern::new(Size::Nine, CellSet::EMPTY)).demands(demands);
    let generate = filled!(generate, options; pattern, rules, count, method, solver, explain, out);
    let generate = generate.seed(options.seed()?);
    if options.raw("pattern")?.is_some() {
        return answer(&options, move |control| generate.run(control));
    }
    let patterns = filled!(RandomPatterns::new(), options; clues, symmetry, size, random, redraw);
    streamed(&options, move |control, keep| generate.on_random(&patterns, control, keep))
}

#[pyfunction]
pub fn random_grids(options: Options) -> PyResult<Vec<String>> {
    let grids = filled!(Grids::new().seed(options.seed()?), options; rules, size, random);
    let work = move |control: &Control| {
        let mut lines = Vec::new();
        grids.for_each(control, |some| {
            lines.extend(some.iter().map(Grid::to_string));
            Ok(())
        })?;
        Ok(lines)
    };
    finish_with(&options, work, |_| true)
}
