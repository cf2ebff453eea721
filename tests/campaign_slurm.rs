//! `minclue campaign slurm` against stand-ins for Slurm's commands. CI also runs a real Slurm.
#![cfg(unix)]

mod common;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use common::minclue;
use serde_json::Value;
use tempfile::TempDir;

/// A campaign of ten units with an awkward name, on a cluster whose arrays hold four tasks.
struct Cluster(TempDir);

impl Cluster {
    fn new() -> Self {
        let cluster = Self(tempfile::tempdir().unwrap());
        cluster.install("scontrol", "echo 'MaxArraySize = 4'");
        cluster.install("sbatch", "echo '77;cluster'");
        let grids = minclue(&["grids", "--random", "10", "--size", "4"], "").stdout;
        let folder = cluster.folder();
        let args = ["campaign", "init", folder.to_str().unwrap(), "--grids", "-", "--clues", "4"];
        minclue(&[&args[..], &["--unit-size", "1"]].concat(), &grids).expect_code(0);
        cluster
    }

    fn folder(&self) -> PathBuf {
        self.0.path().join("it's \"$HOME\" `true` %j\n#SBATCH")
    }

    fn install(&self, name: &str, body: &str) {
        let path = self.0.path().join(name);
        fs::write(&path, format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
    }

    fn campaign(&self, args: &[&str]) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_minclue"));
        command.env("PATH", self.0.path()).args(["campaign", "--json"]);
        command.args(args).arg(self.folder()).output().unwrap()
    }

    fn answer(&self, args: &[&str]) -> Value {
        let output = self.campaign(args);
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        serde_json::from_slice(&output.stdout).unwrap()
    }

    fn refusal(&self, args: &[&str]) -> String {
        let output = self.campaign(args);
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    }
}

fn run_task(script: &Path, task: u32) {
    let mut shell = Command::new("sh");
    shell.arg(script).env("SLURM_ARRAY_JOB_ID", "77").env("SLURM_ARRAY_TASK_ID", task.to_string());
    assert!(shell.status().unwrap().success());
}

/// One test, because a file written while another thread starts a process may not be executable.
#[test]
fn submitting_again_does_only_what_is_missing() {
    let cluster = Cluster::new();
    assert!(cluster.refusal(&["slurm", "--time", "1\nhour"]).contains("not a valid time"));
    let first = cluster.answer(&["slurm", "--submit", "--time", "2:00:00"]);
    assert_eq!([&first["job"], &first["tasks"], &first["units"]], [77, 4, 10]);
    let script = Path::new(first["script"].as_str().unwrap());
    let text = fs::read_to_string(script).unwrap();
    for directive in ["array=0-3", "signal=B:TERM@30", "time=2:00:00"] {
        assert!(text.contains(&format!("\n#SBATCH --{directive}\n")), "{text}");
    }

    // Tasks 0 and 2 finish, task 3 still waits, and task 1 was cancelled.
    run_task(script, 0);
    run_task(script, 2);
    assert_eq!(cluster.answer(&["status"])["gaps"], "3-5,8-9");
    cluster.install("squeue", "echo '77 3'; echo '78 1'; echo '79 N/A'");
    let second = cluster.answer(&["slurm", "--max-tasks", "2"]);
    assert_eq!([&second["tasks"], &second["units"], &second["units_queued"]], [2, 3, 2]);
    assert_eq!(second["job"], Value::Null);
    (0..2).for_each(|task| run_task(script, task));
    assert_eq!(cluster.answer(&["status"])["gaps"], "8-9");
    assert_eq!(cluster.answer(&["slurm", "--submit"])["job"], Value::Null);

    cluster.install("squeue", "");
    cluster.install("sbatch", "echo 'invalid partition' >&2; exit 1");
    assert!(cluster.refusal(&["slurm", "--submit"]).contains("sbatch failed: invalid partition"));
    fs::remove_file(cluster.0.path().join("sbatch")).unwrap();
    assert!(cluster.refusal(&["slurm", "--submit"]).contains("cannot run sbatch"));
}
