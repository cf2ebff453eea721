//! Format 2 as it is made, and the verifier's verdict on it against brute force.

use std::fs;

use minclue_certify::{Certifier, CertifyError, Proof, certify_fewest};
use minclue_checker::Solver;
use minclue_grid::{CellSet, Grid, Rules, Size, Stop, Variant};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

fn random_grid(rules: Rules) -> Grid {
    Grid::random(rules, &mut ChaCha8Rng::seed_from_u64(5))
}

fn certificate(rules: Rules, grid: &Grid, clues: usize) -> Value {
    let out = tempfile::tempdir().unwrap();
    let mut certifier = Certifier::new(rules, clues);
    (certifier.proof, certifier.out) = (Proof::Sets, Some(out.path().to_owned()));
    let folder = certifier.run(grid, &Stop::default(), &|_| {}).unwrap().certificate.unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    serde_json::from_slice(&fs::read(folder.join("certificate.json")).unwrap()).unwrap()
}

fn verify(certificate: &Value) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("certificate.json"), certificate.to_string()).unwrap();
    minclue_verifier::verify(folder.path(), &|| false).map(drop).map_err(|error| error.to_string())
}

/// For each board of a list, the cells for which `keep` holds of its character and the grid's.
fn masks(certificate: &Value, list: &str, keep: fn(u8, u8) -> bool) -> Vec<u64> {
    let grid = certificate["grid"].as_str().unwrap().as_bytes();
    let mask = |board: &Value| {
        let board = board.as_str().unwrap().as_bytes();
        (0..grid.len()).filter(|&cell| keep(board[cell], grid[cell])).map(|cell| 1 << cell).sum()
    };
    certificate[list].as_array().unwrap().iter().map(mask).collect()
}

fn for_each_choice(below: usize, most: usize, chosen: u64, visit: &mut impl FnMut(u64)) {
    visit(chosen);
    for cell in (0..below).filter(|_| most > 0) {
        for_each_choice(cell, most - 1, chosen | 1 << cell, visit);
    }
}

/// By trying every choice of cells: whether the claim fails without each witness, and each puzzle.
fn indispensable(certificate: &Value, cells: usize, clues: usize) -> [Vec<bool>; 2] {
    let sets = masks(certificate, "witnesses", |a, b| a != b);
    let puzzles = masks(certificate, "puzzles", |a, b| a == b);
    let mut needed = [vec![false; sets.len()], vec![false; puzzles.len()]];
    for_each_choice(cells, clues, 0, &mut |chosen| {
        // The reasons why this choice is no counterexample.
        let missed = (0..sets.len()).filter(|&set| sets[set] & chosen == 0).map(|set| (0, set));
        let held = (0..puzzles.len()).filter(|&p| puzzles[p] & !chosen == 0).map(|p| (1, p));
        let mut reasons = missed.chain(held);
        let (list, index) = reasons.next().expect("the whole certificate is right");
        needed[list][index] |= reasons.next().is_none();
    });
    needed
}

#[test]
fn without_any_one_witness_or_puzzle_the_verdict_is_that_of_brute_force() {
    let four =
        Variant::ALL.into_iter().flat_map(|variant| (2..=5).map(move |n| (Size::Four, variant, n)));
    let six = [(Size::Six, Variant::Classic, 8), (Size::Six, Variant::X, 4)];
    let mut verdicts = [0; 2];
    for (size, variant, clues) in four.chain(six) {
        let rules = Rules::new(size, variant);
        let grid = match (size, variant) {
            (Size::Six, Variant::Classic) => {
                Grid::new(rules, "412536653142326415145623261354534261".parse().unwrap()).unwrap()
            }
            _ => random_grid(rules),
        };
        let whole = certificate(rules, &grid, clues);
        let needed = indispensable(&whole, size.cell_count(), clues);
        for (list, needed) in ["witnesses", "puzzles"].into_iter().zip(needed) {
            for (index, is_needed) in needed.into_iter().enumerate() {
                let mut cut = whole.clone();
                cut[list].as_array_mut().unwrap().remove(index);
                if index % 2 == 1 {
                    cut.as_object_mut().unwrap().remove("split_hint");
                }
                assert_eq!(verify(&cut).is_err(), is_needed, "{rules:?} {clues}: {list} {index}");
                verdicts[usize::from(is_needed)] += usize::from(list == "witnesses");
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 20), "{verdicts:?}");
}

#[test]
fn the_plain_solver_agrees_with_the_fast_one() {
    let mut rng = ChaCha8Rng::seed_from_u64(6);
    let small = [Size::Four, Size::Six].map(|size| Variant::ALL.map(|v| Rules::new(size, v)));
    for rules in small.into_iter().flatten().chain([Rules::classic(Size::Nine)]) {
        let grid = Grid::random(rules, &mut rng);
        let mut clues: CellSet = rules.size().cells();
        let mut cells = Vec::from_iter(clues);
        cells.shuffle(&mut rng);
        for cell in cells {
            let is_proper = Solver::new(rules).other_solution(&grid, clues.without(cell)).is_none();
            let claim = json!({
                "format": 2, "rules": rules.variant(), "grid": grid, "clues": 81,
                "puzzles": [grid.puzzle(clues.without(cell))], "witnesses": [],
            });
            let cause = if is_proper { "no listed puzzle" } else { "it has a second solution" };
            assert!(verify(&claim).unwrap_err().contains(cause), "{claim}");
            if is_proper {
                clues.remove(cell);
            }
        }
    }
}

#[test]
fn the_fewest_clues_are_certified_only_if_they_are_the_fewest() {
    let rules = Rules::classic(Size::Four);
    let grid = Grid::new(rules, "1234341221434321".parse().unwrap()).unwrap();
    let out = tempfile::tempdir().unwrap();
    let certify =
        |fewest| certify_fewest(rules, &grid, fewest, out.path(), &Stop::default(), &|_| {});
    let claim = minclue_verifier::verify(&certify(4).unwrap(), &|| false).unwrap();
    assert_eq!((claim.clues, claim.puzzles.len()), (3, 0));
    let Err(CertifyError::Unsound { evidence, .. }) = certify(5) else { panic!("5 is too many") };
    assert!(evidence.join("disagreement.json").is_file());
}
