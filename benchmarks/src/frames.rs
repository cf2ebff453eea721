//! What the search of frames costs: the whole proof, its tail, threads, and the census of 17s.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use minclue_campaign::{FrameClass, FrameClasses};
use minclue_checker::SimdPath;
use minclue_frames::FrameSearch;
use minclue_grid::{Rules, Size, Stop};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use tempfile::TempDir;

use crate::Result;
use crate::campaign::CATALOGUE_GRIDS;
use crate::grids::{self, Data};
use crate::process::{Run, measure, median};

const SECONDS_A_DAY: f64 = 86_400.0;
/// Two programs take turns, so that a change in the machine's pace falls on both.
const FRAMES_A_TURN: u64 = 5;

/// Time campaigns of frames, and project the cost of all classes
#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    part: Part,
    #[command(flatten)]
    data: Data,
}

#[derive(clap::Subcommand)]
enum Part {
    /// Uniformly drawn classes at 16 clues on one thread, beside an earlier minclue
    Beside {
        /// The earlier binary. It takes the best instruction set that it knows
        earlier: PathBuf,
        #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(2..))]
        count: u64,
        /// Our instruction sets [default: all that this processor has]
        #[arg(long, value_delimiter = ',')]
        simd: Vec<String>,
    },
    /// The classes with the most automorphisms, and those with the most grids, each to its end
    Tail {
        #[arg(long, default_value_t = 100)]
        count: usize,
    },
    /// One frame at a time: on one thread and two, and under limits on memory
    Scaling {
        #[arg(long, default_value_t = 10)]
        count: u64,
    },
    /// Project the search of all grids for 17 clues, by frames and grid by grid. Build this with --release
    Census {
        /// The classes whose time is estimated, each from so many seconds of its steps
        #[arg(long, default_value_t = 100, value_parser = clap::value_parser!(u64).range(2..))]
        count: u64,
        #[arg(long, default_value_t = 4)]
        seconds: u64,
        /// The random grids that are searched
        #[arg(long, default_value_t = 500)]
        grids: usize,
    },
}

/// A campaign of frames at 16 clues, and the binary that runs it.
struct Trial<'a> {
    minclue: &'a Path,
    folder: TempDir,
}

impl<'a> Trial<'a> {
    fn new(minclue: &'a Path, plan: &str, grids: &str) -> Result<Self> {
        let trial = Self { minclue, folder: tempfile::tempdir()? };
        trial.step(&format!("init --frames {plan}"), grids)?;
        Ok(trial)
    }

    fn step(&self, args: &str, input: &str) -> Result<Run> {
        let mut command = Command::new(self.minclue);
        command.args(["campaign", "--json", "--quiet"]).args(args.split_whitespace());
        measure(command.arg(self.folder.path()), input)?.succeeded()
    }

    /// The record of each frame. It fails if any has a puzzle.
    fn frames(&self) -> Result<Vec<Value>> {
        let frames = self.step("results", "")?.json()?;
        match frames.iter().find(|frame| frame["puzzles"][0].is_string()) {
            Some(frame) => Err(format!("a puzzle of 16 clues: {frame}").into()),
            None => Ok(frames),
        }
    }
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let (classes, seed) = (FrameClasses::new(Rules::classic(Size::Nine))?, args.data.seed);
    match &args.part {
        Part::Beside { earlier, count, simd } => {
            let plan = format!("--sample {count} --seed {seed} --unit-size {FRAMES_A_TURN}");
            let all = SimdPath::available().map(|simd| simd.name().to_owned());
            let paths = if simd.is_empty() { all.collect() } else { simd.clone() };
            let mut sides = vec![Side::new(earlier, &plan, None)?];
            for path in &paths {
                sides.push(Side::new(minclue, &plan, Some(path))?);
            }
            beside(&mut sides, *count, classes)
        }
        &Part::Tail { count } => tail(minclue, classes, count),
        Part::Scaling { count } => scaling(minclue, *count, seed),
        &Part::Census { count, seconds, grids } => {
            let sample = classes.sample(count, &mut ChaCha8Rng::seed_from_u64(seed))?;
            census_by_frames(&sample, Duration::from_secs(seconds), classes)?;
            let random = args.data.fresh(minclue, grids)?;
            let each =
                grids::check(minclue, &random, 17, "--threads 1")?.cpu_seconds / grids as f64;
            let years = each * CATALOGUE_GRIDS / SECONDS_A_DAY / 365.25;
            println!("| grid by grid | {grids} grids | {each:.3} | {years:.1} core-years |");
            Ok(())
        }
    }
}

