//! `minclue hitting-sets`: enumerates the hitting sets of any family of sets.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use clap::builder::TypedValueParser;
use minclue_checker::hitting::{Family, Limit, Method, Problem};
use minclue_checker::{End, SimdPath};
use minclue_grid::Variant;
use serde::Serialize;

use crate::context::{Context, named, warn};
use crate::error::{Error, Result, Status};
use crate::report::{Report, counted};

/// List the sets of exactly K elements that meet every set of a family
///
/// The file has one set a line, its elements separated by spaces; any word is an element. A blank
/// line is the empty set, which nothing hits. A line whose first word is `#` is a comment.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue hitting-sets family.txt --size 3")]
pub struct Args {
    /// The family, or `-` for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The number of elements in a hitting set
    #[arg(long, value_name = "K")]
    size: usize,
    /// Keep only hitting sets in which every element is needed
    #[arg(long)]
    minimal: bool,
    /// Take at most N of these elements, as in "2 a b c"; may be repeated, up to 8 times
    #[arg(long, value_name = "N ELEMENT...")]
    at_most: Vec<String>,
    /// Stop at this many hitting sets
    #[arg(long, value_name = "COUNT", default_value_t = 1_000_000, value_parser = clap::value_parser!(u64).range(1..))]
    limit: u64,
    /// The pruning method
    #[arg(long, default_value = "auto", value_parser = named(ENGINES, |(name, _)| name).map(|(_, method)| method))]
    engine: Method,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
}

const ENGINES: &[(&str, Method)] =
    &[("auto", Method::Disjoint), ("cliques", Method::Cliques), ("disjoint", Method::Disjoint)];

#[derive(Serialize)]
struct Answer<'a> {
    size: usize,
    hitting_sets: Vec<Vec<&'a str>>,
    complete: bool,
    engine: &'static str,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    if context.variant != Variant::Classic {
        return Err(Error::new("hitting-sets knows nothing of Sudoku, so --rules does not apply"));
    }
    let family = read(&args.file, context)?;
    let mut problem = Problem::new(family.names().len(), family.sets().to_vec(), args.size);
    problem.limits = args.at_most.iter().map(|text| limit(text, &family)).collect::<Result<_>>()?;
    problem.minimal = args.minimal;
    problem.most_answers = usize::try_from(args.limit).unwrap_or(usize::MAX);
    (problem.method, problem.simd) = (args.engine, args.simd);
    let answers = problem.solve(&context.interrupt.child(context.timeout)).map_err(Error::new)?;

    let answer = Answer {
        size: args.size,
        hitting_sets: in_reading_order(answers.sets, &family),
        complete: answers.end == End::Complete,
        engine: problem.method.name(),
    };
    let mut report = Report::default();
    if answers.end == End::Stopped {
        report.raise(Status::TimedOut);
    }
    if context.json {
        report.json(&answer);
    } else {
        describe(&answer, answers.end, context, &mut report);
    }
    report.print()
}

fn read(path: &Path, context: &Context) -> Result<Family> {
    let (source, stream): (String, Box<dyn BufRead>) = if path == Path::new("-") {
        ("standard input".into(), Box::new(io::stdin().lock()))
    } else {
        let file = File::open(path).map_err(|error| Error::at(path.display(), error))?;
        (path.display().to_string(), Box::new(BufReader::new(file)))
    };
    let (mut family, mut warned) = (Family::default(), context.quiet);
    for (number, line) in (1_u64..).zip(stream.lines()) {
        let line = line.map_err(|error| Error::at(format!("{source}, line {number}"), error))?;
        let words = line.trim_start_matches('\u{feff}').split_whitespace();
        match words.clone().next() {
            Some("#") => continue,
            None if !std::mem::replace(&mut warned, true) => {
                warn(format!(
                    "{source}, line {number}: a blank line is the empty set, which nothing hits"
                ));
            }
            _ => {}
        }
        family.add_set(words);
    }
    Ok(family)
}

fn limit(text: &str, family: &Family) -> Result<Limit> {
    let error = |cause: String| Error::at(format!("--at-most {text:?}"), cause);
    let mut words = text.split_whitespace();
    let at_most = words.next().and_then(|word| word.parse().ok());
    let at_most = at_most.ok_or_else(|| error("expected a number, then elements".into()))?;
    let number = |name| family.number(name).ok_or_else(|| error(format!("no set holds {name:?}")));
    Ok(Limit { group: words.map(number).collect::<Result<_>>()?, at_most })
}

/// Names the elements and sorts them, and then the sets: numbers by value, before other words.
fn in_reading_order(mut sets: Vec<Vec<usize>>, family: &Family) -> Vec<Vec<&str>> {
    let mut names: Vec<(usize, &str)> =
        family.names().iter().map(String::as_str).enumerate().collect();
    names.sort_by_key(|&(_, name)| (name.parse::<i128>().map_err(|_| ()), name));
    let mut rank = vec![0; names.len()];
    names.iter().enumerate().for_each(|(place, &(number, _))| rank[number] = place);
    for set in &mut sets {
        set.iter_mut().for_each(|element| *element = rank[*element]);
        set.sort_unstable();
    }
    sets.sort_unstable();
    sets.into_iter().map(|set| set.into_iter().map(|place| names[place].1).collect()).collect()
}

fn describe(answer: &Answer, end: End, context: &Context, report: &mut Report) {
    let found = counted(answer.hitting_sets.len() as u64, "hitting set");
    match end {
        End::Limit => report.line(format_args!("# incomplete, stopped at the limit of {found}")),
        End::Stopped => report.line(format_args!("# incomplete, cut short after finding {found}")),
        End::Complete if answer.hitting_sets.is_empty() && !context.quiet => {
            warn(format!("{found} of size {}", answer.size));
        }
        End::Complete => {}
    }
    answer.hitting_sets.iter().for_each(|set| report.line(set.join(" ")));
}
