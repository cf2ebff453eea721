//! Human Sudoku strategies: solution paths in words, and local search for clues that they solve.
//!
//! A [`Reasoner`] follows one puzzle step by step. A [`Goal`] asks for digits on a pattern that
//! some strategies can solve, and [`LocalSearch`] looks for them, 256 puzzles at a time. Local
//! search never proves that there are none. An [`Enumeration`] does, for small patterns, and so
//! does the SAT method in `minclue-encoder`.
//!
//! ```
//! use minclue_grid::{Pattern, Rules, Size, Stop};
//! use minclue_strategies::{Goal, LocalSearch, Outcome, Reasoner};
//!
//! let (rules, strategies) = (Rules::classic(Size::Four), "ns,hs".parse()?);
//! let pattern: Pattern = "*.....*..*.....*".parse()?;
//! let goal = Goal::new(rules, strategies, pattern.cells());
//! let search = LocalSearch::new(goal, 1);
//! let puzzle = (0..100).find_map(|index| search.attempt(index, &Stop::default())).unwrap();
//!
//! let path = Reasoner::new(rules, strategies).explain(&puzzle);
//! assert_eq!(path.outcome, Outcome::Solved);
//! for step in &path.steps {
//!     println!("{step}");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bare_band;
mod candidates;
mod goal;
mod hidden_pair;
mod hidden_single;
mod lanes;
mod locked_candidates;
mod naked_pair;
mod naked_single;
mod obstacle;
mod overlap;
mod pattern_classes;
mod random_pattern;
mod reasoner;
mod search;
mod step;
mod strategy;

pub use candidates::{Candidates, Contradiction};
pub use goal::{Goal, GoalError};
pub use obstacle::{Obstacle, swappable_lines};
pub use overlap::Overlap;
pub use pattern_classes::PatternClasses;
pub use random_pattern::{PatternSymmetry, random_pattern};
pub use reasoner::{Outcome, Path, Reasoner};
pub use search::{Descent, Enumeration, LocalSearch};
pub use step::Step;
pub use strategy::{Strategies, Strategy, UnknownStrategy};
