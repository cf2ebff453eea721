//! The cost of the whole proof by frames, beside its cost grid by grid.
//!
//! No command searches a chosen class, so this calls the library that a campaign calls.

use std::cmp::Reverse;
use std::path::PathBuf;
use std::time::Instant;

use minclue_campaign::{FrameClass, FrameClasses};
use minclue_checker::{End, SimdPath};
use minclue_frames::FrameSearch;
use minclue_grid::{Rules, Size, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::Result;
use crate::campaign::CATALOGUE_GRIDS;
use crate::grids::{self, Data};
use crate::process::median;

const CLUES: usize = 16;
const SECONDS_A_DAY: f64 = 86_400.0;
/// The two programs take turns, so that a change in the machine's pace falls on both.
const FRAMES_A_TURN: usize = 10;
const GRIDS_A_TURN: usize = 100;

/// Project the cost of all classes of frames at 16 clues. Build this with --release
#[derive(clap::Args)]
pub struct Args {
    /// The minclue binary whose `check` is the yardstick
    #[arg(long, value_name = "PATH")]
    beside: PathBuf,
    /// The classes to draw
    #[arg(long, default_value_t = 300, value_parser = clap::value_parser!(u64).range(2..))]
    count: u64,
    /// How many of them are also searched on two threads and with each instruction set
    #[arg(long, default_value_t = 5)]
    again: usize,
    /// Leave out the classes with the most grids and automorphisms
    #[arg(long)]
    no_extremes: bool,
    #[command(flatten)]
    data: Data,
}

/// A search that is timed frame by frame, tables included.
struct Timer {
    search: FrameSearch,
    pool: rayon::ThreadPool,
}

impl Timer {
    fn new(simd: SimdPath, threads: usize) -> Result<Self> {
        let mut search = FrameSearch::new(Rules::classic(Size::Nine), CLUES)?;
        search.simd = simd;
        Ok(Self { search, pool: rayon::ThreadPoolBuilder::new().num_threads(threads).build()? })
    }

    fn seconds(&self, class: &FrameClass) -> Result<f64> {
        let started = Instant::now();
        let outcome = self.pool.install(|| self.search.run(&class.frame, &Stop::default()))?;
        if outcome.end != End::Complete || !outcome.puzzles.is_empty() {
            return Err(format!("class {}: {outcome:?}", class.position).into());
        }
        Ok(started.elapsed().as_secs_f64())
    }
}

pub fn run(args: &Args) -> Result<()> {
    if cfg!(debug_assertions) {
        return Err("this benchmark times its own process: build it with --release".into());
    }
    let classes = FrameClasses::new(Rules::classic(Size::Nine))?;
    let sample = classes.sample(args.count, &mut ChaCha8Rng::seed_from_u64(args.data.seed))?;
    let timer = Timer::new(SimdPath::Auto, 1)?;
    project(args, &timer, &sample, classes.count())?;
    if !args.no_extremes {
        extremes(&timer, classes)?;
    }
    println!("\nPeak memory so far, on one thread: {} MB", peak_megabytes()?);
    drop(timer);
    paths_and_threads(&sample[..args.again.min(sample.len())])
}

fn project(args: &Args, timer: &Timer, sample: &[FrameClass], classes: u64) -> Result<()> {
    let turns = sample.chunks(FRAMES_A_TURN);
    let random = args.data.fresh(&args.beside, turns.len() * GRIDS_A_TURN)?;
    let (mut frames, mut checking) = (Vec::new(), 0.0);
    for (classes, grids) in turns.zip(random.chunks(GRIDS_A_TURN)) {
        checking += grids::check(&args.beside, grids, CLUES, "--threads 1")?.seconds;
        for class in classes {
            frames.push(timer.seconds(class)?);
        }
        eprintln!("{} frames in {:.1} s", frames.len(), frames.iter().sum::<f64>());
    }
    let (count, a_grid) = (frames.len() as f64, checking / random.len() as f64);
    let mean = frames.iter().sum::<f64>() / count;
    let variance = frames.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0);
    let margin = 1.96 * (variance / count).sqrt();
    let days = |seconds: f64| seconds * classes as f64 / SECONDS_A_DAY;
    let by_grids = a_grid * CATALOGUE_GRIDS / SECONDS_A_DAY;
    let (slowest, class) =
        frames.iter().zip(sample).max_by(|a, b| a.0.total_cmp(b.0)).ok_or("no frames")?;
    println!("| {count} classes and {} grids, one thread | |\n| --- | ---: |", random.len());
    println!("| a frame: mean, median | {mean:.2} s, {:.2} s |", median(frames.iter().copied()));
    println!("| the slowest, class {} | {slowest:.1} s |", class.position);
    println!(
        "| all classes, with the 95% interval | {:.1} ± {:.1} core-days |",
        days(mean),
        days(margin)
    );
    println!("| `check`, a grid | {:.1} ms |", a_grid * 1e3);
    println!("| all grids | {by_grids:.0} core-days |");
    let [ratio, low, high] = [mean, mean + margin, mean - margin].map(|time| by_grids / days(time));
    println!("| ratio | {ratio:.0} ({low:.0} to {high:.0}) |");
    Ok(())
}

/// Times classes that a sample is unlikely to draw: those at some ranks by grids and by automorphisms.
fn extremes(timer: &Timer, classes: FrameClasses) -> Result<()> {
    let mut all: Vec<_> = classes.iter().map(|class| (class, class.frame.grids())).collect();
    println!("\n| rank | class | grids | automorphisms | s |\n| --- | ---: | ---: | ---: | ---: |");
    let time = |by: &str, ranks: &[usize], all: &[(FrameClass, u64)]| -> Result<()> {
        for &rank in ranks {
            let (class, grids) = all[rank - 1];
            let (seconds, FrameClass { position, automorphisms, .. }) =
                (timer.seconds(&class)?, class);
            println!("| {rank} by {by} | {position} | {grids} | {automorphisms} | {seconds:.1} |");
        }
        Ok(())
    };
    all.sort_by_key(|&(_, grids)| Reverse(grids));
    time("grids", &[1, 10, 100, 1_000, 3_000, all.len()], &all)?;
    all.sort_by_key(|(class, _)| Reverse(class.automorphisms));
    time("automorphisms", &[2, 10, 100, 1_000], &all)
}

fn paths_and_threads(classes: &[FrameClass]) -> Result<()> {
    let mut setups: Vec<_> = SimdPath::available().map(|simd| (simd, 1)).collect();
    setups.push((setups[0].0, 2));
    let timers = setups.iter().map(|&(simd, threads)| Timer::new(simd, threads));
    let (timers, mut sums) = (timers.collect::<Result<Vec<_>>>()?, vec![0.0; setups.len()]);
    for class in classes {
        for (timer, sum) in timers.iter().zip(&mut sums) {
            *sum += timer.seconds(class)?;
        }
    }
    println!("\n| path | threads | s a frame | speed |\n| --- | ---: | ---: | ---: |");
    for ((simd, threads), sum) in setups.into_iter().zip(&sums) {
        let mean = sum / classes.len() as f64;
        println!("| {} | {threads} | {mean:.2} | {:.2} |", simd.name(), sums[0] / sum);
    }
    Ok(())
}

fn peak_megabytes() -> Result<u64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    Ok(peak.trim_end_matches("kB").trim().parse::<u64>()? / 1024)
}
