//! `certify` and `verify` on one grid at a time, by either proof, and a third party's verdict.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::grids::{Data, FAMILIAR};
use crate::process::{measure, median};

/// Certify random grids and grids of Royle's puzzles, one process each
#[derive(clap::Args)]
pub struct Args {
    /// The kind of proof
    #[arg(long, default_value = "sat", value_parser = ["sat", "sets"])]
    proof: String,
    /// The number of random grids, from the top of the list
    #[arg(long, default_value_t = 20)]
    count: usize,
    /// Certify the first K of them by `--proof sat` too, and compare the times
    #[arg(long, value_name = "K", default_value_t = 0)]
    beside_sat: usize,
    /// Lines of Royle's list whose grids to certify too, separated by commas
    #[arg(long, value_delimiter = ',', value_name = "LINES")]
    royle: Vec<usize>,
    /// Certify the "strangely familiar" grid too
    #[arg(long)]
    familiar: bool,
    /// The number of clues
    #[arg(long, default_value_t = 16)]
    clues: u8,
    /// Seconds allowed for each grid
    #[arg(long, default_value_t = 300)]
    timeout: u32,
    /// Print a row for each random grid too
    #[arg(long)]
    each: bool,
    /// An LRAT checker, called as `PATH NAME.cnf NAME.lrat` on every proof of the first grid
    #[arg(long, value_name = "PATH")]
    lrat_check: Option<PathBuf>,
    #[command(flatten)]
    data: Data,
}

/// The cost of one certificate. After a timeout, all but the memory is infinite.
#[derive(Clone, Copy)]
struct Cost {
    puzzles: usize,
    certify: f64,
    verify: f64,
    files: f64,
    memory: f64,
}

impl Cost {
    fn seconds(&self) -> f64 {
        self.certify + self.verify
    }

    fn print(&self, name: &str, proof: &str) {
        let Self { puzzles, certify, verify, files, memory } = self;
        let figures = match certify.is_finite() {
            true => format!("{puzzles} | {certify:.2} | {verify:.2} | {files:.2}"),
            false => "| timed out | |".to_owned(),
        };
        println!("| {name} | {proof} | {figures} | {memory:.0} |");
    }
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let random = (1..).zip(args.data.random(args.count)?);
    let mut grids: Vec<_> = random.map(|(line, grid)| (format!("random {line}"), grid)).collect();
    let random_count = grids.len();
    for &line in &args.royle {
        let puzzle = args.data.lines("royle17.txt")?.into_iter().nth(line.wrapping_sub(1));
        grids.push((format!("Royle {line}"), puzzle.ok_or("Royle's list has no such line")?));
    }
    grids.extend(args.familiar.then(|| ("familiar".to_owned(), FAMILIAR.to_owned())));
    println!("| grid | proof | puzzles | certify, s | verify, s | files, MB | memory, MB |");
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    let (mut costs, mut by_sat) = (Vec::new(), Vec::new());
    for (index, (name, grid)) in grids.iter().enumerate() {
        let take = |proof: &str| -> Result<Cost> {
            let lrat_check = args.lrat_check.as_deref().filter(|_| index == 0);
            let cost = certify(args, minclue, proof, grid, lrat_check)?;
            if args.each || index >= random_count {
                cost.print(name, proof);
            }
            Ok(cost)
        };
        costs.push(take(&args.proof)?);
        if index < args.beside_sat.min(random_count) {
            by_sat.push(take("sat")?);
        }
    }
    summarise(&args.proof, &costs[..random_count]);
    if !by_sat.is_empty() {
        summarise("sat", &by_sat);
        compare(&args.proof, &costs[..by_sat.len()], &by_sat);
    }
    let first_by_sat = by_sat.first().or(costs.first().filter(|_| args.proof == "sat"));
    if let Some(checker) = &args.lrat_check
        && first_by_sat.is_some_and(|cost| cost.certify.is_finite())
    {
        let name = checker.file_name().unwrap_or_default().display();
        println!("\n`{name}` accepted every proof of {}.", grids[0].0);
    }
    Ok(())
}

/// Prints the median and the worst of each figure.
fn summarise(proof: &str, costs: &[Cost]) {
    type Pick = fn(Vec<f64>) -> f64;
    let worst: Pick = |all| all.into_iter().fold(0.0, f64::max);
    for (name, pick) in [("median", median as Pick), ("worst", worst)] {
        let of = |figure: fn(&Cost) -> f64| pick(costs.iter().map(figure).collect());
        if !costs.is_empty() {
            let cost = Cost {
                puzzles: of(|cost| cost.puzzles as f64) as usize,
                certify: of(|cost| cost.certify),
                verify: of(|cost| cost.verify),
                files: of(|cost| cost.files),
                memory: of(|cost| cost.memory),
            };
            cost.print(&format!("{} random: {name}", costs.len()), proof);
        }
    }
}

fn compare(proof: &str, costs: &[Cost], by_sat: &[Cost]) {
    let total = |costs: &[Cost]| costs.iter().map(Cost::seconds).sum::<f64>();
    let ratios = || costs.iter().zip(by_sat).map(|(cost, sat)| sat.seconds() / cost.seconds());
    println!(
        "\nMaking and verifying the first {}: {:.1} s by {proof}, {:.1} s by sat, {:.0} times as \
         long. Grid by grid: median {:.0} times, least {:.0}.",
        costs.len(),
        total(costs),
        total(by_sat),
        total(by_sat) / total(costs),
        median(ratios()),
        ratios().fold(f64::INFINITY, f64::min)
    );
}

/// Certifies and verifies one grid.
fn certify(
    args: &Args,
    minclue: &Path,
    proof: &str,
    grid: &str,
    lrat_check: Option<&Path>,
) -> Result<Cost> {
    const TIMED_OUT: i32 = 3;
    let out = tempfile::tempdir()?;
    let mut command = Command::new(minclue);
    command.args(["certify", "--json", "--proof", proof, "--clues", &args.clues.to_string()]);
    command.args(["--timeout", &args.timeout.to_string(), "--out"]).arg(out.path());
    let certified = measure(&command, grid)?;
    let memory = certified.megabytes;
    if certified.exit_code == Some(TIMED_OUT) {
        let unknown = f64::INFINITY;
        return Ok(Cost { puzzles: 0, certify: unknown, verify: unknown, files: unknown, memory });
    }
    let certified = certified.succeeded()?;
    let answer = certified.json()?.pop().ok_or("certify printed nothing")?;
    let folder = Path::new(answer["certificate"].as_str().ok_or("no certificate")?);
    let verified = measure(Command::new(minclue).arg("verify").arg(folder), "")?.succeeded()?;
    let mut bytes = 0;
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        bytes += path.metadata()?.len();
        if let Some(checker) = lrat_check.filter(|_| path.extension() == Some("lrat".as_ref())) {
            let mut command = Command::new(checker);
            measure(command.arg(path.with_extension("cnf")).arg(&path), "")?.succeeded()?;
        }
    }
    let (puzzles, files) = (answer["puzzles"].as_array().map_or(0, Vec::len), bytes as f64 / 1e6);
    Ok(Cost { puzzles, certify: certified.seconds, verify: verified.seconds, files, memory })
}
