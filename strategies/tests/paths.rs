//! Solution paths are sound, show each strategy at work, and say why they end; and ratings.

use std::collections::BTreeSet;

use minclue_grid::{
    Cell, CellSet, Digit, DigitSet, Grid, House, Puzzle, Rules, Size, Stop, Symmetry, Variant,
};
use minclue_strategies::{
    Candidates, Contradiction, Descent, Outcome, Rater, Rating, RatingRange, Reasoner, Step,
    Strategies, Strategy,
};
use proptest::prelude::{ProptestConfig, proptest};
use proptest::test_runner::RngSeed;
use rand::SeedableRng;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

/// Figure 1 of McGuire, Tugemann and Civario.
const SEVENTEEN: &str =
    "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";

/// Checks a step against the definition of its strategy.
fn assert_justified(step: &Step, before: &Candidates) {
    let rules = before.rules();
    let union = |houses: &[House]| houses.iter().flat_map(|house| house.cells).collect::<CellSet>();
    let house = union(step.house.as_slice());
    let places_in = |cells| step.digits.iter().flat_map(|d| before.places(d) & cells).collect();
    let confined = step.cells == places_in(house);
    let bare = step.digits == step.cells.iter().flat_map(|cell| before.of(cell)).collect();
    let square = |most| step.cells.len() == step.digits.len() && step.cells.len() <= most;
    let all_removed =
        |test: &dyn Fn(Cell, Digit) -> bool| step.removed.iter().all(|&(c, d)| test(c, d));
    let leaves = |cells: CellSet| all_removed(&|c, d| cells.contains(c) && step.digits.contains(d));
    let naked =
        |most| bare && square(most) && step.cells.is_subset(house) && leaves(house - step.cells);
    let hidden = |most| {
        confined
            && square(most)
            && all_removed(&|c, d| step.cells.contains(c) && !step.digits.contains(d))
    };
    let fish = |most| {
        let (base, cover) = (union(&step.base), union(&step.cover));
        (step.digits.len(), step.cover.len()) == (1, step.base.len())
            && step.base.len() <= most
            && places_in(base) == step.cells
            && step.cells.is_subset(cover)
            && leaves(cover - base)
    };
    // With the removed candidate in place, the pincers leave the pivot nothing.
    let wing = |pivot_size| {
        let Some(pivot) = step.pivot else { return naked(1) };
        let pincers = step.cells.without(pivot);
        before.of(pivot).len() <= pivot_size
            && pincers.iter().all(|cell| before.of(cell).len() <= 2)
            && pincers.is_subset(rules.peers(pivot))
            && all_removed(&|cell, digit| {
                let forced: DigitSet =
                    pincers.iter().flat_map(|p| before.of(p).without(digit)).collect();
                let seen =
                    if rules.peers(cell).contains(pivot) { forced.with(digit) } else { forced };
                pincers.is_subset(rules.peers(cell) & before.places(digit))
                    && before.of(pivot).is_subset(seen)
            })
    };
    let justified = match step.strategy {
        Strategy::NakedSingle => bare && square(1),
        Strategy::HiddenSingle => confined && square(1),
        Strategy::LockedCandidates => {
            let crossing = step.crossing.unwrap().cells;
            confined && step.cells.is_subset(crossing) && leaves(crossing - house)
        }
        Strategy::NakedPair => naked(2),
        Strategy::NakedTriple => naked(3),
        Strategy::NakedQuad => naked(4),
        Strategy::HiddenPair => hidden(2),
        Strategy::HiddenTriple => hidden(3),
        Strategy::HiddenQuad => hidden(4),
        Strategy::XWing => fish(2),
        Strategy::Swordfish => fish(3),
        Strategy::Jellyfish => fish(4),
        Strategy::XyWing => wing(2),
        Strategy::XyzWing => wing(3),
        other => panic!("{other} has no definition here"),
    };
    assert!(justified, "{step} on {}", before.board());
    assert_eq!(step.placed.is_some(), step.removed.is_empty());
    assert!(all_removed(&|cell, digit| before.of(cell).contains(digit)));
    assert!(!step.to_string().contains('{'));
}

