//! Whole searches of every split that 16 clues need, beside `check`.
//!
//! No puzzle of 16 clues exists to be found, so the last band is allowed more clues here. The
//! benchmark `sparse` shows that no pair with fewer clues than these is proper.

use std::collections::BTreeSet;

use minclue_checker::{End, Search, SimdPath, Solutions, Solver};
use minclue_grid::{CellSet, Grid, Puzzle, Size, Stop, Symmetry};
use rand::SeedableRng;

use super::{Random, rules};
use crate::cases::{self, Case};
use crate::counts::{BoxCounts, matrix};
use crate::finds::Finds;
use crate::tuning::Tuning;
use crate::{FrameSearch, Reach};

/// Proper puzzles, and the clues in their first two bands. Those with 17 are from Royle's list.
const PLANTED: &[([usize; 2], &str)] = &[
    ([2, 7], "..............3...9..........39....6....2.5....7.....41...87.9.5....4.3...43.128."),
    ([2, 8], "..5..............1.........1..9...3.....3..2...6..25....2.65..9.9...7.68.674..1.."),
    ([3, 4], "......4.9...........7.........89...............5....1.4....18...9...2.7.6.2.459.."),
    ([3, 5], ".................5.6.1.......8....9.....7......2.5.....3.6..7..4..8..31..7..21.6."),
    ([3, 6], "......1.....3.....9........7..1..6..2......9....5.......8.2..4..1...6..5.5..9...."),
    ([3, 7], ".......1.4.........2...........5.4.7..8...3....1.9....3..4..2...5.1........8.6..."),
    ([4, 4], "....6..2..1..............7....1..3..2...........8.....4..2..8..6...3.1..7.2.5...."),
    ([4, 5], ".......249..7..............8.....73.....41..............25..8...46...3...1..2...."),
    ([4, 6], "...7.1..........85...........6.4.1...3....2...5..........38...61.7....4.2........"),
    ([5, 5], ".......12..36..........7...28.....4....3..5...........41..2.......5..3..7.....6.."),
];

/// The puzzles that some `cases` have in `grid`, from a search of two fillings a band. With an odd
/// `seed`, the grid's own come second.
fn search(grid: &Grid, cases: &[Case], simd: SimdPath, seed: u64) -> BTreeSet<Puzzle> {
    let reach = Reach { fillings: 2.try_into().ok(), seed, ..Reach::default() };
    let [mut section, _] = reach.sections(grid).unwrap();
    section.fillings.iter_mut().for_each(|fillings| fillings.rotate_left(seed as usize % 2));
    let (mut search, (place, stop)) = (FrameSearch::new(rules(), 0).unwrap(), Default::default());
    // Two fillings reach the bounds of these pieces.
    let small = Tuning { lists: [3_000; 2], pairs_a_round: 1_000, ..Tuning::fastest(17) };
    (search.simd, search.fixed_tuning) = (simd, Some(small));
    let mut finds = Finds::new(&search, &place, &stop);
    finds.form = |puzzle| puzzle;
    let outcome = search.sweep(&section, (cases, false), &finds).unwrap();
    assert_eq!(outcome.end, End::Complete);
    outcome.puzzles.into_iter().filter(|found| *found == grid.puzzle(found.clue_cells())).collect()
}

fn check(grid: &Grid, clues: usize, require: CellSet, forbid: CellSet) -> BTreeSet<Puzzle> {
    let mut search = Search::new(rules(), clues);
    (search.require, search.forbid) = (require, forbid);
    let outcome = search.run(grid, &Stop::default()).unwrap();
    assert_eq!(outcome.end, End::Complete);
    outcome.puzzles.into_iter().collect()
}

/// Each planted puzzle under a random symmetry that keeps bands as bands, with its split, its
/// grid, the cells of its last band, and an instruction set.
fn planted() -> impl Iterator<Item = ([usize; 2], Grid, CellSet, CellSet, SimdPath)> {
    let (mut rng, paths) = (Random::seed_from_u64(1), SimdPath::available().collect::<Vec<_>>());
    PLANTED.iter().zip(paths.into_iter().cycle()).map(move |(&(split, text), simd)| {
        let last = Size::Nine.bands().last().unwrap();
        let keeps_bands = |it: &Symmetry| Size::Nine.bands().any(|band| band == it.map_cells(last));
        let symmetries = std::iter::repeat_with(|| Symmetry::random(rules(), &mut rng));
        let symmetry = symmetries.into_iter().find(keeps_bands).unwrap();
        let puzzle = symmetry.map_puzzle(&text.parse().unwrap());
        let Solutions::One(grid) = Solver::new(rules()).solve(&puzzle) else {
            panic!("{text} is not proper");
        };
        (split, grid, puzzle.clue_cells(), symmetry.map_cells(last), simd)
    })
}

fn sorted_counts(clues: CellSet) -> [BoxCounts; 3] {
    let mut counts = matrix(clues);
    counts.sort_by_key(|band| band.total());
    counts
}

#[test]
fn every_pair_that_a_full_last_band_makes_proper_is_found() {
    for (seed, ([few, more], grid, clues, last, simd)) in (1..).step_by(2).zip(planted()) {
        let case = |first, second| Case { first, second, lasts: vec![BoxCounts([9; 3])] };
        let cases = BoxCounts::all(few).flat_map(|a| BoxCounts::all(more).map(move |b| case(a, b)));
        let mut found = search(&grid, &cases.collect::<Vec<_>>(), simd, seed);
        found.retain(|puzzle| last - puzzle.clue_cells() == CellSet::EMPTY);
        let mut expected = check(&grid, few + more + 27, last, CellSet::EMPTY);
        expected.retain(|puzzle| sorted_counts(puzzle.clue_cells())[0].total() == few);
        assert!(expected.contains(&grid.puzzle(clues | last)));
        assert!(found == expected, "{few}-{more}: {} for {}", found.len(), expected.len());
    }
}

#[test]
fn every_last_band_that_finishes_a_pair_is_found() {
    for (seed, (split, grid, clues, last, simd)) in (1..).zip(planted()) {
        let (pair, [_, first, second]) = (clues - last, sorted_counts(clues - last));
        // A 17 is often alone, so it gets a spare clue, which gives it company.
        let total = clues.len().max(18);
        assert_eq!([first.total(), second.total()], split);
        let views = BoxCounts::all(total - pair.len()).map(|last| [first, second, last]);
        let mut found = search(&grid, &cases::from_views(views), simd, seed);
        found.retain(|puzzle| puzzle.clue_cells() - last == pair);
        let expected = check(&grid, total, pair, Size::Nine.cells() - last - pair);
        assert!(expected.iter().any(|puzzle| clues - puzzle.clue_cells() == CellSet::EMPTY));
        assert!(found == expected, "{split:?}: {} for {}", found.len(), expected.len());
    }
}
