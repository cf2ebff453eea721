//! Forged campaigns of frames, with their checksums mended, and what catches each.

mod common;

use std::fs;

use common::folder::{FIRST_RESULT, Folder, SECOND_RESULT};
use common::{FAMILIAR, SEVENTEEN, minclue};
use serde_json::{Value, json};

/// Less one clue, this puzzle of Royle's is a near miss in the class of the fixture's first frame.
const KNOWN: &str =
    "000000016040005000000020000000600430200010000300000500000003700100800000002000000";

/// Expects `verify` to fail, and one of its faults to say `cause`.
#[track_caller]
fn expect_fault(folder: &Folder, cause: &str) {
    let findings = folder.answer("verify", 1);
    assert!(
        findings["valid"] == false && findings["faults"].to_string().contains(cause),
        "{findings}"
    );
}

/// Expects `status` to refuse a campaign in which every unit has a result.
#[track_caller]
fn expect_not_proved(folder: &Folder, cause: &str) {
    let text = folder.step("status").expect_code(1).stdout;
    let last = text.lines().last().unwrap();
    assert!(last.starts_with("# NOT PROVED") && last.contains(cause), "{text}");
    let status = folder.answer("status", 1);
    assert_eq!([&status["complete"], &status["whole_proof"]], [false, false]);
}

/// The fixture's first unit as a finished campaign.
fn finished() -> Folder {
    let folder = Folder::fixture(3);
    folder.forge_plan(|plan| classes(plan).truncate(2));
    folder
}

fn classes(plan: &mut Value) -> &mut Vec<Value> {
    plan["source"]["frames"]["order"]["chosen"].as_array_mut().unwrap()
}

fn entry(name: &str, position: usize, index: usize) -> Value {
    Folder::fixture(3).data(name)["records"][position]["near_misses"][index].take()
}

/// Gives a sample of one unit the result that a script would: true sums, and nothing found.
fn scripted(frames: usize) -> Folder {
    let folder =
        Folder::planned(&format!("--frames --sample {frames} --unit-size 99 --seed 1"), "");
    let drawn = ["grids", "--frames", "--json", "--seed", "1", "--random", &frames.to_string()];
    let (mut records, mut sums) = (Vec::new(), [0; 3]);
    for (position, class) in minclue(&drawn, "").json().into_iter().enumerate() {
        let grids = class["grids"].as_u64().unwrap();
        let size = 2_821_754_880 / class["automorphisms"].as_u64().unwrap();
        sums = [sums[0] + grids, sums[1] + size, sums[2] + size * grids * 216];
        records.push(json!({
            "position": position, "class": class["position"], "grid": class["grid"], "grids": grids,
            "near_miss_count": 0, "near_misses": [], "seconds": 5,
        }));
    }
    let result = json!({
        "plan_crc32": folder.plan_crc32(), "unit": 0, "grids": sums[0], "finds": [], "records": records,
        "frames": {"classes": frames, "frames": sums[1], "equivalent_grids": sums[2]},
        "seconds": 1, "nodes": 0, "candidates": 0, "version": "0.1.0",
    });
    folder.seal(FIRST_RESULT, &result.to_string());
    folder
}

#[test]
fn true_evidence_is_counted_listed_and_valid() {
    let folder = finished();
    let status = folder.status();
    assert_eq!([&status["complete"], &status["evidence"], &status["chosen"]], [true; 3]);
    assert_eq!(
        (&status["near_misses"], &status["projected_core_seconds"]),
        (&json!(28), &Value::Null)
    );
    let results = folder.step("results --json").expect_code(0).json();
    assert_eq!(results[1]["near_misses"], folder.data(FIRST_RESULT)["records"][1]["near_misses"]);
    let text = folder.step("results").expect_code(0);
    assert!(text.items().is_empty() && text.stdout.matches("# near miss: ").count() == 28);

    for (sample, checked) in [("", 28), (" --sample 5", 5), (" --sample 99", 28)] {
        let findings = folder.answer(&format!("verify{sample}"), 0);
        assert_eq!([&findings["valid"], &findings["whole_proof"]], [true, false]);
        assert_eq!([&findings["near_misses"], &findings["near_misses_stored"]], [checked, 28]);
    }
    let cut_short = folder.answer("verify --timeout 0", 3);
    assert_eq!([&cut_short["valid"], &cut_short["complete"]], [false, false]);
    assert_eq!(cut_short["faults"], json!([]));
}

