//! `minclue regress`.

mod common;

use common::*;
use serde_json::Value;

/// Two inequivalent 6x6 grids, the second under two labellings.
const GRIDS: [&str; 3] = [
    "521436634152463521215364342615156243",
    "412536653142326415145623261354534261",
    "142536653412326145415623264351531264",
];

fn eights(grids: &[&str]) -> Vec<String> {
    let run = minclue(&[&["check", "--clues", "8"], grids].concat(), "").expect_code(0);
    run.items().into_iter().map(str::to_owned).collect()
}

fn regress(args: &[&str], puzzles: &[impl AsRef<str>], code: i32) -> Value {
    let list: String = puzzles.iter().flat_map(|puzzle| [puzzle.as_ref(), "\n"]).collect();
    let run = minclue(&[&["regress", "--json", "--seed", "1", "-"], args].concat(), &list);
    run.expect_code(code).json().remove(0)
}

fn counts<const N: usize>(summary: &Value, keys: [&str; N]) -> [u64; N] {
    keys.map(|key| summary[key].as_u64().unwrap())
}

#[test]
fn a_complete_list_is_rediscovered_by_both_tiers() {
    let summary = regress(&["--quick", "--sample", "all"], &eights(&GRIDS), 0);
    assert_eq!(counts(&summary, ["puzzles", "proper", "minimal", "grids"]), [94, 94, 94, 2]);
    assert_eq!(
        counts(&summary, ["searched", "rediscovered", "quick_searched", "missed"]),
        [2, 94, 94, 0]
    );
    assert_eq!(summary["tier"], "quick+exhaustive");
    assert_eq!(summary["unlisted"], serde_json::json!([]));
}

#[test]
fn parts_and_samples_divide_the_grids() {
    let puzzles = eights(&GRIDS);
    let found = |args: &[&str]| counts(&regress(args, &puzzles, 0), ["searched", "rediscovered"]);
    assert_eq!([found(&["--part", "1/2"]), found(&["--part", "2/2"])], [[1, 80], [1, 14]]);
    assert_eq!(found(&["--sample", "1"])[0], 1);
    assert_eq!(regress(&["--sample", "0"], &puzzles, 0)["tier"], "none");
}

#[test]
fn a_puzzle_left_off_the_list_is_reported() {
    let puzzles = eights(&GRIDS[1..2]);
    let run = minclue(&["regress"], &puzzles[1..].join("\n")).expect_code(0);
    assert_eq!(run.items(), [&puzzles[0]]);
    assert!(run.stdout.contains("exhaustive tier: 1 grid searched"), "{}", run.stdout);
}

#[test]
fn a_17_clue_puzzle_passes_the_quick_tier() {
    let summary = regress(&["--quick"], &[SEVENTEEN], 0);
    assert_eq!(counts(&summary, ["minimal", "quick_searched", "searched", "missed"]), [1, 1, 0, 0]);
    assert_eq!(summary["tier"], "quick");
}

#[test]
fn bad_puzzles_fail_with_their_lines() {
    let list = ["1234............", "11..............", "1234341221434321"];
    let summary = regress(&["--sample", "0"], &list, 1);
    assert_eq!(counts(&summary, ["puzzles", "proper", "minimal"]), [3, 1, 0]);
    for (line, cause) in (1..).zip(["more than one solution", "no solution", "not minimal"]) {
        let failure = &summary["failures"][line - 1];
        assert_eq!(failure["cause"], cause);
        assert_eq!(failure["place"], format!("standard input, line {line}"));
    }
}

#[test]
fn a_timeout_is_neither_a_pass_nor_a_miss() {
    let summary = regress(&["--timeout", "0"], &[SEVENTEEN], 3);
    assert_eq!(counts(&summary, ["cut_short", "missed"]), [1, 0]);
    assert_eq!(summary["complete"], false);
}

#[test]
fn a_search_that_is_cut_short_misses_nothing() {
    // With 20 clues the search takes many minutes, and the survey a moment.
    let twenty =
        ".9..7.8.....9.....51.....646.3..........2...5........1....49.582..........6...4..";
    let summary = regress(&["--timeout", "2", "--threads", "1"], &[twenty], 3);
    assert_eq!(counts(&summary, ["proper", "cut_short", "searched", "missed"]), [1, 1, 0, 0]);
}

#[test]
fn a_closed_pipe_hides_no_failure() {
    unread(&["regress", "--sample", "0"], "1234............\n").expect_code(1);
}
