//! The proper puzzles a few clues away from a puzzle.

use std::time::Instant;

use super::solution;
use crate::request::{LISTED, cell_count, held_limit};
use crate::words::counted;
use crate::*;

request! {
    /// Finds the proper puzzles reached by removing some clues and adding others.
    Neighbours(
        /// The puzzle. Those equivalent to it are left out.
        puzzle: Puzzle,
    ) {
        /// The rules.
        rules: Variant,
        /// The number of clues to remove.
        remove: usize = 1,
        /// The number of clues to add: any digits, in any empty cells.
        add: usize = 1,
        /// Puzzles to leave out.
        known: Known,
        /// Keeps only puzzles in which every clue is needed.
        minimal: bool,
        /// Ends the search at this many puzzles, and in any case at ten million.
        limit: u64 = LISTED,
    }
}

/// The puzzles near a puzzle.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct NeighboursAnswer {
    /// The puzzle.
    pub puzzle: Puzzle,
    /// The rules.
    pub rules: Variant,
    /// The clues removed.
    pub remove: usize,
    /// The clues added.
    pub add: usize,
    /// The others, in minlex form, each once.
    pub puzzles: Vec<Puzzle>,
    /// Whether those are all.
    pub complete: bool,
    /// Why the search ended.
    #[serde(skip)]
    pub end: End,
    /// The time taken.
    pub seconds: f64,
}

impl Answer for NeighboursAnswer {
    fn status(&self) -> Status {
        self.end.into()
    }
}

impl Neighbours {
    /// Searches around the puzzle.
    pub fn run(&self, control: &Control) -> Result<NeighboursAnswer> {
        let (started, &Self { puzzle, rules, remove, add, .. }) = (Instant::now(), self);
        let checked = solution::rules_of(rules, &puzzle)?;
        if puzzle.clue_count() < remove {
            let clues = counted(puzzle.clue_count(), "clue");
            return Err(Error::new(format!("cannot remove {remove} of {clues}")));
        }
        let mut search = minclue_checker::Neighbours::new(checked, remove, cell_count("add", add)?);
        (search.minimal, search.limit) = (self.minimal, held_limit(self.limit)?);
        search.known = self.known.0.clone();
        let found = control.job(|stop| Ok(search.run(&puzzle, stop, &|it| control.advance(it))))?;
        let (puzzles, end, seconds) = (found.puzzles, found.end, started.elapsed().as_secs_f64());
        let complete = end == End::Complete;
        Ok(NeighboursAnswer { puzzle, rules, remove, add, puzzles, complete, end, seconds })
    }
}
