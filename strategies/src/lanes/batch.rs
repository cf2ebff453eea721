//! A batch of puzzles in play. A lane that comes to rest is read and refilled while the others go
//! on, so no lane waits for the slowest.

use minclue_grid::{Cell, Digit, Puzzle, Rules};

use super::counter::Counter;
use super::{Board, Lanes, Layout, dispatch};
use crate::locked_candidates::{self, Segments};
use crate::{Strategies, Strategy, hidden_pair, hidden_single, naked_pair, naked_single};

pub(crate) struct Batch {
    strategies: Strategies,
    layout: Layout,
    segments: Segments,
    board: Board,
    counts: Counter,
    busy: Lanes,
}

/// The lanes that came to rest in a round. Those without a solution are in neither set.
pub(crate) struct Finished {
    pub(crate) solved: Lanes,
    pub(crate) stuck: Lanes,
}

impl Batch {
    pub(crate) fn new(rules: Rules, strategies: Strategies) -> Self {
        let layout = Layout::new(rules);
        let (segments, board) = (Segments::new(rules), Board::new(&layout));
        Self { strategies, layout, segments, board, counts: Counter::default(), busy: Lanes::NONE }
    }

    pub(crate) fn is_busy(&self) -> bool {
        !self.busy.is_empty()
    }

    /// Gives every idle lane an empty board, and returns those lanes.
    pub(crate) fn clear_idle(&mut self) -> Lanes {
        let idle = !self.busy;
        for (candidates, placed) in self.board.candidates.iter_mut().zip(&mut self.board.placed) {
            candidates[..self.layout.side].iter_mut().for_each(|word| *word |= idle);
            *placed &= !idle;
        }
        self.board.dead &= !idle;
        idle
    }

    /// Starts `puzzle` in `lanes`, which must have been cleared.
    pub(crate) fn load(&mut self, lanes: Lanes, puzzle: &Puzzle) {
        for (cell, digit) in puzzle.clues() {
            let candidates = &mut self.board.candidates[cell.index()];
            candidates.iter_mut().for_each(|word| *word &= !lanes);
            candidates[digit.index()] |= lanes;
            self.board.placed[cell.index()] |= lanes;
        }
        self.busy |= lanes;
        self.board.moved |= lanes;
    }

    /// Changes what `cell` holds in a lane that has just been loaded.
    #[inline]
    pub(crate) fn edit(&mut self, lane: usize, cell: Cell, old: Option<Digit>, new: Option<Digit>) {
        let candidates = &mut self.board.candidates[cell.index()];
        for digit in [old, new].into_iter().flatten() {
            candidates[digit.index()].flip(lane);
        }
        if old.is_some() != new.is_some() {
            candidates[..self.layout.side].iter_mut().for_each(|word| word.flip(lane));
            self.board.placed[cell.index()].flip(lane);
        }
    }

    /// The candidates left in a lane that has just finished. A filled cell counts as one.
    #[inline]
    pub(crate) fn candidate_count(&self, lane: usize) -> usize {
        self.counts.get(lane)
    }

    /// The digit in `cell` of a lane that has just been solved.
    pub(crate) fn digit(&self, lane: usize, cell: Cell) -> Option<Digit> {
        let candidates = &self.board.candidates[cell.index()];
        candidates.iter().position(|word| word.contains(lane)).map(Digit::from_index)
    }

    /// Applies each strategy once in every lane.
    pub(crate) fn round(&mut self) -> Finished {
        dispatch::round(self)
    }

    #[inline(always)]
    pub(super) fn portable_round(&mut self) -> Finished {
        let Self { strategies, layout, segments, board, .. } = self;
        let full = board.spread(layout);
        // Hardest first: the singles then profit from this round's removals.
        for &strategy in Strategy::ALL.iter().rev() {
            match strategy {
                _ if !strategies.contains(strategy) => {}
                Strategy::NakedSingle => naked_single::apply(board, layout),
                Strategy::HiddenSingle => hidden_single::apply(board, layout),
                Strategy::LockedCandidates => locked_candidates::apply(board, segments),
                Strategy::NakedPair => naked_pair::apply(board, layout),
                Strategy::HiddenPair => hidden_pair::apply(board, layout),
            }
        }
        // Candidates only ever go, so an unchanged count means an unchanged lane.
        let counts = Counter::of(board.candidates.as_flattened());
        let moved = std::mem::take(&mut board.moved) | counts.differences(&self.counts);
        let alive = self.busy & !board.dead;
        self.counts = counts;
        self.busy = alive & moved & !full;
        Finished { solved: alive & full, stuck: alive & !moved & !full }
    }
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Size, Variant};
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::search::fill::random_grid;
    use crate::{Outcome, Reasoner};

    /// Puzzles of every density; one in four has a wrong clue.
    fn puzzles(rules: Rules, rng: &mut ChaCha8Rng) -> Vec<Puzzle> {
        let size = rules.size();
        let Ok(grid) = random_grid(rules, &Puzzle::empty(size), rng) else { return Vec::new() };
        let draw = |lane| {
            let density = rng.random_range(0.2..0.5);
            let cells = size.cells().iter().filter(|_| rng.random_bool(density)).collect();
            let mut puzzle = grid.keeping(cells);
            if lane % 4 == 0 {
                let digit = Digit::from_index(rng.random_range(0..size.side()));
                puzzle.set(Cell::new(rng.random_range(0..size.cell_count())), Some(digit));
            }
            puzzle
        };
        (0..Lanes::COUNT).map(draw).collect()
    }

    fn compare(rules: Rules, strategies: Strategies, puzzles: &[Puzzle], portable: bool) {
        let mut batch = Batch::new(rules, strategies);
        batch.clear_idle();
        for (lane, puzzle) in puzzles.iter().enumerate() {
            let mut lanes = Lanes::NONE;
            lanes.flip(lane);
            batch.load(lanes, puzzle);
        }
        let (mut solved, mut stuck) = (Lanes::NONE, Lanes::NONE);
        while batch.is_busy() {
            let finished = if portable { batch.portable_round() } else { batch.round() };
            solved |= finished.solved;
            stuck |= finished.stuck;
        }
        for (lane, puzzle) in puzzles.iter().enumerate() {
            let path = Reasoner::new(rules, strategies).explain(puzzle);
            let context = format!("{rules:?} {strategies} {puzzle}");
            assert_eq!(solved.contains(lane), path.outcome == Outcome::Solved, "{context}");
            if path.outcome == Outcome::Stuck && lane % 4 != 0 {
                let count = |cell| path.reached.of(cell).len().max(1);
                let expected: usize = rules.size().cells().iter().map(count).sum();
                assert!(stuck.contains(lane), "{context}");
                assert_eq!(batch.candidate_count(lane), expected, "{context}");
            }
        }
    }

    #[test]
    fn lanes_agree_with_the_reasoner() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for size in Size::ALL {
            for variant in Variant::ALL {
                let rules = Rules::new(size, variant);
                let lists = ["ns", "hs", "ns,lc", "hs,lc", "ns,np", "hs,hp", "ns,hs,lc,np,hp"];
                for list in lists {
                    let puzzles = puzzles(rules, &mut rng);
                    compare(rules, list.parse().unwrap(), &puzzles, false);
                    compare(rules, list.parse().unwrap(), &puzzles, true);
                }
            }
        }
    }
}
