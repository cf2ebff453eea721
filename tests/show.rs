//! `minclue show`, in the terminal and as SVG.

mod common;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use common::{SEVENTEEN, minclue};

const SMALL: &str = "1.....2..3.....4";
const ESCAPE: char = '\x1b';

/// Runs `show --svg` into `folder`, and gives the first file written.
fn svg(folder: &Path, args: &[&str], stdin: &str) -> String {
    let path = folder.join("out.svg");
    let run =
        minclue(&[&["show", "--quiet", "--svg", path.to_str().unwrap()], args].concat(), stdin)
            .expect_code(0);
    assert_eq!(run.stdout + &run.stderr, "");
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_drawn_board_is_the_next_command_s_input() {
    let items = [SEVENTEEN, SMALL, "1..4.6..........2.....3.....5......1"].join("\n");
    let direct = minclue(&["solve"], &items).expect_code(0).stdout;
    for colour in ["never", "always"] {
        let drawn = minclue(&["show", "--color", colour], &items).expect_code(0).stdout;
        assert_eq!(drawn.contains(ESCAPE), colour == "always");
        assert_eq!(minclue(&["solve"], &drawn).expect_code(0).stdout, direct);
    }
    assert!(!minclue(&["show"], &items).stdout.contains(ESCAPE));
}

#[test]
fn a_solution_keeps_its_clues_marked() {
    let drawn = minclue(&["show", "--solution", SEVENTEEN], "").expect_code(0).stdout;
    assert_eq!(drawn.matches('[').count(), 17);
    let picture = svg(tempfile::tempdir().unwrap().path(), &["--solution", SEVENTEEN], "");
    assert_eq!((picture.matches("bold").count(), picture.matches("<text").count()), (17, 81 + 1));
}

#[test]
fn steps_are_those_of_explain() {
    let explained = minclue(&["explain", "--json", SEVENTEEN], "").json().remove(0);
    let shown = minclue(&["show", "--steps", "--json", SEVENTEEN], "").json().remove(0);
    let (last, pictures) = shown["pictures"].as_array().unwrap().split_last().unwrap();
    let steps: Vec<_> = pictures.iter().map(|picture| picture["step"].clone()).collect();
    assert_eq!(&steps, explained["steps"].as_array().unwrap());
    assert_eq!(last["board"], explained["reached"]);
    let third = minclue(&["show", "--step", "3", "--json", SEVENTEEN], "").json().remove(0);
    assert_eq!(third["pictures"].as_array().unwrap()[..], pictures[2..3]);
    assert!(
        minclue(&["show", "--step", "99", SMALL], "")
            .expect_code(2)
            .stderr
            .contains("there is no step 99")
    );
}

#[test]
fn sets_are_those_of_the_sets_command() {
    let sorted = |mut sets: Vec<String>| {
        sets.sort();
        sets
    };
    let listed = minclue(&["sets", "--max-size", "6", "--json", SEVENTEEN], "").json().remove(0);
    let shown = minclue(&["show", "--sets", "--json", SEVENTEEN], "").json().remove(0);
    let listed = listed["sets"].as_array().unwrap().iter().map(ToString::to_string);
    let shown =
        shown["pictures"].as_array().unwrap().iter().map(|picture| picture["sets"][0].to_string());
    assert_eq!(sorted(shown.collect()), sorted(listed.collect()));
}

#[test]
fn a_disjoint_family_has_a_letter_for_each_set() {
    let mcn = &minclue(&["sets", "--max-size", "6", "--json", SEVENTEEN], "").json()[0]["mcn"];
    let drawn =
        minclue(&["show", "--disjoint", "--max-size", "6", SEVENTEEN], "").expect_code(0).stdout;
    let letters: BTreeSet<char> =
        drawn.lines().skip(1).flat_map(str::chars).filter(char::is_ascii_lowercase).collect();
    assert_eq!(*mcn, letters.len());
}

#[test]
fn a_timeout_draws_no_family() {
    let run = minclue(&["show", "--disjoint", "--timeout", "0", SEVENTEEN], "").expect_code(3);
    assert_eq!(run.stdout, "# item 1: cut short\n");
}

#[test]
fn a_sheet_has_six_puzzles_a_page_and_a_title_that_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let first = svg(
        folder.path(),
        &["--sheet", "--title", "<b>Tom & Jerry\x07"],
        &format!("{SMALL}\n").repeat(7),
    );
    let second = fs::read_to_string(folder.path().join("out-2.svg")).unwrap();
    assert!(
        first.contains(r#"width="210mm" height="297mm""#)
            && first.contains("&lt;b&gt;Tom &amp; Jerry </text>")
    );
    assert_eq!((first.matches("No. ").count(), second.matches("No. 7").count()), (6, 1));
}

#[test]
fn no_file_is_lost_to_a_picture() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, SMALL).unwrap();
    let path = file.path().to_str().unwrap();
    minclue(&["show", path, "--svg", path], "").expect_code(2);
    minclue(&["show", "--svg", path], "11..............").expect_code(2);
    assert_eq!(fs::read_to_string(path).unwrap(), SMALL);
}

#[test]
fn a_further_page_replaces_only_an_unchanged_earlier_one() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = ["out.svg", "out-2.svg"].map(|name| folder.path().join(name));
    let seven = format!("{SMALL}\n").repeat(7);
    svg(folder.path(), &["--sheet"], &seven);
    svg(folder.path(), &["--sheet", "--title", "Again"], &seven);
    let page = fs::read_to_string(&second).unwrap();
    assert!(page.contains("Again"));
    fs::remove_file(&first).unwrap();
    for text in [page.replace("Again", "Edited"), "mine".to_owned()] {
        fs::write(&second, &text).unwrap();
        let run = minclue(&["show", "--sheet", "--svg", first.to_str().unwrap()], &seven);
        assert!(run.expect_code(2).stderr.contains("out-2.svg: exists"));
        assert_eq!((fs::read_to_string(&second).unwrap(), first.exists()), (text, false));
    }
}

#[test]
fn a_sheet_gives_ratings_on_request() {
    let folder = tempfile::tempdir().unwrap();
    assert!(!svg(folder.path(), &["--sheet"], SEVENTEEN).contains("rated"));
    assert!(
        svg(folder.path(), &["--sheet", "--ratings"], SEVENTEEN)
            .contains("No. 1, 17 clues, rated 2.6<")
    );
    assert!(minclue(&["show", "--ratings", SMALL], "").expect_code(2).stderr.contains("9x9 only"));
}
