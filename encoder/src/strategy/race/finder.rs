//! The side of the race that looks for puzzles, in an order that depends only on the seed.

use minclue_grid::{Puzzle, Stop};
use minclue_strategies::{Enumeration, Goal, LocalSearch, Obstacle};
use rayon::prelude::*;

use super::Refutation;
use super::branching::Branching;
use crate::SolverError;

/// Attempts of the local search before the SAT solver is started. They settle most patterns.
const HEAD_START: u64 = 8;
/// The same if a rating or a minimal puzzle is wanted, of which the SAT model knows nothing.
const STEERED_HEAD_START: u64 = 32;
/// Attempts before the bands are examined and the enumeration joins in.
const BEFORE_ENUMERATION: u64 = 64;
/// Attempts, and questions of the local branching, during which this side's puzzles have priority.
const PRIORITY: u64 = 256;

pub(super) enum Finder<'a> {
    Search(Box<Search>),
    Branching(Box<Branching<'a>>, u64),
}

/// Local search, and beside it the enumeration if that is wanted and within reach.
pub(super) struct Search {
    local: LocalSearch,
    head_start: u64,
    /// The goal to enumerate, until the enumeration is planned.
    to_enumerate: Option<Goal>,
    enumeration: Option<Enumeration>,
    obstacle: Option<Obstacle>,
    threads: u64,
    wanted: usize,
    attempts: u64,
    parts_done: usize,
}

impl Finder<'_> {
    /// Works for a moment, and returns the puzzles found.
    pub(super) fn advance(&mut self, stop: &Stop) -> Result<Vec<Puzzle>, SolverError> {
        match self {
            Finder::Search(search) => Ok(search.advance(stop)),
            Finder::Branching(branching, questions) => {
                *questions += 1;
                Ok(branching.ask()?.into_iter().collect())
            }
        }
    }

    pub(super) fn has_head_start(&self) -> bool {
        matches!(self, Finder::Search(search) if search.attempts < search.head_start)
    }

    /// Whether the other side's puzzles have to wait, so that timing does not decide the output.
    pub(super) fn has_priority(&self) -> bool {
        match self {
            Finder::Search(search) => search.attempts < PRIORITY,
            Finder::Branching(_, questions) => *questions < PRIORITY,
        }
    }

    /// Why there are no puzzles but those returned, if that is known.
    pub(super) fn refutation(&self) -> Option<Refutation> {
        let Finder::Search(search) = self else { return None };
        let all_tried =
            search.enumeration.as_ref().is_some_and(|all| search.parts_done == all.parts());
        search.obstacle.map(Refutation::Obstacle).or(all_tried.then_some(Refutation::Enumeration))
    }
}

impl Search {
    pub(super) fn new(
        goal: &Goal,
        seed: u64,
        wanted: usize,
        threads: usize,
        enumerate: bool,
    ) -> Self {
        let (local, threads) = (LocalSearch::new(*goal, seed), threads.max(1) as u64);
        let (to_enumerate, enumeration) = (enumerate.then_some(*goal), None);
        let is_steered = goal.rating().is_some() || goal.is_minimal();
        Self {
            local,
            head_start: if is_steered { STEERED_HEAD_START } else { HEAD_START },
            to_enumerate,
            enumeration,
            obstacle: None,
            threads,
            wanted,
            attempts: 0,
            parts_done: 0,
        }
    }

    /// Makes one attempt on each thread. Later attempts each bring a part of the enumeration.
    fn advance(&mut self, stop: &Stop) -> Vec<Puzzle> {
        let threads = if self.attempts == 0 { 1 } else { self.threads };
        let indices = self.attempts..self.attempts + threads;
        self.attempts = indices.end;
        if self.attempts > BEFORE_ENUMERATION
            && let Some(goal) = self.to_enumerate.take()
        {
            self.obstacle = goal.bare_band(stop);
            self.enumeration = Enumeration::new(goal);
        }
        let work = |index| (self.local.attempt(index, stop), self.part(index, stop));
        let results: Vec<_> = indices.into_par_iter().map(work).collect();
        let mut puzzles = Vec::new();
        for (attempt, part) in results {
            self.parts_done += usize::from(part.is_some());
            puzzles.extend(attempt.into_iter().chain(part.into_iter().flatten()));
        }
        puzzles
    }

    /// A part that is cut off at `wanted` puzzles ends the race, since they all differ.
    fn part(&self, attempt: u64, stop: &Stop) -> Option<Vec<Puzzle>> {
        let all = self.enumeration.as_ref()?;
        let index = attempt.checked_sub(BEFORE_ENUMERATION)? as usize;
        (index < all.parts()).then(|| all.part(index, self.wanted, stop))?
    }
}
