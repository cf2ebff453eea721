//! The tools around the search: `sets`, `neighbours` and `fewest`.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use minclue_grid::Puzzle;
use serde_json::Value;

use crate::Result;
use crate::grids::{self, Data};
use crate::process::{Run, measure, median};

/// Time `sets`, `neighbours` and `fewest`
#[derive(clap::Args)]
pub struct Args {
    /// Grids or puzzles for each of the quick rows
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..))]
    sample: u16,
    /// Random grids for `fewest`
    #[arg(long, default_value_t = 10)]
    fewest: usize,
    /// Seconds that `fewest` may spend on each
    #[arg(long, default_value_t = 120.0)]
    timeout: f64,
    /// Worker threads
    #[arg(long, default_value_t = 1)]
    threads: usize,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let random = args.data.random(args.sample.into())?;
    let royle = args.data.scrambled_royle(args.sample.into())?;
    let solved = grids::solutions(minclue, &royle)?;
    let royle: Vec<String> = royle.iter().map(Puzzle::to_string).collect();
    let fewest = format!("fewest --timeout {}", args.timeout);
    println!("| command | input | mean, s an item | result |\n| --- | --- | ---: | --- |");
    for (options, name, input) in [
        ("sets", "random grids", &random),
        ("sets --max-size 16", "random grids", &random),
        ("sets --max-size 0 --random 2048", "random grids", &random),
        ("neighbours --remove 1 --add 1", "of Royle's puzzles", &royle),
        ("neighbours --remove 2 --add 2", "of Royle's puzzles", &royle),
        (&fewest, "of Royle's grids", &solved),
        (&fewest, "random grids", &args.data.random(args.fewest)?),
    ] {
        if !input.is_empty() {
            let mut command = Command::new(minclue);
            command.args(options.split(' ')).args(["--json", "--seed", "1", "--threads"]);
            let run = measure(command.arg(args.threads.to_string()), &grids::joined(input))?;
            let (count, result) = (input.len(), summary(&run, input.len())?);
            println!(
                "| `{options}` | {count} {name} | {:.3} | {result} |",
                run.seconds / count as f64
            );
        }
    }
    Ok(())
}

fn summary(run: &Run, count: usize) -> Result<String> {
    let answers = run.json()?;
    if answers.len() != count {
        return Err(format!("the measured program exited with {:?}", run.exit_code).into());
    }
    let mean = |key: &str| {
        let lists = answers.iter().filter_map(|answer| answer[key].as_array());
        lists.map(Vec::len).sum::<usize>() as f64 / count as f64
    };
    if answers[0]["sets"].is_array() {
        return Ok(format!("{:.1} sets each", mean("sets")));
    }
    let seconds = || answers.iter().filter_map(|answer| answer["seconds"].as_f64());
    let times =
        format!("median {:.2} s, worst {:.2} s", median(seconds()), seconds().fold(0.0, f64::max));
    if answers[0]["puzzles"].is_array() {
        return Ok(format!("{:.1} puzzles each; {times}", mean("puzzles")));
    }
    let mut tally: BTreeMap<String, usize> = BTreeMap::new();
    answers.iter().for_each(|answer| *tally.entry(clues(answer)).or_default() += 1);
    let tally: Vec<String> =
        tally.iter().map(|(clues, grids)| format!("{grids} need {clues}")).collect();
    Ok(format!("{}; {times}", tally.join(", ")))
}

fn clues(answer: &Value) -> String {
    match &answer["clues"] {
        Value::Null => format!("{} to {} (timed out)", answer["lower"], answer["upper"]),
        clues => clues.to_string(),
    }
}
