//! How `check` scales with instruction sets, threads and the length of its input.

use std::path::Path;

use crate::Result;
use crate::grids::{self, Data, FAMILIAR};
use crate::process::{Run, median};

/// A short row's time is the median of this many runs, taken in turn with those of the other rows.
const RUNS: usize = 7;

/// Time `check` on each instruction set, on two threads, and on long inputs
#[derive(clap::Args)]
pub struct Args {
    /// The grids in the shorter of the two memory runs; the longer has ten times as many
    #[arg(long, default_value_t = 1000)]
    memory_grids: usize,
    #[command(flatten)]
    data: Data,
}

/// The name of some grids, the grids, the clues and the options.
type Row<'a> = (&'a str, &'a [String], usize, &'a str);

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let (random, familiar) = (args.data.random(200)?, [FAMILIAR.to_owned()]);
    let fresh = args.data.fresh(minclue, 10 * args.memory_grids)?;
    let short: [Row; _] = [
        ("random", &random, 16, "--threads 1 --simd avx512"),
        ("random", &random, 16, "--threads 1 --simd avx2"),
        ("random", &random, 16, "--threads 1 --simd portable"),
        ("random", &random, 16, "--threads 1"),
        ("random", &random, 16, "--threads 2"),
        ("familiar", &familiar, 17, "--threads 1"),
        ("familiar", &familiar, 17, "--threads 2"),
    ];
    let long: [Row; _] = [
        ("fresh", &fresh[..args.memory_grids], 16, "--threads 2"),
        ("fresh", &fresh, 16, "--threads 2"),
    ];
    println!("| grids | clues | options | s a grid | grids with a puzzle | MB |");
    println!("| --- | ---: | --- | ---: | ---: | ---: |");
    print_rows(minclue, &short, RUNS)?;
    print_rows(minclue, &long, 1)
}

fn print_rows(minclue: &Path, rows: &[Row], count: usize) -> Result<()> {
    let mut runs: Vec<Vec<Run>> = rows.iter().map(|_| Vec::new()).collect();
    for _ in 0..count {
        for (&(_, grids, clues, options), runs) in rows.iter().zip(&mut runs) {
            if grids::check(minclue, &grids[..1], 0, options).is_ok() {
                runs.push(grids::check(minclue, grids, clues, options)?);
            }
        }
    }
    for ((name, grids, clues, options), runs) in rows.iter().zip(runs) {
        let label = format!("| {} {name} | {clues} | `{options}`", grids.len());
        let Some(first) = runs.first() else {
            println!("{label} | not on this processor | | |");
            continue;
        };
        let with_puzzle =
            first.json()?.iter().filter(|answer| answer["puzzles"][0].is_string()).count();
        println!(
            "{label} | {:.4} | {with_puzzle} | {:.0} |",
            median(runs.iter().map(|run| run.seconds)) / grids.len() as f64,
            first.megabytes
        );
    }
    Ok(())
}
