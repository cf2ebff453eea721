//! The certifier against brute force, on all rules, and against a search that is wrong.

use std::fs;

use minclue_certify::{Certification, Certifier, CertifyError, Proof};
use minclue_checker::Solver;
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop, Variant};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn random_grid(rules: Rules) -> Grid {
    Grid::random(rules, &mut ChaCha8Rng::seed_from_u64(5))
}

fn certifiers(rules: Rules, clues: usize) -> impl Iterator<Item = Certifier> {
    Proof::ALL.iter().map(move |&proof| {
        let mut certifier = Certifier::new(rules, clues);
        certifier.proof = proof;
        certifier
    })
}

fn certify(certifier: &Certifier, grid: &Grid) -> Result<Certification, CertifyError> {
    certifier.run(grid, &Stop::default(), &|_| {})
}

#[test]
fn puzzles_of_4x4_grids_match_brute_force() {
    for rules in Variant::ALL.map(|variant| Rules::new(Size::Four, variant)) {
        let (grid, solver) = (random_grid(rules), Solver::new(rules));
        for clues in [0, 1, 2, 3, 4, 5, 15, 16, 17] {
            let choices = (0..1 << 16).map(CellSet::from_bits).filter(|cells| cells.len() == clues);
            let proper = choices.filter(|&cells| solver.other_solution(&grid, cells).is_none());
            let mut expected: Vec<Puzzle> = proper.map(|cells| grid.puzzle(cells)).collect();
            expected.sort();
            for certifier in certifiers(rules, clues) {
                let verdict = certify(&certifier, &grid).unwrap();
                assert_eq!(verdict.puzzles, expected, "{certifier:?}");
                assert!(verdict.proof_checked && verdict.disagreement.is_none());
                let is_minimal = |puzzle: &Puzzle| solver.is_minimal(&grid, puzzle.clue_cells());
                assert!(verdict.minimal_puzzles.iter().all(is_minimal));
            }
        }
    }
}

#[test]
fn thousands_of_puzzles_are_divided_among_cases() {
    let rules = Rules::new(Size::Six, Variant::X);
    let verdict = certify(&Certifier::new(rules, 5), &random_grid(rules)).unwrap();
    assert!(verdict.proof_checked && verdict.disagreement.is_none());
    assert!(verdict.puzzles.len() > 1000 && verdict.cases > 10);
    let mut by_sets = Certifier::new(rules, 5);
    by_sets.proof = Proof::Sets;
    let by_sets = certify(&by_sets, &random_grid(rules)).unwrap();
    assert_eq!(by_sets.minimal_puzzles, verdict.minimal_puzzles);
}

#[test]
fn a_6x6_grid_is_certified_under_disjoint_groups() {
    let rules = Rules::new(Size::Six, Variant::Dg);
    for certifier in certifiers(rules, 7) {
        let verdict = certify(&certifier, &random_grid(rules)).unwrap();
        assert!(verdict.proof_checked && verdict.disagreement.is_none());
    }
}

#[test]
fn a_broken_verdict_is_caught_and_the_evidence_kept() {
    let rules = Rules::classic(Size::Four);
    let (grid, out) = (random_grid(rules), tempfile::tempdir().unwrap());
    for mut certifier in certifiers(rules, 4) {
        let mut claimed = certify(&certifier, &grid).unwrap().puzzles;
        let improper = grid.puzzle(Size::Four.row_cells(0));
        let dropped = std::mem::replace(&mut claimed[0], improper);
        certifier.out = Some(out.path().to_owned());
        let verdict = certifier.compare(&grid, &claimed, &Stop::default(), &|_| {}).unwrap();
        let disagreement = verdict.disagreement.unwrap();
        assert_eq!((disagreement.missed, disagreement.spurious), (vec![dropped], vec![improper]));
        assert_eq!(verdict.certificate, None);
        let evidence = verdict.evidence.unwrap();
        let record = fs::read_to_string(evidence.join("disagreement.json")).unwrap();
        assert!(record.contains(&dropped.to_string()));
        let claim = minclue_verifier::verify(&evidence, &|| false).unwrap();
        assert!(claim.puzzles.contains(&dropped.to_string()));
    }
}

#[test]
fn a_run_that_is_stopped_or_over_the_limit_leaves_nothing_behind() {
    let rules = Rules::classic(Size::Four);
    let (grid, out) = (random_grid(rules), tempfile::tempdir().unwrap());
    for mut certifier in certifiers(rules, 4) {
        certifier.out = Some(out.path().to_owned());
        let stop = Stop::default();
        let stopped = certifier.run(&grid, &stop, &|_| stop.cancel());
        assert!(matches!(stopped, Err(CertifyError::Stopped)));
        certifier.limit = 3;
        let too_many = certifier.compare(&grid, &[], &Stop::default(), &|_| {});
        assert!(matches!(too_many, Err(CertifyError::TooManyPuzzles(3))));
        assert_eq!(fs::read_dir(out.path()).unwrap().count(), 0);
    }
}
