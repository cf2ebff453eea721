//! `minclue sets`, and the options of `check` that come from the 2006 checker, end to end.

mod common;

use common::*;

const SMALL: &str = "1234341221434321";

fn check_with_sets(sets: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, sets).unwrap();
    let path = file.path().to_str().unwrap();
    minclue(&["check", SMALL, "--clues", "4", "--engine", "cliques", "--sets", path], "")
}

#[test]
fn the_counts_and_the_packing_fit_the_list() {
    let answer = &minclue(&["sets", FAMILIAR, "--json"], "").expect_code(0).json()[0];
    let sets = answer["sets"].as_array().unwrap();
    let counts = answer["counts"].as_object().unwrap().values();
    assert_eq!(counts.map(|count| count.as_u64().unwrap()).sum::<u64>(), sets.len() as u64);
    let disjoint = answer["disjoint"].as_array().unwrap();
    assert!(disjoint.iter().all(|set| sets.contains(set)));
    assert!(disjoint.len() >= 8 && answer["mcn"] == disjoint.len());
}

#[test]
fn random_sets_come_on_top_and_repeat_with_the_seed() {
    let args = ["sets", FAMILIAR, "--max-size", "0", "--random", "50", "--seed", "1"];
    let run = minclue(&args, "").expect_code(0);
    assert_eq!(run.items().len(), 50);
    assert_eq!(run.stdout, minclue(&args, "").stdout);
}

#[test]
fn a_timeout_claims_no_more_than_was_finished() {
    let args = ["sets", FAMILIAR, "--max-size", "40", "--timeout", "0.1", "--json"];
    let answer = &minclue(&args, "").expect_code(3).json()[0];
    assert!(answer["complete"] == false && answer["max_size"].as_u64().unwrap() < 40);
}

#[test]
fn check_reads_the_output_of_sets_and_both_notations() {
    let listed = minclue(&["sets", SMALL], "").expect_code(0).stdout;
    assert!(listed.contains("\n{11,12,31,32}\n"));
    for sets in [listed.as_str(), "{11, 12, 31, 32}\r\n\n4 0 1 8 9\n"] {
        assert_eq!(check_with_sets(sets).expect_code(0).items().len(), 12);
    }
}

#[test]
fn a_false_or_garbled_set_is_refused_with_its_line() {
    for (set, cause) in [
        ("{11,12,13,14}", "not an unavoidable set"),
        ("0", "not an unavoidable set"),
        ("{11,12,31,35}", "outside the 4x4 grid"),
        ("4 0 1 8 99", "outside the 4x4 grid"),
        ("4 0 1 8", "announces 4 cells but lists 3"),
        ("{11,12", "expected `}`"),
        ("r1c1", "expected a set"),
    ] {
        let run = check_with_sets(&format!("4 0 1 8 9\n{set}\n")).expect_code(2);
        assert!(run.stderr.contains("line 2: ") && run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn pseudo_puzzles_have_two_solutions() {
    let run = minclue(&["check", SMALL, "--clues", "5", "--pseudo", "--json"], "").expect_code(0);
    let answer = &run.json()[0];
    let listed = answer["pseudo_puzzles"].as_array().unwrap().iter();
    let lines: String = listed.map(|puzzle| format!("{}\n", puzzle.as_str().unwrap())).collect();
    let solved = minclue(&["solve", "--count", "--json"], &lines).json();
    assert!(!solved.is_empty() && solved.iter().all(|answer| answer["solutions"] == 2));
}

#[test]
fn an_estimate_is_never_a_verdict() {
    for engine in ["bands", "cliques"] {
        let args = ["check", FAMILIAR, "--clues", "13", "--estimate", "--engine", engine];
        assert!(minclue(&args, "").expect_code(0).stdout.contains("not searched"));
        let answer = &minclue(&[&args[..], &["--json"]].concat(), "").json()[0];
        assert!(answer["complete"] == false && answer["estimated_seconds"].as_f64().unwrap() > 0.0);
    }
}
