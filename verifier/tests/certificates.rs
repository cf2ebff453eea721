//! Format 1: the committed certificate is accepted, and no damaged copy of it is.

use std::fs;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use minclue_verifier::{Claim, VerifyError, verify};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};
use tempfile::TempDir;

const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1");
const INDEX: &str = "certificate.json";

/// A copy of the fixture.
struct Copy(TempDir);

impl Copy {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        for entry in fs::read_dir(FIXTURE).unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
        }
        Self(folder)
    }

    fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(file), contents).unwrap();
    }

    fn verify(&self) -> Result<Claim, String> {
        verify(self.0.path(), &|| false).map_err(|error| error.to_string())
    }
}

fn original(file: &str) -> String {
    fs::read_to_string(Path::new(FIXTURE).join(file)).unwrap()
}

#[track_caller]
fn assert_file_rejected(file: &str, contents: &str, cause: &str) {
    let copy = Copy::new();
    copy.write(file, contents);
    let error = copy.verify().unwrap_err();
    assert!(error.contains(cause), "{error}");
}

#[track_caller]
fn assert_rejected(cause: &str, edit: impl FnOnce(&mut Value)) {
    let mut index: Value = serde_json::from_str(&original(INDEX)).unwrap();
    edit(&mut index);
    assert_file_rejected(INDEX, &index.to_string(), cause);
}

fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

const OTHER_FORMULA: &str = "not the formula that the certificate's grid, clue count, sets";

#[test]
fn the_fixture_is_valid() {
    let claim = Copy::new().verify().unwrap();
    assert_eq!((&claim.rules[..], claim.clues, claim.puzzles.len()), ("classic", 4, 12));
}

#[test]
fn a_stopped_check_gives_no_verdict() {
    assert!(matches!(verify(FIXTURE.as_ref(), &|| true), Err(VerifyError::Stopped)));
}

#[test]
fn a_check_can_be_stopped_inside_one_proof() {
    let (copy, asked) = (Copy::new(), AtomicUsize::new(0));
    let count = || asked.fetch_add(1, Ordering::Relaxed);
    verify(copy.0.path(), &|| count() == usize::MAX).unwrap();
    let usually = asked.swap(0, Ordering::Relaxed);
    // Only reading this much longer proof can bring the further questions.
    copy.write("case-1.lrat", "c\n".repeat(1 << 20) + &original("case-1.lrat"));
    let result = verify(copy.0.path(), &|| count() > usually + 10);
    assert!(matches!(result, Err(VerifyError::Stopped)), "{result:?}");
}

