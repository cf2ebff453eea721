//! The bounds that `minimum` reaches in a given time.

use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::process::measure;

/// Run `minimum` on some sizes
#[derive(clap::Args)]
pub struct Args {
    /// The sizes
    #[arg(default_values = ["4", "6", "9"])]
    sizes: Vec<String>,
    /// The strategies allowed
    #[arg(long, default_value = "ns,hs,lc")]
    strategies: String,
    /// Seconds for each size
    #[arg(long, default_value = "600")]
    timeout: String,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    println!("| size | strategies | proved lower bound | best puzzle, clues | s | MB |");
    println!("| --- | --- | ---: | ---: | ---: | ---: |");
    for size in &args.sizes {
        let mut command = Command::new(minclue);
        command.args(["minimum", "--json", "--seed", "1", "--size", size]);
        command.args(["--strategies", &args.strategies, "--timeout", &args.timeout]);
        let run = measure(&command, "")?;
        let answer = run.json()?.pop().ok_or("minimum gave no answer")?;
        println!(
            "| {size}x{size} | {} | {} | {} | {:.1} | {:.0} |",
            args.strategies, answer["lower"], answer["upper"], run.seconds, run.megabytes
        );
    }
    Ok(())
}
