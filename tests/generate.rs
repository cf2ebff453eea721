//! `minclue generate`, `minimum` and `encode strategies`, end to end.

mod common;

use std::collections::HashSet;
use std::fs;

use common::{SEVENTEEN, minclue};
use serde_json::Value;

const SOLVABLE: &str = "*.....*..*.....*";
const THREE_CELLS: &str = "*....*....*.....";

fn answer(args: &[&str]) -> Value {
    minclue(&[&["generate", "--json"], args].concat(), "").expect_code(0).json().remove(0)
}

fn is_solved(puzzle: &str, strategies: &str) -> bool {
    minclue(&["explain", "--json", "--strategies", strategies, puzzle], "").json()[0]["solved"]
        == true
}

#[test]
fn the_seed_alone_decides_the_puzzles() {
    let args = ["generate", "--clues", "28", "--count", "3", "--seed", "1", "--threads"];
    let [one, three] = ["1", "3"].map(|n| minclue(&[&args[..], &[n]].concat(), "").expect_code(0));
    assert_eq!(one.stdout, three.stdout);
    assert_eq!(one.items().into_iter().collect::<HashSet<_>>().len(), 3);
    for puzzle in one.items() {
        assert_eq!(puzzle.matches('.').count(), 81 - 28);
        assert!(puzzle.chars().zip(puzzle.chars().rev()).all(|(a, b)| (a == '.') == (b == '.')));
        assert!(is_solved(puzzle, "ns,hs,lc"));
    }
}

#[test]
fn a_short_list_is_proved_complete() {
    let [auto, sat] = ["auto", "sat"].map(|m| answer(&["--count", "99", "--method", m, SOLVABLE]));
    assert_eq!((&auto["status"], &auto["puzzles"]), (&"found".into(), &sat["puzzles"]));
    assert!(auto["reason"].is_string());
}

#[test]
fn kept_digits_a_required_strategy_and_the_path() {
    let (kept, allowed) = (format!("{:.<81}", "...7.2"), "ns,hs,lc,np");
    let wishes = ["--keep", &kept, "--strategies", allowed, "--require", "np"];
    let answer = answer(&[&wishes[..], &["--explain", "--seed", "1", SEVENTEEN]].concat());
    let puzzle = answer["puzzles"][0].as_str().unwrap();
    assert!(puzzle.starts_with("...7.2") && is_solved(puzzle, allowed));
    assert!(!is_solved(puzzle, "ns,hs,lc"));
    assert!(answer["steps"][0].as_array().unwrap().iter().any(|step| step["strategy"] == "np"));
}

#[test]
fn a_refutation_leaves_its_proof_and_overwrites_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for pattern in [THREE_CELLS, "................"] {
        let answer = answer(&["--out", folder.path().to_str().unwrap(), pattern]);
        assert_eq!(answer["status"], "impossible");
        let [cnf, lrat] =
            ["cnf", "lrat"].map(|key| fs::read(answer[key].as_str().unwrap()).unwrap());
        let cnf = String::from_utf8(cnf).unwrap();
        let clauses = cnf.lines().filter(|line| !line.starts_with(['c', 'p'])).map(|line| {
            line.split_whitespace().map(|word| word.parse().unwrap()).filter(|&l| l != 0).collect()
        });
        minclue_verifier::check_lrat(clauses, &lrat[..]).unwrap();
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 4);
}

#[test]
fn a_proof_assumes_no_plain_argument() {
    // The last two rows and columns cross bare; then the last two rows are empty.
    for (small, large) in [
        (
            "*****...*...*...".to_owned(),
            format!("{}{}", "*".repeat(9), "*******..".repeat(6) + &"*........".repeat(2)),
        ),
        ("********........".to_owned(), format!("{:.<81}", "*".repeat(63))),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let out = ["--out", folder.path().to_str().unwrap()];
        for method in ["auto", "sat"] {
            let plain = answer(&[&out[..], &["--method", method, &large]].concat());
            assert_eq!(
                (&plain["status"], &plain["refuted_by"]),
                (&"impossible".into(), &"argument".into())
            );
            assert!(plain.get("lrat").is_none());
        }
        let text =
            minclue(&[&["generate"], &out[..], &[&large]].concat(), "").expect_code(0).stdout;
        assert!(text.contains("plain argument") && !text.contains("checked proof"), "{text}");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);

        assert_eq!(answer(&[&small])["refuted_by"], "argument");
        let proved = answer(&[&out[..], &[&small]].concat());
        let cnf = fs::read_to_string(proved["cnf"].as_str().unwrap()).unwrap();
        assert!(proved["refuted_by"] == "sat" && !cnf.lines().any(|line| line == "0"));
    }
}

