//! Fillings and items beside the solver.

use minclue_checker::Solver;
use minclue_grid::{Grid, Size};
use minclue_simd::Simd;
use rand::Rng;

use super::{Random, brute, rules};
use crate::Frame;
use crate::band::Item;
use crate::exchanges::List;
use crate::filling::{Filling, ordered_fillings};
use crate::slots::Slots;

fn fillings_are_the_ways_to_finish_a_grid(_: impl Simd, rng: &mut Random) {
    let (grid, band) = (Grid::random(rules(), rng), rng.random_range(0..3));
    let fillings = ordered_fillings(&Frame::of_bands(&grid).unwrap().bands[band]);
    let others = grid.puzzle(Size::Nine.cells() - Size::Nine.bands().nth(band).unwrap());
    let mut solutions = 0;
    let _ = Solver::new(rules()).for_each_solution(&others, &Default::default(), |solution| {
        assert!(fillings.contains(&Filling::of(solution, band)));
        solutions += 1;
        std::ops::ControlFlow::Continue(())
    });
    assert_eq!(solutions, fillings.len());
}
property!(fillings_are_the_ways_to_finish_a_grid, 10);

fn the_items_listed_are_the_clues_that_settle_a_band(simd: impl Simd, rng: &mut Random) {
    let tables = brute::some_tables(3, rng);
    let (band, table, mut items) = (&tables.bands[0], tables.exchanges(simd, 0, 1), 0);
    for total in 0..=7 {
        let (filling, counts) = (rng.random_range(0..3), brute::some_counts(total, rng));
        let mut others = brute::differences(&band.columns, band.fillings[filling], &band.columns);
        others.retain(|&set| set != Slots::NONE);
        let mut expected = brute::choices(counts);
        expected.retain(|&clues| brute::hits_all(clues, &others));
        expected.sort_unstable();

        let mut list = List::default();
        table.list(simd, band, (filling, counts), |_| true, &mut list);
        assert!(list.items.iter().map(|&item| table.key(simd, item)).eq(list.keys.iter().copied()));
        list.items.sort_unstable();
        let item = |slots| Item::new(filling, slots);
        assert!(list.items.iter().copied().eq(expected.iter().copied().map(item)), "{counts:?}");
        assert_eq!(band.count_items(filling, counts), expected.len());
        items += expected.len();
    }
    assert!(items > 0);
}
property!(the_items_listed_are_the_clues_that_settle_a_band, 10);
