//! Grids, seeded problems and plain brute force, shared by the tests.
#![allow(dead_code)] // Each test file uses only some of this.

use minclue_checker::{End, Search, Solver};
use minclue_grid::{Cell, CellSet, Grid, Puzzle, Rules, Size, Stop, Symmetry, Variant};
use proptest::test_runner::{Config, RngSeed};
use rand::Rng;
use rand::seq::{IteratorRandom, SliceRandom};

pub const FAMILIAR: &str =
    "639241785284765193517983624123857946796432851458619237342178569861594372975326418";
pub const FIGURE_10: &str =
    "123456789456789123789123456234567891567891234891234567345678912678912345912345678";
/// The grid with 648 automorphisms.
pub const MOST_SYMMETRIC: &str =
    "123456789456789123789123456231564897564897231897231564312645978645978312978312645";

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(17), failure_persistence: None, ..Config::default() }
}

pub fn classic_grid(text: &str) -> Grid {
    let board: Puzzle = text.parse().unwrap();
    Grid::new(Rules::classic(board.size()), board).unwrap()
}

/// Some grid of `rules`, grown from a few random clues.
pub fn some_grid(rules: Rules, rng: &mut impl Rng) -> Grid {
    let size = rules.size();
    if rules.variant() == Variant::Classic {
        return Grid::random(rules, rng);
    }
    let mut found = None;
    while found.is_none() {
        let mut puzzle = Puzzle::empty(size);
        for cell in size.cells().iter().choose_multiple(rng, size.side() / 2) {
            puzzle.set(cell, size.digits().iter().choose(rng));
        }
        let _ = Solver::new(rules).for_each_solution(&puzzle, &Stop::default(), |grid| {
            found = Some(*grid);
            std::ops::ControlFlow::Break(())
        });
    }
    Symmetry::random(rules, rng).map_grid(&found.unwrap())
}

pub fn shuffled(cells: CellSet, rng: &mut impl Rng) -> Vec<Cell> {
    let mut cells: Vec<_> = cells.iter().collect();
    cells.shuffle(rng);
    cells
}

/// The clues of a random minimal puzzle of `grid`.
pub fn minimal_clues(rules: Rules, grid: &Grid, rng: &mut impl Rng) -> CellSet {
    let mut clues = grid.size().cells();
    for cell in shuffled(clues, rng) {
        if Solver::new(rules).count(&grid.puzzle(clues.without(cell)), 2) == 1 {
            clues.remove(cell);
        }
    }
    clues
}

/// A search with a planted answer, masked so that `open` cells are left for brute force.
pub fn planted(rules: Rules, open: usize, rng: &mut impl Rng) -> (Grid, Search) {
    let grid = some_grid(rules, rng);
    let all = grid.size().cells();
    let mut answer = minimal_clues(rules, &grid, rng);
    for cell in shuffled(all - answer, rng).into_iter().take(rng.random_range(0..3)) {
        answer.insert(cell);
    }
    let chosen = if rules.size() == Size::Four { open } else { rng.random_range(0..open) };
    let open_clues: CellSet = shuffled(answer, rng).into_iter().take(chosen).collect();
    let others = shuffled(all - answer, rng).into_iter().take(open - open_clues.len());
    let mut search = Search::new(rules, answer.len());
    search.require = answer - open_clues;
    search.forbid = all - answer - others.collect();
    (grid, search)
}

/// Tries every choice of clues that the masks allow.
pub fn brute_force(grid: &Grid, search: &Search) -> Vec<Puzzle> {
    let free: Vec<_> = (grid.size().cells() - search.require - search.forbid).iter().collect();
    let proper = |clues| Solver::new(search.rules).count(&grid.puzzle(clues), 2) == 1;
    let mut puzzles = Vec::new();
    for choice in 0u32..1 << free.len() {
        if choice.count_ones() as usize + search.require.len() != search.clues {
            continue;
        }
        let chosen = free.iter().enumerate().filter(|(index, _)| choice >> index & 1 != 0);
        let clues = search.require | chosen.map(|(_, &cell)| cell).collect();
        if proper(clues) && !(search.minimal && clues.iter().any(|c| proper(clues.without(c)))) {
            puzzles.push(grid.puzzle(clues));
        }
    }
    puzzles.sort();
    puzzles
}

/// The puzzles of a search that has to run to its end.
pub fn run(grid: &Grid, search: &Search) -> Vec<Puzzle> {
    let outcome = search.run(grid, &Stop::default()).unwrap();
    assert_eq!(outcome.end, End::Complete);
    outcome.puzzles
}
