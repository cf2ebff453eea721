//! `minclue fewest`, end to end.

mod common;

use common::*;

#[test]
fn a_17_cannot_be_beaten() {
    let answer = &minclue(&["fewest", SEVENTEEN, "--json"], "").expect_code(0).json()[0];
    assert!(answer["clues"] == 17 && answer["puzzle"] == SEVENTEEN);
}

#[test]
fn the_threads_do_not_change_the_puzzle() {
    let grid = "123456456123231564564231312645645312";
    let run = |threads| minclue(&["fewest", grid, "--seed", "1", "--threads", threads], "");
    let alone = run("1").expect_code(0);
    assert_eq!(alone.stdout, run("4").stdout);
    assert_eq!(minclue(&["solve"], &alone.stdout).stdout, format!("{grid}\n"));
}

#[test]
fn a_timeout_gives_bounds_and_a_proper_puzzle() {
    let answer =
        &minclue(&["fewest", FAMILIAR, "--timeout", "0", "--json"], "").expect_code(3).json()[0];
    assert!(answer["clues"].is_null());
    assert!(answer["lower"].as_u64().unwrap() <= 17 && answer["upper"].as_u64().unwrap() >= 17);
    assert_eq!(minclue(&["solve"], answer["puzzle"].as_str().unwrap()).stdout.trim(), FAMILIAR);
}
