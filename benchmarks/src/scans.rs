//! The search of frames on the only real answers there are: the known puzzles of 17 clues.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use minclue_checker::End;
use minclue_frames::{FrameSearch, Reach};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop, Symmetry};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::measure;

const CLUES: usize = 17;
const FILLINGS: usize = 3;

/// Fail unless the search of frames gives back known puzzles of 17 clues, scrambled
#[derive(clap::Args)]
pub struct Args {
    /// Grids of Royle's list to scan with one filling, spread over all splits of the clues
    #[arg(long, default_value_t = 1000)]
    count: usize,
    /// Grids to scan with three fillings, beside `check` on every grid that covers
    #[arg(long, default_value_t = 3)]
    wider: usize,
    /// Puzzles to find in a whole frame, by their own case
    #[arg(long, default_value_t = 34)]
    whole: usize,
    #[command(flatten)]
    data: Data,
}

/// The clues in each band and in each stack, whatever their order.
type Split = [Vec<usize>; 2];

fn rules() -> Rules {
    Rules::classic(Size::Nine)
}

fn split(puzzle: &Puzzle) -> Split {
    let counts = |chutes: Vec<CellSet>| {
        let mut counts: Vec<_> =
            chutes.iter().map(|&it| (it & puzzle.clue_cells()).len()).collect();
        counts.sort_unstable();
        counts
    };
    let mut split = [Size::Nine.bands().collect(), Size::Nine.stacks().collect()].map(counts);
    split.sort_unstable();
    split
}

/// A grid of the list, with one of its puzzles and the minlex forms of all.
struct Known {
    grid: Grid,
    puzzle: Puzzle,
    listed: BTreeSet<Puzzle>,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let rng = &mut ChaCha8Rng::seed_from_u64(args.data.seed);
    let mut royle = known(minclue, &args.data.lines("royle17.txt")?, rng)?;
    royle.shuffle(rng);
    // The splits take turns, so that even a short run has the rarest.
    let mut seen = BTreeMap::new();
    let mut turn =
        |known: &Known| *seen.entry(split(&known.puzzle)).and_modify(|n| *n += 1).or_insert(0);
    let mut royle: Vec<_> = royle.into_iter().map(|known| (turn(&known), known)).collect();
    royle.sort_by_key(|(turn, _)| *turn);
    let mut grids = BTreeSet::new();
    let royle = royle.into_iter().map(|(_, known)| known);
    let royle: Vec<_> = royle.filter(|known| grids.insert(known.listed.clone())).collect();
    let later = known(minclue, &args.data.lines("seventeens-after-royle.txt")?, rng)?;

    println!("| search | grids | splits, of {} | puzzles, all found |", seen.len());
    println!("| --- | ---: | ---: | ---: |");
    let row =
        |name: &str, known: &[Known], find: fn(&Path, &[Known]) -> Result<usize>| -> Result<()> {
            let splits: BTreeSet<_> = known.iter().map(|known| split(&known.puzzle)).collect();
            println!("| {name} | {} | {} | {} |", known.len(), splits.len(), find(minclue, known)?);
            Ok(())
        };
    let first = |count: usize| &royle[..count.min(royle.len())];
    row("whole frames, own case", first(args.whole), whole_frames)?;
    row("`--fillings 3` beside `check`", first(args.wider), beside_check)?;
    row("`--fillings 1`, found after Royle", &later, one_filling)?;
    row("`--fillings 1`, Royle's list", first(args.count), one_filling)
}

/// Each of a list of puzzles, scrambled.
fn known(minclue: &Path, lines: &[String], rng: &mut ChaCha8Rng) -> Result<Vec<Known>> {
    let mut scramble =
        |line: &String| Ok(Symmetry::random(rules(), rng).map_puzzle(&line.parse()?));
    let puzzles = lines.iter().map(&mut scramble).collect::<Result<Vec<_>>>()?;
    let (mut by_grid, mut all) = (BTreeMap::<_, BTreeSet<_>>::new(), Vec::new());
    for (puzzle, solution) in puzzles.iter().zip(grids::solutions(minclue, &puzzles)?) {
        let grid = Grid::new(rules(), solution.parse()?)?;
        let form = grid.minlex(rules()).form;
        by_grid.entry(form).or_default().insert(puzzle.minlex(rules()).form);
        all.push((grid, *puzzle, form));
    }
    let known = |(grid, puzzle, form)| Known { grid, puzzle, listed: by_grid[&form].clone() };
    Ok(all.into_iter().map(known).collect())
}

/// The minlex forms of the puzzles in some answers.
fn forms<'a>(answers: impl IntoIterator<Item = &'a Value>) -> Result<BTreeSet<Puzzle>> {
    let lists = answers.into_iter().filter_map(|answer| answer["puzzles"].as_array());
    let form = |text: &Value| {
        Ok(text.as_str().unwrap_or_default().parse::<Puzzle>()?.minlex(rules()).form)
    };
    lists.flatten().map(form).collect()
}

fn scan(minclue: &Path, known: &[Known], fillings: usize) -> Result<Vec<Value>> {
    let mut command = Command::new(minclue);
    // Without near misses, few grids would be left to the search of one grid.
    command.args(["scan", "--near-misses", "--json", "--seed", "0", "--clues", &CLUES.to_string()]);
    command.args(["--fillings", &fillings.to_string()]);
    let grids: Vec<_> = known.iter().map(|known| known.grid.to_string()).collect();
    let answers = measure(&command, &grids::joined(&grids))?.succeeded()?.json()?;
    if answers.len() != known.len() {
        return Err("scan left out a grid".into());
    }
    Ok(answers)
}

fn one_filling(minclue: &Path, known: &[Known]) -> Result<usize> {
    for (known, answer) in known.iter().zip(scan(minclue, known, 1)?) {
        if let Some(missed) = known.listed.difference(&forms([&answer])?).next() {
            return Err(format!("the scan of {} missed {missed}", known.grid).into());
        }
    }
    Ok(known.iter().map(|known| known.listed.len()).sum())
}

fn beside_check(minclue: &Path, known: &[Known]) -> Result<usize> {
    let (mut reach, mut puzzles) = (Reach::default(), 0);
    reach.fillings = FILLINGS.try_into().ok();
    for (known, answer) in known.iter().zip(scan(minclue, known, FILLINGS)?) {
        let covered: Vec<_> = reach.grids(&known.grid)?.map(|grid| grid.to_string()).collect();
        let expected = forms(&grids::check(minclue, &covered, CLUES, "")?.json()?)?;
        if forms([&answer])? != expected || answer["grids"] != covered.len() {
            return Err(format!("the scan of {} differs from check", known.grid).into());
        }
        puzzles += expected.len();
    }
    Ok(puzzles)
}

fn whole_frames(_: &Path, known: &[Known]) -> Result<usize> {
    let search = FrameSearch::new(rules(), CLUES)?;
    for Known { grid, puzzle, .. } in known {
        let outcome = search.run_case_of(grid, puzzle.clue_cells(), &Stop::default())?;
        if outcome.end != End::Complete || !outcome.puzzles.contains(&puzzle.minlex(rules()).form) {
            return Err(format!("the frame of {puzzle} did not give it back").into());
        }
    }
    Ok(known.len())
}
