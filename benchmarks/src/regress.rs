//! `regress` on Royle's list: without a search, and with each tier.

use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::measure;

/// Run the regression on Royle's list, and fail if it does
#[derive(clap::Args)]
pub struct Args {
    /// Use only this many puzzles, from the top of the list [default: all]
    #[arg(long)]
    count: Option<usize>,
    /// Add a run that searches this many grids exhaustively
    #[arg(long, value_name = "K")]
    sample: Option<usize>,
    /// Seconds allowed for each search
    #[arg(long, default_value_t = 300)]
    timeout: u32,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    const KEYS: [&str; 7] =
        ["puzzles", "proper", "minimal", "grids", "quick_searched", "searched", "missed"];
    let mut puzzles = args.data.lines("royle17.txt")?;
    puzzles.truncate(args.count.unwrap_or(usize::MAX));
    let mut runs = vec!["--sample 0".to_owned(), "--quick".to_owned()];
    runs.extend(args.sample.map(|count| format!("--sample {count}")));
    println!("| options | {} | unlisted | seconds |", KEYS.join(" | "));
    println!("| --- |{}", " ---: |".repeat(KEYS.len() + 2));
    for options in runs {
        let mut command = Command::new(minclue);
        command.args(["regress", "--json", "--seed", "1", "--timeout", &args.timeout.to_string()]);
        let run =
            measure(command.args(options.split(' ')), &grids::joined(&puzzles))?.succeeded()?;
        let summary = run.json()?.pop().ok_or("regress printed nothing")?;
        let counts = KEYS.map(|key| summary[key].to_string()).join(" | ");
        let unlisted = summary["unlisted"].as_array().map_or(0, Vec::len);
        println!("| `{options}` | {counts} | {unlisted} | {:.0} |", run.seconds);
    }
    Ok(())
}
