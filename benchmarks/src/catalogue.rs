//! The speed of `canon`, of random grids and of the catalogue, and the count of all of it.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::process::{Run, measure};

/// Time canon, random grids and the catalogue on one thread
#[derive(clap::Args)]
pub struct Args {
    /// The number of random grids to draw and to put in minlex form
    #[arg(long, default_value_t = 200_000)]
    grids: u64,
    /// A file of puzzles to put in minlex form as well
    #[arg(long, value_name = "FILE")]
    puzzles: Option<PathBuf>,
    /// The bands to list
    #[arg(long, value_delimiter = ',', default_value = "1,2,100,200,300")]
    bands: Vec<u16>,
    /// Also count these bands on all cores; 1-416 is the whole catalogue
    #[arg(long, value_name = "A[-B]")]
    count: Option<String>,
    /// Give up the count after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 900)]
    timeout: u64,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let one_thread = |arguments: &[&str], input: &str| {
        measure(Command::new(minclue).args(arguments).args(["--threads", "1"]), input)?.succeeded()
    };
    let lines = |run: &Run| run.stdout.lines().count() as u64;
    println!("| job, one thread | items | seconds | items a second | MB |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let random = one_thread(&["grids", "--seed", "1", "--random", &args.grids.to_string()], "")?;
    row("`grids --random`", lines(&random), &random);
    let canon = one_thread(&["canon"], &random.stdout)?;
    row("`canon`, random grids", lines(&canon), &canon);
    if let Some(puzzles) = &args.puzzles {
        let canon = one_thread(&["canon"], &std::fs::read_to_string(puzzles)?)?;
        row("`canon`, puzzles", lines(&canon), &canon);
    }
    for band in &args.bands {
        let (grids, run) = list_band(minclue, *band)?;
        row(&format!("`grids --catalogue --band {band}`"), grids, &run);
    }
    args.count.as_ref().map_or(Ok(()), |bands| count(minclue, bands, args.timeout))
}

fn row(job: &str, items: u64, run: &Run) {
    let Run { seconds, megabytes, .. } = run;
    println!("| {job} | {items} | {seconds:.2} | {:.0} | {megabytes:.0} |", items as f64 / seconds);
}

/// A band is gigabytes of text, so it goes down a pipe to be counted.
fn list_band(minclue: &Path, band: u16) -> Result<(u64, Run)> {
    let pipeline = r#""$0" grids --catalogue --threads 1 --band "$1" | wc -l"#;
    let mut shell = Command::new("bash");
    shell.args(["-o", "pipefail", "-c", pipeline]).arg(minclue).arg(band.to_string());
    let run = measure(&shell, "")?.succeeded()?;
    Ok((run.stdout.trim().parse()?, run))
}

fn count(minclue: &Path, bands: &str, timeout: u64) -> Result<()> {
    let mut command = Command::new(minclue);
    command.args(["grids", "--catalogue", "--count", "--json", "--band", bands]);
    let run = measure(command.args(["--timeout", &timeout.to_string()]), "")?.succeeded()?;
    // The total of all grids is too large for a JSON number, so it is copied as text.
    let figure = |key: &str| {
        let value = run.stdout.split_once(&format!("\"{key}\":"))?.1;
        value.split(',').next()
    };
    let [grids, symmetric, all] =
        ["count", "symmetric", "equivalent_grids"].map(|key| figure(key).unwrap_or("?"));
    println!(
        "\n| bands, all cores | grids | with an automorphism | with all equivalents | seconds | MB |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    println!(
        "| {bands} | {grids} | {symmetric} | {all} | {:.0} | {:.0} |",
        run.seconds, run.megabytes
    );
    Ok(())
}
