//! `minclue grids`, end to end.

mod common;

use common::{FAMILIAR, minclue};

fn grids(args: &str) -> common::Run {
    minclue(&["grids"].into_iter().chain(args.split(' ')).collect::<Vec<_>>(), "")
}

#[test]
fn random_grids_depend_on_the_seed_alone() {
    let run = grids("--random 1500 --seed 5 --threads 1").expect_code(0);
    assert_eq!(run.stdout, grids("--random 1500 --seed 5 --threads 3").stdout);
    assert_ne!(run.items()[0], grids("--random 1 --seed 6").items()[0]);
    assert_eq!(minclue(&["canon", "--unique"], &run.stdout).expect_code(0).items().len(), 1500);
    assert_eq!(grids("--random 0").expect_code(0).stdout, "");
}

#[test]
fn random_grids_obey_the_size_and_rules() {
    for rules in ["x", "dg"] {
        let run = grids(&format!("--random 20 --size 6 --rules {rules}")).expect_code(0);
        assert!(run.items().iter().all(|grid| grid.len() == 36));
        minclue(&["canon", "--rules", rules], &run.stdout).expect_code(0);
    }
}

#[test]
fn the_small_catalogues_add_up_to_all_grids() {
    for (size, classes, all) in [(4, 2, 288), (6, 49, 28_200_960)] {
        let count =
            &grids(&format!("--catalogue --size {size} --count --json")).expect_code(0).json()[0];
        assert_eq!([&count["count"], &count["equivalent_grids"]], [classes, all]);
    }
    assert_eq!(grids("--catalogue --size 6 --count").stdout, "49\n");
}

#[test]
fn the_catalogue_starts_anywhere() {
    let from = grids(&format!("--catalogue --from {FAMILIAR} --limit 500")).expect_code(0);
    assert_eq!(from.items()[0], minclue(&["canon", FAMILIAR], "").items()[0]);
    minclue(&["canon", "--check"], &from.stdout).expect_code(0);
    let first = grids("--catalogue --band 20 --limit 30");
    assert_eq!(grids("--catalogue --band 20 --skip 25 --limit 5").items(), first.items()[25..]);
    assert_eq!(grids("--catalogue --size 4 --skip 2").expect_code(0).stdout, "");
}

#[test]
fn impossible_requests_are_refused() {
    for (args, cause) in [
        ("--catalogue --band 417", "bands 1 to 416"),
        ("--catalogue --band 0", "a band from 1"),
        ("--catalogue --band 5-3", "ascending"),
        ("--catalogue --rules x", "no catalogue of 9x9 grids under x"),
        ("--random 1 --size 5", "expected 4, 6 or 9"),
        ("--random 1 --catalogue", "cannot be used with"),
    ] {
        let run = grids(args).expect_code(2);
        assert!(run.stderr.contains(cause), "{args}: {}", run.stderr);
    }
    assert_eq!(grids("--catalogue --count --timeout 0").expect_code(3).stdout, "");
}
