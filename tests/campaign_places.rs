//! `minclue campaign run` within a frame: its saved place, and its memory.

mod common;

use std::fs;
use std::process::Command;

use common::folder::Folder;
use common::{PROGRAM, Run};
use serde_json::Value;

/// A grid of class 33751, which has 108 automorphisms.
const GRID: &str =
    "148723695267159843359486127715642389834915762926378514472561938591834276683297451";
const PLACES: &str = "work/unit-000000/places.json";

fn frame(folder: &Folder) -> Value {
    folder.step("results --json").expect_code(0).json().remove(0)
}

#[test]
fn a_frame_that_is_killed_goes_on_from_its_place() {
    let folder = Folder::planned("--frames --grids -", GRID);
    let whole = folder.copy();
    let mut runner = folder.start();
    common::wait_until(|| folder.path().join(PLACES).exists());
    runner.kill().unwrap();
    runner.wait().unwrap();
    assert_eq!(folder.status()["frames_done"], 0);

    // A place whose time has been changed shows that the next run takes it up.
    folder.forge(PLACES, |places| places["frames"]["0"]["cpu_seconds"] = 5000.into());
    let run = folder.step("run --memory 300M --threads 2").expect_code(0);
    assert!(run.stderr.contains("only 1 thread, in smaller pieces"), "{}", run.stderr);
    let resumed = frame(&folder);
    assert!(resumed["seconds"].as_f64() > Some(5000.0) && !folder.path().join(PLACES).exists());

    fs::create_dir_all(whole.path().join(PLACES).parent().unwrap()).unwrap();
    fs::write(whole.path().join(PLACES), "{").unwrap();
    assert!(whole.step("run").expect_code(0).stderr.contains("places.json is damaged"));
    assert_eq!(resumed["near_miss_count"], 5076);
    assert!(resumed["near_misses"] == frame(&whole)["near_misses"]);
}

#[test]
fn the_fixture_of_places_opens_and_finishes() {
    let folder = Folder::stored("places-1");
    assert!(folder.path().join(PLACES).exists());
    let run = folder.step("run").expect_code(0);
    assert!(!run.stderr.contains("places.json"), "{}", run.stderr);
    assert_eq!(frame(&folder)["near_miss_count"], 5076);
}

#[test]
fn too_little_memory_is_refused_before_anything_is_written() {
    for plan in ["--frames --sample 1", "--catalogue --size 4"] {
        let folder = Folder::planned(plan, "");
        assert!(folder.step("run --memory 10M").expect_code(2).stderr.contains("needs at least"));
        let mut in_job = Command::new(PROGRAM);
        in_job.args(["campaign", "run"]).arg(folder.path()).env("SLURM_MEM_PER_NODE", "20");
        let refused = Run::from(in_job.output().unwrap()).expect_code(2);
        assert!(refused.stderr.contains("20M of memory is too little"), "{}", refused.stderr);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
