//! A campaign's overhead over plain `check`, its survival of kills and damage, and what the
//! whole proof would cost at its pace.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::Result;
use crate::process::{Run, measure, median};

pub const CATALOGUE_GRIDS: f64 = 5_472_730_538.0;
const CATALOGUE_UNITS: f64 = 54_728.0;
const SECONDS_A_YEAR: f64 = 31_557_600.0;
/// What a small file takes on most file systems.
const DISK_BLOCK: u64 = 4096;

/// Compare a campaign with plain check, then with one that is killed and damaged
#[derive(clap::Args)]
pub struct Args {
    /// The number of random grids
    #[arg(long, default_value_t = 2000)]
    grids: u64,
    /// Their board: 4, 6 or 9
    #[arg(long, default_value = "9")]
    size: String,
    /// The number of clues
    #[arg(long, default_value = "16")]
    clues: String,
    /// Grids in a unit
    #[arg(long, default_value = "100")]
    unit_size: String,
    /// How often check and a clean campaign are timed, in turn
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// The number of SIGKILLs
    #[arg(long, default_value_t = 20)]
    kills: u32,
    /// Fail if one grid takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    timeout: String,
}

struct Bench<'a> {
    args: &'a Args,
    minclue: &'a Path,
    grids: String,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let mut draw = Command::new(minclue);
    draw.args(["grids", "--seed", "1", "--size", &args.size, "--random", &args.grids.to_string()]);
    let bench = Bench { args, minclue, grids: measure(&draw, "")?.succeeded()?.stdout };

    let (mut checks, mut campaigns) = (Vec::new(), Vec::new());
    let clean = |round| scratch.path().join(format!("clean-{round}"));
    for round in 0..args.rounds {
        checks.push(bench.check()?);
        campaigns
            .push(bench.init(&clean(round))?.seconds + bench.finish("run", &clean(round))?.seconds);
        bench.expect_results(&clean(round), &checks[0].stdout)?;
    }
    let (check, campaign) = (median(checks.iter().map(|run| run.seconds)), median(campaigns));
    println!(
        "| {} grids at {} clues, all cores | result |\n| --- | ---: |",
        args.grids, args.clues
    );
    println!("| `check` | {check:.2} s |");
    println!("| `campaign init` and `run`, units of {} | {campaign:.2} s |", args.unit_size);
    println!("| overhead | {:.1}% |", (campaign / check - 1.0) * 100.0);
    println!(
        "| puzzles found | {} |",
        checks[0].stdout.lines().filter(|line| !line.starts_with('#')).count()
    );

    let battered = scratch.path().join("battered");
    let landed = bench.batter(&battered, campaign)?;
    bench.expect_results(&battered, &checks[0].stdout)?;
    println!(
        "| after {landed} SIGKILLs, a truncated result, a failed write and two runners | the same results |"
    );
    if args.size == "9" {
        bench.project(&clean(0))?;
    }
    Ok(())
}

impl Bench<'_> {
    fn step(&self, step: &str, folder: &Path) -> Command {
        let mut command = Command::new(self.minclue);
        command.args(["campaign", step]).arg(folder).args(["--timeout", &self.args.timeout]);
        command
    }

    fn finish(&self, step: &str, folder: &Path) -> Result<Run> {
        measure(&self.step(step, folder), "")?.succeeded()
    }

    fn check(&self) -> Result<Run> {
        let mut check = Command::new(self.minclue);
        check.args(["check", "--clues", &self.args.clues, "--timeout", &self.args.timeout]);
        measure(&check, &self.grids)?.succeeded()
    }

    fn init(&self, folder: &Path) -> Result<Run> {
        let Args { clues, unit_size, .. } = self.args;
        let mut init = self.step("init", folder);
        init.args(["--grids", "-", "--clues", clues, "--unit-size", unit_size]);
        measure(&init, &self.grids)?.succeeded()
    }

    fn expect_results(&self, folder: &Path, expected: &str) -> Result<()> {
        if self.finish("results", folder)?.stdout != expected {
            return Err(format!("{} differs from plain check", folder.display()).into());
        }
        Ok(())
    }

    /// Brings a campaign to its end the hard way, and gives the number of kills that hit a runner.
    fn batter(&self, folder: &Path, clean_seconds: f64) -> Result<u32> {
        self.init(folder)?;
        measure(self.step("run", folder).args(["--unit", "0"]), "")?.succeeded()?;
        File::options()
            .write(true)
            .open(folder.join("results/000/unit-000000.json"))?
            .set_len(60)?;

        // A limit of zero on file sizes fails every write, as a full disk does.
        let mut no_room = Command::new("sh");
        no_room.args(["-c", r#"trap '' XFSZ; ulimit -f 0; exec "$0" campaign run "$1""#]);
        if no_room.arg(self.minclue).arg(folder).output()?.status.code() != Some(2) {
            return Err("a failed write went unreported".into());
        }

        // With a checkpoint after every grid, short lives make progress and kills often hit a write.
        let start = || {
            self.step("run", folder)
                .args(["--checkpoint", "0", "--quiet"])
                .stdout(Stdio::null())
                .spawn()
        };
        let (random, mut landed) = (RandomState::new(), 0);
        for kill in 0..self.args.kills {
            // The lives add up to about half a clean run.
            let fraction =
                random.hash_one(kill) as f64 / u64::MAX as f64 / f64::from(self.args.kills);
            let mut runner = start()?;
            sleep(Duration::from_secs_f64(fraction * clean_seconds));
            runner.kill()?;
            landed += u32::from(runner.wait()?.code().is_none());
        }
        for mut runner in [start()?, start()?] {
            if !runner.wait()?.success() {
                return Err("one of two runners failed".into());
            }
        }
        Ok(landed)
    }

    /// Uniformly random grids are, but for the few symmetric ones, a uniform sample of the catalogue.
    fn project(&self, folder: &Path) -> Result<()> {
        let status = measure(self.step("status", folder).arg("--json"), "")?.succeeded()?.json()?;
        let seconds = status[0]["core_seconds"].as_f64().ok_or("status gave no time")?;
        let a_grid = seconds / self.args.grids as f64;
        let bytes = fs::metadata(folder.join("results/000/unit-000000.json"))?.len();
        let megabytes = |bytes: u64| bytes as f64 * CATALOGUE_UNITS / 1e6;
        println!("| time of one core for a grid | {:.1} ms |", a_grid * 1e3);
        println!(
            "| whole catalogue, projected | {:.2} core-years |",
            a_grid * CATALOGUE_GRIDS / SECONDS_A_YEAR
        );
        println!(
            "| its results, at {bytes} bytes a unit | {:.0} MB, or {:.0} MB in 4 KB blocks |",
            megabytes(bytes),
            megabytes(bytes.next_multiple_of(DISK_BLOCK))
        );
        Ok(())
    }
}
