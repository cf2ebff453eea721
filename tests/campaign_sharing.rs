//! `minclue campaign merge`, `compare` and `report`.

mod common;

use std::fs::{self, File};

use common::folder::{FIRST_RESULT, Folder, SECOND_RESULT};
use common::minclue;
use serde_json::{Value, json};

fn without(name: &str) -> Folder {
    let folder = Folder::fixture(3);
    fs::remove_file(folder.path().join(name)).unwrap();
    folder
}

/// The answer of a step that takes two folders.
#[track_caller]
fn both(step: &str, first: &Folder, second: &Folder, code: i32) -> Value {
    second.answer(&format!("{step} {}", first.path().display()), code)
}

fn bytes(folder: &Folder, name: &str) -> Vec<u8> {
    fs::read(folder.path().join(name)).unwrap()
}

#[test]
fn merged_halves_make_the_whole() {
    let (first, second) = (without(SECOND_RESULT), without(FIRST_RESULT));
    assert_eq!(both("compare", &first, &second, 2)["agree"], Value::Null);
    assert_eq!(
        second.answer(&format!("merge --timeout 0 {}", first.path().display()), 3)["units_added"],
        0
    );

    let work = first.path().join("work/unit-000001");
    fs::create_dir_all(&work).unwrap();
    let lock = File::create(work.join("lock")).unwrap();
    lock.lock().unwrap();
    assert_eq!(both("merge", &first, &second, 0)["units_held"], 1);
    lock.unlock().unwrap();

    assert_eq!(both("merge", &first, &second, 0)["units_added"], 1);
    assert_eq!(bytes(&first, SECOND_RESULT), bytes(&second, SECOND_RESULT));
    let again = both("merge", &first, &second, 0);
    assert_eq!([&again["units_added"], &again["units_agreeing"]], [0, 1]);
    let compared = both("compare", &first, &Folder::fixture(3), 0);
    assert_eq!(compared["agree"], true);
    assert_eq!([&compared["frames_compared"], &compared["near_misses"]], [4, 30]);
}

#[test]
fn a_result_that_differs_is_named_and_never_taken() {
    let (own, forged) = (without(SECOND_RESULT), Folder::fixture(3));
    let mut dropped = Value::Null;
    forged.forge_list(1, |list| dropped = list.remove(3));
    for (first, second, side) in [(&own, &forged, "first_only"), (&forged, &own, "second_only")] {
        let compared = both("compare", first, second, 1);
        assert_eq!(compared["agree"], false);
        assert_eq!(compared["differences"][0][side]["near_misses"], json!([dropped]));
        let before = bytes(first, FIRST_RESULT);
        let merged = both("merge", first, second, 1);
        assert_eq!([&merged["conflicts"][0]["unit"], &merged["conflicts"][0]["position"]], [0, 1]);
        assert_eq!(bytes(first, FIRST_RESULT), before);
    }
    assert_eq!(own.status()["units_done"], 2);
}

#[test]
fn only_sound_results_of_the_same_plan_are_merged() {
    let (own, other) = (without(FIRST_RESULT), Folder::fixture(3));
    fs::write(own.path().join(SECOND_RESULT), "").unwrap();
    other.forge(FIRST_RESULT, |result| result["records"][1]["near_misses"] = json!([]));
    other.forge(SECOND_RESULT, |result| result["grids"] = 1.into());
    let merged = both("merge", &own, &other, 0);
    assert!(merged["units_added"] == 0 && merged["damaged"].as_array().unwrap().len() == 2);

    let (sound, older) = (Folder::fixture(3), Folder::fixture(2));
    let run = older.step(&format!("merge {} {}", own.path().display(), sound.path().display()));
    assert!(run.expect_code(2).stderr.contains("has another plan"));
    assert_eq!(both("merge", &own, &sound, 0)["units_added"], 2);
    let run = older.step(&format!("compare {}", own.path().display()));
    assert!(run.expect_code(2).stderr.contains("cannot be compared"));
}

#[test]
fn campaigns_of_grids_are_merged_and_compared_by_their_puzzles() {
    let own = Folder::planned("--catalogue --size 4 --clues 4 --unit-size 1", "");
    let other = own.copy();
    own.step("run --unit 0").expect_code(0);
    other.step("run").expect_code(0);
    assert_eq!(both("compare", &own, &other, 0)["grids_compared"], 1);
    assert_eq!(both("merge", &own, &other, 0)["units_added"], 1);
    other.forge(SECOND_RESULT, |result| result["finds"] = json!([]));
    assert_eq!(both("compare", &other, &own, 1)["differences"][0]["position"], 1);
    assert_eq!(both("merge", &other, &own, 1)["conflicts"][0]["unit"], 1);
}

#[test]
fn a_frame_is_compared_across_plans_and_formats() {
    let older = Folder::fixture(2);
    let newer = Folder::planned("--frames --clues 9 --grids -", &{
        let results = older.step("results --json").json();
        results[1]["grid"].as_str().unwrap().to_owned()
    });
    newer.step("run").expect_code(0);
    let compared = both("compare", &older, &newer, 0);
    assert_eq!(json!([compared["frames_compared"], compared["near_misses"]]), json!([1, null]));
}

#[test]
fn a_report_keeps_what_it_reads_as_text() {
    let folder = Folder::fixture(3);
    let hostile = "a`|b\n# <script>";
    folder.forge(FIRST_RESULT, |result| result["runners"][0]["processor"] = hostile.into());
    fs::write(folder.path().join("audits/`\n#.json"), "").unwrap();
    let renamed = folder.0.path().join("it's\n`mine`");
    fs::rename(folder.path(), &renamed).unwrap();
    let report = |json: &[&str]| {
        minclue(&[&["campaign", "report", renamed.to_str().unwrap()], json].concat(), "")
            .expect_code(0)
    };
    let page = report(&[]).stdout;
    for part in [
        "# The minclue campaign `it's??mine?`\n",
        "| `a??b?# <script>` |",
        "| near misses | 30 |",
        "The audit `??#.json` is damaged",
        "\nminclue campaign verify './it'\\''s?`mine`'\n",
    ] {
        assert!(page.contains(part), "{part} is not in\n{page}");
    }
    assert!(!page.contains(folder.0.path().to_str().unwrap()));
    let facts = report(&["--json"]).json().remove(0);
    assert_eq!([&facts["near_misses"], &facts["audits"][0]["agree"]], [30, 1]);
    assert!(facts["runners"].as_array().unwrap().iter().any(|work| work["processor"] == hostile));
}
