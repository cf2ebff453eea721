//! `minclue campaign slurm` against stand-ins for Slurm's commands. CI also runs a real Slurm.
#![cfg(unix)]

mod common;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use common::{PROGRAM, Running, minclue, wait_until};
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

    /// Replaces `sbatch` and `squeue` by a pair that keeps a queue for each cluster. As in Slurm,
    /// the queue hides its jobs under a filter from the environment, and without `--all`.
    fn install_queue(&self) {
        let start = r#"PATH=/usr/bin:/bin; home=$(dirname "$0"); cluster=${SLURM_CLUSTERS:-}
            for word; do case $word in --clusters=*) cluster=${word#*=} ;; esac; done
            [ "$cluster" != typo ] || { echo 'no such cluster' >&2; exit 1; }"#;
        let sbatch = r#"[ -z "${SBATCH_ARRAY_INX:-}" ] || exit 1
            tag=$(sed -n 's/^#SBATCH --comment=//p' "$word")
            for task in 0 1 2 3; do echo "77 $task PENDING $tag"; done >>"$home/queue-$cluster"
            while [ -e "$home/slow" ]; do sleep 0.01; done
            case " $* " in *' --quiet '* | *' -QH '*) ;; *) echo "77${cluster:+;$cluster}" ;; esac"#;
        let squeue = r#"case " $* " in *' --all '*) ;; *) exit 0 ;; esac
            [ -n "${SQUEUE_PARTITION:-}" ] || cat "$home/queue-$cluster" 2>/dev/null || true"#;
        self.install("sbatch", &format!("{start}\n{sbatch}"));
        self.install("squeue", &format!("{start}\n{squeue}"));
    }

    /// The number of tasks ever submitted to a cluster; the local one has no name.
    fn queued(&self, cluster: &str) -> usize {
        let queue = fs::read_to_string(self.0.path().join(format!("queue-{cluster}")));
        queue.map_or(0, |queue| queue.lines().count())
    }

    fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(PROGRAM);
        command.env_clear().env("PATH", self.0.path()).args(["campaign", "--json", args[0]]);
        command.arg(self.folder()).args(&args[1..]);
        command
    }

    fn campaign(&self, args: &[&str]) -> Output {
        self.command(args).output().unwrap()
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

fn task(script: &Path, task: u32) -> Command {
    let mut shell = Command::new("/bin/sh");
    shell.arg(script).env("SLURM_ARRAY_JOB_ID", "77").env("SLURM_ARRAY_TASK_ID", task.to_string());
    shell
}

fn run_task(script: &Path, number: u32) {
    assert!(task(script, number).status().unwrap().success());
}

/// One test, because a file written while another thread starts a process may not be executable.
#[test]
fn campaigns_run_under_slurm() {
    submitting_again_does_only_what_is_missing();
    no_argument_or_variable_hides_a_submission();
    calls_that_overlap_or_are_cut_off_submit_once();
    the_tasks_get_their_timeout_program_and_log();
    arrays_that_could_not_run_are_refused();
}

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

fn no_argument_or_variable_hides_a_submission() {
    for (argument, variable, destination) in [
        ("--clusters=far", ("SQUEUE_PARTITION", "other"), "far"),
        ("--mem=1G", ("SLURM_CLUSTERS", "far"), "far"),
        ("--quiet", ("SBATCH_ARRAY_INX", "0"), ""),
        ("-QH", ("SQUEUE_PARTITION", "other"), ""),
    ] {
        let cluster = Cluster::new();
        cluster.install_queue();
        let typo = cluster.refusal(&["slurm", "--submit", "--", "--clusters=typo"]);
        assert!(typo.contains("no such cluster"));
        for job in [Value::from(77), Value::Null] {
            let mut command = cluster.command(&["slurm", "--submit", "--", argument]);
            let run = common::Run::from(command.envs([variable]).output().unwrap());
            assert_eq!(run.expect_code(0).json()[0]["job"], job, "{argument}");
        }
        let mut elsewhere = cluster.command(&["slurm", "--submit"]);
        assert!(elsewhere.env("SLURM_CLUSTERS", "third").output().unwrap().status.success());
        assert_eq!([cluster.queued(destination), cluster.queued("third")], [4, 0], "{argument}");
    }
}

fn calls_that_overlap_or_are_cut_off_submit_once() {
    let cluster = Cluster::new();
    cluster.install_queue();
    let start = |_| cluster.command(&["slurm", "--submit"]).stdout(Stdio::null()).spawn().unwrap();
    assert!([(); 4].map(start).iter_mut().all(|call| call.wait().unwrap().success()));
    assert_eq!(cluster.queued(""), 4);

    let cluster = Cluster::new();
    cluster.install_queue();
    fs::write(cluster.0.path().join("slow"), "").unwrap();
    let first = Running::spawn(&mut cluster.command(&["slurm", "--submit"]));
    wait_until(|| cluster.queued("") == 4);
    let waiting = Running::spawn(&mut cluster.command(&["slurm", "--submit"]));
    for call in [waiting, first] {
        call.signal("INT");
        call.finish().expect_code(130);
    }
    fs::remove_file(cluster.0.path().join("slow")).unwrap();
    assert_eq!(cluster.answer(&["slurm", "--submit"])["units_queued"], 10);
    assert_eq!(cluster.queued(""), 4);
}

fn the_tasks_get_their_timeout_program_and_log() {
    let cluster = Cluster::new();
    let home = cluster.0.path();
    cluster.install("on-path", r#"echo "$@""#);
    let answer = cluster.answer(&["slurm", "--program", "on-path", "--timeout", "2.5"]);
    let mut task = task(Path::new(answer["script"].as_str().unwrap()), 1);
    task.env("PATH", home).env("SLURM_SUBMIT_DIR", home.join("gone")).env("HOME", home);
    assert!(task.status().unwrap().success());
    let logs = cluster.folder().join("slurm/logs");
    let log = fs::read_to_string(logs.join("77-1.log")).unwrap();
    assert!(log.contains("--timeout 2.5 --unit 3-5"), "{log}");

    fs::remove_dir_all(logs).unwrap();
    assert!(task.output().unwrap().status.success());
    let spare = fs::read_to_string(home.join("minclue-77-1.log")).unwrap();
    assert!(spare.contains("cannot open the log") && spare.contains("--unit 3-5"), "{spare}");
}

fn arrays_that_could_not_run_are_refused() {
    let cluster = Cluster::new();
    assert!(cluster.refusal(&["slurm", "--cpus-per-task", "5000"]).contains("at most 4096 cores"));
    fs::remove_file(cluster.0.path().join("scontrol")).unwrap();
    assert_eq!(cluster.answer(&["slurm", "--max-tasks", "4000000000"])["tasks"], 10);
    fs::remove_dir_all(cluster.folder()).unwrap();
    cluster.answer(&["init", "--catalogue", "--unit-size", "1"]);
    let refusal = cluster.refusal(&["slurm", "--max-tasks", "4000000000"]);
    assert!(refusal.contains("at most 100000 tasks"));
}

#[test]
fn a_task_of_frames_asks_for_its_memory_unless_that_would_be_refused() {
    let cluster = Cluster::new();
    let megabytes = |args: &[&str]| {
        let script = cluster.answer(&[&["slurm"], args].concat())["script"].clone();
        let script = fs::read_to_string(script.as_str().unwrap()).unwrap();
        let asked = script.lines().find_map(|line| line.strip_prefix("#SBATCH --mem="));
        asked.map(|asked| asked.trim_end_matches('M').parse::<u64>().unwrap())
    };
    assert_eq!(megabytes(&[]), None);
    fs::remove_dir_all(cluster.folder()).unwrap();
    cluster.answer(&["init", "--frames", "--sample", "1"]);
    let [one, eight] = ["1", "8"].map(|cores| megabytes(&["--cpus-per-task", cores]).unwrap());
    assert!(one > 200 && (6 * one..8 * one).contains(&eight));

    // What it asks for is enough to keep all its threads at full speed.
    let memory = format!("{eight}M");
    let run = cluster.campaign(&["run", "--threads", "8", "--memory", &memory, "--timeout", "0"]);
    assert!(
        run.status.code() == Some(3) && !String::from_utf8_lossy(&run.stderr).contains("memory")
    );

    cluster.install("sinfo", "echo 1");
    assert_eq!(megabytes(&[]), None);
    cluster.install("sinfo", "echo 1; echo 64000");
    assert_eq!(megabytes(&[]), Some(one));
    assert_eq!(megabytes(&["--submit", "--", "--mem-per-cpu=1G"]), None);
}
