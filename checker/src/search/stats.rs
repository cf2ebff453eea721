//! Counters of the work that a search did.

use std::fmt;
use std::ops::AddAssign;

/// The work that a search did. The counts vary with the number of threads; the puzzles do not.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Stats {
    /// Unavoidable sets known before the search.
    pub sets: u64,
    /// Seconds spent finding those and planning the search.
    pub setup_seconds: f64,
    /// Nodes of the search tree.
    pub nodes: u64,
    /// Choices of clues in two bands that went on to the third (`bands` only).
    pub survivors: u64,
    /// Sets of clues put to the solver.
    pub candidates: u64,
    /// Unavoidable sets learned from candidates that failed.
    pub learned_sets: u64,
}

impl AddAssign for Stats {
    fn add_assign(&mut self, other: Self) {
        self.sets += other.sets;
        self.setup_seconds += other.setup_seconds;
        self.nodes += other.nodes;
        self.survivors += other.survivors;
        self.candidates += other.candidates;
        self.learned_sets += other.learned_sets;
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} sets in {:.3} s, {} nodes, {} survivors, {} candidates, {} sets learned",
            self.sets,
            self.setup_seconds,
            self.nodes,
            self.survivors,
            self.candidates,
            self.learned_sets
        )
    }
}
