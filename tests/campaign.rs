//! `minclue campaign` on one machine, end to end.

mod common;

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

use common::folder::{FIRST_RESULT, Folder};
use common::{FAMILIAR, Run, SEVENTEEN, minclue, unread};
use serde_json::{Value, json};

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
    let first = folder.path().join(FIRST_RESULT);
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

    folder.forge("results/000/unit-000001.json", |result| result["finds"] = json!([]));
    assert_eq!(folder.status()["complete"], true);
    assert_eq!(agreements(folder.step(&audit).expect_code(1)), [true, false]);
    assert_eq!(agreements(folder.step("audit --json --proof sets").expect_code(1)), [true, false]);
    unread(&["campaign", "audit", folder.path().to_str().unwrap()], "").expect_code(1);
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
    let path = folder.path();
    unread(&["campaign", "run", "--timeout", "0", path.to_str().unwrap()], "").expect_code(3);
}

/// With eight threads to a core, the searches' wall times would add up to far more.
#[test]
fn a_unit_records_processor_time_and_who_ran_it() {
    let grids = minclue(&["grids", "--random", "40", "--seed", "1"], "").stdout;
    let folder = Folder::planned("--grids - --clues 14", &grids);
    let (cores, started) = (std::thread::available_parallelism().unwrap().get(), Instant::now());
    folder.step(&format!("run --simd portable --threads {}", (8 * cores).min(256))).expect_code(0);
    let (most, result) =
        (started.elapsed().as_secs_f64() * cores as f64, folder.data(FIRST_RESULT));
    // A limit on the process's share of the processors lets it use more for a moment.
    assert!((1e-3..2.0 * most).contains(&result["seconds"].as_f64().unwrap()), "{result}");
    let runner = &result["runners"][0];
    assert_eq!([&runner["version"], &runner["simd"]], [env!("CARGO_PKG_VERSION"), "portable"]);
    assert_eq!(
        runner["date"].as_str().unwrap().split('-').map(str::len).collect::<Vec<_>>(),
        [4, 2, 2]
    );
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
        ("init --frames --size 6", "", "9x9 grids under classic rules"),
        ("init --frames --rules x", "", "9x9 grids under classic rules"),
        ("init --frames --clues 21", "", "at most 20 clues"),
        ("init --frames --sample 306694", "", "only 306693 classes"),
        ("init --band 1 --sample 3", "", "cannot be used with"),
        ("init --band 1 --frames", "", "cannot be used with"),
        ("init --catalogue --grids -", "", "cannot be used with"),
        ("init --frames --grids - --sample 1", "", "cannot be used with"),
        ("init --frames --grids -", "", "no grids"),
        ("init --frames --grids -", "1234341221434321", "9x9 grids under classic rules"),
        ("verify", "", "is not a campaign"),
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

#[test]
fn a_timeout_ends_every_step() {
    let folder = Folder(tempfile::tempdir().unwrap());
    for source in ["--grids -", "--catalogue", "--frames"] {
        let run = folder.step_with(&format!("init {source} --timeout 0"), FAMILIAR).expect_code(3);
        assert!(run.stderr.contains("nothing was planned") && !folder.path().exists());
    }
    folder.step("init --catalogue --size 4 --clues 3").expect_code(0);
    folder.step("run").expect_code(0);
    for step in ["status", "results", "report"] {
        assert_eq!(folder.step(&format!("{step} --timeout 0")).expect_code(3).stdout, "");
    }
    assert!(folder.step("audit --timeout 0").expect_code(3).stdout.contains("confirmed: 0 of 2"));
}

#[cfg(unix)]
#[test]
fn an_interrupted_init_leaves_nothing() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().join("new/campaign");
    let mut init =
        common::Running::start(&["campaign", "init", "--grids", "-", folder.to_str().unwrap()]);
    init.feed(&format!("{FAMILIAR}\n").repeat(20));
    common::wait_until(|| folder.exists());
    init.signal("INT");
    assert!(init.finish().expect_code(130).stderr.contains("nothing was planned"));
    assert_eq!(fs::read_dir(root.path()).unwrap().count(), 0);
}

/// With one thread the grids end in order, so all that were searched are saved.
#[cfg(unix)]
#[test]
fn an_interrupted_run_saves_its_place() {
    let folder = Folder::planned("--band 1 --clues 12 --unit-size 1000000", "");
    let path = folder.path();
    let args = ["campaign", "run", "--json", "--threads", "1", "--checkpoint", "1"];
    let run = common::Running::start(&[&args[..], &[path.to_str().unwrap()]].concat());
    common::wait_until(|| path.join("work/unit-000000/checkpoint.json").exists());
    run.signal("TERM");
    let summary = run.finish().expect_code(130).json().remove(0);
    assert_eq!(folder.status()["grids_checkpointed"], summary["grids_searched"]);
}

