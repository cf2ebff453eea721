//! Symmetries and minlex forms, checked against known values and against each other.

use minclue_grid::{Grid, Puzzle, Rules, Size, Symmetry, Variant};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const FAMILIAR: &str =
    "639241785284765193517983624123857946796432851458619237342178569861594372975326418";
const FAMILIAR_MINLEX: &str =
    "123456789456789123798231564234675918815943276967812435379164852582397641641528397";
const NEEDS_18: &str =
    "123456789456789123789123456234567891567891234891234567345678912678912345912345678";
const MOST_SYMMETRIC: &str =
    "123456789456789123789123456231564897564897231897231564312645978645978312978312645";

/// Random 9x9 grids of the variants are slow to draw, so these two were drawn in advance.
const X: &str = "658193427123478965974526318791362584835914672462857193219735846347689251586241739";
const DG: &str =
    "376945128189372546542186973837659214924713865615824397463591782298437651751268439";

fn some_grid(rules: Rules, rng: &mut ChaCha8Rng) -> Grid {
    match (rules.size(), rules.variant()) {
        (Size::Nine, Variant::X) => Grid::new(rules, X.parse().unwrap()).unwrap(),
        (Size::Nine, Variant::Dg) => Grid::new(rules, DG.parse().unwrap()).unwrap(),
        _ => Grid::random(rules, rng),
    }
}

fn classic(text: &str) -> Grid {
    Grid::new(Rules::classic(Size::Nine), text.parse().unwrap()).unwrap()
}

fn all_rules() -> impl Iterator<Item = Rules> {
    let with_size = |size| Variant::ALL.map(|variant| Rules::new(size, variant));
    Size::ALL.into_iter().flat_map(with_size)
}

#[test]
fn known_grids_have_their_published_forms_and_counts() {
    let rules = Rules::classic(Size::Nine);
    let minlex = |text| classic(text).minlex(rules);
    assert_eq!(minlex(FAMILIAR).form, classic(FAMILIAR_MINLEX));
    assert_eq!(minlex(FAMILIAR).automorphisms, 1);
    assert_eq!(minlex(NEEDS_18).automorphisms, 54);
    assert_eq!(minlex(MOST_SYMMETRIC).automorphisms, 648);
}

#[test]
fn the_two_methods_for_classic_grids_agree() {
    let (rules, mut rng) = (Rules::classic(Size::Nine), ChaCha8Rng::seed_from_u64(2));
    let mut grids = [NEEDS_18, MOST_SYMMETRIC].map(classic).to_vec();
    grids.extend((0..100).map(|_| Grid::random(rules, &mut rng)));
    for grid in grids {
        let (by_classes, by_rows) = (grid.minlex(rules), grid.as_puzzle().minlex(rules));
        assert_eq!(by_classes.form.as_puzzle(), &by_rows.form);
        assert_eq!(by_classes.automorphisms, by_rows.automorphisms);
    }
}

#[test]
fn symmetries_keep_the_rules_and_the_minlex_form() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for rules in all_rules() {
        let grid = some_grid(rules, &mut rng);
        for density in [0.03, 0.1, 0.2, 0.3, 0.6, 1.0] {
            let cells = rules.size().cells().iter();
            let puzzle = grid.puzzle(cells.filter(|_| rng.random_bool(density)).collect());
            let symmetry = Symmetry::random(rules, &mut rng);
            assert_eq!(rules.check(symmetry.map_grid(&grid).as_puzzle()), Ok(()));
            let image = symmetry.map_puzzle(&puzzle);
            let (before, after) = (puzzle.minlex(rules), image.minlex(rules));
            assert_eq!(before.form, after.form, "{rules:?} {puzzle}");
            assert_eq!(before.automorphisms, after.automorphisms);
            assert!(after.form <= image);
            let both = symmetry.then(&after.symmetry);
            assert_eq!(both.map_puzzle(&puzzle), before.form);
            assert_eq!(both.then(&both.inverse()), Symmetry::identity(rules.size()));
        }
    }
}

#[test]
fn empty_and_one_clue_boards_count_their_open_orders() {
    for rules in all_rules() {
        let all = Symmetry::cell_permutation_count(rules);
        assert_eq!(Puzzle::empty(rules.size()).minlex(rules).automorphisms, all);
    }
    let one_clue: Puzzle = format!("7{}", ".".repeat(80)).parse().unwrap();
    let minlex = one_clue.minlex(Rules::classic(Size::Nine));
    assert_eq!(minlex.form.to_string(), format!("{}1", ".".repeat(80)));
    assert_eq!(minlex.automorphisms, 3_359_232 / 81);
}
