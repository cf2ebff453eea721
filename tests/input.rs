//! How commands take their input: files, pipes and typed items, sound or not.

mod common;

use std::fs;

use common::*;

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

#[test]
fn every_output_is_the_next_input() {
    let grid = "1243342143122134";
    let read_back = |args: &str, json: &[&str]| {
        let args: Vec<&str> = args.split(' ').chain(json.iter().copied()).collect();
        let output = minclue(&args, SMALL).expect_code(0).stdout;
        puzzles(&minclue(&["solve", "--json"], &output).expect_code(0))
    };
    // These list boards, and both kinds of output hold the same ones.
    for (args, count) in [
        ("check --clues 4", 12),
        ("certify --clues 4", 12),
        ("fewest", 1),
        ("canon", 1),
        ("canon --check 1234341221434321", 0),
        ("grids --size 4 --random 3 --seed 1", 3),
        ("generate --count 2 --seed 1 --threads 1 --method search", 2),
        ("show", 1),
    ] {
        let (text, json) = (read_back(args, &[]), read_back(args, &["--json"]));
        assert_eq!((text.len(), &text), (count, &json), "{args}");
    }
    // A record without puzzles passes on the board that was searched.
    for (args, searched) in [
        ("check --clues 3", grid),
        ("certify --clues 3", grid),
        ("neighbours --remove 0 --add 0", SMALL),
    ] {
        assert!(read_back(args, &[]).is_empty(), "{args}");
        assert_eq!(read_back(args, &["--json"]), [searched], "{args}");
    }
    // The text of these is what they made of the board; their JSON begins with the board.
    for (args, made) in [
        ("solve", grid),
        ("solve --all", grid),
        ("explain", grid),
        ("show --solution", grid),
        ("show --disjoint", grid),
        ("show --step 1", SMALL),
    ] {
        assert_eq!(read_back(args, &[]), [made], "{args}");
        assert_eq!(read_back(args, &["--json"]), [SMALL], "{args}");
    }
    assert_eq!(read_back("sets", &["--json"]), [grid]);
    assert_eq!(read_back("minimum --size 4", &["--json"]).len(), 1);
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_wait_for_input_and_half_an_item_is_not_read() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let pipe = pipe.to_str().unwrap();
    for args in [
        &["solve"][..],
        &["solve", pipe],
        &["canon", "--check"],
        &["encode", "solutions", "-"],
        &["hitting-sets", "--size", "1"],
        &["check", SMALL, "--sets", pipe],
        &["check", SMALL, "--require", pipe],
    ] {
        let mut running = Running::start(args);
        running.feed("1234341221434321");
        running.signal("INT");
        let run = running.finish().expect_code(130);
        // That is what the forced exit says, when a command has not ended by itself.
        assert!(!run.stderr.contains("whatever has not been printed"), "{args:?}");
        assert_eq!(run.stdout, "", "{args:?}");
    }
}
