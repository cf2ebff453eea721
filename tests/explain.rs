//! `minclue explain` and `rate`, end to end.

mod common;

use common::{FAMILIAR, SEVENTEEN, minclue};
use serde_json::{Value, json};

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
fn a_fish_names_its_lines_and_a_wing_its_pivot() {
    let step = |code: &str, puzzle| {
        let run = minclue(
            &["explain", "--json", "--strategies", &format!("ns,hs,lc,{code}"), puzzle],
            "",
        );
        let answer = run.expect_code(0).json().remove(0);
        answer["steps"]
            .as_array()
            .unwrap()
            .iter()
            .find(|step| step["strategy"] == code)
            .unwrap()
            .clone()
    };
    let fish = step(
        "xw",
        ".5...8.92..64723.....5..4..98...46.77........1.....5.4..38..........1..95........",
    );
    assert_eq!(
        [&fish["base"], &fish["cover"]],
        [&json!(["column 6", "column 9"]), &json!(["row 5", "row 9"])]
    );
    let wing = step(
        "xy",
        ".9...8.57..87324.....5..2..98...35.27........1.....6.4..58..........1..96........",
    );
    assert_eq!(wing["pivot"], 62);
    assert_eq!(
        wing["text"],
        "XY-wing: whichever digit r7c9 holds, r7c6 or r9c8 is 4, so remove 4 from r9c4, r9c5 and r9c6"
    );
}

#[test]
fn only_a_proper_puzzle_on_the_scale_gets_a_rating() {
    let beyond =
        "...6.4.........875...8..2...4...29.19.....52.3..........3..5....2.13..9.1.6.49...";
    let [spare, wrong, sparse] = ["2", "4", "."].map(|first| format!("{first}{}", &SEVENTEEN[1..]));
    let input =
        [SEVENTEEN, beyond, &spare, &wrong, &sparse.replacen('8', ".", 1), FAMILIAR].join("\n");
    let keys =
        |answer: &Value| json!(["status", "rating", "hardest", "minimal"].map(|key| &answer[key]));
    let answers: Vec<_> =
        minclue(&["rate", "--json"], &input).expect_code(0).json().iter().map(keys).collect();
    assert_eq!(answers[0], json!(["rated", 2.6, "pointing", true]));
    assert_eq!(answers[1], json!(["beyond", null, null, true]));
    assert_eq!((&answers[2][0], &answers[2][3]), (&json!("rated"), &json!(false)));
    assert_eq!(answers[3], json!(["unsolvable", null, null, null]));
    assert_eq!(answers[4], json!(["ambiguous", null, null, null]));
    assert_eq!(answers[5], json!(["rated", 0.0, null, false]));

    let text = minclue(&["rate"], &input).expect_code(0);
    assert_eq!(text.items(), input.lines().collect::<Vec<_>>());
    assert!(
        text.stdout.contains(": rated 2.6 (pointing); minimal\n")
            && text.stdout.contains("past the scale")
    );
    for args in [&["rate", "1.....2..3.....4"][..], &["rate", "--rules", "x", SEVENTEEN]] {
        assert!(minclue(args, "").expect_code(2).stderr.contains("classic 9x9 only"));
    }
}

#[test]
fn bad_input_is_named() {
    let unknown = minclue(&["explain", "--strategies", "ns,swordfish", SEVENTEEN], "");
    assert!(unknown.expect_code(2).stderr.contains("unknown strategy \"swordfish\""));
    let clash = minclue(&["explain"], "11..............\n").expect_code(2);
    assert!(clash.stderr.contains("line 1") && clash.stderr.contains("repeated"));
}
