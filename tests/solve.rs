//! `minclue solve`, end to end.

mod common;

use common::{SEVENTEEN, minclue};

#[test]
fn none_one_and_many_are_told_apart() {
    let input = format!("12.....3.......4\n{SEVENTEEN}\n1234............\n");
    let answers = minclue(&["solve", "--json"], &input).expect_code(0).json();
    assert!(answers.iter().map(|answer| answer["solutions"].as_u64().unwrap()).eq(0..3));
    assert!(answers[0]["solution"].is_null());
    let solution = answers[1]["solution"].as_str().unwrap();
    assert!(
        SEVENTEEN.chars().zip(solution.chars()).all(|(clue, digit)| clue == '.' || clue == digit)
    );
}

#[test]
fn solutions_are_counted_and_listed_up_to_the_limit() {
    let empty = ".".repeat(16);
    let count = |extra: &[&str]| {
        minclue(&[&["solve", "--count", "--json"], extra].concat(), &empty).json()[0]["solutions"]
            .clone()
    };
    assert_eq!(count(&[]), 288);
    assert_eq!(count(&["--limit", "7"]), 7);
    assert_eq!(count(&["--rules", "x"]), 48);
    assert_eq!(count(&["--rules", "dg"]), 168);
    assert_eq!(minclue(&["solve", "--all", "1234............"], "").items().len(), 12);
}

#[test]
fn a_count_that_times_out_says_so() {
    let run = minclue(&["solve", "--count", "--timeout", "0.05"], &".".repeat(81)).expect_code(3);
    assert!(run.stdout.contains("cut short"));
}

#[test]
fn many_quick_items_stay_in_order_and_a_bad_one_can_be_passed() {
    let input = format!(
        "{}11..............\n{}",
        "1234341221434...\n123434122341....\n".repeat(3000),
        SEVENTEEN
    );
    let run = minclue(&["solve", "--keep-going", "--threads", "3"], &input).expect_code(2);
    assert_eq!(run.items()[..6000], ["1234341221434321", "1234341223414123"].repeat(3000));
    assert_eq!(run.items().len(), 6001);
    assert!(run.stderr.contains("standard input, line 6001"));
}

#[test]
fn a_list_too_long_to_hold_is_refused_but_a_high_limit_is_not() {
    let args = ["solve", "--all", "--limit", "1000000000000"];
    assert_eq!(minclue(&args, "1234............").expect_code(0).items().len(), 12);
    let run = minclue(&args, &".".repeat(81)).expect_code(2);
    assert!(run.stdout.is_empty() && run.stderr.contains("more than 10000000 solutions"));
}
