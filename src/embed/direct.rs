//! The answers that take microseconds, without the arguments and the threads of a [`Host`](super::Host).
//!
//! Each is the command's own answer. `None` stands for anything else, be it an error or work that
//! `stop` cut short: the caller then runs the command, which says what is wrong or takes its time.

use minclue_grid::{Puzzle, Rules, Stop};
use minclue_strategies::{Rater, Reasoner, Strategies};

pub use crate::commands::solve::Answer as Solved;
use crate::commands::{canon, explain, solve};

/// `minclue solve`, with `--count`, `--all` and `--limit`.
pub fn solve(
    rules: Rules,
    puzzle: &Puzzle,
    (count, all, limit): (bool, bool, Option<std::num::NonZeroU64>),
    stop: &Stop,
) -> Option<Solved> {
    let wish = solve::Wish { count, all, limit: limit.map(u64::from), solver: None };
    solve::solve(&wish, rules, puzzle, stop).ok().filter(|answer| !wish.is_unmet(answer))
}

/// `minclue canon --json`.
pub fn canon(rules: Rules, board: &Puzzle) -> Option<String> {
    serde_json::to_string(&canon::answer(rules, board).ok()?).ok()
}

/// `minclue rate --json`.
pub fn rate(rules: Rules, puzzle: &Puzzle, stop: &Stop) -> Option<String> {
    rules.check(puzzle).ok()?;
    serde_json::to_string(&Rater::new(rules).ok()?.assess(puzzle, stop)?).ok()
}

/// `minclue explain --json`, with `--strategies` and `--brief`.
pub fn explain(rules: Rules, puzzle: &Puzzle, allowed: Strategies, brief: bool) -> Option<String> {
    rules.check(puzzle).ok()?;
    let path = Reasoner::new(rules, allowed).explain(puzzle);
    serde_json::to_string(&explain::answer(brief, puzzle, &path)).ok()
}
