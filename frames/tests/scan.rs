//! Searches for known 17s, from Gordon Royle's list.

use std::collections::BTreeSet;
use std::sync::Mutex;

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
    let (mut search, stop) = (FrameSearch::new(rules(), 17).unwrap(), Stop::default());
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
    assert!(expected.contains(&puzzle.minlex(rules()).form));
    // So few grids are searched one by one, unless near misses are wanted.
    for near_misses in [false, true] {
        search.near_misses = near_misses;
        let outcome = search.scan(&grid, reach, &stop, &|_| {}).unwrap();
        assert_eq!((outcome.grids, grids.len(), outcome.end), (15, 15, End::Complete));
        assert_eq!(outcome.pairs > 0, near_misses);
        assert!(outcome.puzzles.iter().eq(&expected));
    }
}

#[test]
fn the_parts_of_a_scan_make_the_whole_and_its_progress_adds_up() {
    let ((puzzle, grid), stop) = (scrambled(SEVENTEENS[0], 3), Stop::default());
    let mut search = FrameSearch::new(rules(), 17).unwrap();
    for near_misses in [false, true] {
        search.near_misses = near_misses;
        let scan = |part: &str| {
            let (mut reach, done) = (reach(1), Mutex::new(0.0));
            reach.part = part.parse().unwrap();
            let outcome = search.scan(&grid, reach, &stop, &|more| *done.lock().unwrap() += more);
            assert!((done.into_inner().unwrap() - 1.0_f64).abs() < 1e-6);
            outcome.unwrap()
        };
        let (whole, parts) = (scan("1/1"), ["1/3", "2/3", "3/3"].map(scan));
        assert!(whole.puzzles.contains(&puzzle.minlex(rules()).form));
        let puzzles: BTreeSet<_> = parts.iter().flat_map(|part| &part.puzzles).collect();
        assert!(puzzles.into_iter().eq(&whole.puzzles));
        let mut listed: Vec<_> = parts.iter().flat_map(|part| part.near_misses.clone()).collect();
        listed.sort_unstable();
        assert!(listed == whole.near_misses && listed.is_empty() != near_misses);
    }
}

#[test]
fn a_search_that_is_cut_short_says_so() {
    let (_, grid) = scrambled(SEVENTEENS[0], 2);
    for near_misses in [false, true] {
        let (mut search, stop) = (FrameSearch::new(rules(), 19).unwrap(), Stop::default());
        (search.limit, search.near_misses) = (2, near_misses);
        let outcome = search.scan(&grid, reach(1), &stop, &|_| {}).unwrap();
        assert_eq!((outcome.puzzles.len(), outcome.end), (2, End::Limit));
        assert!(!stop.is_set());

        let mut search = FrameSearch::new(rules(), 16).unwrap();
        search.near_misses = near_misses;
        let outcome = search.scan(&grid, reach(2), &stop, &|_| stop.cancel()).unwrap();
        assert_eq!(outcome.end, End::Stopped);
    }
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
