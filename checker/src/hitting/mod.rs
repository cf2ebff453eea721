//! Enumerates the hitting sets of any family of sets. Nothing here knows of Sudoku.
//!
//! ```
//! use minclue_checker::hitting::Problem;
//! use minclue_grid::Stop;
//!
//! let sets = vec![vec![0, 1], vec![1, 2], vec![3]];
//! let answers = Problem::new(4, sets, 2).solve(&Stop::default())?;
//! assert_eq!(answers.sets, [[1, 3]]);
//! # Ok::<(), minclue_checker::hitting::ProblemError>(())
//! ```

mod cliques;
mod disjoint;
mod family;
mod finish;
mod focus;
mod kernel;
mod lists;
mod mask;
mod node;
mod numbering;
mod problem;
mod screen;
mod table;
mod tree;
mod walk;

pub use family::Family;
pub(crate) use finish::Judge;
pub use problem::{Answers, Limit, Problem, ProblemError};
pub(crate) use tree::{Memory, Task, Tree, Wanted};

/// The most elements that a [`Problem`] may have.
pub const MOST_ELEMENTS: usize = 2048;
/// The most [`Limit`]s that a [`Problem`] may have.
pub const MOST_LIMITS: usize = 8;

/// A way to prune the search. Both give the same hitting sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Unions of disjoint sets, made in advance and tracked by hit vectors (McGuire, Tugemann and
    /// Civario).
    #[default]
    Cliques,
    /// Disjoint sets, found greedily at every node and then shrunk (Lin and Wu).
    Disjoint,
}

impl Method {
    /// Every choice.
    pub const ALL: &[Method] = &[Self::Cliques, Self::Disjoint];

    /// The name used on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Cliques => "cliques",
            Self::Disjoint => "disjoint",
        }
    }
}
