//! How commands take their input: files, pipes and typed items, sound or not.

mod common;

use std::fs;

use common::{SEVENTEEN, minclue};

const SMALL: &str = "1.....2..3.....4";

fn puzzles(run: &common::Run) -> Vec<String> {
    run.json().iter().map(|answer| answer["puzzle"].as_str().unwrap().into()).collect()
}

#[test]
fn typed_items_may_be_spelled_like_any_other() {
    let spaced = SEVENTEEN.replace('.', "0 ");
    let cells: Vec<String> =
        spaced.split_whitespace().flat_map(str::chars).map(String::from).collect();
    for typed in [
        SEVENTEEN.replace('.', "_"),
        SEVENTEEN.replace('.', "-"),
        cells.join(" "),
        format!("{SEVENTEEN} rated 2.6"),
    ] {
        let run = minclue(&["solve", "--json", "--", &typed], "").expect_code(0);
        assert_eq!(puzzles(&run), [SEVENTEEN]);
    }
}

#[test]
fn a_bad_item_ends_the_run_unless_told_to_keep_going() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("list.txt");
    fs::write(&path, format!("{SMALL}\n{}\n1.23E+80\n{SEVENTEEN}\n", &SEVENTEEN[1..])).unwrap();
    let path = path.to_str().unwrap();

    let run = minclue(&["solve", "--json", path], "").expect_code(2);
    assert_eq!(puzzles(&run), [SMALL]);
    assert!(run.stderr.contains("list.txt, line 2: found 80 cells"), "{}", run.stderr);

    let run = minclue(&["solve", "--json", "--keep-going", path, "missing.txt", "-"], SMALL)
        .expect_code(2);
    assert_eq!(puzzles(&run), [SMALL, SEVENTEEN, SMALL]);
    for message in ["line 2: found 80", "line 3: \"1.23E+80\"", "missing.txt: "] {
        assert!(run.stderr.contains(message), "{}", run.stderr);
    }
}

#[test]
fn an_empty_file_is_an_error_but_an_empty_pipe_is_not() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let run = minclue(&["solve", file.path().to_str().unwrap()], "").expect_code(2);
    assert!(run.stderr.contains("the file is empty"));
    assert_eq!(minclue(&["solve"], "").expect_code(0).stdout, "");
}
