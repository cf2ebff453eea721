//! Local search and enumeration find planted puzzles.

use minclue_checker::{Solutions, Solver};
use minclue_grid::{Puzzle, Rules, Size, Stop, Variant};
use minclue_strategies::{
    Descent, Enumeration, Goal, LocalSearch, Obstacle, Rater, Rating, RatingRange, Strategies,
    Strategy,
};

const SEVENTEEN: &str =
    "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";

fn search(goal: Goal) -> Puzzle {
    let search = LocalSearch::new(goal, 1);
    let puzzle = (0..500).find_map(|index| search.attempt(index, &Stop::default())).unwrap();
    assert!(goal.accepts(&puzzle));
    puzzle
}

fn enumerate(goal: Goal) -> Vec<Puzzle> {
    let all = Enumeration::new(goal).unwrap();
    (0..all.parts())
        .flat_map(|part| all.part(part, usize::MAX, &Stop::default()).unwrap())
        .collect()
}

#[test]
fn a_pattern_of_17_cells_gets_digits_and_the_same_ones_again() {
    let cells = SEVENTEEN.parse::<Puzzle>().unwrap().clue_cells();
    let goal = Goal::new(Rules::classic(Size::Nine), Strategies::ALL, cells);
    assert_eq!(search(goal), search(goal));
}

#[test]
fn kept_digits_stay_and_a_required_strategy_is_needed() {
    let planted: Puzzle = SEVENTEEN.parse().unwrap();
    let kept = planted.keeping(Size::Nine.row_cells(6));
    let cells = planted.clue_cells() | Size::Nine.box_cells(5);
    for &needed in &Strategy::ALL[2..] {
        let singles: Strategies = "ns,hs".parse().unwrap();
        let goal = Goal::new(Rules::classic(Size::Nine), singles.with(needed), cells);
        let puzzle =
            search(goal.keeping(kept).unwrap().requiring(Strategies::NONE.with(needed)).unwrap());
        assert_eq!(puzzle.keeping(kept.clue_cells()), kept);
        assert!(!Goal::new(goal.rules(), singles, cells).accepts(&puzzle));
    }
}

#[test]
fn the_search_reaches_each_rating_with_a_minimal_puzzle() {
    let rules = Rules::classic(Size::Nine);
    let cells = SEVENTEEN.parse::<Puzzle>().unwrap().clue_cells() | Size::Nine.box_cells(5);
    let cells = cells.without(Size::Nine.cell(4, 7)).without(Size::Nine.cell(5, 8));
    for text in ["1.5", "1.7", "2.0", "2.3", "2.6", "2.8-3.0", "4.2"] {
        let range: RatingRange = text.parse().unwrap();
        let puzzle =
            search(Goal::new(rules, range.strategies(), cells).rated(range).unwrap().minimal());
        let rating: Rating = Rater::new(rules).unwrap().rating(&puzzle).unwrap();
        assert!(range.contains(rating), "{puzzle} {rating}");
        let Solutions::One(grid) = Solver::new(rules).solve(&puzzle) else { panic!("{puzzle}") };
        assert!(Solver::new(rules).is_minimal(&grid, cells), "{puzzle}");
    }
}

#[test]
fn a_strategy_with_a_stand_in_is_never_needed() {
    let rules = Rules::classic(Size::Nine);
    let stopped = Stop::default();
    stopped.cancel();
    let puzzles: Vec<_> = (0..40)
        .filter_map(|seed| Descent::new(rules, Strategies::ALL, seed).attempt(0, &stopped))
        .collect();
    let mut stand_ins = 0;
    for (&needed, &other) in
        Strategy::ALL.iter().flat_map(|a| Strategy::ALL.iter().map(move |b| (a, b)))
    {
        for single in [Strategy::NakedSingle, Strategy::HiddenSingle] {
            for puzzle in &puzzles {
                let goal = Goal::new(
                    rules,
                    Strategies::from_iter([single, needed, other]),
                    puzzle.clue_cells(),
                );
                let goal = goal.requiring(Strategies::NONE.with(needed)).unwrap();
                let Some(Obstacle::StandIn(..)) = goal.obstacle() else { break };
                assert!(!goal.accepts(puzzle), "{needed} {other} {puzzle}");
                stand_ins += 1;
            }
        }
    }
    assert!(stand_ins > 0);
}

