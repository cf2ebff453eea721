//! `minclue show`: draws grids, puzzles and patterns in the terminal or as SVG.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::sync::Mutex;

use clap::ColorChoice;
use minclue_picture::terminal;

use super::explain::StrategyArgs;
use super::*;
use crate::control::lock;

/// The pictures of one run are held in memory until the SVG is written.
const MOST_SVG_PICTURES: usize = 3_000;

/// Draw grids and puzzles, with unavoidable sets or solving steps marked on request
#[derive(clap::Args)]
#[command(after_help = "Examples:
  minclue show 1.....2..3.....4
  minclue grids --random 1 | minclue show --disjoint --svg sets.svg
  minclue show puzzles.txt --sheet --ratings --title 'Week 1' --svg sheet.svg")]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    view: ViewArgs,
    /// Write the pictures to this SVG file instead of the terminal
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Lay the SVG out for printing, six to a page; further pages go to NAME-2.svg and so on,
    /// which may only replace such pages of an earlier run
    #[arg(long, requires = "svg")]
    sheet: bool,
    /// The size of a sheet
    #[arg(long, default_value = "a4", requires = "sheet", value_parser = named(Paper::ALL, Paper::name))]
    paper: Paper,
    /// A heading for the SVG
    #[arg(long, value_name = "TEXT", requires = "svg")]
    title: Option<String>,
    /// When to use colour; auto means on a terminal, unless NO_COLOR is set
    #[arg(long, alias = "colour", value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("unavoidable").args(["sets", "disjoint"])))]
struct ViewArgs {
    /// Fill in the solution, keeping the clues marked
    #[arg(long, group = "view")]
    solution: bool,
    /// Give each puzzle's rating in its caption; classic 9x9 only
    #[arg(long, alias = "rating", conflicts_with_all = ["unavoidable", "step", "steps", "pattern"])]
    ratings: bool,
    /// Draw each minimal unavoidable set of the solution grid
    #[arg(long, group = "view")]
    sets: bool,
    /// Mark a largest family of pairwise disjoint unavoidable sets
    #[arg(long, group = "view")]
    disjoint: bool,
    /// The most cells in a set [default: 6 with --sets, 12 with --disjoint]
    #[arg(long, value_name = "K", requires = "unavoidable", value_parser = cells())]
    max_size: Option<usize>,
    /// Draw step N of `explain`, counted from 1
    #[arg(long, group = "view", value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    step: Option<u16>,
    /// Draw every step of `explain`, and the board it ends with
    #[arg(long, group = "view")]
    steps: bool,
    #[command(flatten)]
    allowed: StrategyArgs,
    /// Read the input as patterns or masks
    #[arg(long, group = "view")]
    pattern: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    if args.svg.is_some() {
        output::outlast_reader();
    }
    // The pictures for the SVG by the number of their item, and their count.
    let gallery = Mutex::new((BTreeMap::new(), 0));
    let (view, coloured) = (&args.view, is_coloured(args.color));
    let work = |input: Subject, index: u64, control: &Control, report: &mut Report| {
        let show =
            Show::new(input).rules(context.rules).solution(view.solution).ratings(view.ratings);
        let show =
            show.sets(view.sets).disjoint(view.disjoint).max_size(view.max_size).steps(view.steps);
        let show = show.step(view.step.map(usize::from)).strategies(view.allowed.strategies);
        // A sheet numbers its puzzles, so that a sheet of solutions can be matched to it.
        let answer = show.number(args.sheet.then_some(index + 1)).run(control)?;
        report.add(context.json, &answer, |answer, report| match answer.status() {
            Status::TimedOut => report.line(format_args!("# item {}: cut short", index + 1)),
            _ if args.svg.is_some() => {}
            _ => report.lines(answer.pictures.iter().map(|it| terminal::draw(it, coloured))),
        });
        if args.svg.is_some() {
            let (pictures, count) = &mut *lock(&gallery);
            if *count + answer.pictures.len() > MOST_SVG_PICTURES {
                let cause =
                    format!("--svg takes at most {MOST_SVG_PICTURES} pictures: split the input");
                return Err(Error::new(cause));
            }
            *count += answer.pictures.len();
            pictures.insert(index, answer.pictures);
        }
        Ok(())
    };
    let (input, print) = (&args.input, Report::print);
    match view.pattern {
        true => batch::for_each(
            context,
            input,
            |it, i, c, r| work(Subject::Pattern(it), i, c, r),
            print,
        )?,
        false => batch::for_each(
            context,
            input,
            |it, i, c, r| work(Subject::Puzzle(it), i, c, r),
            print,
        )?,
    }
    let Some(path) = args.svg.as_ref().filter(|_| !context.interrupted()) else { return Ok(()) };
    let pictures = Vec::from_iter(std::mem::take(&mut lock(&gallery).0).into_values().flatten());
    let drawing =
        Drawing::new(pictures).title(args.title.clone()).sheet(args.sheet.then_some(args.paper));
    drawing.save(path, &input.inputs, &context.control)
}

fn is_coloured(choice: ColorChoice) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => {
            io::stdout().is_terminal()
                && variable("NO_COLOR").is_empty()
                && variable("TERM") != "dumb"
        }
    }
}