#[test]
fn a_timeout_is_not_an_impossibility() {
    // The pattern has puzzles, but no method can list them all in this time.
    let args = [
        "generate",
        "--json",
        "--strategies",
        "ns,hs,lc,np",
        "--count",
        "99999",
        "--timeout",
        "0.5",
    ];
    for method in ["auto", "sat", "search"] {
        let run =
            minclue(&[&args[..], &["--method", method, SEVENTEEN]].concat(), "").expect_code(3);
        assert!(run.json()[0]["status"] == "timeout" && run.json()[0].get("reason").is_none());
    }
}

/// The answer of a run that is interrupted while it waits for its solver.
#[cfg(unix)]
fn cut_short_in_the_solver(args: &[&str]) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let (script, started) = (folder.path().join("solver.sh"), folder.path().join("started"));
    fs::write(&script, format!("touch '{}'\nexec sleep 60\n", started.display())).unwrap();
    let solver = format!("sh {}", script.display());
    let options = ["--json", "--method", "sat", "--solver", &solver];
    let running = common::Running::start(&[args, &options].concat());
    common::wait_until(|| started.exists());
    running.signal("INT");
    running.finish().expect_code(130).json().remove(0)
}

#[test]
#[cfg(unix)]
fn a_solver_that_is_cut_short_refutes_nothing() {
    assert_eq!(cut_short_in_the_solver(&["generate", THREE_CELLS])["status"], "timeout");
    let bounds = cut_short_in_the_solver(&["minimum", "--size", "4"]);
    assert_eq!((&bounds["lower"], &bounds["complete"]), (&3.into(), &false.into()));
}

#[test]
#[cfg(unix)]
fn after_ten_seconds_a_drawn_pattern_is_given_up_and_a_given_one_gets_a_note() {
    // No plain reason rules out three cells like these, and local search alone never does.
    let search = ["generate", "--json", "--method", "search", "--threads", "1"];
    let mut given = common::Running::start(&[&search[..], &[THREE_CELLS]].concat());
    let many = ["--clues", "14", "--size", "6", "--count", "999999999", "--random", "1"];
    let drawn = minclue(&[&search[..], &many, &["--seed", "1"]].concat(), "").expect_code(3);
    let answer = drawn.json().remove(0);
    assert!(answer["status"] == "timeout" && answer["seconds"].as_f64() >= Some(10.0));
    std::thread::sleep(std::time::Duration::from_secs(1));
    assert!(given.is_alive());
    given.signal("INT");
    let given = given.finish().expect_code(130);
    assert_eq!(given.stderr.matches("still undecided after 10 s").count(), 1, "{}", given.stderr);
}

#[test]
fn rated_minimal_puzzles_come_on_a_drawn_pattern_around_kept_digits() {
    let kept = format!("{:.<81}", "4..7");
    let wishes = ["--rating", "2.6-3", "--minimal", "--count", "2", "--keep", &kept];
    let answer =
        answer(&[&wishes[..], &["--clues", "24", "--seed", "2", "--timeout", "600"]].concat());
    let puzzles = answer["puzzles"].as_array().unwrap();
    assert_eq!(puzzles.len(), 2);
    for (index, puzzle) in puzzles.iter().map(|puzzle| puzzle.as_str().unwrap()).enumerate() {
        let rated = minclue(&["rate", "--json", puzzle], "").json().remove(0);
        assert_eq!(
            (&rated["rating"], &rated["minimal"]),
            (&answer["ratings"][index], &true.into())
        );
        assert!((2.6..=3.0).contains(&rated["rating"].as_f64().unwrap()));
        assert!(puzzle.starts_with('4') && &puzzle[3..4] == "7");
    }
}

#[test]
fn a_rating_is_ruled_out_only_by_trying_all_that_could_have_it() {
    // All digits are kept, and the puzzle is rated 2.6, though the default strategies get stuck.
    let status =
        |rating| answer(&["--rating", rating, "--keep", SEVENTEEN, SEVENTEEN])["status"].clone();
    assert_eq!(
        ["2.5", "2.6", "1-4.4", "3.2"].map(status),
        ["impossible", "found", "found", "impossible"]
    );
}

#[test]
fn a_rating_that_the_request_itself_excludes_is_impossible_at_once() {
    let full = "*".repeat(81);
    let cases: [(&[&str], &str); 3] = [
        (&["--rating", "2.5-3", "--strategies", "ns,hs", SEVENTEEN], "rated above 2.3"),
        (&["--rating", "1-4", &full], "rated above 0.0"),
        (&["--rating", "1.5", "--strategies", "hs,lc", "--require", "lc", SEVENTEEN], "needs lc"),
    ];
    for (args, reason) in cases {
        let answer = answer(&[args, &["--timeout", "30"]].concat());
        assert_eq!(answer["status"], "impossible");
        assert!(answer["reason"].as_str().unwrap().ends_with(reason), "{answer}");
    }
}

