//! `minclue campaign` on one machine, end to end.

mod common;

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use common::{FAMILIAR, Run, minclue};
use serde_json::Value;
use tempfile::TempDir;

struct Folder(TempDir);

impl Folder {
    fn planned(args: &str, stdin: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.step_with(&format!("init {args}"), stdin).expect_code(0);
        folder
    }

    fn path(&self) -> PathBuf {
        self.0.path().join("campaign")
    }

    fn step_with(&self, args: &str, stdin: &str) -> Run {
        let path = self.path();
        let args = ["campaign"].into_iter().chain(args.split(' ')).chain(path.to_str());
        minclue(&args.collect::<Vec<_>>(), stdin)
    }

    fn step(&self, args: &str) -> Run {
        self.step_with(args, "")
    }

    fn status(&self) -> Value {
        self.step("status --json").expect_code(0).json().remove(0)
    }

    fn start(&self) -> Child {
        let mut runner = Command::new(env!("CARGO_BIN_EXE_minclue"));
        runner.args(["campaign", "run", "--checkpoint", "0"]).arg(self.path());
        runner.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
    }
}

#[test]
fn the_theorems_in_small_are_proved_again() {
    for (size, grids, fewest) in [(4, 2, 4), (6, 49, 8)] {
        for clues in [fewest - 1, fewest] {
            let folder = Folder::planned(
                &format!("--catalogue --size {size} --clues {clues} --unit-size 10 --limit 3"),
                "",
            );
            assert_eq!(folder.status()["complete"], false);
            folder.step("run").expect_code(0);
            let status = folder.status();
            assert_eq!([&status["grids_total"], &status["grids_done"]], [grids, grids]);
            assert_eq!(status["complete"], true);
            assert_eq!(status["puzzles"].as_array().unwrap().is_empty(), clues < fewest);
        }
    }
}

