//! Near misses: the known ones must come back, and a finished campaign gives their spread.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;

use minclue_campaign::{Campaign, FrameClasses};
use minclue_grid::{Grid, Puzzle, Rules, Size};
use serde_json::{Value, json};

use crate::Result;
use crate::grids::Data;
use crate::process::{measure, median};

/// Fail unless the near misses of near-misses.txt come back, or give a campaign's spread of them
#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    part: Part,
}

#[derive(clap::Subcommand)]
enum Part {
    /// Each line must come back from `scan --near-misses --fillings 1` on its grid
    Scan(Lines),
    /// Each line in the share must come back from a campaign of its frame
    Campaign {
        #[command(flatten)]
        lines: Lines,
        /// Keep the campaign here, or go on with the one that is here
        #[arg(long, value_name = "DIR")]
        folder: Option<PathBuf>,
    },
    /// The near misses and the processor time of a finished campaign's frames
    Spread {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
        /// Run a sample of so many frames there first, or go on with it
        #[arg(long)]
        sample: Option<u64>,
    },
}

#[derive(clap::Args)]
struct Lines {
    /// Take only the first K lines of each split by bands
    #[arg(long, value_name = "K", default_value_t = usize::MAX, hide_default_value = true)]
    each_split: usize,
    #[command(flatten)]
    data: Data,
}

/// A line of the file.
struct Known {
    puzzle: Puzzle,
    grid: String,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    match &args.part {
        Part::Scan(lines) => scan(lines, minclue),
        Part::Campaign { lines, folder } => {
            let scratch = tempfile::tempdir()?;
            campaign(lines, folder.as_deref().unwrap_or(scratch.path()), minclue)
        }
        Part::Spread { folder, sample } => {
            if let Some(frames) = sample {
                let plan = ["--frames", "--seed", "1", "--sample", &frames.to_string()];
                run_campaign(minclue, folder, &plan, "")?;
            }
            spread(folder, minclue)
        }
    }
}

impl Lines {
    /// The chosen lines among those that `is_wanted`.
    fn read(&self, is_wanted: impl Fn(&Puzzle) -> bool) -> Result<Vec<Known>> {
        let mut splits = BTreeMap::<_, Vec<_>>::new();
        for line in self.data.lines("near-misses.txt")? {
            let (puzzle, grid) = line.split_once(' ').ok_or("expected clues and a grid")?;
            let known = Known { puzzle: puzzle.parse()?, grid: grid.into() };
            let in_band = |band: &[u8]| band.iter().filter(|&&digit| digit != 0).count();
            let mut split: Vec<_> = known.puzzle.values().chunks(27).map(in_band).collect();
            split.sort_unstable();
            if is_wanted(&known.puzzle) {
                splits.entry(split).or_default().push(known);
            }
        }
        let chosen = splits.into_values().flat_map(|lines| lines.into_iter().take(self.each_split));
        Some(chosen.collect())
            .filter(|all: &Vec<_>| !all.is_empty())
            .ok_or("no line is chosen".into())
    }
}

impl Known {
    /// As `scan` writes it: each band's rows are sorted by the grid's first cell.
    fn written(&self) -> Value {
        let mut rows: Vec<usize> = (0..9).collect();
        rows.sort_by_key(|row| (row / 3, &self.grid[9 * row..]));
        let sorted = |text: &str| rows.iter().map(|row| &text[9 * row..][..9]).collect::<String>();
        json!({"puzzle": sorted(&self.puzzle.to_string()), "grid": sorted(&self.grid)})
    }
}

fn grids(known: &[Known]) -> String {
    known.iter().map(|known| format!("{}\n", known.grid)).collect()
}

fn scan(lines: &Lines, minclue: &Path) -> Result<()> {
    let (known, mut command) = (lines.read(|_| true)?, Command::new(minclue));
    command.args(["scan", "--near-misses", "--fillings", "1", "--json"]);
    let run = measure(&command, &grids(&known))?.succeeded()?;
    let answers = run.json()?;
    for (index, known) in known.iter().enumerate() {
        let listed = answers.get(index).and_then(|answer| answer["near_misses"].as_array());
        if !listed.is_some_and(|listed| listed.contains(&known.written())) {
            return Err(format!("scan missed {} {}", known.puzzle, known.grid).into());
        }
    }
    println!("| `scan --near-misses --fillings 1` | result |\n| --- | ---: |");
    println!("| known near misses that came back | {0} of {0} |", known.len());
    println!("| time of one core | {:.1} s |", run.cpu_seconds);
    Ok(())
}

fn step(minclue: &Path, name: &str, folder: &Path) -> Command {
    let mut command = Command::new(minclue);
    command.args(["campaign", name, "--json"]).arg(folder);
    command
}

