//! Human Sudoku strategies: solution paths in words, ratings, and the search for clues.
//!
//! A [`Reasoner`] follows one puzzle step by step, and a [`Rater`] says how hard it is. A [`Goal`]
//! asks for digits on a pattern that some strategies can solve, and [`LocalSearch`] looks for them,
//! 256 puzzles at a time. Local search never proves that there are none. An [`Enumeration`] does,
//! for small patterns, and so does the SAT method in `minclue-encoder`.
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

mod goal;
mod rating;
mod reasoning;
mod refutation;
#[doc(hidden)]
pub mod rules;
mod search;
mod strategy;

pub use goal::{Goal, GoalError};
pub use rating::{Assessment, Difficulty, OffScale, Rater, Rating, RatingError, RatingRange};
pub use reasoning::{Candidates, Contradiction, Outcome, Path, Reasoner, Step};
pub use refutation::{Obstacle, swappable_lines};
#[doc(inline)]
pub use rules::{Overlap, Strategy};
pub use search::{
    Descent, Enumeration, LocalSearch, PatternClasses, PatternSymmetry, random_pattern,
    random_pattern_around,
};
pub use strategy::{Strategies, UnknownStrategy};
