//! How `check` scales with instruction sets, threads, clues and the length of its input.

use std::path::Path;

use crate::Result;
use crate::grids::{self, Data, FAMILIAR};

/// Time `check` on each instruction set, on two threads, at 18 clues, and on long inputs
#[derive(clap::Args)]
pub struct Args {
    /// The grids in the shorter of the two memory runs; the longer has ten times as many
    #[arg(long, default_value_t = 1000)]
    memory_grids: usize,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let (random, familiar) = (args.data.random(200)?, [FAMILIAR.to_owned()]);
    let fresh = args.data.fresh(minclue, 10 * args.memory_grids)?;
    let rows: [(&str, &[String], usize, &str); 11] = [
        ("random", &random, 16, "--threads 1 --simd avx512"),
        ("random", &random, 16, "--threads 1 --simd avx2"),
        ("random", &random, 16, "--threads 1 --simd portable"),
        ("random", &random, 16, "--threads 1"),
        ("random", &random, 16, "--threads 2"),
        ("familiar", &familiar, 17, "--threads 1"),
        ("familiar", &familiar, 17, "--threads 2"),
        ("random", &random[..20], 18, "--threads 1"),
        ("random", &random[..20], 18, "--threads 1 --limit 1"),
        ("fresh", &fresh[..args.memory_grids], 16, "--threads 2"),
        ("fresh", &fresh, 16, "--threads 2"),
    ];
    println!("| grids | clues | options | s a grid | grids with a puzzle | MB |");
    println!("| --- | ---: | --- | ---: | ---: | ---: |");
    for (name, grids, clues, options) in rows {
        let label = format!("| {} {name} | {clues} | `{options}`", grids.len());
        if grids::check(minclue, &familiar, 0, options).is_err() {
            println!("{label} | not on this processor | | |");
            continue;
        }
        let run = grids::check(minclue, grids, clues, options)?;
        let with_puzzle =
            run.json()?.iter().filter(|answer| answer["puzzles"][0].is_string()).count();
        println!(
            "{label} | {:.4} | {with_puzzle} | {:.0} |",
            run.seconds / grids.len() as f64,
            run.megabytes
        );
    }
    Ok(())
}
