//! How long the searches take to end after Ctrl-C. It needs GNU timeout.

use std::path::Path;
use std::process::Command;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Result;
use crate::grids::Data;
use crate::process::{measure, median};

/// The status of a minclue that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;
/// The seconds after which the signal may come: in the set-up, or in the search.
const DELAYS: std::ops::Range<f64> = 0.2..6.0;
/// Each gets so many grids that it cannot finish first.
const GRIDS: usize = 200;
const SEARCHES: [&str; 5] = [
    "scan --clues 16",
    "scan --clues 17",
    "check --clues 18",
    "check --clues 19",
    "check --clues 30",
];

/// Interrupt searches at random moments, and time how long they take to end
#[derive(clap::Args)]
pub struct Args {
    /// Interruptions of each search
    #[arg(long, default_value_t = 10)]
    count: usize,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let rng = &mut ChaCha8Rng::seed_from_u64(args.data.seed);
    let (grids, folder) = (args.data.fresh(minclue, GRIDS + args.count)?, tempfile::tempdir()?);
    let mut init = Command::new(minclue);
    init.args(["campaign", "init", "--frames", "--sample", "200", "--seed", "1"]);
    measure(init.arg(folder.path()), "")?.succeeded()?;
    println!(
        "| interrupted {} times | median, s | longest, s |\n| --- | ---: | ---: |",
        args.count
    );
    for search in ["campaign run"].into_iter().chain(SEARCHES) {
        let mut waits = Vec::new();
        for turn in 0..args.count {
            let delay: f64 = rng.random_range(DELAYS);
            let mut command = Command::new("timeout");
            command.args(["--foreground", "--preserve-status", "--signal", "INT"]);
            command.arg(delay.to_string()).arg(minclue).args(search.split(' ')).arg("--quiet");
            command.args(search.starts_with("campaign").then(|| folder.path()));
            let run = measure(&command, &grids[turn..].join("\n"))?;
            if run.exit_code != Some(INTERRUPTED) {
                return Err(format!("{search} exited with {:?}", run.exit_code).into());
            }
            waits.push(run.seconds - delay);
        }
        let longest = waits.iter().copied().fold(0.0, f64::max);
        println!("| `{search}` | {:.2} | {longest:.2} |", median(waits));
    }
    Ok(())
}
