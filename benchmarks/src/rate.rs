//! How fast `rate` is beside SukakuExplainer, and how fast `generate` reaches a rating.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::{measure, median};

/// The peer's techniques up to XYZ-wing, without the later ones that lie between them.
const PEER_TECHNIQUES: &str = "--techs=1111111111010111011011000000000000000000000000";
/// What the peer prints for a puzzle beyond them.
const PEER_BEYOND: &str = "20.0";
/// Our run is short, so it is timed by the median of this many.
const REPEATS: usize = 5;

/// Time `rate` on rated.txt, on one thread, and compare its ratings
#[derive(clap::Args)]
pub struct RateArgs {
    /// SukakuExplainer's jar, or the folder of its classes
    #[arg(long)]
    peer: Option<PathBuf>,
    /// Take only this many puzzles
    #[arg(long)]
    sample: Option<usize>,
    #[command(flatten)]
    data: Data,
}

/// Time `generate --rating --minimal` on the patterns of rated.txt, on one thread
#[derive(clap::Args)]
pub struct GenerateArgs {
    /// The ratings; each gets a row
    #[arg(long, value_delimiter = ',', default_value = "1.5,2.6,3.2,4.2")]
    ratings: Vec<String>,
    /// Take the patterns of the first so many puzzles
    #[arg(long, default_value_t = 50)]
    sample: usize,
    /// Seconds for each pattern
    #[arg(long, default_value = "30")]
    timeout: String,
    #[command(flatten)]
    data: Data,
}

/// The puzzles of rated.txt, and their ratings with `-` for none.
fn rated(data: &Data, count: usize) -> Result<(Vec<String>, Vec<String>)> {
    let lines = data.lines("rated.txt")?;
    let fields = lines.iter().take(count).filter_map(|line| line.split_once(' '));
    Ok(fields.map(|(puzzle, rating)| (puzzle.to_owned(), rating.to_owned())).unzip())
}

pub fn rate(args: &RateArgs, minclue: &Path) -> Result<()> {
    let (puzzles, expected) = rated(&args.data, args.sample.unwrap_or(usize::MAX))?;
    let input = grids::joined(&puzzles);
    let mut command = Command::new(minclue);
    command.args(["rate", "--json", "--threads", "1"]);
    let runs = (0..REPEATS).map(|_| measure(&command, &input)?.succeeded());
    let runs = runs.collect::<Result<Vec<_>>>()?;
    let ours = median(runs.iter().map(|run| run.seconds));
    println!("| program | puzzles | agree with the list | s | times as long |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    let row = |name: &str, ratings: Vec<String>, seconds: f64| {
        let agree = ratings.iter().zip(&expected).filter(|(got, wanted)| got == wanted).count();
        println!("| {name} | {} | {agree} | {seconds:.3} | {:.0} |", puzzles.len(), seconds / ours);
    };
    let rating =
        |answer: &Value| answer["rating"].as_f64().map_or("-".into(), |r| format!("{r:.1}"));
    row("minclue rate", runs[0].json()?.iter().map(rating).collect(), ours);

    let Some(peer) = &args.peer else { return Ok(()) };
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, &input)?;
    let mut command = Command::new("java");
    command.arg("-cp").arg(peer).args(["diuf.sudoku.test.serate", "--threads=1", "--format=%r"]);
    command.args([PEER_TECHNIQUES, &format!("--input={}", file.path().display())]);
    let run = measure(&command, "")?.succeeded()?;
    let ratings = run.stdout.lines().map(|line| line.trim().replace(PEER_BEYOND, "-"));
    row("SukakuExplainer", ratings.collect(), run.seconds);
    Ok(())
}

pub fn generate(args: &GenerateArgs, minclue: &Path) -> Result<()> {
    // Only the cells are given, so that the puzzle's own digits cannot help.
    let (puzzles, _) = rated(&args.data, args.sample)?;
    let patterns = grids::joined(&puzzles).replace(|c| matches!(c, '1'..='9'), "*");
    println!("| rating | patterns | limit, s | found | median, s | slowest found, s |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for rating in &args.ratings {
        let mut command = Command::new(minclue);
        command.args(["generate", "--json", "--quiet", "--threads", "1", "--minimal"]);
        command.args(["--rating", rating, "--timeout", &args.timeout]);
        let run = measure(command.args(["--seed", &args.data.seed.to_string()]), &patterns)?;
        if !matches!(run.exit_code, Some(0 | 3)) {
            return Err(format!("generate exited with {:?}", run.exit_code).into());
        }
        let answers = run.json()?;
        let seconds = |answer: &Value| answer["seconds"].as_f64().unwrap_or(f64::NAN);
        let found = || answers.iter().filter(|answer| answer["status"] == "found");
        println!(
            "| {rating} | {} | {} | {} | {:.3} | {:.2} |",
            answers.len(),
            args.timeout,
            found().count(),
            median(answers.iter().map(seconds)),
            found().map(seconds).fold(0.0, f64::max),
        );
    }
    Ok(())
}