#[test]
fn results_written_by_a_script_are_implausible() {
    let folder = scripted(40);
    expect_not_proved(&folder, "implausibly few near misses");
    expect_fault(&folder, "implausibly few near misses: 0 of 40");

    // A few frames may truly have none, and frames that were picked need not be like the others.
    folder.forge_plan(|plan| {
        let order = &mut plan["source"]["frames"]["order"];
        *order = json!({"chosen": order["sample"]});
    });
    for folder in [folder, scripted(2)] {
        assert_eq!(folder.status()["complete"], true);
        assert!(
            folder.step("verify").expect_code(0).stdout.contains("nothing shows that a search")
        );
    }
    expect_fault(&Folder::planned("--frames --sample 1", ""), "no unit is finished");
}

#[test]
fn a_sample_with_edited_sums_is_not_believed() {
    let older = Folder::fixture(2);
    older.forge_plan(|plan| {
        plan["source"]["frames"]["order"]["sample"].as_array_mut().unwrap().truncate(2)
    });
    assert_eq!(older.status()["complete"], true);
    for folder in [scripted(1), older] {
        let mut result = folder.data(FIRST_RESULT);
        result["frames"]["frames"] = 832_706_445_312_000_u64.into();
        result["frames"]["equivalent_grids"] = "all".into();
        folder.seal(FIRST_RESULT, &result.to_string().replace("\"all\"", "6670903752021072936960"));
        expect_not_proved(&folder, "1 result cannot be believed");
        let is_older = result["records"].is_null();
        expect_fault(&folder, if is_older { "holds no evidence" } else { "sums are not those" });
    }
}

#[test]
fn a_record_must_be_of_its_planned_frame() {
    for (key, value, cause) in [
        ("grid", json!(FAMILIAR), "not in the frame of class 51515"),
        ("class", json!(7), "does not list the planned frames"),
        ("grids", json!(7), "grids, not 7"),
    ] {
        let folder = finished();
        folder.forge(FIRST_RESULT, |result| result["records"][1][key] = value);
        assert!(folder.answer("status", 1)["damaged"].to_string().contains("its records are not"));
        expect_fault(&folder, cause);
    }
}

#[test]
fn a_near_miss_that_is_false_repeated_or_misplaced_is_a_fault() {
    let (own, foreign) = (entry(FIRST_RESULT, 1, 0), entry(SECOND_RESULT, 1, 0));
    let (puzzle, grid) = (own["puzzle"].as_str().unwrap(), own["grid"].as_str().unwrap());
    let with = |cells: &dyn Fn(usize) -> bool| {
        let cell = |(cell, digit)| if cells(cell) { digit } else { '.' };
        json!({"puzzle": grid.char_indices().map(cell).collect::<String>(), "grid": grid})
    };
    let is_clue = |cell: usize| &puzzle[cell..=cell] != ".";
    let turned = |text: &str| [&text[9..18], &text[..9], &text[18..]].concat();
    for (added, cause) in [
        // Each clue moves to the next column of its box, so the counts stay in the share.
        (with(&|cell| is_clue(cell / 3 * 3 + (cell + 1) % 3)), "it is none"),
        (own.clone(), "listed twice"),
        (json!({"puzzle": turned(puzzle), "grid": turned(grid)}), "rows are not sorted"),
        (foreign.clone(), "lies in another frame"),
        (with(&|cell| cell % 9 < 2 && cell < 72), "outside the share"),
        (with(&|cell| cell < 15), "has 15 clues"),
        (json!({"puzzle": foreign["puzzle"], "grid": grid}), "not part of its grid"),
        (json!({"puzzle": puzzle, "grid": "1".repeat(81)}), "grid is not valid"),
    ] {
        let folder = finished();
        folder.forge_list(1, |list| list.push(added));
        expect_fault(&folder, cause);
    }
    let folder = finished();
    let find = json!({"position": 1, "grid": grid, "puzzles": [puzzle], "complete": true});
    folder.forge(FIRST_RESULT, |result| result["finds"] = json!([find]));
    expect_fault(&folder, "it has a second solution");
}

#[test]
fn a_list_must_fit_its_count() {
    let folder = finished();
    folder.forge(FIRST_RESULT, |result| result["records"][1]["near_misses"] = json!([]));
    expect_not_proved(&folder, "lists of 1 frame do not fit");
    expect_fault(&folder, "counts 16 near misses, but lists 0");
}

