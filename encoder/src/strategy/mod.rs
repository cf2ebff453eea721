//! Clues that human strategies can solve: the SAT model of Nishikawa and Toda, and its race with
//! local search.
//!
//! ```
//! use minclue_encoder::strategy::Generator;
//! use minclue_grid::{Pattern, Rules, Size, Stop};
//! use minclue_strategies::Goal;
//!
//! let pattern: Pattern = "**..**..........".parse()?;
//! let goal = Goal::new(Rules::classic(Size::Four), "ns,hs".parse()?, pattern.cells());
//! let result = Generator::default().run(&goal, &Stop::default())?;
//! assert!(result.puzzles.is_empty() && result.refutation.is_some());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod formula;
mod race;

pub use formula::{StrategyFormula, StreamedFormula};
/// An earlier name of [`Decision`].
pub use race::Decision as Verdict;
pub use race::{Bounds, Decision, Generated, Generator, Method, Minimiser, Refutation};
