//! The lists of unavoidable sets, and the neighbours of a puzzle, against brute force.

mod common;

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use common::*;
use minclue_checker::{End, Neighbours, Solver, UnavoidableSet};
use minclue_checker::{degree_two_sets, minimal_sets, most_disjoint, random_sets};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop, Variant};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn all_minimal(rules: Rules, grid: &Grid, max_size: usize) -> Vec<CellSet> {
    let census = minimal_sets(rules, grid, max_size, &Stop::default());
    assert_eq!(census.max_size, max_size);
    census.sets.iter().map(UnavoidableSet::cells).collect()
}

/// The minimal sets of at most `max_size` cells within `region`, from all its completions.
fn by_completions(rules: Rules, grid: &Grid, region: CellSet, max_size: usize) -> Vec<CellSet> {
    let mut sets = BTreeSet::new();
    let puzzle = grid.puzzle(grid.size().cells() - region);
    let _ = Solver::new(rules).for_each_solution(&puzzle, &Stop::default(), |other| {
        let set = grid.differences(other);
        sets.extend((1..=max_size).contains(&set.len()).then_some((set.len(), set)));
        ControlFlow::Continue(())
    });
    let mut minimal: Vec<CellSet> = Vec::new();
    for (_, set) in sets {
        if !minimal.iter().any(|smaller| smaller.is_subset(set)) {
            minimal.push(set);
        }
    }
    minimal
}

#[test]
fn the_list_is_complete_under_all_rules() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    for (size, max_size, blanks) in
        [(Size::Four, 16, 16), (Size::Six, 15, 29), (Size::Nine, 14, 57)]
    {
        let mut compared = 0;
        for rules in Variant::ALL.map(|variant| Rules::new(size, variant)) {
            let grid = some_grid(rules, rng);
            let sets = all_minimal(rules, &grid, max_size);
            for _ in 0..4 {
                let region: CellSet =
                    shuffled(size.cells(), rng).into_iter().take(blanks).collect();
                let within: Vec<_> = sets.iter().copied().filter(|s| s.is_subset(region)).collect();
                assert_eq!(within, by_completions(rules, &grid, region, max_size), "{grid}");
                compared += within.len();
            }
        }
        assert!(compared > 40);
    }
}

#[test]
fn sets_of_degree_two_match_their_definition() {
    let (rules, grid) = (Rules::classic(Size::Nine), classic_grid(FIGURE_10));
    let sets = all_minimal(rules, &grid, 12);
    let found = degree_two_sets(&sets, 12);
    let all = Size::Nine.cells();
    let is_unavoidable = |set| Solver::new(rules).other_solution(&grid, all - set).is_some();
    let needs_two = |set: CellSet| set.iter().all(|cell| is_unavoidable(set.without(cell)));
    for &set in &found {
        assert!(needs_two(set) && !set.iter().any(|cell| needs_two(set.without(cell))));
    }
    // The paper's nine: in each band, every third column.
    for band in Size::Nine.bands() {
        for first in 0..3 {
            let columns = (first..9).step_by(3).map(|column| Size::Nine.column_cells(column));
            assert!(found.contains(&(band & columns.fold(CellSet::EMPTY, |a, b| a | b))));
        }
    }
}

#[test]
fn random_sets_are_new_minimal_and_repeatable() {
    let (rules, grid) = (Rules::classic(Size::Nine), classic_grid(FAMILIAR));
    let known = all_minimal(rules, &grid, 12);
    let draw = || random_sets(rules, &grid, &known, 200, 5, &Stop::default());
    let sets: BTreeSet<CellSet> = draw().iter().map(UnavoidableSet::cells).collect();
    assert_eq!((sets.len(), draw()), (200, draw()));
    for set in sets {
        assert!(set.len() > 12);
        assert_eq!(by_completions(rules, &grid, set, 81), [set]);
    }
    let (rules, grid) = (Rules::classic(Size::Four), classic_grid("1234341221434321"));
    let all = random_sets(rules, &grid, &[], 1000, 5, &Stop::default());
    assert_eq!(all.len(), all_minimal(rules, &grid, 16).len());
}

/// Every puzzle reached by removing and then adding clues, one at a time.
fn reached(rules: Rules, puzzle: Puzzle, remove: usize, add: usize) -> BTreeSet<Puzzle> {
    let mut puzzles = BTreeSet::from([puzzle]);
    for step in 0..remove + add {
        let mut next = BTreeSet::new();
        for puzzle in puzzles {
            for cell in rules.size().cells() {
                let digits: Vec<_> = match (step < remove, puzzle.get(cell)) {
                    (true, Some(_)) => vec![None],
                    (false, None) => rules.size().digits().iter().map(Some).collect(),
                    _ => vec![],
                };
                for digit in digits {
                    let mut changed = puzzle;
                    changed.set(cell, digit);
                    next.extend(rules.check(&changed).is_ok().then_some(changed));
                }
            }
        }
        puzzles = next;
    }
    puzzles
}

/// Gives the number of neighbours.
fn assert_neighbours_match(rules: Rules, puzzle: Puzzle, remove: usize, add: usize) -> usize {
    let reached = reached(rules, puzzle, remove, add).into_iter();
    let proper = reached.filter(|puzzle| Solver::new(rules).count(puzzle, 2) == 1);
    let mut expected: BTreeSet<Puzzle> = proper.map(|puzzle| puzzle.minlex(rules).form).collect();
    expected.remove(&puzzle.minlex(rules).form);
    let found = Neighbours::new(rules, remove, add).run(&puzzle, &Stop::default(), &|_| {});
    assert_eq!(found.end, End::Complete);
    assert!(found.puzzles.iter().eq(&expected), "{puzzle} -{remove}+{add}");
    expected.len()
}

#[test]
fn neighbours_match_brute_force() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let changes: [(Size, &[(usize, usize)]); 3] = [
        (Size::Four, &[(0, 0), (1, 0), (0, 1), (2, 2), (2, 3)]),
        (Size::Six, &[(1, 1), (2, 1), (0, 2)]),
        (Size::Nine, &[(1, 1)]),
    ];
    for (size, changes) in changes {
        for rules in Variant::ALL.map(|variant| Rules::new(size, variant)) {
            let grid = some_grid(rules, rng);
            let puzzle = grid.puzzle(minimal_clues(rules, &grid, rng));
            let check = |&(remove, add)| assert_neighbours_match(rules, puzzle, remove, add);
            assert!(changes.iter().map(check).sum::<usize>() > 0);
        }
    }
}

#[test]
fn pairs_of_added_clues_match_brute_force_on_9x9() {
    let fifteen =
        "...8.1..........435............7.8........1...2..3....6......75..34..............";
    assert!(
        assert_neighbours_match(Rules::classic(Size::Nine), fifteen.parse().unwrap(), 0, 2) > 0
    );
}

#[test]
fn a_stopped_packing_still_gives_a_bound() {
    let stop = Stop::default();
    stop.cancel();
    // The first set meets both of the others.
    let sets = [0b0110, 0b0011, 0b1100].map(CellSet::from_bits);
    let packing = most_disjoint(&sets, &stop);
    assert_eq!((&packing.sets[..], packing.is_largest), (&sets[..1], false));
}