#[test]
fn known_puzzles_show_a_dropped_near_miss() {
    let folder = finished();
    let verify = |known: &str| folder.step_with("verify --json --known -", known);
    let counts = |code| {
        let findings =
            verify(&format!("{SEVENTEEN}\n{KNOWN}\n")).expect_code(code).json().remove(0);
        json!([findings["known_due"], findings["known_found"]])
    };
    assert_eq!(counts(0), json!([1, 1]));
    for (line, cause) in [
        (FAMILIAR, "line 2: expected a 9x9 puzzle with 17 clues"),
        (&KNOWN.replace("16040", "61004"), "line 2: the puzzle has"),
        (&KNOWN[1..], "line 2"),
    ] {
        let run = verify(&format!("{KNOWN}\n{line}\n")).expect_code(2);
        assert!(run.stderr.contains(cause) && run.stdout.is_empty(), "{}", run.stderr);
    }
    folder.forge_list(0, Vec::clear);
    assert_eq!(counts(1), json!([1, 0]));
}

#[test]
fn a_plan_must_cover_all_counts_and_have_no_class_twice() {
    let folder = finished();
    folder.forge_plan(|plan| {
        plan["share"].as_array_mut().unwrap().retain(|line| line != "022212232")
    });
    expect_not_proved(&folder, "share leaves out some box counts");
    expect_fault(&folder, "the share lacks the box counts");

    let folder = Folder::fixture(3);
    folder.forge_plan(|plan| classes(plan)[5] = 51_515.into());
    expect_fault(&folder, "class 51515 is planned twice");
    assert!(folder.step("status").expect_code(2).stderr.contains("plan.json is damaged"));

    let folder = Folder::fixture(3);
    folder.forge_plan(|plan| plan["share"][0] = "12221222".into());
    expect_fault(&folder, "is not nine box counts");
    assert!(folder.step("run").expect_code(2).stderr.contains("is not nine box counts"));
}

#[test]
fn older_folders_hold_no_evidence() {
    for folder in [Folder::fixture(1), Folder::fixture(2)] {
        let status = folder.status();
        assert_eq!((&status["evidence"], &status["near_misses"]), (&json!(false), &Value::Null));
        for step in ["status", "report"] {
            assert!(folder.step(step).expect_code(0).stdout.contains("no evidence"));
        }
        expect_fault(&folder, "holds no evidence");
    }
}

/// The share is one cheap line, in which the frame has four near misses.
#[test]
fn runs_and_audits_search_exactly_the_share_of_the_plan() {
    let grid = entry(FIRST_RESULT, 1, 0)["grid"].take();
    let grids = format!("{0}\n{0}\n", grid.as_str().unwrap());
    let folder = Folder::planned("--frames --grids - --limit 3", &grids);
    folder.forge_plan(|plan| plan["share"] = json!(["033122311"]));
    assert_eq!(folder.answer("run --simd portable", 0)["frames_searched"], 1);
    let result = folder.data(FIRST_RESULT);
    let record = &result["records"][0];
    assert_eq!(
        (&record["near_miss_count"], &result["runners"][0]["simd"]),
        (&json!(4), &json!("portable"))
    );
    assert_eq!(record["near_misses"].as_array().unwrap().len(), 3);
    assert_eq!(folder.answer("verify", 1)["fault_count"], 1);
    let compare = format!("compare {}", folder.path().display());
    assert_eq!(Folder::fixture(3).answer(&compare, 0)["frames_compared"], 1);

    let audit = "audit --sample 1 --proof sets";
    let tallies = |key: &str| {
        let audits = folder.answer("report", 1)["audits"].take();
        audits.as_array().unwrap().iter().map(|audit| audit[key].as_u64().unwrap()).sum::<u64>()
    };
    assert_eq!(folder.answer(audit, 0)["agree"], true);
    assert_eq!(folder.answer(&format!("{audit} --timeout 0"), 3)["agree"], Value::Null);
    assert_eq!(["agree", "undecided", "frames_searched"].map(tallies), [1, 1, 1]);

    folder.forge(FIRST_RESULT, |result| result["records"][0]["near_miss_count"] = 5.into());
    assert_eq!(folder.answer(audit, 1)["frame_difference"]["counts_differ"], true);
    assert_eq!(["agree", "disagree", "stale"].map(tallies), [0, 1, 2]);
    assert!(folder.step("report").stdout.contains("an audit DISAGREES"));

    // A folder in which the audit cannot be kept is audited all the same.
    folder.forge_list(0, |list| drop(list.remove(0)));
    fs::remove_dir_all(folder.path().join("audits")).unwrap();
    fs::write(folder.path().join("audits"), "").unwrap();
    let run = folder.step(&format!("{audit} --json")).expect_code(1);
    assert_eq!(run.json()[0]["agree"], false);
    assert_eq!(
        run.json()[0]["frame_difference"]["second_only"]["near_misses"][0],
        record["near_misses"][0]
    );
    assert_eq!(run.stderr.matches("is not kept in the folder").count(), 1);
}
