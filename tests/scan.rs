//! `minclue scan`.

mod common;

use common::{FAMILIAR, SEVENTEEN, minclue};

#[test]
fn one_filling_gives_the_puzzles_of_check_in_minlex_form() {
    let run = minclue(&["scan", "--clues", "17", "--fillings", "1", "--json", FAMILIAR], "");
    let run = run.expect_code(0);
    let answer = &run.json()[0];
    assert_eq!((&answer["grid"], &answer["clues"]), (&FAMILIAR.into(), &17.into()));
    assert_eq!((&answer["grids"], &answer["complete"]), (&1.into(), &true.into()));
    assert!(answer["seconds"].is_f64());
    let checked = minclue(&["check", "--clues", "17", FAMILIAR], "").expect_code(0);
    let forms = minclue(&["canon"], &checked.stdout).expect_code(0);
    let mut expected = forms.items();
    expected.sort_unstable();
    assert_eq!(expected.len(), 29);
    assert_eq!(answer["puzzles"], serde_json::json!(expected));
}

#[test]
fn a_puzzle_stands_for_its_solution_and_the_grids_are_counted() {
    let run = minclue(&["scan", "--clues", "14", "--fillings", "3"], SEVENTEEN).expect_code(0);
    assert!(run.stdout.ends_with(": no puzzle with 14 clues in 53 grids\n"), "{}", run.stdout);
}

#[test]
fn a_timeout_is_not_reported_as_none() {
    let run = minclue(&["scan", "--clues", "17", "--timeout", "0.2", SEVENTEEN], "").expect_code(3);
    assert!(run.stdout.contains("incomplete, cut short"), "{}", run.stdout);
}

#[test]
fn what_frames_cannot_search_is_refused_with_the_cause() {
    for (args, cause) in [
        (&["scan", "1234341221434321"][..], "9x9 grids under classic rules only"),
        (&["scan", "--rules", "x", FAMILIAR], "9x9 grids under classic rules only"),
        (&["scan", "--clues", "21", FAMILIAR], "at most 20 clues"),
        (&["scan", "--fillings", "0", FAMILIAR], "--fillings"),
    ] {
        let run = minclue(args, "").expect_code(2);
        assert!(run.stderr.contains(cause) && run.stdout.is_empty(), "{}", run.stderr);
    }
}

#[test]
fn near_misses_are_listed_but_never_taken_for_puzzles() {
    let puzzle =
        ".......832.9.5..................3..27.....6.............4.6.9...8...1....3.4.....";
    let grid = "157296483249358176368147529496713852723589614815624397574862931682931745931475268";
    let scan =
        |options: &[&str]| minclue(&[&["scan", "--fillings", "1", grid], options].concat(), "");
    let answer = scan(&["--near-misses", "--json"]).expect_code(0).json().remove(0);
    let listed = answer["near_misses"].as_array().unwrap();
    assert!(listed.contains(&serde_json::json!({"puzzle": puzzle, "grid": grid})));
    assert_eq!(answer["near_miss_count"], listed.len());

    let text = scan(&["--near-misses"]).expect_code(0).stdout;
    assert!(text.contains(&format!("# near miss: {puzzle} {grid}\n")), "{text}");
    assert!(minclue(&["canon"], &text).expect_code(0).items().is_empty());
    let cut_short = scan(&["--near-misses", "--timeout", "0"]).expect_code(3).stdout;
    assert!(!cut_short.contains("near misses\n"), "{cut_short}");
    assert!(!scan(&["--json", "--clues", "10"]).stdout.contains("near_miss"));
}

#[test]
fn the_parts_of_a_scan_share_out_its_puzzles() {
    let scan = |more: &[&str]| {
        minclue(&[&["scan", "--clues", "17", "--json", FAMILIAR], more].concat(), "")
    };
    let mut puzzles = Vec::new();
    for part in ["1/2", "2/2"] {
        let answer = scan(&["--fillings", "1", "--part", part]).expect_code(0).json().remove(0);
        assert_eq!(answer["restrictions"], serde_json::json!([format!("part {part} only")]));
        puzzles.extend(answer["puzzles"].as_array().unwrap().iter().map(|it| it.to_string()));
    }
    assert_eq!((puzzles.len(), std::collections::BTreeSet::from_iter(&puzzles).len()), (29, 29));
    assert!(
        scan(&["--fillings", "2", "--part", "1/2"]).expect_code(2).stderr.contains("same --seed")
    );
}

#[test]
fn an_estimate_is_no_verdict() {
    for fillings in ["1", "3"] {
        let args = ["scan", "--clues", "15", "--estimate", "--fillings", fillings, SEVENTEEN];
        let answer =
            minclue(&[&args[..], &["--json"]].concat(), "").expect_code(0).json().remove(0);
        assert!(
            answer["complete"] == false && answer["estimated_cpu_seconds"].as_f64() > Some(0.0)
        );
        assert_eq!(answer["grids"], if fillings == "1" { 1 } else { 53 });
    }
    let text =
        minclue(&["scan", "--clues", "8", "--estimate", SEVENTEEN], "").expect_code(0).stdout;
    assert!(text.contains(": not searched; 8 clues in ") && !text.contains("no puzzle"), "{text}");
}

#[test]
fn a_limit_on_memory_is_noted_or_refused() {
    let scan = |memory| {
        minclue(&["scan", "--clues", "10", "--threads", "4", "--memory", memory, SEVENTEEN], "")
    };
    assert!(
        scan("300M")
            .expect_code(0)
            .stderr
            .contains("within 300M of memory, searching on only 1 thread")
    );
    assert_eq!(scan("8G").stdout, scan("300M").stdout);
    let refused = scan("50M").expect_code(2);
    assert!(refused.stderr.contains("50M of memory is too little") && refused.stdout.is_empty());
    assert!(scan("500").expect_code(2).stderr.contains("such as 500M"));
}
