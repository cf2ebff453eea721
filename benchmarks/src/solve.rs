//! The uniqueness test of all of Royle's puzzles, beside tdoku.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::{measure, median};

/// The runs are short, so each program's time is the median of this many, taken in turn.
const RUNS: usize = 9;

/// Time `solve` beside tdoku
#[derive(clap::Args)]
pub struct Args {
    /// A program that takes the limit 2 as its argument and has tdoku solve each line of its input
    #[arg(long)]
    tdoku: PathBuf,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let puzzles = args.data.lines("royle17.txt")?;
    let input = grids::joined(&puzzles).replace('0', ".");
    let (mut ours, mut peer) = (Vec::new(), Vec::new());
    for _ in 0..RUNS {
        let run = measure(Command::new(minclue).args(["solve", "--threads", "1"]), &input)?
            .succeeded()?;
        if run.stdout.contains('#') || run.stdout.lines().count() != puzzles.len() {
            return Err("some puzzle was not found proper".into());
        }
        ours.push(run.seconds);
        peer.push(measure(Command::new(&args.tdoku).arg("2"), &input)?.succeeded()?.seconds);
    }
    let [ours, peer] = [ours, peer].map(|seconds| median(seconds) * 1e6 / puzzles.len() as f64);
    println!("| tdoku, us a puzzle | minclue, us a puzzle | ratio |\n| ---: | ---: | ---: |");
    println!("| {peer:.2} | {ours:.2} | {:.2} |", peer / ours);
    Ok(())
}
