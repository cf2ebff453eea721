//! `minclue neighbours`, end to end.

mod common;

use common::*;
use minclue_grid::{Puzzle, Rules, Size};

fn minlex(puzzle: &str) -> String {
    puzzle.parse::<Puzzle>().unwrap().minlex(Rules::classic(Size::Nine)).form.to_string()
}

/// A proper 18 that does not contain the 17, but is {-1+2} away from it.
fn eighteen() -> String {
    let solution = minclue(&["solve", SEVENTEEN], "").stdout;
    let (old, new) = (SEVENTEEN.as_bytes(), solution.as_bytes());
    let mut require = old.to_vec();
    for removed in (0..81).filter(|&cell| old[cell] != b'.') {
        let mut forbid = [b'.'; 81];
        (require[removed], forbid[removed]) = (b'.', new[removed]);
        let [required, forbidden] =
            [&require[..], &forbid].map(|mask| str::from_utf8(mask).unwrap());
        let args =
            ["check", SEVENTEEN, "--clues", "18", "--require", required, "--forbid", forbidden];
        if let Some(puzzle) = minclue(&args, "").expect_code(0).items().first() {
            return puzzle.to_string();
        }
        require[removed] = old[removed];
    }
    panic!("no such puzzle");
}

#[test]
fn an_18_leads_back_to_its_17_unless_that_is_known() {
    let eighteen = eighteen();
    let args = ["neighbours", &eighteen, "--remove", "2", "--add", "1"];
    let all = minclue(&args, "").expect_code(0);
    let mut expected = all.items();
    let place = expected.iter().position(|puzzle| *puzzle == minlex(SEVENTEEN));
    expected.remove(place.expect("the 17 is found"));
    let new = minclue(&[&args[..], &["--known", SEVENTEEN]].concat(), "").expect_code(0);
    assert_eq!(new.items(), expected);
}

#[test]
fn an_incomplete_list_says_so() {
    let args = ["neighbours", SEVENTEEN, "--remove", "0", "--add", "1", "--json"];
    let run = |more: &[&str]| minclue(&[&args[..], more].concat(), "");
    assert_eq!(run(&[]).expect_code(0).json()[0]["puzzles"].as_array().unwrap().len(), 64);
    assert_eq!(run(&["--minimal"]).json()[0]["puzzles"].as_array().unwrap().len(), 0);
    assert_eq!(run(&["--limit", "5"]).expect_code(0).json()[0]["complete"], false);
    assert_eq!(run(&["--timeout", "0"]).expect_code(3).json()[0]["complete"], false);
}

#[test]
fn more_clues_than_there_are_cannot_be_removed() {
    let run = minclue(&["neighbours", SEVENTEEN, "--remove", "18", "--add", "1"], "");
    assert!(run.expect_code(2).stderr.contains("cannot remove 18 of 17 clues"));
}