#[test]
fn a_huge_file_is_refused_unread() {
    for (file, megabytes) in [(INDEX, 128), ("case-1.cnf", 16_000), ("proper-1.lrat", 16_000)] {
        // Elsewhere a long file may take up all its length.
        if cfg!(target_os = "linux") || file == INDEX {
            let copy = Copy::new();
            let opened = fs::File::options().write(true).open(copy.0.path().join(file)).unwrap();
            opened.set_len(megabytes * 1_000_000 + 1).unwrap();
            let cause = format!("{file}: it is larger than the limit of {megabytes} MB");
            assert_eq!(copy.verify().unwrap_err(), cause);
        }
    }
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_refused_unread() {
    for file in [INDEX, "case-1.cnf", "proper-1.lrat"] {
        let copy = Copy::new();
        let path = copy.0.path().join(file);
        fs::remove_file(&path).unwrap();
        std::os::unix::fs::symlink("/dev/zero", &path).unwrap();
        assert_eq!(copy.verify().unwrap_err(), format!("{file}: it is not a regular file"));
    }
}

#[test]
fn a_changed_claim_is_rejected() {
    assert_rejected("the grid breaks the rules", |c| c["grid"] = json!("2134341221434321"));
    assert_rejected("witness differs from the grid", |c| c["grid"] = json!("1234341223414123"));
    assert_rejected("the grid has 3 cells", |c| c["grid"] = json!("123"));
    assert_rejected("the grid breaks the rules", |c| c["rules"] = json!("x"));
    assert_rejected("rules \"jigsaw\" are unknown", |c| c["rules"] = json!("jigsaw"));
    assert_rejected("format 3 is unknown", |c| c["format"] = json!(3));
    assert_rejected(OTHER_FORMULA, |c| c["clues"] = json!(5));
    assert_rejected(OTHER_FORMULA, |c| c["clues"] = json!(u64::MAX));
    assert_rejected("the clue count is 3", |c| c["clues"] = json!(3));
}

#[test]
fn a_changed_set_or_witness_is_rejected() {
    assert_rejected("outside the set", |c| drop(list(&mut c["sets"][0]["cells"]).pop()));
    assert_rejected(OTHER_FORMULA, |c| list(&mut c["sets"][0]["cells"]).push(json!(15)));
    assert_rejected("off the board", |c| list(&mut c["sets"][0]["cells"]).push(json!(1u64 << 40)));
    assert_rejected("which is not listed", |c| drop(list(&mut c["sets"]).pop()));
    assert_rejected("set 1: the witness is the grid", |c| {
        c["sets"][1]["witness"] = c["grid"].clone()
    });
    assert_rejected("the witness breaks", |c| c["sets"][0]["witness"] = json!("3234341221434321"));
    assert_rejected("the witness is not 16 digits", |c| c["sets"][0]["witness"] = json!("é"));
}

#[test]
fn a_changed_list_of_puzzles_is_rejected() {
    assert_rejected("puzzle 11, which is not listed", |c| drop(list(&mut c["puzzles"]).remove(0)));
    assert_rejected(OTHER_FORMULA, |c| {
        list(&mut c["puzzles"]).pop();
        list(&mut c["cases"][0]["puzzles"]).retain(|index| index != 11);
    });
    assert_rejected("proper-1.cnf", |c| list(&mut c["puzzles"]).push(json!("1234............")));
    assert_rejected("not part of the grid", |c| c["puzzles"][0] = json!("4321............"));
}

#[test]
fn cases_that_leave_a_gap_or_miscount_are_rejected() {
    let case = |given: &[u8], empty: &[u8]| json!({"name": "a", "given": given, "empty": empty, "tree": null, "sets": [], "puzzles": []});
    assert_rejected("do not cover the puzzles with cells [] given", |c| c["cases"] = json!([]));
    assert_rejected("cells [1] given and [0] empty", |c| {
        c["cases"] = json!([case(&[0], &[]), case(&[], &[0, 1])]);
    });
    assert_rejected("do not cover", |c| c["cases"] = json!([case(&[0], &[]), case(&[], &[1])]));
    assert_rejected("cell 0 is repeated", |c| c["cases"] = json!([case(&[0], &[0])]));
    assert_rejected("cell 3 is repeated", |c| c["cases"][0]["tree"] = json!([3, [4, 3]]));
    assert_rejected("cell 5 is repeated", |c| c["cases"][0]["given"] = json!([5]));
    assert_rejected("a tree is a cell or a pair", |c| c["cases"][0]["tree"] = json!([1, 2, 3]));
    assert_rejected("a name may hold only", |c| c["cases"][0]["name"] = json!("../case-1"));
    assert_rejected("case-2.cnf", |c| c["cases"][0]["name"] = json!("case-2"));
}

#[test]
fn a_cut_altered_or_swapped_file_is_rejected() {
    for (name, other) in [("case-1", "proper-1"), ("proper-1", "case-1")] {
        let (cnf, lrat) = (format!("{name}.cnf"), format!("{name}.lrat"));
        let proof = original(&lrat);
        let last_line = proof.trim_end().rfind('\n').unwrap();
        assert_file_rejected(&lrat, &proof[..last_line], "ends before the empty clause");
        assert_file_rejected(&lrat, &proof[..proof.len() - 3], "cut short");
        assert_file_rejected(&lrat, proof.split_once('\n').unwrap().1, "names no clause");
        assert_file_rejected(&lrat, &proof.replacen(" 0 ", " 0 0\n", 1), "does not follow");
        assert_file_rejected(&lrat, &original(&format!("{other}.lrat")), &lrat);
        assert_file_rejected(&cnf, &original(&format!("{other}.cnf")), OTHER_FORMULA);
        assert_file_rejected(&cnf, &(original(&cnf) + "1 0\n"), OTHER_FORMULA);
        assert_file_rejected(&cnf, "p cnf 99999999999999 99999999999999\n", OTHER_FORMULA);
    }
}

#[test]
fn deep_nesting_is_an_error() {
    let nested = format!("\"tree\":{}", "[".repeat(100_000));
    assert_file_rejected(INDEX, &original(INDEX).replace("\"tree\":", &nested), INDEX);
}

/// A mangled file may still be valid, but then the claim has to be the same.
#[test]
fn mangled_files_cause_no_panic_and_prove_nothing_new() {
    let pieces = [
        "",
        "0",
        "1",
        "7",
        "-",
        " ",
        "\n",
        ",",
        "[",
        "]",
        "\"",
        ".",
        "d",
        "é",
        "null",
        "1e99",
        "4294967296",
        "18446744073709551615",
    ];
    let copy = Copy::new();
    let claim = copy.verify().unwrap();
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (file, rounds) in [(INDEX, 1000), ("case-1.lrat", 200), ("case-1.cnf", 50)] {
        let text = original(file);
        let mut rejected = 0;
        for _ in 0..rounds {
            let mut bytes = text.clone().into_bytes();
            for _ in 0..rng.random_range(1..3) {
                let start = rng.random_range(0..bytes.len());
                let piece = pieces[rng.random_range(0..pieces.len())];
                bytes.splice(start..start + rng.random_range(0..2), piece.bytes());
            }
            copy.write(file, bytes);
            match copy.verify() {
                Ok(proved) => assert_eq!(proved, claim),
                Err(_) => rejected += 1,
            }
        }
        assert!(rejected > rounds / 2);
        copy.write(file, text);
    }
}
