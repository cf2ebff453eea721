//! How many patterns `generate` decides, and how fast.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::Result;
use crate::grids::{self, Data};
use crate::plot::{self, Series};
use crate::process::{measure, median};

/// Time `generate` on lists of patterns and on random symmetric ones
#[derive(clap::Args)]
pub struct Args {
    /// A list in the data's patterns folder, such as rand100, or a number of cells for random patterns
    #[arg(required = true)]
    patterns: Vec<String>,
    /// The strategies allowed
    #[arg(long, default_value = "ns,hs,lc")]
    strategies: String,
    /// auto, sat or search; several get a row each
    #[arg(long, value_delimiter = ',', default_value = "auto")]
    method: Vec<String>,
    /// Seconds for each pattern
    #[arg(long, default_value = "10")]
    timeout: String,
    /// Take only this many patterns of a list; draw this many random ones [default: all; 30]
    #[arg(long)]
    sample: Option<usize>,
    /// Draw a cactus plot, with a curve for each row, to this SVG file
    #[arg(long)]
    plot: Option<PathBuf>,
    #[command(flatten)]
    data: Data,
}

const RANDOM_PATTERNS: usize = 30;

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    println!(
        "| patterns | strategies | method | limit, s | found | impossible | undecided | median, ms | slowest decided, s |"
    );
    println!("| --- | --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    let (mut curves, mut most_patterns) = (Vec::new(), 0);
    let methods_on = |name| args.method.iter().map(move |method| (name, method));
    for (name, method) in args.patterns.iter().flat_map(methods_on) {
        let answers = generate(args, minclue, name, method)?;
        let count = |status| answers.iter().filter(|answer| answer["status"] == status).count();
        let seconds = |answer: &Value| answer["seconds"].as_f64().unwrap_or(f64::NAN);
        let is_open = |answer: &Value| answer["status"] == "timeout";
        let decided: Vec<f64> = answers.iter().filter(|a| !is_open(a)).map(seconds).collect();
        let slowest = decided.iter().copied().fold(0.0, f64::max);
        let open: Vec<_> =
            (1..).zip(&answers).filter(|(_, a)| is_open(a)).map(|(n, _)| n).collect();
        if !open.is_empty() {
            eprintln!("{name}: undecided are numbers {open:?}");
        }
        println!(
            "| {name} | {} | {method} | {} | {} | {} | {} | {:.1} | {slowest:.2} |",
            args.strategies,
            args.timeout,
            count("found"),
            count("impossible"),
            open.len(),
            1e3 * median(answers.iter().map(seconds)),
        );
        curves.push((format!("{name}, {method}"), decided));
        most_patterns = most_patterns.max(answers.len());
    }
    if let Some(path) = &args.plot {
        let series: Vec<_> = curves
            .iter()
            .map(|(name, seconds)| Series { name, seconds: seconds.clone() })
            .collect();
        let title =
            format!("generate with {}, at most {} s a pattern", args.strategies, args.timeout);
        plot::cactus(path, &title, most_patterns, &series)?;
    }
    Ok(())
}

fn generate(args: &Args, minclue: &Path, name: &str, method: &str) -> Result<Vec<Value>> {
    let mut command = Command::new(minclue);
    command.args(["generate", "--json", "--seed", &args.data.seed.to_string()]);
    command.args(["--strategies", &args.strategies, "--method", method]);
    command.args(["--timeout", &args.timeout]);
    let mut input = String::new();
    if name.parse::<usize>().is_ok() {
        command.args([
            "--clues",
            name,
            "--random",
            &args.sample.unwrap_or(RANDOM_PATTERNS).to_string(),
        ]);
    } else {
        let mut patterns = args.data.lines(&format!("patterns/{name}.txt"))?;
        patterns.truncate(args.sample.unwrap_or(usize::MAX));
        input = grids::joined(&patterns);
    }
    let run = measure(&command, &input)?;
    match run.exit_code {
        Some(0 | 3) => run.json(),
        code => Err(format!("generate exited with {code:?}").into()),
    }
}
