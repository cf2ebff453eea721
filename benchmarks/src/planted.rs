//! Scrambled puzzles of Royle's list, which the unrestricted search of their grids has to find.

use std::path::Path;

use minclue_grid::{Puzzle, Size};

use crate::Result;
use crate::grids::{self, Data};

/// Search the grids of scrambled 17-clue puzzles, and fail if a puzzle is missed
#[derive(clap::Args)]
pub struct Args {
    /// The number of puzzles
    #[arg(long, default_value_t = 200)]
    count: usize,
    #[command(flatten)]
    data: Data,
}

pub fn run(args: &Args, minclue: &Path) -> Result<()> {
    let puzzles = args.data.scrambled_royle(args.count)?;
    let run = grids::check(minclue, &grids::solutions(minclue, &puzzles)?, 17, "")?;
    let answers = run.json()?;
    for (index, puzzle) in puzzles.iter().enumerate() {
        let found = answers.get(index).and_then(|answer| answer["puzzles"].as_array());
        if !found.is_some_and(|found| found.contains(&puzzle.to_string().into())) {
            return Err(format!("missed {puzzle}").into());
        }
    }
    let even = puzzles.iter().filter(|puzzle| is_even(puzzle)).count();
    println!("| puzzles | with at most 6 clues in every band and stack | missed | seconds |");
    println!(
        "| ---: | ---: | ---: | ---: |\n| {} | {even} | 0 | {:.0} |",
        puzzles.len(),
        run.seconds
    );
    Ok(())
}

fn is_even(puzzle: &Puzzle) -> bool {
    let mut chutes = Size::Nine.bands().chain(Size::Nine.stacks());
    chutes.all(|chute| (chute & puzzle.clue_cells()).len() <= 6)
}
