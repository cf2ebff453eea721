//! The strategy model agrees with the step-by-step reasoner and with brute force.

use std::collections::BTreeSet;
use std::time::Duration;

use minclue_encoder::strategy::{
    Decision, Generated, Generator, Method, Minimiser, StrategyFormula, StreamedFormula,
};
use minclue_encoder::{Answer, Proofs, Solver};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop, Variant};
use minclue_strategies::{Descent, Goal, LocalSearch, Outcome, Reasoner, Strategies, Strategy};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LISTS: [&str; 8] = ["ns", "hs", "ns,hs", "ns,lc", "hs,lc", "hs,np", "ns,hp", "ns,hs,lc,xw"];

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
        for list in LISTS {
            assert_agreement(rules, list.parse().unwrap(), puzzle);
        }
    }

    #[test]
    fn both_exact_methods_list_what_brute_force_lists(
        cells in proptest::bits::u16::sampled(3..8, 0..16),
        allowed in proptest::sample::subsequence(Strategy::ALL, 1..=3),
        variant in 0..3_usize,
        needs_first: bool,
        minimal: bool,
        single in 0..3_usize,
    ) {
        let rules = Rules::new(Size::Four, Variant::ALL[variant]);
        let required = allowed.iter().copied().take(needs_first.into()).collect();
        let allowed = allowed.into_iter().chain(Strategy::ALL[..2].get(single).copied()).collect();
        let goal = Goal::new(rules, allowed, CellSet::from_bits(cells.into()));
        let goal = if minimal { goal.minimal() } else { goal }.requiring(required).unwrap();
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
fn the_streamed_formula_is_the_one_in_memory() {
    let goal = Goal::new(Rules::classic(Size::Four), Strategies::ALL, CellSet::from_bits(0x8241));
    let goal = goal.requiring(Strategies::NONE.with(Strategy::XyWing)).unwrap();
    let mut formula = StrategyFormula::new(&goal);
    formula.extend_to(3);
    formula.require_finished();
    let [mut dimacs, mut minizinc, mut streamed_dimacs, mut streamed_minizinc] =
        [const { Vec::new() }; 4];
    formula.formula().write_dimacs(&mut dimacs).unwrap();
    formula.formula().write_minizinc(&mut minizinc).unwrap();
    let (streamed, stop) = (StreamedFormula::new(goal, 3, true), Stop::default());
    streamed.write_dimacs(&mut streamed_dimacs, &stop).unwrap();
    streamed.write_minizinc(&mut streamed_minizinc, &stop).unwrap();
    assert!(dimacs == streamed_dimacs && minizinc == streamed_minizinc);
    stop.cancel();
    assert!(streamed.write_dimacs(&mut Vec::new(), &stop).is_err());
}

#[test]
fn a_run_that_is_stopped_midway_refutes_nothing() {
    // This pattern has a puzzle, which the solver is far from finding. The stops fall in the
    // building of the formula and in the solving.
    let planted =
        "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";
    let cells = planted.parse::<Puzzle>().unwrap().clue_cells();
    for list in ["ns,hs,lc,np", "ns,hs,lc,np,xy"] {
        let goal = Goal::new(Rules::classic(Size::Nine), list.parse().unwrap(), cells);
        for milliseconds in [1, 10, 40, 300] {
            let mut generator = Generator::default();
            (generator.method, generator.count) = (Method::Sat, usize::MAX);
            let stop = Stop::default().child(Some(Duration::from_millis(milliseconds)));
            assert_eq!(generator.run(&goal, &stop).unwrap().verdict(), Decision::Timeout);
        }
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
