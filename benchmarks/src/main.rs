//! Measures the `minclue` binary, whole process, and prints Markdown tables.

mod plot;
mod process;

use std::path::PathBuf;

use clap::Parser;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Measure minclue beside its peers. Run nothing else meanwhile.
#[derive(Parser)]
struct Cli {
    /// The binary to measure
    #[arg(long, global = true, default_value = "target/release/minclue")]
    minclue: PathBuf,
    #[command(subcommand)]
    benchmark: Benchmark,
}

#[derive(clap::Subcommand)]
enum Benchmark {}

fn main() -> Result<()> {
    let cli = Cli::parse();
    match cli.benchmark {}
}
