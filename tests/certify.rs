//! `minclue certify`, and `verify` on what it writes.

mod common;

use std::fs;
use std::path::Path;

use common::*;
use serde_json::{Value, json};

const FOUR: &str = "1234341221434321";
const SIX: &str = "412536653142326415145623261354534261";

fn certify(args: &[&str], code: i32) -> Value {
    minclue(&[&["certify", "--json"], args].concat(), "").expect_code(code).json().remove(0)
}

#[test]
fn a_6x6_grid_is_certified_with_the_puzzles_of_check() {
    let out = tempfile::tempdir().unwrap();
    for (proof, format) in [(&[][..], 1), (&["--proof", "sat"], 1), (&["--proof", "sets"], 2)] {
        let answer = certify(
            &[&[SIX, "--clues", "8", "--out", out.path().to_str().unwrap()], proof].concat(),
            0,
        );
        let checked = minclue(&["check", "--json", "--clues", "8", SIX], "").json().remove(0);
        assert_eq!(answer["puzzles"], checked["puzzles"]);
        assert_eq!(answer["puzzles"].as_array().unwrap().len(), 7);
        assert_eq!((&answer["agree"], &answer["proof_checked"]), (&json!(true), &json!(true)));
        let folder = answer["certificate"].as_str().unwrap();
        let verified = minclue(&["verify", "--json", folder], "").expect_code(0).json().remove(0);
        assert_eq!((&verified["valid"], &verified["grid"]), (&json!(true), &json!(SIX)));
        assert_eq!((&verified["clues"], &verified["puzzles"]), (&json!(8), &answer["puzzles"]));
        let index = fs::read(Path::new(folder).join("certificate.json")).unwrap();
        assert_eq!(serde_json::from_slice::<Value>(&index).unwrap()["format"], format);
    }
}

#[test]
fn witnesses_alone_show_that_a_9x9_grid_has_no_16() {
    let grid = "386527419124693875957148326813279564742356198695481732531964287479812653268735941";
    let out = tempfile::tempdir().unwrap();
    let answer = certify(&[grid, "--proof", "sets", "--out", out.path().to_str().unwrap()], 0);
    assert!(answer["puzzles"] == json!([]) && answer["agree"] == true);
    let folder = answer["certificate"].as_str().unwrap();
    let path = Path::new(folder).join("certificate.json");
    let mut index: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    index.as_object_mut().unwrap().remove("split_hint");
    for (clues, code, says) in [(16, 0, "valid: there is no"), (20, 1, "no listed puzzle")] {
        index["clues"] = json!(clues);
        fs::write(&path, index.to_string()).unwrap();
        let run = minclue(&["verify", folder], "").expect_code(code);
        assert!(run.stdout.contains(says), "{}", run.stdout);
    }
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
    let by_sets = certify(&[FAMILIAR, "--proof", "sets", "--threads", "1", "--timeout", "0.3"], 3);
    assert_eq!((&by_sets["complete"], &by_sets["puzzles"]), (&json!(false), &Value::Null));
}

#[test]
fn a_closed_pipe_neither_hides_a_failure_nor_loses_a_certificate() {
    let out = tempfile::tempdir().unwrap();
    let args = ["certify", "--clues", "3", "--threads", "1", "--out", out.path().to_str().unwrap()];
    unread(&args, &format!("{FOUR}\n{SIX}\n1234............\n")).expect_code(2);
    assert_eq!(fs::read_dir(&out).unwrap().count(), 2);
}

#[test]
fn a_timeout_ends_the_drawing_of_a_sample() {
    let args = ["certify", "--sample", "1000", "--rules", "x", "--timeout", "0", "--seed", "1"];
    let run = minclue(&args, "").expect_code(3);
    assert!(run.stderr.contains("with 1000 grids still to draw"), "{}", run.stderr);
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_drawing_of_a_sample() {
    let running = Running::start(&["certify", "--sample", "1000", "--rules", "x"]);
    running.signal("INT");
    let run = running.finish().expect_code(130);
    assert!(!run.stderr.contains("whatever has not been printed"), "the exit was forced");
}

#[test]
fn bad_requests_are_errors() {
    let fails = |args: &[&str], expected: &str| {
        let run = minclue(&[&["certify", "--clues", "4"], args].concat(), "").expect_code(2);
        assert!(run.stderr.contains(expected), "{}", run.stderr);
    };
    fails(&[FOUR, "--limit", "5"], "more than 5 such puzzles");
    fails(&[FOUR, "--solver", "no-such-solver"], "cannot run solver `no-such-solver`");
    fails(&[FOUR, "--proof", "sets", "--limit", "5"], "more than 5 such puzzles");
    fails(&[FOUR, "--proof", "sets", "--solver", "splr"], "uses no SAT solver");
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
