//! The LRAT checker on good, bad and mangled proofs.

use minclue_verifier::check_lrat;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const FORMULA: [[i32; 2]; 4] = [[1, 2], [1, -2], [-1, 2], [-1, -2]];
const PROOF: &str = "c a comment\n5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n";

fn check(formula: &[[i32; 2]], proof: &[u8]) -> Result<(), String> {
    check_lrat(formula.iter().map(Vec::from), proof).map_err(|error| error.to_string())
}

#[test]
fn a_refutation_is_accepted() {
    assert_eq!(check(&FORMULA, PROOF.as_bytes()), Ok(()));
    assert_eq!(check(&FORMULA, PROOF.replace('\n', "\r\n").as_bytes()), Ok(()));
}

#[test]
fn each_fault_is_named_with_its_line() {
    let faults = [
        ("", "line 1: the proof ends before the empty clause"),
        ("5 1 0 1 2 0", "ends before the empty clause"),
        ("5 1 0 1 2", "cut short"),
        ("5 0 0", "lemma 5 does not follow"),
        ("5 1 0 1 0", "lemma 5 does not follow"),
        ("5 0 1 2 0", "hint 1 of lemma 5 forces nothing"),
        ("5 1 0 5 0", "hint 5 names no clause"),
        ("5 1 0 -1 2 0", "hint -1 names no clause"),
        ("4 d 1 0\n5 1 0 1 2 0", "line 2: hint 1 names no clause"),
        ("4 1 0 1 2 0", "does not exceed 4"),
        ("5 3 0 1 2 0", "literal 3 is not in the formula"),
        ("5 -4294967297 0 1 2 0", "is not in the formula"),
        ("5 99999999999999999999999 0", "too large"),
        ("5 1 0 1 2 0\n6 0 5 3 4 0\nrubbish", "line 3: expected a number"),
        ("5 1x 0", "unexpected text"),
    ];
    for (proof, cause) in faults {
        let error = check(&FORMULA, proof.as_bytes()).unwrap_err();
        assert!(error.contains(cause), "{proof:?}: {error}");
    }
}

#[test]
fn a_huge_clause_number_costs_no_memory() {
    let proof = "900000000000000000 1 0 1 2 0\n900000000000000001 0 900000000000000000 3 4 0";
    assert_eq!(check(&FORMULA, proof.as_bytes()), Ok(()));
}

#[test]
fn no_mangled_proof_refutes_a_satisfiable_formula() {
    let pieces = ["0", "1", "2", "3", "4", "5", "-", " ", "\n", "d", "c", "p", "2147483648", "é"];
    let satisfiable = [[1, 2], [1, -2], [-1, 2], [1, 2]];
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..30_000 {
        let mut proof = PROOF.as_bytes().to_vec();
        for _ in 0..rng.random_range(1..5) {
            let start = rng.random_range(0..proof.len());
            let piece = pieces[rng.random_range(0..pieces.len())];
            proof.splice(start..start + rng.random_range(0..2), piece.bytes());
        }
        assert!(check(&satisfiable, &proof).is_err());
    }
}
