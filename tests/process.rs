//! What all commands do about closed pipes, timeouts and signals.

mod common;

use common::{FAMILIAR, Running, minclue, unread};

const SMALL: &str = "1234341221434321";
const CONFLICTING: &str = "11..............";
/// Peter Norvig's puzzle without a solution, which takes millions of guesses to refute.
const HOPELESS: &str =
    ".....5.8....6.1.43..........1.5........1.6...3.......553.....61........4.........";

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let lines = [
        "solve",
        "check --clues 4",
        "sets",
        "canon",
        "canon --unique",
        "canon --check",
        "neighbours --remove 1 --add 0",
        "encode solutions",
        "encode clues --format minizinc",
        "grids --random 1000000000000",
        "man",
        "completions bash",
        "--help",
    ];
    for line in lines {
        assert_eq!(unread(&words(line), SMALL).expect_code(0).stderr, "", "{line}");
    }
}

#[test]
fn a_closed_pipe_hides_no_bad_item() {
    for line in ["solve", "check --clues 4", "sets", "canon", "canon --unique"] {
        for extra in [&[][..], &["--keep-going"]] {
            let run = unread(&[&words(line), extra].concat(), &format!("{CONFLICTING}\n{SMALL}\n"));
            assert!(run.expect_code(2).stderr.contains("line 1: the digit 1"), "{line}");
        }
    }
    // Here both are worked on before anything is written.
    unread(&["canon", "--unique", "--keep-going"], &format!("{SMALL}\n{CONFLICTING}\n"))
        .expect_code(2);
}

