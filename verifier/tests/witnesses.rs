//! Format 2: the committed certificate is accepted, damage is refused, and the search skips nothing.

use std::fs;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use minclue_verifier::search::{self, Cells, Judge, Part};
use minclue_verifier::{Claim, VerifyError, verify, verify_with_progress};
use rand::seq::index;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-2");
const GAP: &str = "rule out every witness, but contain no listed puzzle";

fn original() -> String {
    fs::read_to_string(format!("{FIXTURE}/certificate.json")).unwrap()
}

fn verify_text(text: impl AsRef<[u8]>) -> Result<Claim, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("certificate.json"), text).unwrap();
    verify(folder.path(), &|| false).map_err(|error| error.to_string())
}

fn edited(edit: impl FnOnce(&mut Value)) -> Result<Claim, String> {
    let mut certificate: Value = serde_json::from_str(&original()).unwrap();
    edit(&mut certificate);
    verify_text(certificate.to_string())
}

#[track_caller]
fn assert_rejected(cause: &str, edit: impl FnOnce(&mut Value)) {
    let error = edited(edit).unwrap_err();
    assert!(error.starts_with("certificate.json: ") && error.contains(cause), "{error}");
}

fn remove(certificate: &mut Value, key: &str) {
    certificate.as_object_mut().unwrap().remove(key).unwrap();
}

#[test]
fn the_fixture_is_valid_and_its_progress_adds_up() {
    let done = Mutex::new(0.0);
    let advance = |share| *done.lock().unwrap() += share;
    let claim = verify_with_progress(FIXTURE.as_ref(), &|| false, &advance).unwrap();
    assert_eq!((&claim.rules[..], claim.clues, claim.puzzles.len()), ("classic", 8, 7));
    assert!((done.into_inner().unwrap() - 1.0_f64).abs() < 1e-9);
}

#[test]
fn a_strangers_file_needs_no_hint_and_no_order() {
    let stranger = edited(|c| {
        remove(c, "split_hint");
        c["made_by"] = json!({"split": "anything"});
        c["puzzles"].as_array_mut().unwrap().reverse();
        let witnesses = c["witnesses"].as_array_mut().unwrap();
        witnesses.reverse();
        witnesses.extend_from_within(..5);
    });
    assert_eq!(stranger.unwrap().puzzles.len(), 7);
    assert!(verify_text(format!("\u{feff}{}", original().replace('\n', "\r\n"))).is_ok());
}

#[test]
fn a_changed_claim_is_rejected() {
    assert_rejected(GAP, |c| c["clues"] = json!(9));
    assert_rejected(GAP, |c| c["clues"] = json!(256 + 7));
    assert_rejected(GAP, |c| c["clues"] = json!(u64::MAX));
    assert_rejected(GAP, |c| c["witnesses"] = json!([]));
    assert_rejected("puzzle 0: it has 8 clues, but the clue count is 7", |c| c["clues"] = json!(7));
    assert_rejected("the grid breaks the rules", |c| c["rules"] = json!("x"));
    assert_rejected("missing field `witnesses`", |c| remove(c, "witnesses"));
    assert_rejected("missing field `sets`", |c| c["format"] = json!(1));
}

#[test]
fn a_false_witness_is_rejected() {
    assert_rejected("witness 3: the witness is the grid itself", |c| {
        c["witnesses"][3] = c["grid"].clone()
    });
    assert_rejected("witness 0: the witness breaks the rules", |c| {
        c["witnesses"][0] = json!(c["grid"].as_str().unwrap().replacen("41", "14", 1))
    });
    assert_rejected("witness 1: the witness is not 36 digits", |c| {
        c["witnesses"][1] = c["puzzles"][0].clone()
    });
}

#[test]
fn an_improper_or_foreign_puzzle_is_rejected() {
    let without_first_clue =
        |puzzle: &Value| puzzle.as_str().unwrap().replacen(char::is_numeric, ".", 1);
    assert_rejected("puzzle 2: it has a second solution", |c| {
        c["puzzles"][2] = json!(without_first_clue(&c["puzzles"][2]))
    });
    assert_rejected("puzzle 0: it has a second solution", |c| {
        c["puzzles"] = json!([".".repeat(36)])
    });
    assert_rejected("puzzle 0: it is not part of the grid", |c| {
        c["puzzles"][0] = json!(format!("1{}", ".".repeat(35)))
    });
}

