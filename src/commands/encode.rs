//! `minclue encode`: writes a question as a formula for another solver.

use std::path::PathBuf;

use minclue_checker::{Solutions, find_sets_until};
use minclue_encoder::{ClueCase, Formula, SolutionFormula, minizinc};
use minclue_grid::{CellSet, Puzzle, Stop};

use crate::context::Context;
use crate::error::{Error, Result, Status};
use crate::input::{self, Item};
use crate::{output, solution};

/// Write a question as a formula for a SAT or constraint solver
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue encode uniqueness puzzle.txt > unique.cnf")]
pub struct Args {
    #[command(subcommand)]
    question: Question,
}

#[derive(clap::Subcommand)]
enum Question {
    /// One model for each solution of a puzzle
    #[command(after_help = "Example:\n  minclue encode solutions 1234............")]
    Solutions(BoardArgs),
    /// Satisfiable if a puzzle has a second solution
    #[command(after_help = "Example:\n  minclue encode uniqueness puzzle.txt --format minizinc")]
    Uniqueness(BoardArgs),
    /// Satisfiable if at most N clues hit the known unavoidable sets of a grid
    ///
    /// If it is not, the grid has no such puzzle. A model need not be a proper puzzle.
    #[command(after_help = "Example:\n  minclue encode clues grid.txt --clues 15")]
    Clues {
        #[command(flatten)]
        board: BoardArgs,
        /// The most clues
        #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u8).range(..=81))]
        clues: u8,
        /// Leave out the sets with more cells than this [default: keep all that were found]
        #[arg(long, value_name = "K")]
        max_size: Option<usize>,
    },
    Strategies(super::encode_strategies::Args),
}

#[derive(clap::Args)]
struct BoardArgs {
    /// One puzzle or grid: a file, `-` for standard input, or typed out
    #[arg(value_name = "INPUT", default_value = "-")]
    input: PathBuf,
    /// The language of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    /// CNF for SAT solvers
    #[default]
    Dimacs,
    /// A model for constraint solvers
    Minizinc,
}

pub fn run(args: &Args, context: &Context) -> Result<Status> {
    match &args.question {
        Question::Solutions(board) => solutions(board, false, context),
        Question::Uniqueness(board) => solutions(board, true, context),
        Question::Strategies(args) => super::encode_strategies::run(args, context),
        Question::Clues { board, clues, max_size } => {
            few_clues(board, (*clues).into(), max_size.unwrap_or(usize::MAX), context)
        }
    }
}

fn solutions(args: &BoardArgs, but_one: bool, context: &Context) -> Result<Status> {
    let Item::<Puzzle> { value: puzzle, place } = input::single(&args.input)?;
    let (rules, stop) = (context.rules(puzzle.size()), context.stop());
    rules.check(&puzzle).map_err(|conflict| Error::at(&place, conflict))?;
    let solved = but_one.then(|| solution::solve(rules, &puzzle, &stop));
    let excluded = match solved.transpose().map_err(|error| error.within(place))? {
        Some(Solutions::One(grid) | Solutions::Many(grid, _)) => Some(grid),
        Some(Solutions::None) | None => None,
    };
    match args.format {
        Format::Minizinc => {
            print_text(&minizinc::solutions_model(rules, &puzzle, excluded.as_ref()), &stop)
        }
        Format::Dimacs => {
            let mut solutions = SolutionFormula::new(rules, &puzzle);
            excluded.iter().for_each(|grid| solutions.exclude(grid));
            print_dimacs(solutions.formula(), &stop)
        }
    }
}

fn few_clues(args: &BoardArgs, clues: usize, max_size: usize, context: &Context) -> Result<Status> {
    let Item::<Puzzle> { value: board, place } = input::single(&args.input)?;
    let stop = context.stop();
    let rules = context.rules(board.size());
    let grid = solution::grid(rules, &board, &stop).map_err(|error| error.within(place))?;
    let mut sets: Vec<CellSet> =
        find_sets_until(rules, &grid, &stop).iter().map(|set| set.cells()).collect();
    sets.retain(|set| set.len() <= max_size);
    if let Format::Minizinc = args.format {
        return print_text(&minizinc::clues_model(&grid, clues, &sets), &stop);
    }
    let case = ClueCase::whole(grid.size(), clues);
    let (mut formula, cells) = case.formula(case.counting_tree(&sets).as_ref());
    formula.comment(format!(
        "No model means no puzzle of at most {clues} clues in this {rules:?} grid:"
    ));
    formula.comment(grid.to_string());
    formula.section("each unavoidable set holds a clue");
    sets.iter().for_each(|&set| cells.hit(&mut formula, set));
    print_dimacs(&formula, &stop)
}

fn print_dimacs(formula: &Formula, stop: &Stop) -> Result<Status> {
    output::stream(stop, |out| formula.write_dimacs(out))
}

fn print_text(text: &str, stop: &Stop) -> Result<Status> {
    output::stream(stop, |out| out.write_all(text.as_bytes()))
}
