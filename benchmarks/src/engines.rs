//! The engines of `check` beside each other: one thread, the same grids, and the same puzzles.

use std::path::Path;

use serde_json::Value;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::median;

const ENGINES: [&str; 3] = ["bands", "cliques", "disjoint"];

/// Time every engine, compare their puzzle lists, and score `--estimate`
#[derive(clap::Args)]
pub struct Args {
    /// Random grids to search at 16 clues
    #[arg(long, default_value_t = 100)]
    random: usize,
    /// Grids of Royle's puzzles to search at 17 clues
    #[arg(long, default_value_t = 10)]
    royle: usize,
    /// Random grids on which to compare `--estimate` with the search at 18 clues
    #[arg(long, default_value_t = 0)]
    estimates: usize,
    /// The engine whose estimates to score
    #[arg(long, default_value = "auto")]
    estimated_engine: String,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let random = args.data.random(args.random)?;
    let royle = grids::solutions(minclue, &args.data.scrambled_royle(args.royle)?)?;
    println!("| grids | engine | puzzles | mean, s a grid | median | worst | MB |");
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for (name, grids, clues) in [("random", random, 16), ("of Royle's", royle, 17)] {
        if !grids.is_empty() {
            compare(minclue, &format!("{} {name}, {clues} clues", grids.len()), &grids, clues)?;
        }
    }
    if args.estimates > 0 {
        score_estimates(minclue, &args.data.random(args.estimates)?, &args.estimated_engine)?;
    }
    Ok(())
}

fn compare(minclue: &Path, label: &str, grids: &[String], clues: usize) -> Result<()> {
    let mut agreed = None;
    for engine in ENGINES {
        let run = grids::check(minclue, grids, clues, &format!("--threads 1 --engine {engine}"))?;
        let answers = run.json()?;
        let lists: Vec<Value> = answers.iter().map(|answer| answer["puzzles"].clone()).collect();
        if *agreed.get_or_insert_with(|| lists.clone()) != lists {
            return Err(format!("{label}: {engine} disagrees with {}", ENGINES[0]).into());
        }
        let seconds = || answers.iter().filter_map(|answer| answer["seconds"].as_f64());
        println!(
            "| {label} | {engine} | {} | {:.3} | {:.3} | {:.3} | {:.0} |",
            lists.iter().filter_map(Value::as_array).map(Vec::len).sum::<usize>(),
            run.seconds / grids.len() as f64,
            median(seconds()),
            seconds().fold(0.0, f64::max),
            run.megabytes,
        );
    }
    Ok(())
}

fn score_estimates(minclue: &Path, grids: &[String], engine: &str) -> Result<()> {
    let figures = |option: &str, key: &str| -> Result<Vec<f64>> {
        let run =
            grids::check(minclue, grids, 18, &format!("--threads 1 --engine {engine} {option}"))?;
        Ok(run.json()?.iter().filter_map(|answer| answer[key].as_f64()).collect())
    };
    let estimated = figures("--estimate", "estimated_seconds")?;
    println!(
        "\n| grid, 18 clues | estimated, s | searched, s | ratio |\n| ---: | ---: | ---: | ---: |"
    );
    for (index, (estimated, searched)) in estimated.iter().zip(figures("", "seconds")?).enumerate()
    {
        println!(
            "| {} | {estimated:.1} | {searched:.1} | {:.2} |",
            index + 1,
            estimated / searched
        );
    }
    Ok(())
}
