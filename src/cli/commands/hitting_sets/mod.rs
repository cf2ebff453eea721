//! `minclue hitting-sets`: enumerates the hitting sets of any family of sets.

mod listing;

use clap::builder::TypedValueParser;

use self::listing::Listing;
use super::*;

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
    #[arg(long, value_name = "COUNT", default_value_t = 1_000_000, value_parser = limit())]
    limit: u64,
    /// The pruning method
    #[arg(long, default_value = "auto", value_parser = named(ENGINES, |(name, _)| name).map(|(_, method)| method))]
    engine: Pruning,
    /// The instruction set
    #[arg(long, default_value = "auto", value_parser = named(SimdPath::ALL, SimdPath::name))]
    simd: SimdPath,
}

const ENGINES: &[(&str, Pruning)] =
    &[("auto", Pruning::Disjoint), ("cliques", Pruning::Cliques), ("disjoint", Pruning::Disjoint)];

pub fn run(args: &Args, context: &Context) -> Result<()> {
    if context.rules != Variant::Classic {
        return Err(Error::new("hitting-sets knows nothing of Sudoku, so --rules does not apply"));
    }
    // Reading, searching and printing share the timeout.
    let control = &context.control.clone().stop(context.control.start()).timeout(None);
    let family = SetFamily::read(&args.file, control);
    let mut listing = Listing::new(context.json, control, family.as_ref().ok(), args);
    let search = match family {
        Err(Error::TimedOut(_)) => return listing.finish(End::Stopped, 0, None),
        family => HittingSets::new(family?).size(args.size).minimal(args.minimal).limit(args.limit),
    };
    let search = search.at_most(args.at_most.clone()).engine(args.engine).simd(args.simd);
    context.begin(|| Some(1));
    let mut answer = search.run(control, |sets| listing.make_room(sets))?;
    listing.finish(answer.end, answer.found, Some(&mut answer.sets))
}