#[test]
fn a_malformed_hint_is_rejected() {
    let rejected = |cause: &str, hint| assert_rejected(cause, |c| c["split_hint"] = hint);
    let part = |cells: &[u64], most: i64| json!({"cells": cells, "most": most});
    rejected("split_hint: cell 36 is repeated or off", json!([part(&[36], 1), part(&[], 1)]));
    rejected("split_hint: cell 2 is repeated", json!([part(&[], 1), part(&[2, 2], 1)]));
    rejected("split_hint: invalid value: integer `-1`", json!([part(&[0], -1), part(&[1], 1)]));
    rejected("split_hint: invalid length 1", json!([part(&[0], 1)]));
    rejected("split_hint: invalid type", json!("bands"));
}

#[test]
fn no_hint_changes_the_verdict() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..28 {
        let mut part = || {
            let count = [0, 6, 12, 24, 36][rng.random_range(0..5)];
            let most = [0, 1, 2, 4, 8, 255][rng.random_range(0..6)];
            json!({"cells": index::sample(&mut rng, 36, count).into_vec(), "most": most})
        };
        let hint = json!([part(), part()]);
        assert!(edited(|c| c["split_hint"] = hint.clone()).is_ok(), "{hint}");
        assert_rejected(GAP, |c| {
            c["split_hint"] = hint;
            c["puzzles"].as_array_mut().unwrap().remove(round % 7);
        });
    }
}

#[test]
fn a_stop_at_any_stage_gives_no_verdict() {
    let asked = AtomicUsize::new(0);
    let count = || asked.fetch_add(1, Ordering::Relaxed);
    verify(FIXTURE.as_ref(), &|| count() == usize::MAX).unwrap();
    let total = asked.load(Ordering::Relaxed);
    for moment in [0, 5, 100, 500, total / 2, total - 1] {
        asked.store(0, Ordering::Relaxed);
        let result = verify(FIXTURE.as_ref(), &|| count() == moment);
        assert!(matches!(result, Err(VerifyError::Stopped)), "{moment}: {result:?}");
    }
    // Only the search reports progress, so this stop comes in the middle of it.
    let done = Mutex::new(0.0);
    let advance = |share| *done.lock().unwrap() += share;
    let result = verify_with_progress(FIXTURE.as_ref(), &|| *done.lock().unwrap() > 0.1, &advance);
    assert!(matches!(result, Err(VerifyError::Stopped)) && done.into_inner().unwrap() < 0.9);
}

/// Accepts every choice, and keeps it.
struct Collector(Mutex<Vec<Cells>>);

impl Judge for Collector {
    type Error = ();

    fn judge(&self, chosen: Cells) -> Result<Option<Cells>, ()> {
        self.0.lock().unwrap().push(chosen);
        Ok(None)
    }

    fn go_on(&self, _: f64) -> Result<(), ()> {
        Ok(())
    }
}

#[test]
fn the_search_reaches_every_minimal_hitting_set_whatever_the_parts() {
    const CELLS: usize = 15;
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let mut reached = 0;
    for _ in 0..400 {
        let places = index::sample(&mut rng, 81, CELLS).into_vec();
        let spread = |bits: u32| -> Cells {
            (0..CELLS).filter(|cell| bits >> cell & 1 == 1).map(|cell| 1 << places[cell]).sum()
        };
        let (count, clues) = (rng.random_range(0..40), rng.random_range(0..=10));
        let mut draw = |sizes| -> u32 {
            let size = rng.random_range(sizes);
            index::sample(&mut rng, CELLS, size).iter().map(|cell| 1 << cell).sum()
        };
        let sets: Vec<u32> = (0..count).map(|_| draw(2..6)).collect();
        let parts = [draw(0..9), draw(0..9)];
        let parts = parts.map(|bits| Part { cells: spread(bits), most: rng.random_range(0..5) });
        let collector = Collector(Mutex::default());
        let wide: Vec<Cells> = sets.iter().map(|&set| spread(set)).collect();
        search::run(spread(u32::MAX), clues, &wide, parts, &collector).unwrap();
        let found = collector.0.into_inner().unwrap();
        for chosen in &found {
            assert!(
                chosen.count_ones() <= clues.into() && wide.iter().all(|set| set & chosen != 0)
            );
        }
        let hits = |bits: u32| sets.iter().all(|set| set & bits != 0);
        let is_minimal = |bits: u32| (0..CELLS).all(|c| bits >> c & 1 == 0 || !hits(bits ^ 1 << c));
        for bits in (0..1u32 << CELLS).filter(|bits| bits.count_ones() <= clues.into()) {
            if hits(bits) && is_minimal(bits) {
                assert!(found.contains(&spread(bits)), "{sets:?} {parts:?} at {clues}");
                reached += 1;
            }
        }
    }
    assert!(reached > 10_000, "{reached}");
}
