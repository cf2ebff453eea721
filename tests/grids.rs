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
        ("--frames --size 6", "only for 9x9 grids under classic rules"),
        ("--frames --rules dg --count", "only for 9x9 grids under classic rules"),
        ("--frames --band 1", "cannot be used with"),
        ("--frames --random 306694", "classes of frames to draw from"),
    ] {
        let run = grids(args).expect_code(2);
        assert!(run.stderr.contains(cause), "{args}: {}", run.stderr);
    }
}

#[test]
fn the_classes_of_frames_are_counted_listed_and_drawn() {
    let count = grids("--frames --count --json").expect_code(0).stdout;
    let checksums = r#""frames":832706445312000,"equivalent_grids":6670903752021072936960}"#;
    assert_eq!(count, format!("{{\"count\":306693,{checksums}\n"));
    let drawn = grids("--frames --random 5 --seed 1 --json").expect_code(0).json();
    let listed = grids(&format!("--frames --skip {} --limit 1 --json", drawn[4]["position"]));
    assert_eq!(listed.expect_code(0).json(), drawn[4..]);
    let last = grids("--frames --skip 306000").expect_code(0);
    assert_eq!(minclue(&["canon"], &last.stdout).expect_code(0).items().len(), 693);
}

/// Without the timeout, most of these would run for hours.
#[test]
fn a_timeout_ends_every_mode() {
    for mode in [
        "--random 1000000000000 --timeout 0.05",
        "--random 1000000 --rules x --timeout 0.05",
        "--catalogue --timeout 0.05",
        "--catalogue --band 410-416 --timeout 0",
        "--catalogue --skip 3000000000 --limit 1 --timeout 0",
        "--catalogue --count --timeout 0",
        "--frames --timeout 0",
        "--frames --count --timeout 0",
    ] {
        let run = grids(mode).expect_code(3);
        assert!(run.stderr.contains("cut short"), "{mode}: {}", run.stderr);
        assert!(!mode.contains("--count") || run.stdout.is_empty());
    }
}
