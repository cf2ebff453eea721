//! Draws grids from finished frames, and says what a proof of each must agree with.
//!
//! A frame's verdict lists, in minlex form, the puzzles of its share: the others in its grids are
//! left to the frames of their transposes.

use std::fmt;

use minclue_checker::{Solutions, Solver};
use minclue_frames::{Frame, FrameSearch};
use minclue_grid::{Grid, Puzzle, Rules, Stop};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::error::{CampaignError, Result, unless_stopped};
use crate::{Campaign, FrameClasses, Status, Verdict};

/// The grids that an audit of a campaign of frames proves again.
pub struct FrameAudit {
    rules: Rules,
    search: FrameSearch,
    /// The verdicts on the frames that grids were drawn from.
    verdicts: Vec<Verdict>,
    draws: Vec<Draw>,
    strays: Vec<(u64, Puzzle)>,
}

/// A grid of a finished frame.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Draw {
    /// The frame's place in the plan.
    pub position: u64,
    /// The grid, as it stands in a frame of that class.
    pub grid: Grid,
}

/// How the proved puzzles of a grid differ from the verdict on its frame. Both are in minlex form.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Discrepancy {
    /// Proved, and in the frame's share, but not stored.
    pub missed: Vec<Puzzle>,
    /// Stored, with this grid as their solution, but not proved.
    pub unproved: Vec<Puzzle>,
}

impl Discrepancy {
    /// Whether proof and verdict agree.
    pub fn is_empty(&self) -> bool {
        self.missed.is_empty() && self.unproved.is_empty()
    }
}

impl Campaign {
    /// Draws `count` grids from the frames finished in `status`, each from another frame while
    /// there are enough. It adds the solutions of the stored puzzles, at most `count` of them.
    pub fn audit_frames(
        &self,
        status: &Status,
        count: usize,
        rng: &mut impl Rng,
        stop: &Stop,
    ) -> Result<FrameAudit> {
        self.plan.frames().ok_or_else(|| CampaignError::NotFrames(self.folder.clone()))?;
        let rules = self.rules();
        let (search, classes) = (FrameSearch::new(rules, self.clues())?, FrameClasses::new(rules)?);
        let mut verdicts = self.sample_verdicts_until(status, count, rng, stop)?;
        let mut draws = Vec::new();
        for verdict in verdicts.iter().cycle().take(count) {
            unless_stopped(stop)?;
            let grid = Frame::of_bands(&verdict.grid)?.random_grid(rng);
            draws.push(Draw { position: verdict.position, grid });
        }
        let (mut solutions, mut strays) = (Vec::new(), Vec::new());
        for find in &status.finds {
            let class = self.plan.frames().map(|frames| frames.class(find.position));
            let is_in_class = |grid: &Grid| Some(classes.class_of(grid).position) == class;
            for puzzle in &find.puzzles {
                unless_stopped(stop)?;
                let solution =
                    solution(rules, puzzle).filter(|_| puzzle.clue_count() == self.clues());
                let sides = solution.into_iter().flat_map(|grid| [grid, transposed(&grid)]);
                match sides.into_iter().find(is_in_class) {
                    Some(grid) => solutions.push((find.position, grid)),
                    None => strays.push((find.position, *puzzle)),
                }
            }
        }
        solutions.sort_unstable();
        solutions.dedup();
        let chosen = solutions.partial_shuffle(rng, count).0.iter();
        draws.extend(chosen.map(|&(position, grid)| Draw { position, grid }));
        draws.sort_by_key(|draw| draw.position);
        verdicts.extend(status.finds.iter().cloned());
        verdicts.sort_by_key(|verdict| verdict.position);
        Ok(FrameAudit { rules, search, verdicts, draws, strays })
    }
}

impl FrameAudit {
    /// The grids to prove, in the plan's order.
    pub fn draws(&self) -> &[Draw] {
        &self.draws
    }

    /// The stored puzzles that are wrong on their face, each with its frame's place in the plan:
    /// they are not proper, have another number of clues, or lie in no grid of that frame.
    pub fn strays(&self) -> &[(u64, Puzzle)] {
        &self.strays
    }

    /// Compares the stored verdict with `proved`: all the puzzles of one of the
    /// [`draws`](Self::draws), as they stand in its grid.
    ///
    /// # Panics
    /// If `draw` is from another audit.
    pub fn compare(&self, draw: &Draw, proved: &[Puzzle]) -> Discrepancy {
        let index = self.verdicts.binary_search_by_key(&draw.position, |verdict| verdict.position);
        let stored = &self.verdicts[index.expect("the grid was drawn by this audit")];
        let form = |puzzle: &Puzzle| puzzle.minlex(self.rules).form;
        // A list that the plan's limit ended claims only that its own puzzles are proper.
        let due = proved.iter().filter(|puzzle| stored.complete && self.search.is_share(puzzle));
        let mut missed: Vec<_> =
            due.map(form).filter(|due| !stored.puzzles.contains(due)).collect();
        missed.sort_unstable();
        missed.dedup();
        let (grid, proved) = (draw.grid.minlex(self.rules).form, proved.iter().map(form));
        let proved: Vec<Puzzle> = proved.collect();
        let is_unproved = |puzzle: &&Puzzle| {
            solution(self.rules, puzzle).is_some_and(|solution| solution == grid)
                && !proved.contains(puzzle)
        };
        Discrepancy {
            missed,
            unproved: stored.puzzles.iter().filter(is_unproved).copied().collect(),
        }
    }
}

impl fmt::Debug for FrameAudit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameAudit").field("draws", &self.draws).finish_non_exhaustive()
    }
}

/// The minlex form of a proper puzzle's solution.
fn solution(rules: Rules, puzzle: &Puzzle) -> Option<Grid> {
    let is_valid = puzzle.size() == rules.size() && rules.check(puzzle).is_ok();
    match is_valid.then(|| Solver::new(rules).solve(puzzle))? {
        Solutions::One(grid) => Some(grid.minlex(rules).form),
        Solutions::None | Solutions::Many(..) => None,
    }
}

fn transposed(grid: &Grid) -> Grid {
    let (size, mut board) = (grid.size(), *grid.as_puzzle());
    for (cell, digit) in grid.as_puzzle().clues() {
        board.set(size.cell(size.column_of(cell), size.row_of(cell)), Some(digit));
    }
    Grid::trusted(board)
}
