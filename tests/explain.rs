//! `minclue explain`, end to end.

mod common;

use common::{SEVENTEEN, minclue};

const ALL: &str = "ns,hs,lc,np,hp";

#[test]
fn a_path_ends_with_the_solution() {
    let run = minclue(&["explain", "--strategies", ALL, SEVENTEEN], "").expect_code(0);
    assert_eq!(run.items(), minclue(&["solve", SEVENTEEN], "").items());
    assert!(run.stdout.contains("# 1. hidden single: r"), "{}", run.stdout);

    let answer = &minclue(&["explain", "--json", "--strategies", ALL], SEVENTEEN).json()[0];
    let steps = answer["steps"].as_array().unwrap();
    assert_eq!(answer["solved"], true);
    assert_eq!(steps.iter().filter(|step| step.get("removed").is_none()).count(), 81 - 17);
}

#[test]
fn a_stuck_puzzle_shows_its_candidates() {
    let run = minclue(&["explain", "1234............"], "").expect_code(0);
    assert!(run.stdout.contains("stuck after 0 steps with 12 empty cells"), "{}", run.stdout);
    assert!(run.stdout.contains("r2c1=34 r2c2=34 r2c3=12"), "{}", run.stdout);
    let answer = &minclue(&["explain", "--json", "--strategies", "ns", SEVENTEEN], "").json()[0];
    assert_eq!(answer["solved"], false);
}

#[test]
fn bad_input_is_named() {
    let unknown = minclue(&["explain", "--strategies", "ns,swordfish", SEVENTEEN], "");
    assert!(unknown.expect_code(2).stderr.contains("unknown strategy \"swordfish\""));
    let clash = minclue(&["explain"], "11..............\n").expect_code(2);
    assert!(clash.stderr.contains("line 1") && clash.stderr.contains("repeated"));
}
