//! `minclue verify`. The verifier's own tests try each kind of damage.

mod common;

use std::fs;

use common::*;
use serde_json::json;

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/verifier/tests/fixtures/format-1");
const FORMAT_2: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/verifier/tests/fixtures/format-2");
const EXAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/familiar-17");

#[test]
fn both_formats_are_checked_in_one_run() {
    let answers = minclue(&["verify", "--json", FIXTURE, FORMAT_2], "").expect_code(0).json();
    let puzzles = answers.iter().map(|answer| answer["puzzles"].as_array().unwrap().len());
    assert_eq!(Vec::from_iter(puzzles), [12, 7]);
}

#[test]
fn a_closed_pipe_does_not_change_the_status() {
    let bad = tempfile::tempdir().unwrap();
    fs::write(bad.path().join("certificate.json"), "{}").unwrap();
    unread(&["verify", FORMAT_2, bad.path().to_str().unwrap()], "").expect_code(1);
    unread(&["verify", FORMAT_2], "").expect_code(0);
}

#[test]
fn a_timeout_ends_a_long_search() {
    let args = ["verify", "--json", "--threads", "1", "--timeout", "0.2", EXAMPLE];
    let answer = &minclue(&args, "").expect_code(3).json()[0];
    assert_eq!((&answer["valid"], &answer["complete"]), (&json!(false), &json!(false)));
    assert!(answer["grid"] == FAMILIAR && answer["puzzles"].is_null());
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_a_long_search_without_a_verdict() {
    let mut running = Running::start(&["verify", "--threads", "1", FORMAT_2, EXAMPLE]);
    assert!(running.line().contains(": valid"));
    running.signal("INT");
    let run = running.finish().expect_code(130);
    assert!(!run.stdout.to_lowercase().contains("valid"), "{}", run.stdout);
    assert!(!run.stderr.contains("whatever has not been printed"), "the exit was forced");
}

#[test]
fn a_valid_certificate_gives_its_puzzles() {
    for path in [FIXTURE, &format!("{FIXTURE}/certificate.json")] {
        let run = minclue(&["verify", path], "").expect_code(0);
        assert!(run.stdout.contains("valid: every puzzle with at most 4 clues"));
        assert_eq!(run.items().len(), 12);
    }
}

#[test]
fn one_invalid_certificate_fails_the_run_and_the_rest_are_checked() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(format!("{FIXTURE}/certificate.json"), folder.path().join("certificate.json"))
        .unwrap();
    let run = minclue(&["verify", "--json", folder.path().to_str().unwrap(), FIXTURE], "");
    let answers = run.expect_code(1).json();
    assert_eq!((&answers[0]["valid"], &answers[0]["clues"]), (&json!(false), &json!(4)));
    assert!(answers[0]["error"].as_str().unwrap().starts_with("case-1.cnf"));
    assert_eq!(answers[1]["valid"], true);
}

#[test]
fn a_timeout_is_no_verdict_and_a_missing_folder_is_bad_usage() {
    let run = minclue(&["verify", "--timeout", "0", FIXTURE], "").expect_code(3);
    assert!(run.stdout.contains("not verified") && run.items().is_empty());
    let run = minclue(&["verify", "no-such-folder"], "").expect_code(2);
    assert!(run.stderr.contains("no-such-folder"));
}
