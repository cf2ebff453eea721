//! `minclue compat`, end to end: each old command line does what its translation does.

mod common;

use common::*;

/// A grid under classic and X rules, and one under DG rules.
const X_GRID: &str = "1234341243212143";
const DG_GRID: &str = "1234341221434321";

fn run(line: &str, input: &str) -> Run {
    minclue(&line.split(' ').collect::<Vec<_>>(), input)
}

#[test]
fn old_flags_mean_ours() {
    for (old, new, input) in [
        ("checker - 4", "check - --clues 4", X_GRID),
        ("checker192 - 5 -pseudos -uquick -solve 100", "check - --clues 5 --pseudo", X_GRID),
        ("checker - 5 -solve 25", "check - --clues 5 --part 1/4", X_GRID),
        ("checker - 3 -x", "check - --clues 3 --rules x", X_GRID),
        ("checker - 3 -dg", "check - --clues 3 --rules dg", DG_GRID),
        ("unavoid -", "sets - --summary", X_GRID),
        ("unavoid - -p -uquick", "sets - --max-size 10", X_GRID),
        ("unavoid - -mcn -x", "sets - --mcn --rules x", X_GRID),
        ("solver -", "solve -", "1234............"),
        ("solver - -all -dg", "solve - --all --rules dg", "1234............"),
        ("solver - -count -all", "solve - --count", "1234............"),
    ] {
        let translated = run(&format!("compat {old}"), input).expect_code(0);
        assert!(translated.stderr.contains(&format!("minclue {new}\n")), "{}", translated.stderr);
        assert_eq!(translated.stdout, run(new, input).stdout);
    }
}

#[test]
fn the_other_flags_reach_their_options() {
    assert!(run("compat checker - 4 -random", X_GRID).stdout.contains("would take"));
    assert!(run("compat checker - 4 -stats", X_GRID).stdout.contains("nodes"));
    assert!(
        run("compat unavoid - -unav missing", X_GRID).expect_code(2).stderr.contains("missing: ")
    );
    assert_eq!(run("compat --json checker - 4", X_GRID).json()[0]["clues"], 4);
}

#[test]
fn what_cannot_be_mapped_is_answered() {
    for (old, advice) in [
        ("checker - 16 -firstclues 3", "--part I/M"),
        ("checker", "checker <gridfile> <n>"),
        ("checker - many", "invalid value 'many'"),
        ("checker - 16 -solve 0", "percentage"),
        ("checker - 16 -x -dg", "choose one"),
        ("unavoid - -p -mcn", "cannot be used with -p"),
        ("solver - -p", "unknown flag -p"),
    ] {
        let run = run(&format!("compat {old}"), "").expect_code(2);
        assert!(run.stderr.contains(advice), "{}", run.stderr);
    }
}