#[test]
fn a_closed_pipe_hides_no_timeout_and_no_failed_check() {
    unread(&["check", FAMILIAR, "--timeout", "0"], "").expect_code(3);
    unread(&["solve", "--count", "--timeout", "0.01"], &".".repeat(81)).expect_code(3);
    unread(&["canon", "--check"], &format!("{SMALL}\n{SMALL}\n")).expect_code(1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_a_failure() {
    for line in ["solve 1234............", "encode solutions 1234............", "man", "--help"] {
        let mut command = std::process::Command::new(common::PROGRAM);
        command.args(words(line)).stdout(std::fs::File::create("/dev/full").unwrap());
        let run = common::Run::from(command.output().unwrap()).expect_code(2);
        assert!(run.stderr.contains("cannot write"), "{line}");
    }
}

#[test]
fn a_timeout_reaches_the_solving_of_an_input_and_later_items_go_on() {
    for line in ["check --clues 3", "sets"] {
        let args = [&words(line)[..], &["--timeout", "0.02", HOPELESS, SMALL]].concat();
        let run = minclue(&args, "").expect_code(3);
        assert!(run.stderr.contains("cut short while solving") && run.stdout.contains(SMALL));
    }
    for question in ["uniqueness", "clues"] {
        let run = minclue(&["encode", question, "--timeout", "0.02"], HOPELESS).expect_code(3);
        assert!(run.stderr.contains("cut short while solving") && run.stdout.is_empty());
    }
}

#[test]
fn a_timeout_ends_a_formula_and_the_check_of_a_list() {
    for line in ["encode clues --timeout 0", "canon --check --timeout 0"] {
        let run = minclue(&words(line), SMALL).expect_code(3);
        assert!(run.stderr.contains("cut short") && run.stdout.is_empty(), "{line}");
    }
}

#[test]
fn input_that_stays_open_delays_no_error_and_no_timeout() {
    // While one thread refutes the puzzle, the other is sure to be waiting for more.
    let mut running = Running::start(&["check", "--threads", "2"]);
    running.feed(&format!("{HOPELESS}\n"));
    assert!(running.finish().expect_code(2).stderr.contains("no solution"));
    Running::start(&["canon", "--check", "--timeout", "0.1"]).finish().expect_code(3);
}

#[test]
fn a_timeout_ends_the_loading_of_what_an_option_names() {
    let lines = [
        "neighbours 1234341221434321 --remove 1 --add 1 --known",
        "check 1234341221434321 --sets",
        "check 1234341221434321 --require",
        "sets 1234341221434321 --sets",
        "grids --catalogue --size 4 --from",
        "generate *.....*..*.....* --keep",
    ];
    let start = |line| Running::start(&[&words(line)[..], &["-", "--timeout", "0"]].concat());
    for (line, running) in lines.map(|line| (line, start(line))) {
        let run = running.finish().expect_code(3);
        assert!(run.stderr.contains("cut short while reading") && run.stdout.is_empty(), "{line}");
    }
}

#[test]
fn a_timeout_ends_the_check_of_given_sets() {
    // The set is a false one, which only its check would show.
    for command in ["check", "sets"] {
        let args = [command, FAMILIAR, "--json", "--sets", "-", "--timeout"];
        let run = minclue(&[&args[..], &["0"]].concat(), "{11,12}").expect_code(3);
        assert_eq!(run.json()[0]["complete"], false);
        minclue(&[&args[..], &["60"]].concat(), "{11,12}").expect_code(2);
    }
}

#[cfg(unix)]
mod signals {
    use std::process::Command;
    use std::thread::sleep;
    use std::time::Duration;

    use super::common::{PROGRAM, SEVENTEEN, wait_until};
    use super::*;

    /// What only the forced exit says.
    const FORCED: &str = "whatever has not been printed";
    const EMPTY: &str =
        ".................................................................................";

    #[test]
    fn endless_work_winds_down_by_itself() {
        let runs = [
            ("INT", "solve --count", EMPTY),
            ("TERM", "solve --count --solver varisat", EMPTY),
            ("INT", "sets --max-size 81", FAMILIAR),
            ("TERM", "sets --random 1000000000", FAMILIAR),
            ("INT", "neighbours --remove 8 --add 8", SEVENTEEN),
            ("TERM", "check --clues 19 --engine cliques", FAMILIAR),
        ];
        for (signal, line, board) in runs {
            // The first item's answer shows that the work has begun.
            let args = [&words(line)[..], &["--threads", "1", SMALL, board]].concat();
            let mut running = Running::start(&args);
            running.line();
            running.signal(signal);
            let run = running.finish().expect_code(130);
            assert!(!run.stderr.contains(FORCED), "{line}");
        }
    }

    #[test]
    fn a_wait_for_input_ends_with_word_of_what_is_unfinished() {
        for line in ["solve", "canon", "canon --unique"] {
            let mut running = Running::start(&words(line));
            running.feed(&format!("{SMALL}\n"));
            running.line();
            running.signal("INT");
            let run = running.finish().expect_code(130);
            assert!(run.stderr.contains("line 1 are unfinished"), "{line}: {}", run.stderr);
        }
        let running = Running::start(&["canon", "--check"]);
        running.signal("INT");
        assert_eq!(running.finish().expect_code(130).stdout, "");
    }

    #[test]
    fn an_interruption_that_surfaces_as_an_error_exits_130() {
        let folder = tempfile::tempdir().unwrap();
        let script = folder.path().join("solver.sh");
        std::fs::write(&script, "kill -INT $PPID; sleep 1; exit 1").unwrap();
        let solver = format!("sh {}", script.display());
        minclue(&["solve", SMALL, "--solver", &solver], "").expect_code(130);
    }

    #[test]
    fn a_reader_that_takes_nothing_is_left_whole_lines() {
        let mut running = Running::start(&["solve", "--all", EMPTY]);
        running.line();
        running.signal("INT");
        wait_until(|| !running.is_alive());
        let run = running.finish().expect_code(130);
        assert!(run.stderr.contains(FORCED) && run.stdout.ends_with('\n'));
        assert!(run.items().iter().all(|line| line.len() == 81));
    }

    #[test]
    fn a_run_under_nohup_outlives_a_hang_up() {
        let mut running = Running::spawn(Command::new("nohup").args([PROGRAM, "solve"]));
        for _ in 0..3 {
            running.feed(&format!("{SMALL}\n"));
            assert_eq!(running.line().trim(), SMALL);
            running.signal("HUP");
            sleep(Duration::from_millis(50));
        }
        assert!(running.is_alive());
    }
}