/// The mean of some times, and half the width of its 95% interval.
fn mean_and_margin(times: &[f64]) -> (f64, f64) {
    let count = times.len() as f64;
    let mean = times.iter().sum::<f64>() / count;
    let variance = times.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / (count - 1.0);
    (mean, 1.96 * (variance / count).sqrt())
}

fn seconds(frame: &Value) -> f64 {
    frame["seconds"].as_f64().unwrap_or(f64::NAN)
}

/// One program on one instruction set, and what it has taken for each turn.
struct Side<'a> {
    trial: Trial<'a>,
    simd: Option<&'a str>,
    turns: Vec<f64>,
    megabytes: f64,
}

impl<'a> Side<'a> {
    fn new(minclue: &'a Path, plan: &str, simd: Option<&'a str>) -> Result<Self> {
        Ok(Self { trial: Trial::new(minclue, plan, "")?, simd, turns: Vec::new(), megabytes: 0.0 })
    }

    fn take_turn(&mut self) -> Result<()> {
        let simd = self.simd.map(|simd| format!("--simd {simd}")).unwrap_or_default();
        let run =
            self.trial.step(&format!("run --threads 1 --unit {} {simd}", self.turns.len()), "")?;
        self.turns.push(run.cpu_seconds);
        self.megabytes = self.megabytes.max(run.megabytes);
        Ok(())
    }

    fn seconds(&self) -> f64 {
        self.turns.iter().sum()
    }
}

/// The first of the `sides` is the earlier program.
fn beside(sides: &mut [Side], count: u64, classes: FrameClasses) -> Result<()> {
    for turn in 0..count.div_ceil(FRAMES_A_TURN) {
        sides.iter_mut().try_for_each(Side::take_turn)?;
        eprintln!("turn {turn}: {:.1?} s", Vec::from_iter(sides.iter().map(Side::seconds)));
    }
    same_near_misses(sides[1..].iter().map(|side| &side.trial))?;
    println!("| {count} classes | s a frame | speed | MB | median, slowest, s | all, core-days |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    let (earlier, days) = (&sides[0], classes.count() as f64 / SECONDS_A_DAY);
    for side in &*sides {
        let ratios: Vec<f64> = earlier.turns.iter().zip(&side.turns).map(|(a, b)| a / b).collect();
        let (_, spread) = mean_and_margin(&ratios);
        // A program that does not record the time of each frame gets no projection.
        let times: Vec<f64> = side.trial.frames()?.iter().map(seconds).collect();
        let (mean, margin) = mean_and_margin(&times);
        let slowest = times.iter().copied().fold(0.0, f64::max);
        let search = match mean.is_nan() {
            true => "|".to_owned(),
            false => {
                let (median, mean, margin) = (median(times), mean * days, margin * days);
                format!("{median:.1}, {slowest:.1} | {mean:.1} ± {margin:.1}")
            }
        };
        println!(
            "| {} | {:.2} | {:.2} ± {spread:.2} | {:.0} | {search} |",
            side.simd.unwrap_or("the earlier"),
            side.seconds() / count as f64,
            earlier.seconds() / side.seconds(),
            side.megabytes,
        );
    }
    Ok(())
}

fn same_near_misses<'a>(trials: impl IntoIterator<Item = &'a Trial<'a>>) -> Result<()> {
    let list = |trial: &Trial| {
        Ok(Vec::from_iter(trial.frames()?.iter().map(|it| it["near_misses"].clone())))
    };
    let lists = trials.into_iter().map(list).collect::<Result<Vec<_>>>()?;
    match lists.iter().all(|list| *list == lists[0]) {
        true => Ok(()),
        false => Err("the lists of near misses differ".into()),
    }
}

