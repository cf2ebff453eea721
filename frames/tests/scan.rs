//! Searches for known 17s, from Gordon Royle's list.

use std::collections::BTreeSet;

use minclue_checker::{End, Search, SimdPath, Solutions, Solver};
use minclue_frames::{Frame, FrameError, FrameSearch, Reach};
use minclue_grid::{Grid, Puzzle, Rules, Size, Stop, Symmetry, Variant};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// One for each way in which the clues of a 17 fall into the bands, where no stack has more.
const SEVENTEENS: [&str; 7] = [
    ".......12..8.3...........4.12.5..........47...6.......5.7...3.....62.......1.....", // 5-6-6
    ".......12..36..........7...41..2.......5..3..7.....6..28.....4....3..5...........", // 5-5-7
    ".......12....35......6...7.7.....3.....4..8..1...........12.....8.....4..5....6..", // 4-6-7
    ".......1.4.........2...........5.4.7..8...3....1.9....3..4..2...5.1........8.6...", // 3-7-7
    ".......249..7..............8.....73.....41..............25..8...46...3...1..2....", // 4-5-8
    "......1.....3.....9........7..1..6..2......9....5.......8.2..4..1...6..5.5..9....", // 3-6-8
    "....6..2..1..............7.4..2..8..6...3.1..7.2.5.......1..3..2...........8.....", // 4-4-9
];

fn rules() -> Rules {
    Rules::classic(Size::Nine)
}

fn scrambled(text: &str, seed: u64) -> (Puzzle, Grid) {
    let symmetry = Symmetry::random(rules(), &mut ChaCha8Rng::seed_from_u64(seed));
    let puzzle = symmetry.map_puzzle(&text.parse().unwrap());
    match Solver::new(rules()).solve(&puzzle) {
        Solutions::One(grid) => (puzzle, grid),
        _ => panic!("{text} is not proper"),
    }
}

fn reach(fillings: usize) -> Reach {
    let mut reach = Reach::default();
    reach.fillings = fillings.try_into().ok();
    reach
}

#[test]
fn a_whole_frame_gives_back_a_known_17_of_each_split() {
    let mut search = FrameSearch::new(rules(), 17).unwrap();
    let paths: Vec<_> = SimdPath::available().collect();
    for (index, text) in SEVENTEENS.into_iter().enumerate() {
        let (puzzle, grid) = scrambled(text, index as u64);
        search.simd = paths[index % paths.len()];
        let outcome = search.run_case_of(&grid, puzzle.clue_cells(), &Stop::default()).unwrap();
        assert!(outcome.puzzles.contains(&puzzle.minlex(rules()).form), "{text}");
        assert!(outcome.end == End::Complete && outcome.grids >= 16 * 16 * 16);
    }
}

#[test]
fn a_scan_finds_what_check_finds_in_each_of_its_grids() {
    // The scan starts from a neighbour of a grid whose 17 is not its frame's share.
    let (search, stop) = (FrameSearch::new(rules(), 17).unwrap(), Stop::default());
    let mut scrambles = (0..).map(|seed| scrambled(SEVENTEENS[1], seed));
    let (puzzle, known) = scrambles.find(|(puzzle, _)| !search.is_share(puzzle)).unwrap();
    let (mut reach, form) = (reach(2), known.minlex(rules()).form);
    let grid = reach.grids(&known).unwrap().nth(1).unwrap();
    while !reach.grids(&grid).unwrap().any(|other| other.minlex(rules()).form == form) {
        reach.seed += 1;
    }
    let check = |grid| Search::new(rules(), 17).run(&grid, &stop).unwrap().puzzles;
    let grids: Vec<_> = reach.grids(&grid).unwrap().collect();
    let found = grids.iter().copied().flat_map(check);
    let expected: BTreeSet<_> = found.map(|puzzle| puzzle.minlex(rules()).form).collect();
    let outcome = search.scan(&grid, reach, &stop, &|_| {}).unwrap();
    assert_eq!((outcome.grids, grids.len(), outcome.end), (15, 15, End::Complete));
    assert!(expected.contains(&puzzle.minlex(rules()).form));
    assert_eq!(outcome.puzzles, Vec::from_iter(expected));
}

#[test]
fn a_search_that_is_cut_short_says_so() {
    let ((_, grid), stop) = (scrambled(SEVENTEENS[0], 2), Stop::default());
    let mut search = FrameSearch::new(rules(), 19).unwrap();
    search.limit = 2;
    let outcome = search.scan(&grid, reach(1), &stop, &|_| {}).unwrap();
    assert_eq!((outcome.puzzles.len(), outcome.end), (2, End::Limit));

    let search = FrameSearch::new(rules(), 16).unwrap();
    let outcome = search.scan(&grid, reach(2), &stop, &|_| stop.cancel()).unwrap();
    assert_eq!(outcome.end, End::Stopped);
}

#[test]
fn other_boards_and_too_many_clues_are_refused() {
    let six = Rules::classic(Size::Six);
    let small = Grid::random(six, &mut ChaCha8Rng::seed_from_u64(1));
    assert_eq!(Frame::of_stacks(&small), Err(FrameError::NotClassicNine));
    for other in [six, Rules::new(Size::Nine, Variant::X)] {
        assert_eq!(FrameSearch::new(other, 8).err(), Some(FrameError::NotClassicNine));
    }
    assert_eq!(FrameSearch::new(rules(), 21).err(), Some(FrameError::TooManyClues(20)));
}
