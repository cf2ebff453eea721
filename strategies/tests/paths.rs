//! Solution paths are sound, show each strategy at work, and say why they end.

use std::collections::BTreeSet;

use minclue_grid::{Puzzle, Rules, Size, Stop, Variant};
use minclue_strategies::{
    Candidates, Contradiction, Descent, Outcome, Reasoner, Step, Strategies, Strategy,
};

/// Figure 1 of McGuire, Tugemann and Civario.
const SEVENTEEN: &str =
    "...8.1..........435............7.8........1...2..3....6......75..34........2..6..";

/// Checks a step against the definition of its strategy.
fn assert_justified(step: &Step, before: &Candidates) {
    let house = step.house.map(|house| house.cells).unwrap_or_default();
    let confined = step.digits.iter().all(|digit| before.places(digit) & house == step.cells);
    let bare = step.cells.iter().all(|cell| before.of(cell) == step.digits);
    let sizes = (step.cells.len(), step.digits.len());
    let justified = match step.strategy {
        Strategy::NakedSingle => bare && sizes == (1, 1),
        Strategy::HiddenSingle => confined && sizes == (1, 1),
        Strategy::LockedCandidates => {
            confined && step.cells.is_subset(step.crossing.unwrap().cells)
        }
        Strategy::NakedPair => bare && sizes == (2, 2) && step.cells.is_subset(house),
        _ => confined && sizes == (2, 2),
    };
    assert!(justified, "{step} on {}", before.board());
    assert_eq!(step.placed.is_some(), step.removed.is_empty());
    assert!(step.removed.iter().all(|&(cell, digit)| before.of(cell).contains(digit)));
}

#[test]
fn every_step_is_justified_and_spares_the_solution() {
    let mut seen = BTreeSet::new();
    let settings = [Size::Four, Size::Nine].map(|size| Variant::ALL.map(|v| Rules::new(size, v)));
    for rules in settings.into_iter().flatten().chain([Rules::classic(Size::Six)]) {
        let puzzle = Descent::new(rules, Strategies::ALL, 1).attempt(0, &Stop::default()).unwrap();
        let solution = *Reasoner::new(rules, Strategies::ALL).explain(&puzzle).reached.board();
        assert!(rules.check(&solution).is_ok());
        for list in ["ns,hs,lc,np,hp", "ns,hs,np", "ns,hs,hp", "hs,np", "ns,hp"] {
            let path = Reasoner::new(rules, list.parse().unwrap()).explain(&puzzle);
            let mut state = Candidates::new(rules, &puzzle);
            for step in &path.steps {
                assert_justified(step, &state);
                assert!(step.placed.is_none_or(|(cell, digit)| solution.get(cell) == Some(digit)));
                assert!(
                    step.removed.iter().all(|&(cell, digit)| solution.get(cell) != Some(digit))
                );
                state.apply(step);
                seen.insert(step.strategy);
            }
            assert_eq!(state, path.reached);
        }
    }
    assert!(seen.iter().eq(Strategy::ALL));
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
