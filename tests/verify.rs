//! `minclue verify`. The verifier's own tests try each kind of damage.

mod common;

use std::fs;

use common::minclue;
use serde_json::json;

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/verifier/tests/fixtures/format-1");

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
