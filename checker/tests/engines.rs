//! The `cliques` and `disjoint` engines against brute force and `bands`, and what is built on searches.

mod common;

use std::time::Duration;

use common::*;
use minclue_checker::{End, Engine, Fewest, Part, Search, SearchError, SimdPath, Solver};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop, Variant};
use proptest::prelude::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

const GENERAL: [Engine; 2] = [Engine::Cliques, Engine::Disjoint];

fn any_rules() -> impl Strategy<Value = Rules> {
    let all = Size::ALL.into_iter().flat_map(|size| Variant::ALL.map(|v| Rules::new(size, v)));
    prop_oneof![Just(Rules::classic(Size::Nine)), prop::sample::select(all.collect::<Vec<_>>())]
}

#[track_caller]
fn assert_general_engines_find(grid: &Grid, mut search: Search, expected: &[Puzzle]) {
    for engine in GENERAL {
        for simd in SimdPath::available() {
            (search.engine, search.simd) = (engine, simd);
            assert!(run(grid, &search) == expected, "{grid} {search:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn masked_grids_match_brute_force(seed: u64, rules in any_rules(), minimal: bool) {
        let open = if rules.size() == Size::Four { 16 } else { 11 };
        let (grid, mut search) = planted(rules, open, &mut ChaCha8Rng::seed_from_u64(seed));
        search.minimal = minimal;
        let expected = brute_force(&grid, &search);
        prop_assert!(minimal || !expected.is_empty());
        assert_general_engines_find(&grid, search, &expected);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn all_engines_agree_and_parts_add_up(seed: u64, parts in 1..5usize) {
        let rules = Rules::classic(Size::Nine);
        let (grid, mut search) = planted(rules, 20, &mut ChaCha8Rng::seed_from_u64(seed));
        search.engine = Engine::Bands;
        let expected = run(&grid, &search);
        prop_assert!(!expected.is_empty());
        for engine in GENERAL {
            let mut joined = Vec::new();
            for number in 1..=parts {
                (search.engine, search.part) = (engine, Part::new(number, parts).unwrap());
                joined.extend(run(&grid, &search));
            }
            joined.sort();
            prop_assert!(joined == expected, "{grid} {search:?}");
        }
    }

    #[test]
    fn fewest_is_the_first_count_with_a_puzzle(seed: u64, variant in prop::sample::select(&Variant::ALL[..]), six: bool) {
        let rules = Rules::new(if six { Size::Six } else { Size::Four }, variant);
        let grid = some_grid(rules, &mut ChaCha8Rng::seed_from_u64(seed));
        let bounds = Fewest::new(rules).run(&grid, &Stop::default(), &|_| {}).unwrap();
        prop_assert!(bounds.is_exact());
        prop_assert_eq!(Solver::new(rules).other_solution(&grid, bounds.puzzle.clue_cells()), None);
        let mut fewer = Search::new(rules, bounds.lower - 1);
        fewer.engine = Engine::Bands;
        prop_assert_eq!(run(&grid, &fewer), []);
    }
}

#[test]
fn seventeens_of_the_familiar_grid_are_found_at_full_depth() {
    let grid = classic_grid(FAMILIAR);
    let mut search = Search::new(Rules::classic(Size::Nine), 17);
    let all = run(&grid, &search);
    assert_eq!(all.len(), 29);
    // The cells that no puzzle uses are forbidden, which shortens the search but not its depth.
    let used = all.iter().fold(CellSet::EMPTY, |used, puzzle| used | puzzle.clue_cells());
    search.forbid = (Size::Nine.cells() - used).iter().step_by(2).collect();
    for engine in GENERAL {
        search.engine = engine;
        assert_eq!(run(&grid, &search), all);
    }
}

#[test]
fn eighteens_and_nineteens_around_a_17_agree_with_the_general_search() {
    let grid = classic_grid(FAMILIAR);
    let mut search = Search::new(Rules::classic(Size::Nine), 17);
    search.limit = 1;
    let seventeen = search.run(&grid, &Stop::default()).unwrap().puzzles[0].clue_cells();
    for (clues, step) in [(18, 3), (19, 2)] {
        let mut search = Search::new(Rules::classic(Size::Nine), clues);
        search.require = seventeen.iter().step_by(step).collect();
        search.engine = Engine::Disjoint;
        let expected = run(&grid, &search);
        assert!(expected.len() > 64);
        for simd in SimdPath::available() {
            (search.engine, search.simd) = (Engine::Bands, simd);
            assert!(run(&grid, &search) == expected, "{search:?}");
        }
    }
}

#[test]
fn limits_and_stops_are_reported() {
    let grid = classic_grid(FAMILIAR);
    for (engine, clues) in
        GENERAL.into_iter().flat_map(|e| [24, 30, 77, 80].map(|clues| (e, clues)))
    {
        let mut search = Search::new(Rules::classic(Size::Nine), clues);
        (search.engine, search.limit) = (engine, 5);
        let outcome = search.run(&grid, &Stop::default()).unwrap();
        assert_eq!((outcome.puzzles.len(), outcome.end), (5, End::Limit));
        let stopped = Stop::default().child(Some(Duration::ZERO));
        assert_eq!(search.run(&grid, &stopped).unwrap().end, End::Stopped);
    }
}

#[test]
fn pseudo_puzzles_match_brute_force() {
    let (rules, grid) = (Rules::classic(Size::Four), classic_grid("1234341223414123"));
    for clues in 5..=7 {
        let search = Search::new(rules, clues);
        let shorter = (0..1 << 16).map(CellSet::from_bits).filter(|cells| cells.len() == clues - 1);
        let mut expected: Vec<Puzzle> = shorter.map(|cells| grid.puzzle(cells)).collect();
        expected.retain(|puzzle| Solver::new(rules).count(puzzle, 3) == 2);
        expected.sort();
        assert!(!expected.is_empty());
        assert_eq!(search.pseudo_puzzles(&run(&grid, &search)), expected);
    }
}

#[test]
fn a_false_set_is_refused() {
    let grid = classic_grid(FAMILIAR);
    let mut search = Search::new(Rules::classic(Size::Nine), 16);
    search.sets = vec![Size::Nine.bands().next().unwrap(), Size::Nine.row_cells(0)];
    assert_eq!(search.run(&grid, &Stop::default()).unwrap_err(), SearchError::FalseSet(1));
}

#[test]
fn figure_10_needs_18() {
    let (rules, grid) = (Rules::classic(Size::Nine), classic_grid(FIGURE_10));
    let bounds = Fewest::new(rules).run(&grid, &Stop::default(), &|_| {}).unwrap();
    assert_eq!((bounds.lower, bounds.puzzle.clue_count()), (18, 18));
    assert_eq!(Solver::new(rules).other_solution(&grid, bounds.puzzle.clue_cells()), None);
}

#[test]
fn fewest_finds_a_17_below_the_18_that_it_meets_first() {
    let fewest = Fewest::new(Rules::classic(Size::Nine));
    let bounds = fewest.run(&classic_grid(FAMILIAR), &Stop::default(), &|_| {}).unwrap();
    assert_eq!((bounds.lower, bounds.puzzle.clue_count()), (17, 17));
}