#[test]
fn enumeration_meets_each_planted_puzzle_once() {
    let settings =
        [(Size::Four, Variant::Dg), (Size::Six, Variant::X), (Size::Six, Variant::Classic)];
    for (size, variant) in settings {
        for list in ["ns", "hs,lc", "ns,hp"] {
            let (rules, strategies) = (Rules::new(size, variant), list.parse().unwrap());
            let planted = Descent::new(rules, strategies, 2).attempt(0, &Stop::default()).unwrap();
            let goal = Goal::new(rules, strategies, planted.clue_cells());
            let same = |puzzle: &&Puzzle| goal.normalised(puzzle) == goal.normalised(&planted);
            assert_eq!(enumerate(goal).iter().filter(same).count(), 1, "{planted} {list}");
        }
    }
}

#[test]
fn an_enumeration_in_several_parts_loses_nothing() {
    let (rules, naked) = (Rules::classic(Size::Nine), "ns".parse().unwrap());
    let planted = Descent::new(rules, naked, 3).attempt(0, &Stop::default()).unwrap();
    let keeping = |count| planted.keeping(planted.clue_cells().iter().take(count).collect());
    let goal =
        |count| Goal::new(rules, naked, planted.clue_cells()).keeping(keeping(count)).unwrap();
    let is_split = |goal: &Goal| Enumeration::new(*goal).unwrap().parts() > 1;
    let goal = (0..planted.clue_count()).rev().map(goal).find(is_split).unwrap();
    assert!(
        enumerate(goal).iter().any(|puzzle| goal.normalised(puzzle) == goal.normalised(&planted))
    );

    let stopped = Stop::default();
    stopped.cancel();
    assert_eq!(Enumeration::new(goal).unwrap().part(0, 1, &stopped), None);
}

#[test]
fn no_plain_reason_rules_out_a_rated_puzzle_that_exists() {
    let (rules, mut reasons) = (Rules::classic(Size::Nine), [0; 2]);
    let lists = || {
        let with_both = Strategy::ALL.iter().map(|other| format!("ns,hs,{other}"));
        let with_one = Strategy::ALL.iter().map(|other| format!("hs,{other}"));
        let ranges = Rating::all().map(|rating| rating.to_string().parse::<RatingRange>().unwrap());
        let lists = with_both.chain(with_one).map(|list| list.parse::<Strategies>().unwrap());
        lists.chain(ranges.map(RatingRange::strategies))
    };
    for line in include_str!("rated.txt").lines().skip(1) {
        let (puzzle, rating) = line.split_once(' ').unwrap();
        let (puzzle, Ok(range)) = (puzzle.parse::<Puzzle>().unwrap(), rating.parse()) else {
            continue;
        };
        for allowed in lists() {
            let goal = Goal::new(rules, allowed, puzzle.clue_cells()).rated(range).unwrap();
            let hardest = Strategies::from_iter(allowed.iter().last());
            for goal in [goal, goal.requiring(hardest).unwrap()] {
                let Some(obstacle) = goal.obstacle() else { continue };
                assert!(!goal.accepts(&puzzle), "{puzzle} {allowed}: {obstacle}");
                reasons[0] += usize::from(matches!(obstacle, Obstacle::RatedAtMost(_)));
                reasons[1] += usize::from(matches!(obstacle, Obstacle::AboveRating(_)));
            }
        }
    }
    assert!(reasons.iter().all(|&count| count > 100), "{reasons:?}");
}
