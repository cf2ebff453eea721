//! Random grids are valid and evenly spread.

use std::collections::HashMap;

use minclue_grid::{Grid, Rules, Size, Variant};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

#[test]
fn the_small_lists_have_their_known_lengths() {
    let count = |size, variant| {
        let grids = Grid::all_with_ordered_first_row(Rules::new(size, variant));
        grids.unwrap().len() * (1..=size.side()).product::<usize>()
    };
    assert_eq!(count(Size::Four, Variant::Classic), 288);
    assert_eq!(count(Size::Six, Variant::Classic), 28_200_960);
}

#[test]
fn all_288_small_grids_are_about_equally_frequent() {
    const EACH: usize = 100;
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let mut counts = HashMap::<Grid, f64>::new();
    for _ in 0..288 * EACH {
        let grid = Grid::random(Rules::classic(Size::Four), &mut rng);
        *counts.entry(grid).or_default() += 1.0;
    }
    assert_eq!(counts.len(), 288);
    let expected = EACH as f64;
    let chi_squared: f64 = counts.values().map(|n| (n - expected).powi(2) / expected).sum();
    // 287 degrees of freedom: a mean of 287 and a standard deviation of 24.
    assert!((190.0..385.0).contains(&chi_squared), "{chi_squared}");
}

#[test]
fn nine_by_nine_grids_obey_the_rules() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for (variant, grids) in [(Variant::Classic, 1000), (Variant::Dg, 1)] {
        let rules = Rules::new(Size::Nine, variant);
        for _ in 0..grids {
            let grid = Grid::random(rules, &mut rng);
            assert_eq!(Grid::new(rules, *grid.as_puzzle()), Ok(grid));
        }
    }
}