fn tail(minclue: &Path, classes: FrameClasses, count: usize) -> Result<()> {
    let mut all: Vec<_> = classes.iter().map(|class| (class, class.frame.grids())).collect();
    let mut first = |key: fn(&(FrameClass, u64)) -> u64| {
        all.sort_by_key(|it| (Reverse(key(it)), it.0.position));
        all.iter().take(count).map(|(class, _)| *class).collect::<Vec<_>>()
    };
    let groups =
        [("automorphisms", first(|it| it.0.automorphisms.into())), ("grids", first(|it| it.1))];
    let both = || groups.iter().flat_map(|(_, classes)| classes);
    let grids: String = both().map(|class| format!("{}\n", class.frame.grid())).collect();
    let trial = Trial::new(minclue, "--grids -", &grids)?;
    let megabytes = trial.step("run --threads 1", "")?.megabytes;
    let times: BTreeMap<_, _> =
        trial.frames()?.iter().map(|it| (it["class"].as_u64(), seconds(it))).collect();
    println!(
        "| the {count} with the most | s a frame | the slowest | its class |\n| --- | ---: | ---: | ---: |"
    );
    for (name, classes) in &groups {
        let timed: Vec<_> =
            classes.iter().map(|it| (times[&Some(it.position)], it.position)).collect();
        let (slowest, class) =
            timed.iter().max_by(|a, b| a.0.total_cmp(&b.0)).ok_or("no classes")?;
        let mean = timed.iter().map(|it| it.0).sum::<f64>() / count as f64;
        println!("| {name} | {mean:.1} | {slowest:.1} | {class} |");
    }
    let days = times.values().sum::<f64>() / SECONDS_A_DAY;
    println!("\nAll {} take {days:.3} core-days, and at most {megabytes:.0} MB.", times.len());
    Ok(())
}

/// Each frame gets a process of its own, so two threads have to share it.
fn scaling(minclue: &Path, count: u64, seed: u64) -> Result<()> {
    let setups =
        ["--threads 1", "--threads 2", "--threads 1 --memory 250M", "--threads 2 --memory 450M"];
    let plan = format!("--sample {count} --seed {seed} --unit-size 1");
    let trials =
        setups.iter().map(|_| Trial::new(minclue, &plan, "")).collect::<Result<Vec<_>>>()?;
    let mut figures = vec![(0.0, 0.0_f64); setups.len()];
    for unit in 0..count {
        for ((trial, setup), (seconds, megabytes)) in trials.iter().zip(&setups).zip(&mut figures) {
            let run = trial.step(&format!("run --unit {unit} {setup}"), "")?;
            // A run that has nothing left to do takes the time of the start-up.
            *seconds +=
                run.seconds - trial.step(&format!("run --unit {unit} {setup}"), "")?.seconds;
            *megabytes = megabytes.max(run.megabytes);
        }
    }
    same_near_misses(&trials)?;
    println!("| {count} classes | s a frame | speed | MB |\n| --- | ---: | ---: | ---: |");
    for (setup, (seconds, megabytes)) in setups.iter().zip(&figures) {
        let (each, speed) = (seconds / count as f64, figures[0].0 / seconds);
        println!("| `{setup}` | {each:.2} | {speed:.2} | {megabytes:.0} |");
    }
    Ok(())
}

/// A whole frame takes minutes, so each of many is estimated, by the library that a campaign calls.
fn census_by_frames(sample: &[FrameClass], time: Duration, classes: FrameClasses) -> Result<()> {
    if cfg!(debug_assertions) {
        return Err("this benchmark times its own process: build it with --release".into());
    }
    let mut search = FrameSearch::new(Rules::classic(Size::Nine), 17)?;
    search.near_misses = true;
    let (mut times, mut bounds) = (Vec::new(), 0);
    for class in sample {
        let estimate = search.estimate(&class.frame, time, class.position, &Stop::default())?;
        times.push(estimate.seconds);
        bounds += usize::from(estimate.is_lower_bound);
    }
    let (mean, margin) = mean_and_margin(&times);
    let [years, margin] =
        [mean, margin].map(|it| it * classes.count() as f64 / SECONDS_A_DAY / 365.25);
    println!("| all 17s | sample | s each | in all |\n| --- | --- | ---: | ---: |");
    let sample = format!("{} classes, {bounds} of them only bounded", sample.len());
    println!("| by frames | {sample} | {mean:.0} | {years:.1} ± {margin:.1} core-years |");
    Ok(())
}
