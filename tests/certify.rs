//! `minclue certify`, and `verify` on what it writes.

mod common;

use std::fs;
use std::path::Path;

use common::{FAMILIAR, minclue};
use serde_json::{Value, json};

const FOUR: &str = "1234341221434321";
const SIX: &str = "412536653142326415145623261354534261";

fn certify(args: &[&str], code: i32) -> Value {
    minclue(&[&["certify", "--json"], args].concat(), "").expect_code(code).json().remove(0)
}

#[test]
fn a_6x6_grid_is_certified_with_the_puzzles_of_check() {
    let out = tempfile::tempdir().unwrap();
    let answer = certify(&[SIX, "--clues", "8", "--out", out.path().to_str().unwrap()], 0);
    let checked = minclue(&["check", "--json", "--clues", "8", SIX], "").json().remove(0);
    assert_eq!(answer["puzzles"], checked["puzzles"]);
    assert_eq!(answer["puzzles"].as_array().unwrap().len(), 7);
    assert_eq!((&answer["agree"], &answer["proof_checked"]), (&json!(true), &json!(true)));
    let folder = answer["certificate"].as_str().unwrap();
    let verified = minclue(&["verify", "--json", folder], "").expect_code(0).json().remove(0);
    assert_eq!((&verified["valid"], &verified["grid"]), (&json!(true), &json!(SIX)));
    assert_eq!((&verified["clues"], &verified["puzzles"]), (&json!(8), &answer["puzzles"]));
}

#[test]
fn a_9x9_claim_is_split_into_cases_none_of_which_can_be_dropped() {
    let out = tempfile::tempdir().unwrap();
    let answer = certify(&[FAMILIAR, "--clues", "13", "--out", out.path().to_str().unwrap()], 0);
    assert_eq!(answer["puzzles"], json!([]));
    assert!(answer["cases"].as_u64().unwrap() > 1);
    let folder = answer["certificate"].as_str().unwrap();
    let path = Path::new(folder).join("certificate.json");
    let whole: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    for case in 0..whole["cases"].as_array().unwrap().len() {
        let mut index = whole.clone();
        index["cases"].as_array_mut().unwrap().remove(case);
        fs::write(&path, index.to_string()).unwrap();
        let run = minclue(&["verify", folder], "").expect_code(1);
        assert!(run.stdout.contains("the cases do not cover"), "{}", run.stdout);
    }
}

#[test]
fn text_says_whether_a_proof_was_checked() {
    let out = tempfile::tempdir().unwrap();
    let says = |args: &[&str], expected: &str| {
        let run = minclue(&[&["certify", "--clues", "3"], args].concat(), FOUR).expect_code(0);
        assert!(run.stdout.contains(expected), "{}", run.stdout);
    };
    says(&[], "no puzzle with at most 3 clues; proof checked; the search agrees");
    says(&["--solver", "splr"], "by splr, no proof was checked");
    says(&["--solver", "splr", "--out", out.path().to_str().unwrap()], "then by varisat");
    let answer = certify(&[FOUR, "--clues", "4", "--solver", "splr"], 0);
    assert_eq!((&answer["agree"], &answer["proof_checked"]), (&json!(true), &json!(false)));
}

#[test]
fn an_earlier_certificate_is_not_overwritten() {
    let out = tempfile::tempdir().unwrap();
    let args = ["certify", FOUR, FOUR, "--clues", "3", "--out", out.path().to_str().unwrap()];
    minclue(&args, "").expect_code(0);
    let run = minclue(&["verify", out.path().to_str().unwrap()], "").expect_code(0);
    assert_eq!(run.stdout.matches(": valid: there is no puzzle").count(), 2);
}

#[test]
fn samples_follow_the_seed() {
    let random = ["certify", "--sample", "3", "--size", "6", "--clues", "6", "--seed", "9"];
    let run = minclue(&random, "").expect_code(0);
    assert_eq!(run.stdout.lines().count(), 3);
    assert_eq!(run.stdout, minclue(&random, "").stdout);
    let drawn = minclue(&["certify", FOUR, SIX, "--sample", "1", "--clues", "3"], "");
    assert_eq!(drawn.expect_code(0).stdout.lines().count(), 1);
}

#[test]
fn a_timeout_proves_nothing() {
    let answer = certify(&[FAMILIAR, "--clues", "15", "--timeout", "0.5"], 3);
    assert_eq!((&answer["complete"], &answer["puzzles"]), (&json!(false), &Value::Null));
    assert_eq!(answer["agree"], Value::Null);
}

#[test]
fn bad_requests_are_errors() {
    let fails = |args: &[&str], expected: &str| {
        let run = minclue(&[&["certify", "--clues", "4"], args].concat(), "").expect_code(2);
        assert!(run.stderr.contains(expected), "{}", run.stderr);
    };
    fails(&[FOUR, "--limit", "5"], "more than 5 such puzzles");
    fails(&[FOUR, "--solver", "no-such-solver"], "cannot run solver `no-such-solver`");
    fails(&[FOUR, "--out", "Cargo.toml"], "cannot write Cargo.toml");
    fails(&["1234............"], "more than one solution");
}

#[cfg(unix)]
#[test]
fn a_solver_that_denies_everything_is_caught() {
    let temporary = tempfile::tempdir().unwrap();
    let script = temporary.path().join("deny.sh");
    fs::write(&script, "echo s UNSATISFIABLE").unwrap();
    let caught = |args: &[&str], expected: &str| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_minclue"));
        command.args(["certify", FOUR, "--clues", "4", "--solver", "sh deny.sh"]).args(args);
        let run = command.current_dir(&temporary).env("TMPDIR", temporary.path()).assert().code(1);
        let stdout = String::from_utf8_lossy(&run.get_output().stdout);
        assert!(stdout.contains(expected), "{stdout}");
    };
    caught(&[], "the search DISAGREES");
    let evidence = temporary.path().join(format!("disagreement-{FOUR}-4-clues"));
    assert!(evidence.join("disagreement.json").is_file());
    caught(&["--out", "out"], "two solvers contradict each other");
}
