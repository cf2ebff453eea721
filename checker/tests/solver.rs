//! The solvers against naive backtracking, and the sets that are found with them.

mod common;

use std::ops::ControlFlow;

use common::*;
use minclue_checker::{Solutions, Solver, UnavoidableSet, find_sets, find_sets_until};
use minclue_grid::{Grid, Puzzle, Rules, Size, Stop, Variant};
use proptest::prelude::*;
use rand::SeedableRng;
use rand::seq::IteratorRandom;
use rand_chacha::ChaCha8Rng;

/// Every solution, found by trying each digit in an empty cell with the fewest options.
fn naive(rules: Rules, puzzle: Puzzle, out: &mut Vec<Puzzle>) {
    let size = rules.size();
    let options = |cell| {
        size.digits() - rules.peers(cell).iter().filter_map(|peer| puzzle.get(peer)).collect()
    };
    let Some(cell) =
        (size.cells() - puzzle.clue_cells()).iter().min_by_key(|&cell| options(cell).len())
    else {
        return out.push(puzzle);
    };
    for digit in options(cell) {
        let mut next = puzzle;
        next.set(cell, Some(digit));
        naive(rules, next, out);
    }
}

fn any_rules() -> impl Strategy<Value = Rules> {
    let all = Size::ALL
        .into_iter()
        .flat_map(|size| Variant::ALL.map(|variant| Rules::new(size, variant)));
    prop_oneof![Just(Rules::classic(Size::Nine)), prop::sample::select(all.collect::<Vec<_>>())]
}

fn assert_witnessed_and_minimal(rules: Rules, grid: &Grid, set: &UnavoidableSet) {
    assert_eq!(Grid::new(rules, *set.witness().as_puzzle()).as_ref(), Ok(set.witness()));
    assert_eq!(grid.differences(set.witness()), set.cells());
    assert!(!set.cells().is_empty());
    for cell in set.cells() {
        let puzzle = grid.puzzle(grid.size().cells() - set.cells().without(cell));
        assert_eq!(Solver::new(rules).solve(&puzzle), Solutions::One(*grid));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn solutions_match_naive_backtracking(seed: u64, rules in any_rules(), spoil: bool) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let size = rules.size();
        let clues = shuffled(size.cells(), rng).into_iter().take(size.cell_count() * 3 / 8);
        let mut puzzle = some_grid(rules, rng).puzzle(clues.collect());
        if spoil {
            puzzle.set(size.cells().iter().choose(rng).unwrap(), size.digits().iter().choose(rng));
        }
        let mut expected = Vec::new();
        if rules.check(&puzzle).is_ok() {
            naive(rules, puzzle, &mut expected);
        }
        let mut found = Vec::new();
        let flow = Solver::new(rules).for_each_solution(&puzzle, &Stop::default(), |grid| {
            found.push(*grid.as_puzzle());
            ControlFlow::Continue(())
        });
        for cell in shuffled(size.cells(), rng).into_iter().take(4) {
            let digit = expected.first().and_then(|grid| grid.get(cell));
            let digit = digit.or(size.digits().first()).unwrap();
            let avoids = expected.iter().any(|grid| grid.get(cell) != Some(digit));
            prop_assert_eq!(Solver::new(rules).can_avoid(&puzzle, (cell, digit)), avoids);
        }
        found.sort();
        expected.sort();
        prop_assert_eq!((flow, found), (ControlFlow::Continue(()), expected));
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn found_sets_are_witnessed_and_minimal(seed: u64, rules in any_rules()) {
        let grid = some_grid(rules, &mut ChaCha8Rng::seed_from_u64(seed));
        let sets = find_sets(rules, &grid);
        prop_assert!(sets.is_sorted_by_key(|set| set.cells().len()) && !sets.is_empty());
        sets.iter().step_by(7).for_each(|set| assert_witnessed_and_minimal(rules, &grid, set));
    }

    #[test]
    fn a_failed_candidate_yields_a_set_that_it_misses(seed: u64, rules in any_rules()) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let grid = some_grid(rules, rng);
        let proper = minimal_clues(rules, &grid, rng);
        prop_assert_eq!(UnavoidableSet::missed_by(rules, &grid, proper), None);
        let clues = proper.without(proper.first().unwrap());
        let set = UnavoidableSet::missed_by(rules, &grid, clues).unwrap();
        prop_assert!(!set.cells().intersects(clues));
        assert_witnessed_and_minimal(rules, &grid, &set);
    }
}

#[test]
fn there_are_288_grids_of_4x4() {
    assert_eq!(
        Solver::new(Rules::classic(Size::Four)).count(&Puzzle::empty(Size::Four), u64::MAX),
        288
    );
}

#[test]
fn a_stop_ends_an_endless_enumeration() {
    let stop = Stop::default();
    stop.cancel();
    for variant in Variant::ALL {
        let solver = Solver::new(Rules::new(Size::Nine, variant));
        let flow = solver
            .for_each_solution(&Puzzle::empty(Size::Nine), &stop, |_| ControlFlow::Continue(()));
        assert!(flow.is_break());
    }
}

#[test]
fn a_stop_ends_the_finding_of_sets() {
    let rules = Rules::classic(Size::Nine);
    let grid = some_grid(rules, &mut ChaCha8Rng::seed_from_u64(1));
    let stop = Stop::default();
    assert!(find_sets_until(rules, &grid, &stop).len() > 500);
    stop.cancel();
    assert_eq!(find_sets_until(rules, &grid, &stop), []);
}
