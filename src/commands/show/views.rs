//! The options that choose what `show` draws of an item.

use minclue_picture::{Caption, View};

use crate::commands::explain::StrategyArgs;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("unavoidable").args(["sets", "disjoint"])))]
pub struct ViewArgs {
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
    #[arg(long, value_name = "K", requires = "unavoidable", value_parser = clap::value_parser!(u8).range(..=81))]
    max_size: Option<u8>,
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
    pub pattern: bool,
}

impl ViewArgs {
    /// The view of a puzzle. `number` leads the caption of a plain board.
    pub fn view(&self, number: Option<u64>) -> View {
        let (strategies, max_size) = (self.allowed.strategies, self.max_size.map(usize::from));
        let mut caption = Caption::default();
        (caption.number, caption.rated) = (number, self.ratings);
        match self.step {
            Some(number) => View::Step(strategies, number.into()),
            None if self.steps => View::Steps(strategies),
            None if self.sets => View::Sets(max_size.unwrap_or(View::DEFAULT_SET_SIZE)),
            None if self.disjoint => {
                View::Disjoint(max_size.unwrap_or(View::DEFAULT_DISJOINT_SIZE))
            }
            None if self.solution => View::Solution(caption),
            None => View::Puzzle(caption),
        }
    }
}