/// Runs the campaign in `folder` to its end. If there is none, it gets this `plan`.
fn run_campaign(minclue: &Path, folder: &Path, plan: &[&str], input: &str) -> Result<()> {
    if !folder.join("plan.json").exists() {
        measure(step(minclue, "init", folder).args(plan), input)?.succeeded()?;
    }
    measure(&step(minclue, "run", folder), "")?.succeeded().map(drop)
}

fn campaign(lines: &Lines, folder: &Path, minclue: &Path) -> Result<()> {
    let share = minclue_frames::Share::new(16)?;
    let known = lines.read(|puzzle| share.contains(puzzle))?;
    run_campaign(minclue, folder, &["--frames", "--grids", "-"], &grids(&known))?;
    if Campaign::open(folder)?.share()? != share {
        return Err(format!("{} has another share than this build", folder.display()).into());
    }
    expect_stored(&known, folder, minclue)?;

    // The lines are all the near misses of Royle's list, so each is among those that are due.
    let mut verify = step(minclue, "verify", folder);
    let run = measure(verify.arg("--known").arg(lines.data.path("royle17.txt")), "")?;
    if run.exit_code != Some(0) {
        return Err(format!("campaign verify failed: {}", run.stdout).into());
    }
    let findings = run.json()?.pop().ok_or("campaign verify printed nothing")?;
    let (due, found) = (&findings["known_due"], &findings["known_found"]);
    if due != found || due.as_u64() < Some(known.len() as u64) {
        return Err(format!("{} lines, but {due} were due and {found} found", known.len()).into());
    }
    println!("| a campaign of their frames | result |\n| --- | ---: |");
    println!("| lines in the share | {} |", known.len());
    println!("| frames | {} |", findings["frames_done"]);
    println!("| near misses of Royle's list that came back | {found} of {due} |");
    println!("| all near misses, verified | {} |", findings["near_misses"]);
    println!("| `campaign verify --known`, time of one core | {:.1} s |", run.cpu_seconds);
    Ok(())
}

/// Fails unless each line's frame lists an equivalent near miss. This does not rest on `verify`.
fn expect_stored(known: &[Known], folder: &Path, minclue: &Path) -> Result<()> {
    let rules = Rules::classic(Size::Nine);
    let (classes, mut stored) = (FrameClasses::new(rules)?, BTreeSet::new());
    for frame in measure(&step(minclue, "results", folder), "")?.succeeded()?.json()? {
        for entry in frame["near_misses"].as_array().into_iter().flatten() {
            let puzzle: Puzzle = entry["puzzle"].as_str().unwrap_or_default().parse()?;
            stored.insert((frame["class"].as_u64(), puzzle.minlex(rules).form));
        }
    }
    for Known { puzzle, grid } in known {
        let class = classes.class_of(&Grid::new(rules, grid.parse()?)?).position;
        if !stored.contains(&(Some(class), puzzle.minlex(rules).form)) {
            return Err(format!("the campaign missed {puzzle} {grid}").into());
        }
    }
    Ok(())
}

fn spread(folder: &Path, minclue: &Path) -> Result<()> {
    let status = measure(&step(minclue, "status", folder), "")?.succeeded()?.json()?;
    if status.first().is_none_or(|status| status["complete"] != true) {
        return Err(format!("{} is not complete", folder.display()).into());
    }
    let frames = measure(&step(minclue, "results", folder), "")?.succeeded()?.json()?;
    let figures = |key: &str| {
        let figures = frames.iter().map(|frame| frame[key].as_f64());
        figures.collect::<Option<Vec<f64>>>().ok_or("the campaign holds no evidence")
    };
    let (counts, seconds, all) =
        (figures("near_miss_count")?, figures("seconds")?, frames.len() as f64);
    let mean = counts.iter().sum::<f64>() / all;
    let squares: f64 = counts.iter().map(|count| (count - mean).powi(2)).sum();
    let none = counts.iter().filter(|&&count| count == 0.0).count();
    println!("| {all} frames | result |\n| --- | ---: |");
    println!("| near misses of a frame, mean | {mean:.2} |");
    println!("| standard deviation | {:.2} |", (squares / (all - 1.0).max(1.0)).sqrt());
    println!("| median | {} |", median(counts.iter().copied()));
    println!("| most | {} |", counts.iter().copied().fold(0.0, f64::max));
    println!("| frames with none | {none}, or {:.1}% |", 100.0 * none as f64 / all);
    println!("| processor time of a frame, mean | {:.2} s |", seconds.iter().sum::<f64>() / all);
    let verified = measure(&step(minclue, "verify", folder), "")?.succeeded()?;
    println!("| `campaign verify`, time of one core | {:.1} s |", verified.cpu_seconds);
    Ok(())
}
