//! `check` at 18 clues and `fewest`, beside sk_is18 and an earlier minclue: one thread, CPU time.
//!
//! Each grid gets a process of its own, and the programs take turns, so that a slow moment of
//! the machine falls on all.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::grids::{self, Data};
use crate::process::{measure, median};
use crate::{Result, needs};

/// About one grid in six has an 18. This many are drawn for each that is wanted.
const DRAWS_PER_FIND: usize = 40;
const GRIDS_A_TURN: usize = 25;
const FIRST: &str = "check --clues 18 --limit 1";
const EARLIER: &str = "the earlier minclue";

/// Time the search for 18 clues beside sk_is18 and an earlier minclue, and other searches beside the latter
#[derive(clap::Args)]
pub struct Args {
    /// The binary of GPenet/sk_is18; without it, its rows are left out
    #[arg(long)]
    sk_is18: Option<PathBuf>,
    /// The binary of an earlier minclue; without it, its rows are left out
    #[arg(long)]
    earlier: Option<PathBuf>,
    /// Random grids for `--limit 1`
    #[arg(long, default_value_t = 100)]
    random: usize,
    /// Random grids that have an 18, for `--limit 1`
    #[arg(long, default_value_t = 50)]
    with_18: usize,
    /// Random grids for the full list at 18 clues
    #[arg(long, default_value_t = 50)]
    full: usize,
    /// Random grids for the full lists at 16 and 17 clues
    #[arg(long, default_value_t = 200)]
    quick: usize,
    /// Random grids for `fewest`
    #[arg(long, default_value_t = 50)]
    fewest: usize,
    /// The file of `needs` with the same seed, which spares the search for grids that have an 18
    #[arg(long)]
    needs: Option<PathBuf>,
    #[command(flatten)]
    data: Data,
}

/// What one program made of one grid.
#[derive(Clone)]
struct Answer {
    value: Value,
    cpu_seconds: f64,
    megabytes: f64,
}

/// Our answer and the other program's.
type Both = [Answer; 2];

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let most = [args.random, args.full, args.quick, args.fewest, DRAWS_PER_FIND * args.with_18];
    let grids = args.data.fresh(minclue, most.into_iter().fold(1, usize::max))?;
    println!(
        "| work | grids | beside | its CPU s a grid | minclue's | ratio | median ratio | MB |"
    );
    println!("| --- | --- | --- | ---: | ---: | ---: | ---: | ---: |");
    first_puzzles(args, minclue, &grids)?;
    if let Some(earlier) = &args.earlier {
        for (options, key, count) in
            [("check --clues 18", "puzzles", args.full), ("fewest", "clues", args.fewest)]
        {
            let both = |grid: &String| {
                agreed(grid, [ask(minclue, options, key, grid)?, ask(earlier, options, key, grid)?])
            };
            let answers: Vec<Both> = grids[..count].iter().map(both).collect::<Result<_>>()?;
            print_row(options, "random", EARLIER, &answers);
        }
        for clues in [16, 17] {
            in_turns(minclue, earlier, &grids[..args.quick], clues)?;
        }
    }
    Ok(())
}

/// The random grids that have an 18 begin the second sample, with the same runs.
fn first_puzzles(args: &Args, minclue: &Path, grids: &[String]) -> Result<()> {
    type Ask = fn(&Path, &str) -> Result<Answer>;
    let others: [(&str, &Option<PathBuf>, Ask); 2] =
        [("sk_is18", &args.sk_is18, ask_peer), (EARLIER, &args.earlier, ask_first)];
    let others: Vec<_> = others
        .into_iter()
        .filter_map(|(name, path, ask)| Some((name, path.as_ref()?, ask)))
        .collect();
    let known = args.needs.as_deref().map(needs::read).transpose()?.unwrap_or_default();
    let (mut random, mut with_18) = (Vec::new(), Vec::new());
    for grid in grids {
        let (for_random, for_18) = (random.len() < args.random, with_18.len() < args.with_18);
        if !(for_random || for_18 && known.get(grid).is_none_or(|found| found.clues <= 18)) {
            continue;
        }
        let ours = ask_first(minclue, grid)?;
        let has_18 = ours.value == true;
        if for_random || has_18 {
            let beside =
                others.iter().map(|(_, path, ask)| agreed(grid, [ours.clone(), ask(path, grid)?]));
            let beside: Vec<Both> = beside.collect::<Result<_>>()?;
            random.extend(for_random.then(|| beside.clone()));
            with_18.extend((for_18 && has_18).then_some(beside));
        }
    }
    for (index, (name, ..)) in others.iter().enumerate() {
        for (kind, sample) in [("random", &random), ("with an 18", &with_18)] {
            let answers: Vec<Both> = sample.iter().map(|beside| beside[index].clone()).collect();
            print_row(FIRST, kind, name, &answers);
        }
    }
    Ok(())
}