#[test]
fn a_sample_of_frames_survives_kills_and_never_reads_as_the_theorem() {
    let folder = Folder::planned("--frames --clues 9 --sample 6 --unit-size 2 --seed 1", "");
    assert_eq!(folder.status()["projected_core_seconds"], Value::Null);
    let mut runner = folder.start();
    common::wait_until(|| folder.path().join("work").exists());
    runner.kill().unwrap();
    runner.wait().unwrap();
    for runner in [folder.start(), folder.start()] {
        let output = runner.wait_with_output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }
    let status = folder.status();
    assert_eq!([&status["frames_total"], &status["frames_done"]], [6, 6]);
    assert_eq!(
        [&status["complete"], &status["sample"], &status["whole_proof"]],
        [true, true, false]
    );
    assert_eq!(status["grids_done"], status["grids_total"]);
    assert!(status["projected_core_seconds"].as_f64() > status["core_seconds"].as_f64());
    let text = folder.step("status").stdout;
    assert!(text.contains("# sample finished: no puzzle") && !text.contains("complete"), "{text}");

    let drawn =
        minclue(&["grids", "--frames", "--random", "6", "--seed", "1", "--json"], "").json();
    let results = folder.step("results --json").expect_code(0).json();
    let listed = results.iter().map(|verdict| [&verdict["class"], &verdict["grid"]]);
    assert!(listed.eq(drawn.iter().map(|class| [&class["position"], &class["grid"]])));
    let audit = folder.step("audit --sample 2 --proof sets").expect_code(0).stdout;
    assert!(audit.contains("confirmed: 2 of 2 drawn from 6 finished frames"), "{audit}");

    let find =
        json!({"position": 0, "grid": drawn[0]["grid"], "puzzles": [SEVENTEEN], "complete": true});
    folder.forge(FIRST_RESULT, |result| result["finds"] = json!([find]));
    assert_eq!(folder.status()["puzzles"], json!([SEVENTEEN]));
    let audit = folder.step("audit --sample 1 --proof sets").expect_code(1);
    assert!(audit.stderr.contains("is no proper puzzle with 9 clues in that frame"));
}

/// In format 2 a script can write a whole proof, but only with the true sums.
#[test]
fn the_whole_proof_must_meet_both_checksums() {
    let folder = Folder::planned("--frames --unit-size 400000", "");
    folder.forge_plan(|plan| {
        plan["format"] = 2.into();
        plan.as_object_mut().unwrap().remove("share");
    });
    let planned = folder.status();
    assert_eq!(planned["frames_total"], 306_693);
    let (frames, grids) = (832_706_445_312_000_u64, 6_670_903_752_021_072_936_960_u128);
    for (grids, is_proof) in [(grids - 1, false), (grids, true)] {
        let sums = format!(r#"{{"classes":306693,"frames":{frames},"equivalent_grids":{grids}}}"#);
        let rest = r#""unit":0,"finds":[],"seconds":1,"nodes":0,"candidates":0,"version":"""#;
        let (plan, all) = (folder.plan_crc32(), &planned["grids_total"]);
        folder.seal(
            FIRST_RESULT,
            &format!(r#"{{"plan_crc32":{plan},"grids":{all},"frames":{sums},{rest}}}"#),
        );
        let status = folder.step("status --json").expect_code((!is_proof).into()).json().remove(0);
        assert_eq!([&status["complete"], &status["whole_proof"]], [is_proof, is_proof]);
        let text = folder.step("status").stdout;
        assert_eq!(text.contains("# complete: no puzzle with 16 clues in all 9x9 grids"), is_proof);
        assert_eq!(text.contains("NOT PROVED"), !is_proof);
        assert!(text.contains("# no evidence"));
    }
}

/// The stand-in for `flock` fails as a file system without locks does.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_file_system_without_locks_gets_one_warning() {
    let folder = Folder::planned("--catalogue --size 4 --clues 3 --unit-size 1", "");
    let (other, scripted) = (folder.copy(), folder.copy());
    let (source, library) = (folder.0.path().join("flock.c"), folder.0.path().join("flock.so"));
    let code = "#include <errno.h>\nint flock(int file, int how) { errno = ENOLCK; return -1; }\n";
    fs::write(&source, code).unwrap();
    let built =
        Command::new("cc").args(["-shared", "-fPIC", "-o"]).args([&library, &source]).status();
    assert!(built.unwrap().success());
    for (step, folders) in
        [("slurm", &[&scripted][..]), ("run", &[&folder]), ("merge", &[&other, &folder])]
    {
        let mut command = Command::new(common::PROGRAM);
        command.args(["campaign", step]).args(folders.iter().map(|folder| folder.path()));
        // With no `PATH`, it asks no Slurm about its limits.
        command.env("LD_PRELOAD", &library).env("PATH", folder.0.path());
        let run = Run::from(command.output().unwrap()).expect_code(0);
        assert_eq!(run.stderr.matches("refuses to lock").count(), 1, "{step}: {}", run.stderr);
    }
    assert_eq!(other.status()["complete"], true);
    assert_eq!(scripted.step("run").expect_code(0).stderr, "");
}