#[test]
fn patterns_without_a_puzzle_are_redrawn() {
    let draw = |more: &[&str]| {
        minclue(&[&["generate", "--json", "--size", "4", "--seed", "1"], more].concat(), "")
    };
    let statuses = |more| -> Vec<Value> {
        draw(more).expect_code(0).json().iter().map(|answer| answer["status"].clone()).collect()
    };
    assert!(statuses(&["--clues", "4", "--random", "20"]).contains(&"impossible".into()));
    assert_eq!(statuses(&["--clues", "4", "--random", "20", "--redraw"]), ["found"; 20]);
    assert!((0..8).all(|seed| {
        answer(&["--size", "4", "--clues", "4", "--seed", &seed.to_string()])["status"] == "found"
    }));
    let hopeless = draw(&["--clues", "2"]).expect_code(3);
    assert!(hopeless.stdout.is_empty() && hopeless.stderr.contains("gave up after 1000"));
}

#[test]
#[cfg(target_os = "linux")]
fn the_longest_formula_is_written_in_little_memory() {
    // Held whole, it takes 60 MB.
    let command = "encode strategies --threads 1 --steps 649";
    let script =
        format!("ulimit -d 30000; '{}' {command} '{SOLVABLE}' | tail -c 2", common::PROGRAM);
    let output = std::process::Command::new("sh").args(["-c", &script]).output().unwrap();
    assert_eq!((&output.stdout[..], &output.stderr[..]), (&b"0\n"[..], &b""[..]));
}

#[test]
fn writing_a_formula_heeds_the_timeout() {
    let args =
        ["encode", "strategies", "--strategies", "hs,hq,xyz", "--steps", "649", "--timeout", "0.1"];
    let run = minclue(&[&args[..], &[SEVENTEEN]].concat(), "").expect_code(3);
    assert!(run.stdout.is_empty() && run.stderr.contains("cut short"));
}

#[test]
fn odd_requests_get_an_answer_from_every_method() {
    let (empty, full) = (".".repeat(16), "*".repeat(16));
    for method in ["auto", "sat", "search"] {
        let status =
            |args: &[&str]| answer(&[&["--method", method], args].concat())["status"].clone();
        assert_eq!(status(&[&empty]), "impossible");
        assert_eq!(status(&[&full]), "found");
        assert_eq!(status(&["--minimal", &full]), "impossible");
        assert_eq!(
            status(&["--strategies", "ns,np,nt", "--require", "np", SEVENTEEN]),
            "impossible"
        );
        assert_eq!(status(&["--require", "ns", &full]), "impossible");
        assert_eq!(status(&["--strategies", "lc,np", SOLVABLE]), "impossible");
        assert_eq!(status(&["--keep", "123....4........", &full]), "impossible");
    }
}

#[test]
fn senseless_requests_are_errors() {
    let cases: [(&[&str], &str); 8] = [
        (&["--rating", "4.2", SOLVABLE], "classic 9x9 only"),
        (&["--rating", "4-5", SEVENTEEN], "ends at 4.4"),
        (&["--rating", "2.1", SEVENTEEN], "no puzzle has such a rating"),
        (&["--require", "np", SOLVABLE], "np is required"),
        (&["--keep", "11..............", "**....*..*.....*"], "repeated in row 1"),
        (&["--keep", ".1..............", SOLVABLE], "r1c2 lies outside"),
        (&["--keep", SEVENTEEN, SOLVABLE], "9x9"),
        (&["--clues", "22", "--symmetry", "rotate90"], "no 9x9 pattern of 22 cells"),
    ];
    for (args, cause) in cases {
        let run = minclue(&[&["generate"], args].concat(), "").expect_code(2);
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn minimum_is_exact_on_4x4_and_gives_bounds_when_cut_short() {
    let exact = &minclue(&["minimum", "--size", "4", "--json"], "").expect_code(0).json()[0];
    assert_eq!((&exact["lower"], &exact["upper"]), (&4.into(), &4.into()));

    let args = ["minimum", "--size", "9", "--json", "--timeout", "0.2"];
    let bounds = &minclue(&args, "").expect_code(3).json()[0];
    assert!(bounds["lower"].as_u64() < bounds["upper"].as_u64());
    assert!(is_solved(bounds["puzzle"].as_str().unwrap(), "ns,hs,lc"));
}

#[test]
fn the_formula_is_written_in_both_languages() {
    let encode = |format| minclue(&["encode", "strategies", "--format", format, SOLVABLE], "");
    let (dimacs, minizinc) = (encode("dimacs").expect_code(0), encode("minizinc").expect_code(0));
    let clauses = dimacs.stdout.lines().filter(|line| !line.starts_with(['c', 'p'])).count();
    assert!(dimacs.stdout.contains("step 12,"));
    assert_eq!(minizinc.stdout.matches("\nconstraint ").count(), clauses);
}
