//! `certify` and `verify` on one grid at a time, and a third party's verdict on the proofs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::grids::Data;
use crate::process::{measure, median};

/// Certify random grids and grids of Royle's puzzles, one process each
#[derive(clap::Args)]
pub struct Args {
    /// The number of random grids, from the top of the list
    #[arg(long, default_value_t = 20)]
    count: usize,
    /// Lines of Royle's list whose grids to certify too, separated by commas
    #[arg(long, value_delimiter = ',', value_name = "LINES")]
    royle: Vec<usize>,
    /// The number of clues
    #[arg(long, default_value_t = 16)]
    clues: u8,
    /// Seconds allowed for each grid
    #[arg(long, default_value_t = 300)]
    timeout: u32,
    /// An LRAT checker, called as `PATH NAME.cnf NAME.lrat` on every proof of the first grid
    #[arg(long, value_name = "PATH")]
    lrat_check: Option<PathBuf>,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let random = (1..).zip(args.data.random(args.count)?);
    let mut grids: Vec<_> = random.map(|(line, grid)| (format!("random {line}"), grid)).collect();
    let random_count = grids.len();
    for &line in &args.royle {
        let puzzle = args.data.lines("royle17.txt")?.into_iter().nth(line.wrapping_sub(1));
        grids.push((format!("Royle {line}"), puzzle.ok_or("Royle's list has no such line")?));
    }
    println!("| grid | puzzles | cases | certify, s | memory, MB | files, MB | verify, s |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    let mut times = Vec::new();
    for (index, (name, grid)) in grids.iter().enumerate() {
        let lrat_check = args.lrat_check.as_deref().filter(|_| index == 0);
        times.push(row(args, minclue, name, grid, lrat_check)?);
    }
    if random_count > 0 {
        let (certify, verify): (Vec<f64>, Vec<f64>) = times[..random_count].iter().copied().unzip();
        let worst = certify.iter().copied().fold(0.0, f64::max);
        let (certify, verify) = (median(certify), median(verify));
        println!(
            "\nRandom grids: median {certify:.1} s, worst {worst:.1} s; verify, median {verify:.2} s."
        );
    }
    if let (Some(checker), Some((name, _))) = (&args.lrat_check, grids.first())
        && times[0].0.is_finite()
    {
        println!("\n{} accepted every proof of {name}.", checker.display());
    }
    Ok(())
}

/// Prints one grid's figures. Returns the seconds of `certify` and `verify`; infinite on a timeout.
fn row(
    args: &Args,
    minclue: &Path,
    name: &str,
    grid: &str,
    lrat_check: Option<&Path>,
) -> Result<(f64, f64)> {
    const TIMED_OUT: i32 = 3;
    let out = tempfile::tempdir()?;
    let mut command = Command::new(minclue);
    command.args(["certify", "--json", "--clues", &args.clues.to_string()]);
    command.args(["--timeout", &args.timeout.to_string(), "--out"]).arg(out.path());
    let certified = measure(&command, grid)?;
    if certified.exit_code == Some(TIMED_OUT) {
        println!("| {name} | | | over {} | {:.0} | | |", args.timeout, certified.megabytes);
        return Ok((f64::INFINITY, f64::INFINITY));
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
    println!(
        "| {name} | {} | {} | {:.1} | {:.0} | {:.0} | {:.2} |",
        answer["puzzles"].as_array().map_or(0, Vec::len),
        answer["cases"],
        certified.seconds,
        certified.megabytes,
        bytes as f64 / 1e6,
        verified.seconds
    );
    Ok((certified.seconds, verified.seconds))
}