/// Checks each step of the path, and returns them.
fn checked_path(
    rules: Rules,
    strategies: Strategies,
    puzzle: &Puzzle,
    solution: &Puzzle,
) -> Vec<Step> {
    let path = Reasoner::new(rules, strategies).explain(puzzle);
    let mut state = Candidates::new(rules, puzzle);
    for step in &path.steps {
        assert_justified(step, &state);
        assert!(step.placed.is_none_or(|(cell, digit)| solution.get(cell) == Some(digit)));
        assert!(step.removed.iter().all(|&(cell, digit)| solution.get(cell) != Some(digit)));
        state.apply(step);
    }
    assert_eq!(state, path.reached);
    path.steps
}

/// A random grid, and a puzzle from it that the strategies just solve, less `dropped` clues.
fn sparse(rules: Rules, seed: u64, dropped: usize) -> (Grid, Puzzle) {
    // Stopped at once, the descent gives a puzzle from which no clue can simply be dropped.
    let stopped = Stop::default();
    stopped.cancel();
    let puzzle = Descent::new(rules, Strategies::ALL, seed).attempt(0, &stopped).unwrap();
    let solution = *Reasoner::new(rules, Strategies::ALL).explain(&puzzle).reached.board();
    let mut cells: Vec<Cell> = puzzle.clue_cells().iter().collect();
    cells.shuffle(&mut ChaCha8Rng::seed_from_u64(seed));
    (Grid::new(rules, solution).unwrap(), puzzle.keeping(cells.into_iter().skip(dropped).collect()))
}

/// Every size and variant that has grids, and classic 9x9 most often.
fn some_rules(index: usize) -> Rules {
    let others = [
        Rules::new(Size::Nine, Variant::X),
        Rules::new(Size::Nine, Variant::Dg),
        Rules::new(Size::Six, Variant::X),
        Rules::classic(Size::Six),
        Rules::classic(Size::Four),
    ];
    others.get(index).copied().unwrap_or(Rules::classic(Size::Nine))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..<_>::default()
    })]

    #[test]
    fn no_step_removes_a_digit_of_the_solution(seed: u64, rules in 0..10_usize, dropped in 0..3_usize) {
        let rules = some_rules(rules);
        let (grid, puzzle) = sparse(rules, seed, dropped);
        checked_path(rules, Strategies::ALL, &puzzle, grid.as_puzzle());
        for &strategy in Strategy::ALL {
            for list in ["ns", "hs", "ns,hs"] {
                let strategies = list.parse::<Strategies>().unwrap().with(strategy);
                checked_path(rules, strategies, &puzzle, grid.as_puzzle());
            }
        }
    }

    #[test]
    fn labels_and_orientation_change_nothing(seed: u64, rules in 0..10_usize) {
        let (rules, rng) = (some_rules(rules), &mut ChaCha8Rng::seed_from_u64(seed));
        let (_, puzzle) = sparse(rules, seed, 0);
        for &strategy in Strategy::ALL {
            for single in [Strategy::NakedSingle, Strategy::HiddenSingle] {
                let strategies = Strategies::from_iter([single, strategy]);
                assert_symmetric(rules, strategies, &puzzle, rng);
                assert_symmetric(rules, strategies.with(*Strategy::ALL.choose(rng).unwrap()), &puzzle, rng);
            }
        }
    }
}

/// The path of a random image of `puzzle` ends in the image of where its own path ends.
fn assert_symmetric(rules: Rules, strategies: Strategies, puzzle: &Puzzle, rng: &mut ChaCha8Rng) {
    let (symmetry, reasoner) = (Symmetry::random(rules, rng), Reasoner::new(rules, strategies));
    let [own, other] = [*puzzle, symmetry.map_puzzle(puzzle)].map(|p| reasoner.explain(&p).reached);
    assert_eq!(symmetry.map_puzzle(own.board()), *other.board(), "{strategies} {puzzle}");
    for digit in rules.size().digits() {
        let places = other.places(symmetry.map_digit(digit));
        assert_eq!(symmetry.map_cells(own.places(digit)), places, "{strategies} {puzzle}");
    }
}

#[test]
fn a_pair_that_has_shrunk_still_applies() {
    let puzzle =
        "8.....2.91..8..5.3..6...4..73..65..4...729...5....4..7.6941...8...5...1.....78...";
    let (rules, rng) = (Rules::classic(Size::Nine), &mut ChaCha8Rng::seed_from_u64(1));
    for _ in 0..50 {
        assert_symmetric(rules, "ns,hp".parse().unwrap(), &puzzle.parse().unwrap(), rng);
    }
}

