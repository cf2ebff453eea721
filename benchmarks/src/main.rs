//! Measures the `minclue` binary, whole process, and prints Markdown tables.

mod all;
mod campaign;
mod catalogue;
mod certify;
mod check;
mod eighteen;
mod engines;
mod explain;
mod frames;
mod generate;
mod grids;
mod hunt;
mod minimum;
mod near_misses;
mod needs;
mod planted;
mod plot;
mod process;
mod python;
mod rate;
mod regress;
mod scaling;
mod scans;
mod solve;
mod sparse;
mod stops;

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
enum Benchmark {
    All(all::Args),
    /// Describe this machine
    Machine,
    Python(python::Args),
    Certify(certify::Args),
    Check(check::Args),
    Explain(explain::Args),
    Generate(generate::Args),
    Minimum(minimum::Args),
    Rate(rate::RateArgs),
    Rated(rate::GenerateArgs),
    Engines(engines::Args),
    Hunt(hunt::Args),
    Eighteen(eighteen::Args),
    Needs(needs::Args),
    Planted(planted::Args),
    Regress(regress::Args),
    Scaling(scaling::Args),
    Solve(solve::Args),
    Catalogue(catalogue::Args),
    Campaign(campaign::Args),
    Frames(frames::Args),
    Scans(scans::Args),
    NearMisses(near_misses::Args),
    Sparse(sparse::Args),
    Stops(stops::Args),
}

fn main() -> Result<()> {
    let cli = Cli::parse();
    match &cli.benchmark {
        Benchmark::All(args) => all::run(args, &cli.minclue),
        Benchmark::Machine => all::describe_machine(),
        Benchmark::Python(args) => python::run(args, &cli.minclue),
        Benchmark::Certify(args) => certify::run(args, &cli.minclue),
        Benchmark::Check(args) => check::run(args, &cli.minclue),
        Benchmark::Explain(args) => explain::run(args, &cli.minclue),
        Benchmark::Generate(args) => generate::run(args, &cli.minclue),
        Benchmark::Minimum(args) => minimum::run(args, &cli.minclue),
        Benchmark::Rate(args) => rate::rate(args, &cli.minclue),
        Benchmark::Rated(args) => rate::generate(args, &cli.minclue),
        Benchmark::Engines(args) => engines::run(args, &cli.minclue),
        Benchmark::Hunt(args) => hunt::run(args, &cli.minclue),
        Benchmark::Eighteen(args) => eighteen::run(args, &cli.minclue),
        Benchmark::Needs(args) => needs::run(args, &cli.minclue),
        Benchmark::Planted(args) => planted::run(args, &cli.minclue),
        Benchmark::Regress(args) => regress::run(args, &cli.minclue),
        Benchmark::Scaling(args) => scaling::run(args, &cli.minclue),
        Benchmark::Solve(args) => solve::run(args, &cli.minclue),
        Benchmark::Catalogue(args) => catalogue::run(args, &cli.minclue),
        Benchmark::Campaign(args) => campaign::run(args, &cli.minclue),
        Benchmark::Frames(args) => frames::run(args, &cli.minclue),
        Benchmark::Scans(args) => scans::run(args, &cli.minclue),
        Benchmark::NearMisses(args) => near_misses::run(args, &cli.minclue),
        Benchmark::Sparse(args) => sparse::run(args),
        Benchmark::Stops(args) => stops::run(args, &cli.minclue),
    }
}