/// Searches that are too short to time one by one share a process, a few at a time.
fn in_turns(minclue: &Path, earlier: &Path, grids: &[String], clues: usize) -> Result<()> {
    let (options, mut answers) = (format!("check --clues {clues}"), Vec::new());
    for turn in grids.chunks(GRIDS_A_TURN) {
        let answer = |binary| -> Result<Answer> {
            let run = grids::check(binary, turn, clues, "--threads 1")?;
            let value = run.json()?.iter().map(|answer| answer["puzzles"].clone()).collect();
            let cpu_seconds = run.cpu_seconds / turn.len() as f64;
            Ok(Answer { value, cpu_seconds, megabytes: run.megabytes })
        };
        let both = agreed(&options, [answer(minclue)?, answer(earlier)?])?;
        answers.extend(std::iter::repeat_n(both, turn.len()));
    }
    print_row(&options, "random", EARLIER, &answers);
    Ok(())
}

/// The `key` of what a minclue prints for `grid`.
fn ask(minclue: &Path, options: &str, key: &str, grid: &str) -> Result<Answer> {
    let mut command = Command::new(minclue);
    command.args(options.split(' ')).args(["--json", "--seed", "1", "--threads", "1"]);
    let run = measure(&command, grid)?.succeeded()?;
    let answer = run.json()?.first().and_then(|answer| answer.get(key).cloned());
    let value = answer.ok_or_else(|| format!("{options} printed no {key}"))?;
    Ok(Answer { value, cpu_seconds: run.cpu_seconds, megabytes: run.megabytes })
}

/// Whether a minclue finds an 18 in `grid`.
fn ask_first(minclue: &Path, grid: &str) -> Result<Answer> {
    let answer = ask(minclue, FIRST, "puzzles", grid)?;
    Ok(Answer { value: answer.value[0].is_string().into(), ..answer })
}

/// Whether sk_is18 finds an 18 in `grid`.
fn ask_peer(peer: &Path, grid: &str) -> Result<Answer> {
    let folder = tempfile::tempdir()?;
    let [input, output] = ["in", "out"].map(|name| folder.path().join(name));
    fs::write(&input, format!("{grid}\n"))?;
    let mut command = Command::new(peer);
    command.args([format!("-i{}", input.display()), format!("-o{}", output.display())]);
    let run = measure(command.arg("-v3-100"), "")?;
    // The verdict is a line such as "GRID n18=0  2817  no 18".
    let text = fs::read_to_string(folder.path().join("out_file1.txt"))?;
    let count = text.split_once("n18=").and_then(|(_, rest)| rest.split_whitespace().next());
    let count: u64 = count.ok_or_else(|| format!("sk_is18 gave no verdict on {grid}"))?.parse()?;
    Ok(Answer { value: (count > 0).into(), cpu_seconds: run.cpu_seconds, megabytes: run.megabytes })
}

fn agreed(work: &str, both: Both) -> Result<Both> {
    match &both {
        [ours, other] if ours.value == other.value => Ok(both),
        [ours, other] => {
            Err(format!("{work}: minclue says {}, the other {}", ours.value, other.value).into())
        }
    }
}

fn print_row(options: &str, kind: &str, other: &str, answers: &[Both]) {
    let count = answers.len();
    if count == 0 {
        return;
    }
    let mean =
        |side: usize| answers.iter().map(|both| both[side].cpu_seconds).sum::<f64>() / count as f64;
    println!(
        "| `{options}` | {count} {kind} | {other} | {:.4} | {:.4} | {:.2} | {:.2} | {:.0} |",
        mean(1),
        mean(0),
        mean(1) / mean(0),
        median(answers.iter().map(|[ours, other]| other.cpu_seconds / ours.cpu_seconds)),
        answers.iter().map(|[ours, _]| ours.megabytes).fold(0.0, f64::max),
    );
}
