//! `minclue hitting-sets`: enumerates the hitting sets of any family of sets.

mod doubts;
mod family;
mod listing;
mod store;

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use clap::builder::TypedValueParser;
use minclue_checker::hitting::{Family, Limit, Method, Problem};
use minclue_checker::{End, SimdPath};
use minclue_grid::Variant;

use crate::context::{Context, named, warn};
use crate::error::{Error, Result, Status};
use crate::progress::Progress;
use crate::set_text;
use listing::Listing;

/// List the sets of exactly K elements that meet every set of a family
///
/// The file has one set a line, as `a b c`, `a,b,c` or `{a,b,c}`; any word is an element. The
/// output of `sets`, JSON lists and the PACE format (`p hs`) are read too. A blank line between two
/// sets is the empty set, which nothing hits. A line that starts with `#` is a comment.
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

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    if context.variant != Variant::Classic {
        return Err(Error::new("hitting-sets knows nothing of Sudoku, so --rules does not apply"));
    }
    let stop = context.stop();
    let engine = args.engine.name();
    let mut family = match family::read(&args.file, &stop) {
        Err(Error::TimedOut(_)) => {
            return Listing::new(context, &stop, &[], args.size).finish(End::Stopped, engine, None);
        }
        family => family?,
    };
    if !context.quiet {
        family.notes.iter().chain(&family.empty_set).for_each(warn);
    }
    let mut problem = Problem::new(family.elements.names().len(), family.take_sets(), args.size);
    let limits = args.at_most.iter().map(|text| limit(text, &family.elements));
    problem.limits = limits.collect::<Result<_>>()?;
    problem.minimal = args.minimal;
    problem.most_answers = usize::try_from(args.limit).unwrap_or(usize::MAX);
    (problem.method, problem.simd) = (args.engine, args.simd);
    let names = renumber(&mut problem, family.elements.names());

    let progress = Progress::new(context, || Some(1));
    let search = stop.child(None);
    let state = Mutex::new((Listing::new(context, &stop, &names, args.size), Ok(())));
    let keep = |set: &[usize]| {
        let (listing, outcome) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
        listing.push(set);
        if listing.is_full()
            && let Err(error) = progress.suspend(|| listing.make_room())
        {
            *outcome = Err(error);
            search.cancel();
        }
    };
    let end =
        problem.for_each(&search, &keep, &|done| progress.advance(done)).map_err(Error::new)?;
    drop(progress);
    let (listing, outcome) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
    outcome?;
    listing.finish(end, engine, family.empty_set.as_deref())
}

fn limit(text: &str, family: &Family) -> Result<Limit> {
    let error = |cause: String| Error::at(format!("--at-most {text:?}"), cause);
    let (count, names) = text.trim().split_once([' ', '\t', ',']).unwrap_or((text.trim(), ""));
    let at_most = count.parse().map_err(|_| error("expected a number, then elements".into()))?;
    let number = |name| family.number(name).ok_or_else(|| error(format!("no set holds {name:?}")));
    let names = set_text::plain(names).map_err(error)?;
    Ok(Limit { group: names.into_iter().map(number).collect::<Result<_>>()?, at_most })
}

/// Numbers the elements in reading order, and gives their names in it: numbers by value, before
/// other words.
fn renumber<'a>(problem: &mut Problem, names: &'a [String]) -> Vec<&'a str> {
    let mut names: Vec<(usize, &str)> = names.iter().map(String::as_str).enumerate().collect();
    names.sort_by_key(|&(_, name)| (name.parse::<i128>().map_err(|_| ()), name));
    let mut rank = vec![0; names.len()];
    names.iter().enumerate().for_each(|(place, &(number, _))| rank[number] = place);
    let groups = problem.limits.iter_mut().map(|limit| &mut limit.group);
    for element in problem.sets.iter_mut().chain(groups).flatten() {
        *element = rank[*element];
    }
    names.into_iter().map(|(_, name)| name).collect()
}
