//! The fractions of uniformly random grids by the fewest clues that they need.

use std::collections::{BTreeMap, HashMap};
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::measure;

/// Grids between two writes to the file.
const CHUNK: usize = 40;
/// The quantile of the normal distribution for a confidence of 95%.
const Z: f64 = 1.959_964;

/// Run `fewest` on random grids, and give the fraction of each minimum with its confidence interval
#[derive(clap::Args)]
pub struct Args {
    /// Random grids
    #[arg(long, default_value_t = 2000, value_parser = clap::value_parser!(u32).range(1..))]
    grids: u32,
    /// Where the JSON lines of `fewest` are kept; grids that it has already are not searched again
    #[arg(long)]
    file: PathBuf,
    /// Worker threads
    #[arg(long, default_value_t = 1)]
    threads: usize,
    #[command(flatten)]
    data: Data,
}

/// What `fewest` said of a grid.
pub struct Found {
    pub clues: u64,
    seconds: f64,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let grids = args.data.fresh(minclue, args.grids as usize)?;
    let known = read(&args.file)?;
    let missing: Vec<_> = grids.iter().filter(|&grid| !known.contains_key(grid)).cloned().collect();
    let mut file = File::options().append(true).create(true).open(&args.file)?;
    file.set_len(whole_lines(&args.file)?.len() as u64)?;
    for chunk in missing.chunks(CHUNK) {
        let mut command = Command::new(minclue);
        command.args(["fewest", "--json", "--seed", "1", "--threads", &args.threads.to_string()]);
        file.write_all(measure(&command, &grids::joined(chunk))?.succeeded()?.stdout.as_bytes())?;
    }

    let known = read(&args.file)?;
    let mut tally: BTreeMap<u64, usize> = (17..=20).map(|clues| (clues, 0)).collect();
    let mut seconds = 0.0;
    for grid in &grids {
        let found = known.get(grid).ok_or_else(|| format!("`fewest` did not settle {grid}"))?;
        *tally.entry(found.clues).or_default() += 1;
        seconds += found.seconds;
    }
    println!("| fewest clues | grids | fraction | 95% interval (Wilson) |");
    println!("| ---: | ---: | ---: | --- |");
    for (clues, count) in tally {
        let [low, high] = wilson(count, grids.len()).map(|fraction| 100.0 * fraction);
        let fraction = 100.0 * count as f64 / grids.len() as f64;
        println!("| {clues} | {count} | {fraction:.2}% | {low:.2}% to {high:.2}% |");
    }
    println!("\n{} grids, {:.2} s a grid", grids.len(), seconds / grids.len() as f64);
    Ok(())
}

/// The grids that a file of JSON lines from `fewest` settles. A missing file settles none.
pub fn read(path: &Path) -> Result<HashMap<String, Found>> {
    let mut known = HashMap::new();
    for (index, line) in whole_lines(path)?.lines().enumerate() {
        let answer: Value = serde_json::from_str(line)
            .map_err(|error| format!("{}, line {}: {error}", path.display(), index + 1))?;
        if let (Some(grid), Some(clues)) = (answer["grid"].as_str(), answer["clues"].as_u64()) {
            let seconds = answer["seconds"].as_f64().unwrap_or(f64::NAN);
            known.insert(grid.to_owned(), Found { clues, seconds });
        }
    }
    Ok(known)
}

/// The text of a file, without a last line that an interrupted run left unfinished.
fn whole_lines(path: &Path) -> Result<String> {
    let mut text = match fs::read_to_string(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
        text => text.map_err(|error| format!("{}: {error}", path.display()))?,
    };
    text.truncate(text.rfind('\n').map_or(0, |end| end + 1));
    Ok(text)
}

/// Wilson's score interval for a fraction, which stays sound when the count is near zero.
fn wilson(count: usize, total: usize) -> [f64; 2] {
    let (count, total) = (count as f64, total as f64);
    let centre = count + Z * Z / 2.0;
    let reach = Z * (count * (total - count) / total + Z * Z / 4.0).sqrt();
    [centre - reach, centre + reach].map(|end| (end / (total + Z * Z)).clamp(0.0, 1.0))
}

#[cfg(test)]
mod tests {
    #[test]
    fn intervals_match_values_worked_out_from_the_textbook_formula() {
        let rounded = |count, total| super::wilson(count, total).map(|end| (end * 1e4).round());
        assert_eq!(rounded(81, 263), [2553.0, 3662.0]);
        assert_eq!(rounded(0, 20), [0.0, 1611.0]);
    }
}
