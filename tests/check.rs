//! `minclue check`, end to end.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use common::{FAMILIAR, FIGURE_10, SEVENTEEN, minclue};

const SMALL: &str = "1234341221434321";

fn spawn(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_minclue"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn a_grid_without_a_16_says_so() {
    let run = minclue(&["check", FIGURE_10], "").expect_code(0);
    assert_eq!(run.stdout, format!("# {FIGURE_10}: no puzzle with 16 clues\n"));
}

#[test]
fn a_puzzle_stands_for_its_solution_and_is_found_there() {
    let run = minclue(&["check", "--clues", "17", "--json", "--stats"], SEVENTEEN).expect_code(0);
    let answer = &run.json()[0];
    assert_eq!(answer["grid"], minclue(&["solve", SEVENTEEN], "").stdout.trim());
    assert!(answer["puzzles"].as_array().unwrap().contains(&SEVENTEEN.into()));
    assert_eq!((&answer["clues"], &answer["complete"]), (&17.into(), &true.into()));
    assert_eq!(answer["engine"], "bands");
    assert!(answer["simd"] != "auto" && answer["seconds"].is_f64());
    assert!(answer["stats"]["nodes"].as_u64().unwrap() > 0);
}

#[test]
fn results_keep_the_input_order_on_any_number_of_threads() {
    let input = format!("{FIGURE_10}\n{SMALL}\n1234341223414123\n").repeat(3);
    let run = |threads| minclue(&["check", "--clues", "5", "--threads", threads], &input).stdout;
    let output = run("4");
    let verdicts = output.lines().filter_map(|line| line.strip_prefix("# ")?.split(':').next());
    assert!(verdicts.eq(input.lines()));
    assert_eq!(output, run("1"));
}

#[test]
fn a_restricted_search_never_says_a_plain_no() {
    let mask = "**..............";
    for restriction in
        [["--require", mask], ["--forbid", mask], ["--part", "1/2"], ["--minimal", "-q"]]
    {
        let run = minclue(&[&["check", SMALL, "--clues", "3"], &restriction[..]].concat(), "");
        assert!(run.expect_code(0).stdout.contains("(restricted search: "));
    }
}

#[test]
fn masks_select_among_the_puzzles() {
    let all = minclue(&["check", SMALL, "--clues", "5"], "");
    let args = ["--require", "x...............", "--forbid", "0100000000000000"];
    let masked = minclue(&[&["check", SMALL, "--clues", "5"], &args[..]].concat(), "");
    let expected: Vec<_> = all.items().into_iter().filter(|p| p.starts_with("1.")).collect();
    assert!(!expected.is_empty());
    assert_eq!(masked.items(), expected);
}

#[test]
fn a_limit_makes_the_answer_incomplete() {
    let run =
        minclue(&["check", SMALL, "--clues", "6", "--limit", "3", "--json"], "").expect_code(0);
    assert_eq!(run.json()[0]["puzzles"].as_array().unwrap().len(), 3);
    assert_eq!(run.json()[0]["complete"], false);
}

#[test]
fn a_timeout_is_not_reported_as_none() {
    // Before the search, within it, and while its sets are found.
    let x_grid = minclue(&["solve", "--rules", "x"], &".".repeat(81)).items()[0].to_owned();
    let runs = [
        [FAMILIAR, "--timeout=0", "--clues=16", "--rules=classic"],
        [FAMILIAR, "--timeout=0.3", "--clues=19", "--rules=classic"],
        [&x_grid, "--timeout=0.01", "--part=999999/999999", "--rules=x"],
    ];
    for args in runs {
        let run = minclue(&[&["check"], &args[..]].concat(), "").expect_code(3);
        assert!(run.stdout.contains("incomplete") && !run.stdout.contains("no puzzle"));
    }
}

#[test]
fn a_bad_item_names_file_line_and_cause_and_keeps_earlier_results() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("grids.txt");
    let causes = [
        (&FAMILIAR[1..], "80 cells"),
        ("1134341221434321", "the digit 1 is repeated in row 1"),
        ("12.....3.......4", "no solution"),
        ("1234............", "more than one solution"),
    ];
    for (bad, cause) in causes {
        std::fs::write(&file, format!("{SMALL}\n{bad}\n{SMALL}\n")).unwrap();
        let run = minclue(&["check", "--clues", "3", file.to_str().unwrap()], "").expect_code(2);
        assert_eq!(run.stdout.lines().count(), 1);
        assert!(
            run.stderr.contains("grids.txt, line 2: ") && run.stderr.contains(cause),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn bad_usage_exits_2() {
    assert!(minclue(&["check", "absent.txt"], "").expect_code(2).stderr.contains("absent.txt"));
    minclue(&["check", SMALL, "--part", "3/2"], "").expect_code(2);
    let run = minclue(&["check", FAMILIAR, "--require", "**.............."], "").expect_code(2);
    assert!(run.stderr.contains("the mask of --require is 4x4"));
}

#[test]
fn input_is_streamed_and_a_closed_pipe_ends_quietly() {
    let mut child = spawn(&["check", "--clues", "3"]);
    let mut stdin = child.stdin.take().unwrap();
    writeln!(stdin, "{SMALL}").unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert!(line.contains("no puzzle"));
    writeln!(stdin, "{SMALL}").unwrap();
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_finished_results_and_says_what_is_unfinished() {
    let mut child = spawn(&["check", "--clues", "19", "--threads", "1"]);
    writeln!(child.stdin.take().unwrap(), "{SMALL}\n{FAMILIAR}\n{SMALL}").unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(stdout.next().unwrap().unwrap().contains("no puzzle"));
    let kill = Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]).status();
    assert!(kill.unwrap().success());
    assert!(stdout.all(|line| !line.unwrap().contains("no puzzle")));
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    // The forced exit would not know the place.
    assert!(String::from_utf8(output.stderr).unwrap().contains("line 1 are unfinished"));
}
