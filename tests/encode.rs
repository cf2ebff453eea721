//! `minclue encode`, with its DIMACS read back and solved, and `solve --solver`.

mod common;

use common::{SEVENTEEN, minclue};
use minclue_encoder::{Answer, Formula, Proofs, Solver};
use minclue_grid::Stop;

const FOUR: &str = "1234341221434321";

fn is_satisfiable(args: &[&str]) -> bool {
    let text = minclue(&[&["encode"], args].concat(), "").expect_code(0).stdout;
    assert!(text.starts_with("c "));
    let mut lines = text.lines().skip_while(|line| line.starts_with('c'));
    let numbers =
        |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect::<Vec<i32>>();
    let header = numbers(lines.next().unwrap().strip_prefix("p cnf ").unwrap());
    let mut formula = Formula::new();
    let variables = formula.new_vars(header[0] as usize);
    for clause in lines.map(numbers) {
        formula.add_clause(clause.into_iter().take_while(|&number| number != 0).map(|number| {
            let variable = variables[number.unsigned_abs() as usize - 1];
            if number > 0 { variable } else { !variable }
        }));
    }
    assert_eq!(formula.clause_count(), header[1] as usize);
    let answer = Solver::Varisat.solve(&formula, Proofs::Skip, &Stop::default());
    matches!(answer.unwrap(), Answer::Sat(_))
}

#[test]
fn uniqueness_is_satisfiable_only_with_a_second_solution() {
    assert!(is_satisfiable(&["solutions", SEVENTEEN]));
    assert!(!is_satisfiable(&["uniqueness", SEVENTEEN]));
    assert!(is_satisfiable(&["uniqueness", &SEVENTEEN.replacen('8', ".", 1)]));
}

#[test]
fn clues_is_satisfiable_from_the_fewest_clues_on() {
    assert!(!is_satisfiable(&["clues", FOUR, "--clues", "3"]));
    assert!(is_satisfiable(&["clues", FOUR, "--clues", "4"]));
    assert!(is_satisfiable(&["clues", FOUR, "--clues", "0", "--max-size", "3"]));
}

#[test]
fn minizinc_models_follow_the_rules() {
    let args = ["encode", "uniqueness", "--format", "minizinc", "--rules", "x"];
    let model = minclue(&args, "1234............").expect_code(0).stdout;
    assert_eq!(model.matches("constraint alldifferent").count(), 14);
    assert!(model.contains("digit[c] != known[c]"));
}

#[test]
fn only_one_sound_board_is_taken() {
    let run = minclue(&["encode", "uniqueness"], &format!("{FOUR}\n{FOUR}\n")).expect_code(2);
    assert!(run.stderr.contains("line 2"));
    let run = minclue(&["encode", "uniqueness", "11.............."], "").expect_code(2);
    assert!(run.stderr.contains("repeated in row 1"));
}

#[test]
fn sat_solvers_answer_as_the_fast_one_does() {
    let puzzles =
        [SEVENTEEN, "1234............", "12.....3.......4", "1.3.....2.......4..6................"];
    for rules in ["classic", "x", "dg"] {
        for puzzle in puzzles {
            let answer = |solver: &[&str]| {
                let args = ["solve", puzzle, "--count", "--limit", "20", "--rules", rules];
                let run = minclue(&[&args, solver].concat(), "");
                (run.code, run.stdout)
            };
            let expected = answer(&[]);
            assert_eq!(answer(&["--solver", "varisat"]), expected);
            assert_eq!(answer(&["--solver", "splr"]), expected);
        }
    }
}
