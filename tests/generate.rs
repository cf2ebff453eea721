//! `minclue generate`, `minimum` and `encode strategies`, end to end.

mod common;

use std::collections::HashSet;
use std::fs;

use common::{SEVENTEEN, minclue};
use serde_json::Value;

const SOLVABLE: &str = "*.....*..*.....*";
const THREE_CELLS: &str = "*....*....*.....";

fn answer(args: &[&str]) -> Value {
    minclue(&[&["generate", "--json"], args].concat(), "").expect_code(0).json().remove(0)
}

fn is_solved(puzzle: &str, strategies: &str) -> bool {
    minclue(&["explain", "--json", "--strategies", strategies, puzzle], "").json()[0]["solved"]
        == true
}

#[test]
fn the_seed_alone_decides_the_puzzles() {
    let args = ["generate", "--clues", "28", "--count", "3", "--seed", "1", "--threads"];
    let [one, three] = ["1", "3"].map(|n| minclue(&[&args[..], &[n]].concat(), "").expect_code(0));
    assert_eq!(one.stdout, three.stdout);
    assert_eq!(one.items().into_iter().collect::<HashSet<_>>().len(), 3);
    for puzzle in one.items() {
        assert_eq!(puzzle.matches('.').count(), 81 - 28);
        assert!(puzzle.chars().zip(puzzle.chars().rev()).all(|(a, b)| (a == '.') == (b == '.')));
        assert!(is_solved(puzzle, "ns,hs,lc"));
    }
}

#[test]
fn a_short_list_is_proved_complete() {
    let [auto, sat] = ["auto", "sat"].map(|m| answer(&["--count", "99", "--method", m, SOLVABLE]));
    assert_eq!((&auto["status"], &auto["puzzles"]), (&"found".into(), &sat["puzzles"]));
    assert!(auto["reason"].is_string());
}

#[test]
fn kept_digits_a_required_strategy_and_the_path() {
    let (kept, allowed) = (format!("{:.<81}", "...7.2"), "ns,hs,lc,np");
    let wishes = ["--keep", &kept, "--strategies", allowed, "--require", "np"];
    let answer = answer(&[&wishes[..], &["--explain", "--seed", "1", SEVENTEEN]].concat());
    let puzzle = answer["puzzles"][0].as_str().unwrap();
    assert!(puzzle.starts_with("...7.2") && is_solved(puzzle, allowed));
    assert!(!is_solved(puzzle, "ns,hs,lc"));
    assert!(answer["steps"][0].as_array().unwrap().iter().any(|step| step["strategy"] == "np"));
}

#[test]
fn a_refutation_leaves_its_proof_and_overwrites_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for pattern in [THREE_CELLS, "................"] {
        let answer = answer(&["--out", folder.path().to_str().unwrap(), pattern]);
        assert_eq!(answer["status"], "impossible");
        let [cnf, lrat] =
            ["cnf", "lrat"].map(|key| fs::read(answer[key].as_str().unwrap()).unwrap());
        let cnf = String::from_utf8(cnf).unwrap();
        let clauses = cnf.lines().filter(|line| !line.starts_with(['c', 'p'])).map(|line| {
            line.split_whitespace().map(|word| word.parse().unwrap()).filter(|&l| l != 0).collect()
        });
        minclue_verifier::check_lrat(clauses, &lrat[..]).unwrap();
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 4);
}

#[test]
fn a_timeout_is_not_an_impossibility() {
    let args = ["generate", "--json", "--method", "search", "--timeout", "0.1", THREE_CELLS];
    assert_eq!(minclue(&args, "").expect_code(3).json()[0]["status"], "timeout");
}

#[test]
fn odd_requests_get_an_answer_from_every_method() {
    let (empty, full) = (".".repeat(16), "*".repeat(16));
    for method in ["auto", "sat", "search"] {
        let status =
            |args: &[&str]| answer(&[&["--method", method], args].concat())["status"].clone();
        assert_eq!(status(&[&empty]), "impossible");
        assert_eq!(status(&[&full]), "found");
        assert_eq!(status(&["--require", "ns", &full]), "impossible");
        assert_eq!(status(&["--strategies", "lc,np", SOLVABLE]), "impossible");
        assert_eq!(status(&["--keep", "123....4........", &full]), "impossible");
    }
}

#[test]
fn senseless_requests_are_errors() {
    let cases: [(&[&str], &str); 5] = [
        (&["--require", "np", SOLVABLE], "np is required"),
        (&["--keep", "11..............", "**....*..*.....*"], "repeated in row 1"),
        (&["--keep", ".1..............", SOLVABLE], "r1c2 lies outside"),
        (&["--keep", SEVENTEEN, SOLVABLE], "9x9"),
        (&["--clues", "22", "--symmetry", "rotate90"], "no 9x9 pattern of 22 cells"),
    ];
    for (args, cause) in cases {
        let run = minclue(&[&["generate"], args].concat(), "").expect_code(2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn minimum_is_exact_on_4x4_and_gives_bounds_when_cut_short() {
    let exact = &minclue(&["minimum", "--size", "4", "--json"], "").expect_code(0).json()[0];
    assert_eq!((&exact["lower"], &exact["upper"]), (&4.into(), &4.into()));

    let args = ["minimum", "--size", "9", "--json", "--timeout", "0.2"];
    let bounds = &minclue(&args, "").expect_code(3).json()[0];
    assert!(bounds["lower"].as_u64() < bounds["upper"].as_u64());
    assert!(is_solved(bounds["puzzle"].as_str().unwrap(), "ns,hs,lc"));
}

#[test]
fn the_formula_is_written_in_both_languages() {
    let encode = |format| minclue(&["encode", "strategies", "--format", format, SOLVABLE], "");
    let (dimacs, minizinc) = (encode("dimacs").expect_code(0), encode("minizinc").expect_code(0));
    let clauses = dimacs.stdout.lines().filter(|line| !line.starts_with(['c', 'p'])).count();
    assert!(dimacs.stdout.contains("step 12,"));
    assert_eq!(minizinc.stdout.matches("\nconstraint ").count(), clauses);
}
