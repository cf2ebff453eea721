//! `minclue encode`: writes a question as a formula for another solver.

use super::generate::DemandArgs;
use super::*;

/// Write a question as a formula for a SAT or constraint solver
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue encode uniqueness puzzle.txt > unique.cnf")]
pub struct Args {
    #[command(subcommand)]
    question: Kind,
}

#[derive(clap::Subcommand)]
enum Kind {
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
        #[arg(long, value_name = "N", default_value_t = 16, value_parser = cells())]
        clues: usize,
        /// Leave out the sets with more cells than this [default: keep all that were found]
        #[arg(long, value_name = "K")]
        max_size: Option<usize>,
    },
    Strategies(StrategiesArgs),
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

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// CNF for SAT solvers
    #[default]
    Dimacs,
    /// A model for constraint solvers
    Minizinc,
}

/// No path is longer: each step removes one of the 648 candidates that are not in the solution, and
/// one more fills the last cells.
const MOST_STEPS: i64 = 649;

/// Unsatisfiable only if no digits on a pattern let the strategies solve it
///
/// Each step has to change something unless the board is full. A model is solved within the steps
/// or is still moving after them; `explain` tells whether it is solved in the end.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minclue encode strategies --strategies ns '*.....*..*.....*'")]
struct StrategiesArgs {
    /// One pattern: a file, `-` for standard input, or typed out
    #[arg(value_name = "INPUT", default_value = "-")]
    input: PathBuf,
    /// The language of the output
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    demands: DemandArgs,
    /// The number of steps [default: one for each empty cell]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(..=MOST_STEPS))]
    steps: Option<u16>,
    /// Require a full board after the steps; unsatisfiable then rules out only puzzles that short
    #[arg(long)]
    finished: bool,
}

pub fn run(args: &Args, context: &Context) -> Result<()> {
    let (rules, reading) = (context.rules, &context.control.clone().timeout(None));
    let request =
        |question, format| Encode::new(question).rules(rules).minizinc(format == Format::Minizinc);
    let prepare = |encode: Encode| encode.run(&context.control);
    let on_board =
        |board: &BoardArgs, max_size: Option<usize>, question: &dyn Fn(Puzzle) -> Question| {
            let request = |puzzle| request(question(puzzle), board.format).max_size(max_size);
            Items::single(&board.input, reading)?.try_map(|puzzle| prepare(request(puzzle)))
        };
    let encoding = match &args.question {
        Kind::Solutions(board) => on_board(board, None, &Question::Solutions),
        Kind::Uniqueness(board) => on_board(board, None, &Question::Uniqueness),
        Kind::Clues { board, clues, max_size } => {
            on_board(board, *max_size, &|grid| Question::Clues(grid, *clues))
        }
        Kind::Strategies(args) => {
            let demands = args.demands.read(context)?;
            Items::single(&args.input, reading)?.try_map(|pattern| {
                let request = request(Question::Strategies(pattern, demands), args.format);
                prepare(request.steps(args.steps.map(usize::from)).finished(args.finished))
            })
        }
    };
    encoding?.write(output::Stream)
}
