//! The `bands` engine against brute force, known results, and itself.

mod common;

use common::*;
use minclue_checker::{End, Engine, Part, Search, SearchError, SimdPath};
use minclue_grid::{CellSet, Puzzle, Rules, Size, Stop, Symmetry, Variant};
use proptest::prelude::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn bands(mut search: Search) -> Search {
    search.engine = Engine::Bands;
    search
}

fn nine(clues: usize) -> Search {
    bands(Search::new(Rules::classic(Size::Nine), clues))
}

fn matches_brute_force(rules: Rules, open: usize, minimal: bool, seed: u64) {
    let (grid, search) = planted(rules, open, &mut ChaCha8Rng::seed_from_u64(seed));
    let mut search = bands(search);
    search.minimal = minimal;
    let expected = brute_force(&grid, &search);
    assert!(minimal || !expected.is_empty());
    for simd in SimdPath::available() {
        search.simd = simd;
        assert_eq!(run(&grid, &search), expected, "{grid} {search:?}");
    }
    search.limit = 1;
    let first = search.run(&grid, &Stop::default()).unwrap().puzzles;
    assert_eq!(first.len(), expected.len().min(1));
    assert!(first.iter().all(|puzzle| expected.contains(puzzle)));
}

fn variants() -> impl Strategy<Value = Variant> {
    prop::sample::select(&Variant::ALL[..])
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn whole_4x4_grids_match_brute_force(seed: u64, variant in variants(), minimal: bool) {
        matches_brute_force(Rules::new(Size::Four, variant), 16, minimal, seed);
    }

    #[test]
    fn masked_6x6_grids_match_brute_force(seed: u64, variant in variants(), minimal: bool) {
        matches_brute_force(Rules::new(Size::Six, variant), 18, minimal, seed);
    }

    #[test]
    fn masked_9x9_grids_match_brute_force(seed: u64) {
        matches_brute_force(Rules::classic(Size::Nine), 19, false, seed);
    }

    #[test]
    fn masked_9x9_variants_match_brute_force(seed: u64, variant in variants(), minimal: bool) {
        matches_brute_force(Rules::new(Size::Nine, variant), 11, minimal, seed);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn parts_add_up_to_the_whole(seed: u64, parts in 2..7usize, large: bool) {
        let rules = Rules::classic(if large { Size::Nine } else { Size::Six });
        let (grid, search) = planted(rules, 24, &mut ChaCha8Rng::seed_from_u64(seed));
        let mut search = bands(search);
        let whole = run(&grid, &search);
        let mut joined = Vec::new();
        // Parts may run on different machines, so mix the instruction sets.
        let paths: Vec<_> = SimdPath::available().collect();
        for number in 1..=parts {
            search.part = Part::new(number, parts).unwrap();
            search.simd = paths[number % paths.len()];
            joined.extend(run(&grid, &search));
        }
        joined.sort();
        prop_assert!(!whole.is_empty());
        prop_assert_eq!(joined, whole);
    }

    #[test]
    fn a_symmetry_maps_the_answers_to_the_answers(seed: u64, variant in variants()) {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let rules = Rules::new(Size::Nine, variant);
        let (grid, search) = planted(rules, if variant == Variant::Classic { 26 } else { 16 }, rng);
        let mut search = bands(search);
        let symmetry = Symmetry::random(rules, rng);
        let mut mapped: Vec<_> = run(&grid, &search).iter().map(|p| symmetry.map_puzzle(p)).collect();
        mapped.sort();
        search.require = symmetry.map_cells(search.require);
        search.forbid = symmetry.map_cells(search.forbid);
        prop_assert!(!mapped.is_empty());
        prop_assert_eq!(run(&symmetry.map_grid(&grid), &search), mapped);
    }
}

#[test]
fn every_clue_count_of_a_4x4_grid_matches_brute_force() {
    let grid = classic_grid("1234341223414123");
    for clues in 0..=17 {
        let search = bands(Search::new(Rules::classic(Size::Four), clues));
        assert_eq!(run(&grid, &search), brute_force(&grid, &search), "{clues} clues");
    }
}

#[test]
fn the_familiar_grid_has_no_16_and_29_puzzles_of_17() {
    let grid = classic_grid(FAMILIAR);
    assert_eq!(run(&grid, &nine(16)), []);
    let puzzles = run(&grid, &nine(17));
    assert_eq!(puzzles.len(), 29);

    // Required cells and the portable path select just the puzzles that hold those cells.
    let mut search = nine(17);
    search.require = puzzles[0].clue_cells().iter().take(4).collect();
    search.simd = SimdPath::Portable;
    let fits = |puzzle: &Puzzle| search.require.is_subset(puzzle.clue_cells());
    assert_eq!(run(&grid, &search), puzzles.into_iter().filter(fits).collect::<Vec<_>>());
}

#[test]
fn a_scrambled_17_is_found_in_its_grid() {
    let rules = Rules::classic(Size::Nine);
    let puzzle: Puzzle =
        "...8.1..........435............7.8........1...2..3....6......75..34........2..6.."
            .parse()
            .unwrap();
    let minclue_checker::Solutions::One(grid) = minclue_checker::Solver::new(rules).solve(&puzzle)
    else {
        panic!("the puzzle is proper");
    };
    for seed in 0..3 {
        let symmetry = Symmetry::random(rules, &mut ChaCha8Rng::seed_from_u64(seed));
        let (grid, mut search) = (symmetry.map_grid(&grid), nine(17));
        let all = run(&grid, &search);
        assert!(all.contains(&symmetry.map_puzzle(&puzzle)));
        // A search for one puzzle finds its sets later.
        search.limit = 1;
        assert!(all.contains(&search.run(&grid, &Stop::default()).unwrap().puzzles[0]));
    }
}

#[test]
fn the_grid_of_figure_10_has_no_17() {
    assert_eq!(run(&classic_grid(FIGURE_10), &nine(17)), []);
}

#[test]
fn the_most_symmetric_grid_has_no_16() {
    assert_eq!(run(&classic_grid(MOST_SYMMETRIC), &nine(16)), []);
}

#[test]
fn a_limit_is_reported_at_any_clue_count() {
    for clues in [20, 25, 40, 60, 80] {
        let mut search = nine(clues);
        search.limit = 5;
        let outcome = search.run(&classic_grid(FAMILIAR), &Stop::default()).unwrap();
        assert_eq!((outcome.puzzles.len(), outcome.end), (5, End::Limit));
        assert!(outcome.puzzles.iter().all(|puzzle| puzzle.clue_count() == clues));
    }
}

#[test]
fn a_stopped_search_is_never_complete() {
    let stop = Stop::default();
    let outcome = nine(17).run_with_progress(&classic_grid(FAMILIAR), &stop, &|_| stop.cancel());
    assert_eq!(outcome.unwrap().end, End::Stopped);
}

#[test]
fn impossible_masks_give_no_puzzles_or_an_error() {
    let grid = classic_grid(FAMILIAR);
    let mut search = nine(17);
    search.require = Size::Nine.bands().next().unwrap();
    assert_eq!(run(&grid, &search), []);
    search.forbid = Size::Nine.cells();
    let error = search.run(&grid, &Stop::default()).unwrap_err();
    assert!(matches!(error, SearchError::RequiredAndForbidden(..)));
    search.require = CellSet::EMPTY;
    assert_eq!(run(&grid, &search), []);
}