#[test]
fn kills_damage_a_failed_write_and_two_runners_change_nothing() {
    let grids = minclue(&["grids", "--random", "600", "--size", "4", "--seed", "1"], "").stdout;
    let folder = Folder::planned("--grids - --clues 4 --unit-size 15", &grids);
    folder.step("run --unit 0-1").expect_code(0);
    let first = folder.path().join("results/000/unit-000000.json");
    File::options().write(true).open(&first).unwrap().set_len(100).unwrap();
    assert!(folder.step("status").stdout.contains("unit-000000.json is damaged"));
    assert_eq!(folder.status()["grids_done"], 15);

    if cfg!(unix) {
        let no_room = r#"trap '' XFSZ; ulimit -f 0; exec "$0" campaign run "$1""#;
        let mut shell = Command::new("sh");
        shell.args(["-c", no_room, env!("CARGO_BIN_EXE_minclue")]).arg(folder.path());
        let output = shell.output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"));
        assert_eq!(folder.status()["grids_done"], 15);
    }
    for round in 0..20 {
        let mut runner = folder.start();
        sleep(Duration::from_millis(3 + round));
        runner.kill().unwrap();
        runner.wait().unwrap();
    }
    for runner in [folder.start(), folder.start()] {
        let output = runner.wait_with_output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    assert_eq!(folder.status()["complete"], true);
    assert_eq!(folder.step("results").stdout, minclue(&["check", "--clues", "4"], &grids).stdout);
    assert_eq!(fs::read_dir(folder.path().join("work")).unwrap().count(), 0);
}

#[test]
fn a_runner_takes_over_from_one_that_has_gone() {
    let folder = Folder::planned("--catalogue --size 4 --clues 4 --unit-size 1", "");
    let work = folder.path().join("work/unit-000000");
    fs::create_dir_all(&work).unwrap();
    let lock = File::create(work.join("lock")).unwrap();
    lock.lock().unwrap();
    let mut runner = folder.start();
    let mut messages = BufReader::new(runner.stderr.take().unwrap()).lines();
    assert!(messages.next().unwrap().unwrap().contains("waiting for 1 unit"));
    assert_eq!(folder.status()["gaps"], "0");
    drop(lock);
    assert!(runner.wait().unwrap().success());
    assert_eq!(folder.status()["complete"], true);
}

#[test]
fn an_audit_confirms_true_verdicts_and_exposes_a_forged_one() {
    let folder = Folder::planned("--catalogue --size 4 --clues 4 --unit-size 1", "");
    assert!(folder.step("audit --sample 1").expect_code(2).stderr.contains("nothing to audit"));
    folder.step("run").expect_code(0);
    let audit = format!("audit --json --sample 5 --out {}", folder.0.path().display());
    let agreements =
        |run: Run| run.json().iter().map(|grid| grid["agree"].clone()).collect::<Vec<_>>();
    assert_eq!(agreements(folder.step(&audit).expect_code(0)), [true, true]);

    let path = folder.path().join("results/000/unit-000001.json");
    let mut result: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
    result["data"]["finds"] = Value::Array(Vec::new());
    let data = result["data"].to_string();
    let checksum = crc32fast::hash(data.as_bytes());
    fs::write(&path, format!("{{\"crc32\":\"{checksum:08x}\",\"data\":{data}}}\n")).unwrap();
    assert_eq!(folder.status()["complete"], true);
    assert_eq!(agreements(folder.step(&audit).expect_code(1)), [true, false]);
}

#[test]
fn an_audit_accepts_a_list_that_the_limit_ended() {
    let folder = Folder::planned("--catalogue --size 4 --clues 4 --limit 2", "");
    folder.step("run").expect_code(0);
    assert_eq!(folder.status()["grids_at_limit"], 2);
    assert!(folder.step("audit --sample 2").expect_code(0).stdout.contains("confirmed: 2 of 2"));
}

#[test]
fn a_timeout_is_never_a_verdict() {
    let folder = Folder::planned("--grids - --clues 17", FAMILIAR);
    assert!(folder.step("run --timeout 0").expect_code(3).stderr.contains("timed out"));
    assert_eq!(folder.status()["grids_done"], 0);
    assert!(!folder.step("status").stdout.contains("no puzzle"));
}

#[test]
fn the_whole_catalogue_is_planned_in_one_small_file() {
    let folder = Folder::planned("--band 1-416", "");
    let status = folder.status();
    assert_eq!([&status["grids_total"], &status["units_total"]], [5_472_730_538_u64, 54_728]);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_unit_of_the_catalogue_holds_the_grids_at_its_positions() {
    let folder = Folder::planned("--band 9-10 --clues 1 --unit-size 3", "");
    folder.step("run --unit 1000").expect_code(0);
    let listed = minclue(&["grids", "--catalogue", "--band", "9", "--limit", "3003"], "");
    let results = folder.step("results --json").json();
    assert_eq!(
        results.iter().map(|verdict| &verdict["grid"]).collect::<Vec<_>>(),
        listed.items()[3000..]
    );
}

#[test]
fn bad_requests_are_refused_and_leave_things_as_they_were() {
    let folder = Folder(tempfile::tempdir().unwrap());
    for (args, stdin, cause) in [
        ("run", "", "is not a campaign"),
        ("init --grids -", "", "no grids"),
        ("init --grids -", &format!("{FAMILIAR}\n1234341221434321\n"), "line 2: the board is 4x4"),
        ("init --band 415", "", "no grids"),
        ("init --band 1 --unit-size 0", "", "zero"),
    ] {
        let run = folder.step_with(args, stdin).expect_code(2);
        assert!(run.stderr.contains(cause) && !folder.path().exists(), "{args}: {}", run.stderr);
    }
    folder.step("init --catalogue --size 4").expect_code(0);
    assert!(folder.step("init --band 1").expect_code(2).stderr.contains("already holds"));
    assert!(folder.step("run --unit 1").expect_code(2).stderr.contains("units 0 to 0"));
    fs::write(folder.path().join("plan.json"), "{}").unwrap();
    assert!(folder.step("status").expect_code(2).stderr.contains("plan.json is damaged"));
}
