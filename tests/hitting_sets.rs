//! `minclue hitting-sets`, end to end.

mod common;

use common::*;

/// The example in Max Neunhöffer's slides.
const SLIDES: &str =
    "1 2 6\n2 3 4 8\n1 7 8 9\n3 4 6 9\n4 6 10 12\n2 10 11 12\n5 7 8 9\n5 7 10 12\n1 3 4 5 11\n";

fn hitting_sets(options: &[&str], family: &str) -> Run {
    minclue(&[&["hitting-sets", "-"], options].concat(), family)
}

#[test]
fn the_example_of_the_slides_has_one_answer() {
    for engine in ["auto", "cliques", "disjoint"] {
        let run = hitting_sets(&["--size", "3", "--engine", engine], SLIDES).expect_code(0);
        assert_eq!(run.stdout, "2 4 7\n");
    }
    assert_eq!(hitting_sets(&["--size", "2"], SLIDES).expect_code(0).stdout, "");
}

#[test]
fn any_word_is_an_element() {
    let family = "# a comment\r\ngène #1 gène\r\n10\t9\r\n";
    let run = hitting_sets(&["--size", "2", "--at-most", "1 #1 10"], family).expect_code(0);
    assert_eq!(run.stdout, "9 #1\n9 gène\n10 gène\n");
}

#[test]
fn a_blank_line_is_the_empty_set_and_no_line_the_empty_family() {
    let run = hitting_sets(&["--size", "1"], "a\n\na b\n").expect_code(0);
    assert!(run.stdout.is_empty() && run.stderr.contains("line 2: a blank line"));
    assert_eq!(hitting_sets(&["--size", "0"], "").expect_code(0).stdout, "\n");
}

#[test]
fn an_incomplete_list_says_so() {
    let run = hitting_sets(&["--size", "5", "--limit", "3", "--json"], SLIDES).expect_code(0);
    assert_eq!(run.json()[0]["complete"], false);
    let run = hitting_sets(&["--size", "3", "--timeout", "0"], SLIDES).expect_code(3);
    assert!(run.stdout.starts_with("# incomplete"));
}

#[test]
fn bad_usage_is_refused() {
    let wide: String = (0..3000).map(|element| format!("{element} ")).collect();
    for (options, family, cause) in [
        (&["--rules", "x"][..], "a", "--rules does not apply"),
        (&["--at-most", "1 z"], "a", "no set holds \"z\""),
        (&[], &wide, "3000 elements"),
    ] {
        let run = hitting_sets(&[&["--size", "1"], options].concat(), family).expect_code(2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}
