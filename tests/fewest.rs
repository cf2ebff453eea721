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
    // The later ones fall within a search, which must not then count as having found nothing.
    for timeout in ["0", "0.01", "0.03", "0.1"] {
        let run = minclue(&["fewest", FAMILIAR, "--timeout", timeout, "--json"], "");
        let answer = &run.json()[0];
        assert_eq!(run.code, if answer["clues"].is_null() { 3 } else { 0 });
        assert!(answer["clues"].is_null() || timeout != "0");
        assert!(answer["lower"].as_u64().unwrap() <= 17 && answer["upper"].as_u64().unwrap() >= 17);
        assert_eq!(minclue(&["solve"], answer["puzzle"].as_str().unwrap()).stdout.trim(), FAMILIAR);
    }
}

#[test]
fn out_keeps_a_certificate_that_one_clue_fewer_is_impossible() {
    let out = tempfile::tempdir().unwrap();
    let (grid, out) = ("412536653142326415145623261354534261", out.path().to_str().unwrap());
    let answer = &minclue(&["fewest", grid, "--json", "--out", out], "").expect_code(0).json()[0];
    assert!(answer["clues"] == 8 && answer["complete"] == true);
    let run = minclue(&["verify", answer["certificate"].as_str().unwrap()], "").expect_code(0);
    assert!(run.stdout.contains("there is no puzzle with at most 7 clues"), "{}", run.stdout);
    let run = minclue(&["fewest", grid, "--out", out], "").expect_code(0);
    assert!(run.stdout.contains("# certificate: ") && run.items().len() == 1, "{}", run.stdout);
    let run = minclue(&["fewest", grid, "--out", "Cargo.toml"], "").expect_code(2);
    assert!(run.stderr.contains("cannot write Cargo.toml"), "{}", run.stderr);
}

#[test]
fn a_timeout_leaves_no_certificate() {
    let out = tempfile::tempdir().unwrap();
    let args =
        ["fewest", FAMILIAR, "--timeout", "0", "--json", "--out", out.path().to_str().unwrap()];
    let answer = &minclue(&args, "").expect_code(3).json()[0];
    assert!(answer["certificate"].is_null() && answer["complete"] == false);
    assert_eq!(std::fs::read_dir(&out).unwrap().count(), 0);
}
