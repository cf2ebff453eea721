//! `check` beside GridChecker: one thread, whole process, the same grids.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;
use crate::grids::{self, Data, FAMILIAR};
use crate::plot::{self, Series};
use crate::process::measure;

/// Figure 10 of McGuire et al., with 54 automorphisms, and the grid with 648.
const SYMMETRIC: [&str; 2] = [
    "123456789456789123789123456234567891567891234891234567345678912678912345912345678",
    "123456789456789123789123456231564897564897231897231564312645978645978312978312645",
];
/// The grids with the fewest and the most small sets are picked from this many.
const POOL: usize = 5000;
/// Our runs are short beside the peer's, and so at the mercy of a slow moment. The median of so
/// many before the peer's run and so many after it counts.
const RUNS: [usize; 2] = [2, 3];

/// Time `check` beside GridChecker's `--scan --fastscan`
#[derive(clap::Args)]
pub struct Args {
    /// GridChecker's binary
    #[arg(long)]
    gridchecker: PathBuf,
    /// What to measure [default: everything]
    #[arg(long, value_delimiter = ',')]
    work: Vec<Work>,
    /// Our engines to time, each in a row of its own
    #[arg(long, value_delimiter = ',', default_value = "auto")]
    engines: Vec<String>,
    /// Draw the time per grid of the first work to this SVG file
    #[arg(long)]
    plot: Option<PathBuf>,
    #[command(flatten)]
    data: Data,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Work {
    /// 16 clues, the first 100 of random-grids.txt
    Random16,
    /// 17 clues, the first 20 of them
    Random17,
    /// 17 clues, the grids of 10 of Royle's puzzles
    Royle17,
    /// 16 clues, the "strangely familiar" grid
    Familiar16,
    /// 16 clues, 30 grids from `grids --random`
    Fresh16,
    /// 16 clues, two highly symmetric grids, and those of 5,000 with the fewest and most small sets
    Unusual16,
}

impl Work {
    fn grids(self, minclue: &Path, data: &Data) -> Result<(Vec<String>, usize)> {
        Ok(match self {
            Work::Random16 => (data.random(100)?, 16),
            Work::Random17 => (data.random(20)?, 17),
            Work::Royle17 => (grids::solutions(minclue, &data.scrambled_royle(10)?)?, 17),
            Work::Familiar16 => (vec![FAMILIAR.into()], 16),
            Work::Fresh16 => (data.fresh(minclue, 30)?, 16),
            Work::Unusual16 => (unusual(minclue, data)?, 16),
        })
    }
}

fn unusual(minclue: &Path, data: &Data) -> Result<Vec<String>> {
    let pool = data.fresh(minclue, POOL)?;
    let mut command = Command::new(minclue);
    let sets = measure(command.args(["sets", "--max-size", "6", "--json"]), &grids::joined(&pool))?;
    let counts =
        sets.succeeded()?.json()?.into_iter().map(|answer| answer["sets"].as_array().map(Vec::len));
    let mut ranked: Vec<_> = counts.zip(pool).collect();
    ranked.sort();
    let extremes = [ranked.swap_remove(POOL - 1).1, ranked.swap_remove(0).1];
    Ok(SYMMETRIC.map(String::from).into_iter().chain(extremes).collect())
}

/// One program's run over a list of grids.
struct Timing {
    seconds: f64,
    megabytes: f64,
    /// The seconds and the number of puzzles for each grid.
    grids: Vec<(f64, usize)>,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let everything = <Work as clap::ValueEnum>::value_variants();
    let works = if args.work.is_empty() { everything } else { &args.work };
    let mut plot = args.plot.as_deref();
    println!(
        "| work | engine | puzzles | GridChecker, s a grid | minclue, s a grid | ratio | lowest ratio on a grid | MB |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for work in works {
        let (grids, clues) = work.grids(minclue, &args.data)?;
        let repeat = |engine: &String, count| -> Result<Vec<Timing>> {
            (0..count).map(|_| ours(minclue, &grids, clues, engine)).collect()
        };
        let before = args.engines.iter().map(|engine| repeat(engine, RUNS[0]));
        let before: Vec<_> = before.collect::<Result<_>>()?;
        let peer = gridchecker(&args.gridchecker, &grids, clues)?;
        for (engine, mut runs) in args.engines.iter().zip(before) {
            runs.extend(repeat(engine, RUNS[1])?);
            runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
            let ours = runs.swap_remove(runs.len() / 2);
            print_row(&format!("{work:?} | {engine}"), &ours, &peer)?;
            if let Some(path) = plot.take() {
                let series = [("minclue", &ours), ("GridChecker", &peer)].map(|(name, timing)| {
                    Series { name, seconds: timing.grids.iter().map(|grid| grid.0).collect() }
                });
                plot::time_per_grid(path, &format!("Exhaustive search at {clues} clues"), &series)?;
            }
        }
    }
    Ok(())
}

fn print_row(label: &str, ours: &Timing, peer: &Timing) -> Result<()> {
    let puzzles = |timing: &Timing| timing.grids.iter().map(|grid| grid.1).collect::<Vec<_>>();
    if puzzles(ours) != puzzles(peer) {
        return Err(format!(
            "{label}: we found {:?} puzzles, GridChecker {:?}",
            puzzles(ours),
            puzzles(peer)
        )
        .into());
    }
    let count = ours.grids.len() as f64;
    let ratios = ours.grids.iter().zip(&peer.grids).map(|(ours, peer)| peer.0 / ours.0);
    println!(
        "| {label} | {} | {:.2} | {:.4} | {:.1} | {:.1} | {:.0} |",
        puzzles(ours).iter().sum::<usize>(),
        peer.seconds / count,
        ours.seconds / count,
        peer.seconds / ours.seconds,
        ratios.fold(f64::INFINITY, f64::min),
        ours.megabytes,
    );
    Ok(())
}

fn ours(minclue: &Path, grids: &[String], clues: usize, engine: &str) -> Result<Timing> {
    let run = grids::check(minclue, grids, clues, &format!("--threads 1 --engine {engine}"))?;
    let grid = |answer: &serde_json::Value| {
        Some((answer["seconds"].as_f64()?, answer["puzzles"].as_array()?.len()))
    };
    let grids = run.json()?.iter().map(grid).collect::<Option<_>>().ok_or("unexpected output")?;
    Ok(Timing { seconds: run.seconds, megabytes: run.megabytes, grids })
}

fn gridchecker(path: &Path, grids: &[String], clues: usize) -> Result<Timing> {
    let mut command = Command::new(path);
    command
        .args(["--scan", "--fastscan", "--numclues", &clues.to_string()])
        .env("OMP_NUM_THREADS", "1");
    let run = measure(&command, &grids::joined(grids))?;
    // Each grid ends with a line such as "GRID puz=1 ch=0 time 2.019 seconds."
    let grid = |line: &str| {
        let after = |label| line.split_once(label)?.1.split_whitespace().next();
        Some((after("time ")?.parse().ok()?, after("puz=")?.parse().ok()?))
    };
    Ok(Timing {
        seconds: run.seconds,
        megabytes: run.megabytes,
        grids: run.stdout.lines().filter_map(grid).collect(),
    })
}
