//! `minclue show`: draws grids, puzzles and patterns in the terminal or as SVG.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use clap::ColorChoice;
use minclue_grid::read::Board;
use minclue_grid::{Pattern, Puzzle};
use minclue_picture::page::Paper;
use minclue_picture::{Picture, ViewError, terminal};
use serde::Serialize;

use self::views::ViewArgs;
use crate::batch::{self, Job};
use crate::context::{Context, named};
use crate::error::{Error, Result, Status};
use crate::input::InputArgs;
use crate::output;

mod files;
mod views;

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

#[derive(Serialize)]
struct Answer<'a, T> {
    input: &'a T,
    pictures: &'a [Picture],
}

/// The pictures for the SVG, by the number of their item.
#[derive(Default)]
struct Gallery {
    items: BTreeMap<u64, Vec<Picture>>,
    count: usize,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    if args.svg.is_some() {
        output::outlast_reader();
    }
    if args.view.pattern {
        show(args, context, |pattern: &Pattern, _| {
            Ok(vec![Picture::of_pattern(context.rules(pattern.size()), pattern)])
        })
    } else {
        show(args, context, |puzzle: &Puzzle, job| {
            // A sheet numbers its puzzles, so that a sheet of solutions can be matched to it.
            let view = args.view.view(args.sheet.then_some(job.index + 1));
            match view.pictures(context.rules(puzzle.size()), puzzle, &job.stop) {
                Err(ViewError::Stopped) => Ok(Vec::new()),
                pictures => pictures.map_err(Error::new),
            }
        })
    }
}

fn show<T: Board + Send + Serialize>(
    args: &Args,
    context: &Context,
    pictures_of: impl Fn(&T, &Job) -> Result<Vec<Picture>> + Sync,
) -> Result<Status> {
    let coloured = is_coloured(args.color);
    let gallery = Mutex::new(Gallery::default());
    let status = batch::for_each(context, &args.input, |input: &T, job, report| {
        let pictures = pictures_of(input, job)?;
        if job.stop.is_set() && pictures.is_empty() {
            report.raise(Status::TimedOut);
            if !context.json {
                report.line(format_args!("# item {}: cut short", job.index + 1));
            }
        }
        if context.json {
            report.json(&Answer { input, pictures: &pictures });
        } else if args.svg.is_none() {
            pictures.iter().for_each(|picture| report.line(terminal::draw(picture, coloured)));
        }
        if args.svg.is_some() {
            gallery.lock().unwrap_or_else(PoisonError::into_inner).add(job.index, pictures)?;
        }
        Ok(())
    })?;
    if let Some(path) = &args.svg
        && !context.interrupted()
    {
        let items = gallery.into_inner().unwrap_or_else(PoisonError::into_inner).items;
        files::write(args, context, path, &items.into_values().flatten().collect::<Vec<_>>())?;
    }
    Ok(status)
}

impl Gallery {
    fn add(&mut self, index: u64, pictures: Vec<Picture>) -> Result<()> {
        if self.count + pictures.len() > MOST_SVG_PICTURES {
            return Err(Error::new(format!(
                "--svg takes at most {MOST_SVG_PICTURES} pictures: split the input"
            )));
        }
        self.count += pictures.len();
        self.items.insert(index, pictures);
        Ok(())
    }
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
