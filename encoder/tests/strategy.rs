//! The strategy model agrees with the step-by-step reasoner and with brute force.

use std::collections::BTreeSet;

use minclue_encoder::strategy::{Generated, Generator, Method, Minimiser, StrategyFormula};
use minclue_encoder::{Answer, Proofs, Solver};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop, Variant};
use minclue_strategies::{Descent, Goal, LocalSearch, Outcome, Reasoner, Strategies, Strategy};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Lists in which the order of the steps cannot matter, so the model must agree exactly.
const ORDER_FREE: [&str; 8] =
    ["ns", "hs", "ns,hs", "ns,lc", "hs,lc", "ns,np", "hs,hp", "ns,hs,lc,np,hp"];

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..<_>::default()
    }
}

fn fixed(rules: Rules, strategies: Strategies, puzzle: Puzzle) -> Goal {
    Goal::new(rules, strategies, puzzle.clue_cells()).keeping(puzzle).unwrap()
}

/// Raises the steps until the model is full or there is none, and compares with the reasoner.
fn assert_agreement(rules: Rules, strategies: Strategies, puzzle: Puzzle) {
    let path = Reasoner::new(rules, strategies).explain(&puzzle);
    let mut formula = StrategyFormula::new(&fixed(rules, strategies, puzzle));
    let solved = loop {
        match Solver::Varisat.solve(formula.formula(), Proofs::Skip, &Stop::default()).unwrap() {
            Answer::Sat(model) => {
                let reached = formula.reached(&model);
                assert_eq!(path.reached.board().keeping(reached.clue_cells()), reached);
                if reached.clue_cells() == rules.size().cells() {
                    break true;
                }
                formula.extend_to(2 * formula.steps() + 1);
            }
            _ => break false,
        }
    };
    assert_eq!(solved, path.outcome == Outcome::Solved, "{rules:?} {strategies} {puzzle}");
}

fn generate(goal: &Goal, method: Method) -> Generated {
    let mut generator = Generator::default();
    (generator.method, generator.count) = (method, usize::MAX);
    generator.run(goal, &Stop::default()).unwrap()
}

fn brute_force(goal: &Goal) -> Vec<Puzzle> {
    let grids = Grid::all_with_ordered_first_row(goal.rules()).unwrap();
    let puzzles = grids.iter().map(|grid| goal.normalised(&grid.puzzle(goal.cells())));
    puzzles.filter(|puzzle| goal.accepts(puzzle)).collect::<BTreeSet<_>>().into_iter().collect()
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn the_model_solves_what_the_reasoner_solves(seed: u64, variant in 0..2_usize, dropped in 0..16_usize) {
        let rules = Rules::new(Size::Six, Variant::ALL[variant]);
        // Stopped at once, the descent gives a puzzle from which no clue can simply be dropped.
        let stopped = Stop::default();
        stopped.cancel();
        let mut puzzle = Descent::new(rules, Strategies::ALL, seed).attempt(0, &stopped).unwrap();
        puzzle.clue_cells().iter().nth(dropped).into_iter().for_each(|cell| puzzle.set(cell, None));
        for list in ORDER_FREE {
            assert_agreement(rules, list.parse().unwrap(), puzzle);
        }
    }

    #[test]
    fn both_exact_methods_list_what_brute_force_lists(
        cells in proptest::bits::u16::sampled(3..8, 0..16),
        allowed in proptest::sample::subsequence(Strategy::ALL, 1..=3),
        variant in 0..3_usize,
        needs_first: bool,
    ) {
        let rules = Rules::new(Size::Four, Variant::ALL[variant]);
        let required = allowed.iter().copied().take(needs_first.into()).collect();
        let goal = Goal::new(rules, allowed.into_iter().collect(), CellSet::from_bits(cells.into()));
        let goal = goal.requiring(required).unwrap();
        for method in [Method::Sat, Method::Auto] {
            let generated = generate(&goal, method);
            prop_assert!(generated.refutation.is_some());
            prop_assert_eq!(generated.puzzles, brute_force(&goal));
        }
    }
}

#[test]
fn each_strategy_decides_a_planted_9x9_puzzle() {
    let cells = CellSet::from_bits(0x1_1111_1111_1111_1111_1111 | 0x0_8042_0080_4200_8042_0080);
    let lists = ["ns,hs", "hs,ns", "lc,ns,hs", "np,ns,hs", "hp,ns,hs"];
    for (list, variant) in lists.into_iter().zip(Variant::ALL.into_iter().cycle()) {
        let (rules, strategies) = (Rules::new(Size::Nine, variant), list.parse().unwrap());
        let needed: Strategy = list[..2].parse().unwrap();
        let goal = Goal::new(rules, strategies, cells).requiring(Strategies::NONE.with(needed));
        let search = LocalSearch::new(goal.unwrap(), 1);
        let puzzle = (0..2000).find_map(|index| search.attempt(index, &Stop::default())).unwrap();
        assert_agreement(rules, strategies, puzzle);
        assert_agreement(rules, strategies.without(needed), puzzle);

        let goal = fixed(rules, strategies, puzzle).requiring(Strategies::NONE.with(needed));
        let formula = StrategyFormula::new(&goal.unwrap());
        let answer = Solver::Varisat.solve(formula.formula(), Proofs::Skip, &Stop::default());
        assert!(matches!(answer, Ok(Answer::Sat(_))), "{list} {puzzle}");
    }
}

#[test]
fn the_4x4_minimum_is_that_of_brute_force() {
    for variant in Variant::ALL {
        let (rules, strategies) = (Rules::new(Size::Four, variant), Strategies::default());
        let patterns = (0..=u16::MAX).filter(|bits| bits.count_ones() <= 4);
        let goals =
            patterns.map(|bits| Goal::new(rules, strategies, CellSet::from_bits(bits.into())));
        let grids = Grid::all_with_ordered_first_row(rules).unwrap();
        let solvable =
            goals.filter(|goal| grids.iter().any(|g| goal.accepts(&g.puzzle(goal.cells()))));
        let fewest = solvable.map(|goal| goal.cells().len()).min();
        for method in [Method::Sat, Method::Auto] {
            let mut minimiser = Minimiser::default();
            minimiser.method = method;
            let bounds = minimiser.run(rules, strategies, &Stop::default(), |_| {}).unwrap();
            assert_eq!((Some(bounds.lower), bounds.upper()), (fewest, fewest), "{rules:?}");
        }
    }
}

#[test]
fn a_stopped_run_refutes_nothing() {
    let goal =
        Goal::new(Rules::classic(Size::Four), Strategies::default(), CellSet::from_bits(0x421));
    let stopped = Stop::default();
    stopped.cancel();
    for &method in Method::ALL {
        let mut generator = Generator::default();
        generator.method = method;
        assert!(generator.run(&goal, &stopped).unwrap().refutation.is_none());
    }
}