#[test]
fn each_strategy_is_met_at_its_full_size() {
    let (rules, mut seen) = (Rules::classic(Size::Nine), BTreeSet::new());
    let is_full_size = |step: &Step| match step.strategy.code() {
        "np" | "hp" => step.cells.len() == 2,
        "nt" | "ht" | "xy" => step.cells.len() == 3,
        "nq" | "hq" => step.cells.len() == 4,
        "xw" => step.base.len() == 2,
        "sf" => step.base.len() == 3,
        "jf" => step.base.len() == 4,
        "xyz" => (step.cells.len(), step.digits.len()) == (3, 3),
        _ => true,
    };
    for seed in 0..200 {
        let (grid, puzzle) = sparse(rules, seed, 1);
        for &strategy in Strategy::ALL {
            let strategies =
                Strategies::from_iter([Strategy::NakedSingle, Strategy::HiddenSingle, strategy]);
            let steps = checked_path(rules, strategies, &puzzle, grid.as_puzzle());
            seen.extend(steps.into_iter().filter(is_full_size).map(|step| step.strategy));
        }
        if seen.len() + 1 >= Strategy::ALL.len() {
            break;
        }
    }
    // Four rows of 1s are left with two places each, in a ring of columns. The other rows are empty.
    let (grid, _) = sparse(rules, 0, 0);
    let ones: Vec<Cell> = grid.cells_of(Digit::from_index(0)).iter().collect();
    let next = |row: usize| Size::Nine.cell(row, Size::Nine.column_of(ones[(row + 1) % 4]));
    let clues =
        (0..4).flat_map(|row| Size::Nine.row_cells(row).without(ones[row]).without(next(row)));
    let jellyfish = Strategies::NONE.with(Strategy::Jellyfish);
    let steps = checked_path(rules, jellyfish, &grid.puzzle(clues.collect()), grid.as_puzzle());
    seen.extend(steps.into_iter().filter(is_full_size).map(|step| step.strategy));
    assert!(seen.iter().eq(Strategy::ALL), "{seen:?}");
}

#[test]
fn a_path_ends_solved_stuck_or_in_a_contradiction() {
    let outcome = |list: &str, text: &str| {
        let puzzle: Puzzle = text.parse().unwrap();
        Reasoner::new(Rules::classic(puzzle.size()), list.parse().unwrap()).explain(&puzzle).outcome
    };
    assert_eq!(outcome("ns,hs,lc,np", SEVENTEEN), Outcome::Solved);
    assert_eq!(outcome("ns,hs,lc", SEVENTEEN), Outcome::Stuck);
    assert_eq!(outcome("ns,hs,lc,np,hp", "1234............"), Outcome::Stuck);
    let repeated = outcome("ns", "1134341221434321");
    assert!(matches!(repeated, Outcome::Contradiction(Contradiction::Repeated(_))));
    let Outcome::Contradiction(cause) = outcome("lc", "123....4........") else { panic!() };
    assert_eq!(cause.to_string(), "r1c4 has no candidate left");
}

#[test]
fn ratings_are_those_of_sukaku_explainer_under_any_symmetry() {
    let (rules, rng) = (Rules::classic(Size::Nine), &mut ChaCha8Rng::seed_from_u64(1));
    let (rater, mut seen) = (Rater::new(rules).unwrap(), BTreeSet::new());
    for line in include_str!("rated.txt").lines().skip(1) {
        let (puzzle, expected) = line.split_once(' ').unwrap();
        let puzzle: Puzzle = puzzle.parse().unwrap();
        for _ in 0..10 {
            let rating = rater.rating(&Symmetry::random(rules, rng).map_puzzle(&puzzle));
            assert_eq!(
                rating.map_or("-".into(), |rating| rating.to_string()),
                expected,
                "{puzzle}"
            );
            seen.extend(rating);
        }
        // A refutation of a rating rests on this.
        if let Ok(range) = expected.parse::<RatingRange>() {
            assert!(Reasoner::new(rules, range.strategies()).solves(&puzzle), "{puzzle}");
        }
    }
    let (grid, _) = sparse(rules, 1, 0);
    seen.extend(rater.rating(&grid.puzzle(Size::Nine.cells() - Size::Nine.row_cells(0))));
    assert!(seen.into_iter().eq(Rating::all()));
}
