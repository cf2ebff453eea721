//! Draws grids from finished frames, and says what a proof of each must agree with.
//!
//! A frame's verdict lists, in minlex form, the puzzles of its share: the others in its grids are
//! left to the frames of their transposes.

use std::collections::BTreeMap;

use std::fmt;

use minclue_checker::{End, SimdPath, Solutions, Solver};
use minclue_frames::{Fit, Frame, FrameSearch};
use minclue_grid::{Grid, Puzzle, Rules, Size, Stop};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::difference::{self, Difference, Question};
use crate::error::{Result, unless_stopped};
use crate::run::SELF_TEST;
use crate::verdicts::Verdicts;
use crate::{Campaign, Evidence, FrameClasses, Status, Verdict};

/// The grids that an audit of a campaign of frames proves again.
pub struct FrameAudit {
    rules: Rules,
    search: FrameSearch,
    fit: Fit,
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
        self.audit_frames_on(SimdPath::Auto, status, count, rng, stop)
    }

    /// Like [`audit_frames`](Self::audit_frames), with the instruction set for searching frames
    /// again. That search must first pass the self-test of a [run](Self::run).
    pub fn audit_frames_on(
        &self,
        simd: SimdPath,
        status: &Status,
        count: usize,
        rng: &mut impl Rng,
        stop: &Stop,
    ) -> Result<FrameAudit> {
        let (rules, classes) = (self.rules(), self.classes()?);
        let (search, fit) = self.frame_search(simd, None, SELF_TEST)?;
        let mut verdicts = self.sample_verdicts_until(status, count, rng, stop)?;
        let mut draws = Vec::new();
        for verdict in verdicts.iter().cycle().take(count) {
            unless_stopped(stop)?;
            let grid = Frame::of_bands(&verdict.grid)?.random_grid(rng);
            draws.push(Draw { position: verdict.position, grid });
        }
        let (mut solutions, mut strays) = (BTreeMap::new(), Vec::new());
        for find in &status.finds {
            let class = self.plan.frames().map(|frames| frames.class(find.position));
            for puzzle in &find.puzzles {
                unless_stopped(stop)?;
                let class = class.filter(|_| puzzle.clue_count() == self.clues());
                match class.and_then(|class| sides_in_class(classes, class, puzzle).pop()) {
                    Some((_, grid)) => {
                        solutions.entry((find.position, grid.minlex(rules).form)).or_insert(grid);
                    }
                    None => strays.push((find.position, *puzzle)),
                }
            }
        }
        let mut solutions: Vec<_> =
            solutions.into_iter().map(|((at, _), grid)| (at, grid)).collect();
        let chosen = solutions.partial_shuffle(rng, count).0.iter();
        draws.extend(chosen.map(|&(position, grid)| Draw { position, grid }));
        draws.sort_by_key(|draw| draw.position);
        let mut stored = Verdicts::new(self, status, stop)?;
        for find in &status.finds {
            unless_stopped(stop)?;
            verdicts.push(stored.at(find.position)?);
        }
        verdicts.sort_by_key(|verdict| verdict.position);
        Ok(FrameAudit { rules, search, fit, verdicts, draws, strays })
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
        let stored = self.stored(draw);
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
            solution(puzzle).is_some_and(|solution| solution.minlex(self.rules).form == grid)
                && !proved.contains(puzzle)
        };
        Discrepancy {
            missed,
            unproved: stored.puzzles.iter().filter(is_unproved).copied().collect(),
        }
    }

    /// Searches the frame of one of the [`draws`](Self::draws) again, for exactly the plan's share.
    /// The stored verdict is the first of the two that are compared. It gives `None` if `stop` fired.
    ///
    /// # Panics
    /// If `draw` is from another audit.
    pub fn search_again(&self, draw: &Draw, stop: &Stop) -> Result<Option<Difference>> {
        let stored = self.stored(draw);
        let frame = Frame::of_bands(&stored.grid)?;
        let outcome = self.fit.install(|| self.search.run(&frame, stop))??;
        let evidence = self.search.near_misses.then_some(Evidence {
            near_miss_count: outcome.near_miss_count,
            near_misses: outcome.near_misses,
            seconds: outcome.cpu_seconds,
        });
        let complete = outcome.end == End::Complete;
        let again = Verdict { puzzles: outcome.puzzles, complete, evidence, ..*stored };
        let asked = Question { share: Some(self.search.share().clone()), limit: self.search.limit };
        Ok((outcome.end != End::Stopped)
            .then(|| difference::between((stored, &asked), (&again, &asked))))
    }

    fn stored(&self, draw: &Draw) -> &Verdict {
        let index = self.verdicts.binary_search_by_key(&draw.position, |verdict| verdict.position);
        &self.verdicts[index.expect("the grid was drawn by this audit")]
    }
}

impl fmt::Debug for FrameAudit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FrameAudit").field("draws", &self.draws).finish_non_exhaustive()
    }
}

/// Of a proper puzzle and its transpose, those that lie in a frame of `class`, with their solutions.
pub(crate) fn sides_in_class(
    classes: FrameClasses,
    class: u64,
    puzzle: &Puzzle,
) -> Vec<(Puzzle, Grid)> {
    let Some(grid) = solution(puzzle) else { return Vec::new() };
    let sides =
        [(*puzzle, grid), (puzzle.transposed(), Grid::trusted(grid.as_puzzle().transposed()))];
    sides.into_iter().filter(|(_, grid)| classes.class_of(grid).position == class).collect()
}

/// The solution of a proper classic 9x9 puzzle.
fn solution(puzzle: &Puzzle) -> Option<Grid> {
    let rules = Rules::classic(Size::Nine);
    let is_valid = puzzle.size() == rules.size() && rules.check(puzzle).is_ok();
    match is_valid.then(|| Solver::new(rules).solve(puzzle))? {
        Solutions::One(grid) => Some(grid),
        Solutions::None | Solutions::Many(..) => None,
    }
}
