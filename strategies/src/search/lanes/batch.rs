//! A batch of puzzles in play. A lane that comes to rest is read and refilled while the others go
//! on, so no lane waits for the slowest.

use minclue_grid::{Cell, Digit, Puzzle, Rules};
use minclue_simd::{Kernel, Simd};

use super::board::LaneBoard;
use super::counter::Counter;
use super::{Lanes, singles};
use crate::{Strategies, Strategy, rules};

/// The costly strategies wait until one busy lane in this many is idling.
const BUSY_PER_IDLING: u32 = 3;

pub(crate) struct Batch {
    strategies: Strategies,
    /// Those that cost too much for every round, hardest first. Only idling lanes get them.
    costly: Vec<Strategy>,
    board: LaneBoard,
    counts: Counter,
    busy: Lanes,
    /// The busy lanes that the last round left as they were.
    idling: Lanes,
}

/// The lanes that came to rest in a round. Those without a solution are in neither set.
pub(crate) struct Finished {
    pub(crate) solved: Lanes,
    pub(crate) stuck: Lanes,
}

impl Batch {
    /// The strategies that every lane gets in every round.
    pub(crate) const CHEAP: Strategies = Strategies::NONE
        .with(Strategy::NakedSingle)
        .with(Strategy::HiddenSingle)
        .with(Strategy::LockedCandidates);

    pub(crate) fn new(rules: Rules, strategies: Strategies) -> Self {
        let mut costly: Vec<_> = strategies.iter().filter(|&s| !Self::CHEAP.contains(s)).collect();
        costly.reverse();
        let (board, counts) = (LaneBoard::new(rules), Counter::default());
        Self { strategies, costly, board, counts, busy: Lanes::NONE, idling: Lanes::NONE }
    }

    pub(crate) fn is_busy(&self) -> bool {
        !self.busy.is_empty()
    }

    /// Gives every idle lane an empty board, and returns those lanes.
    pub(crate) fn clear_idle(&mut self) -> Lanes {
        let idle = !self.busy;
        for (candidates, placed) in self.board.candidates.iter_mut().zip(&mut self.board.placed) {
            candidates[..self.board.geometry.side].iter_mut().for_each(|word| *word |= idle);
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
            candidates[..self.board.geometry.side].iter_mut().for_each(|word| word.flip(lane));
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

    /// Applies the strategies once.
    pub(crate) fn round(&mut self) -> Finished {
        self.board.simd.dispatch(Round(self))
    }
}

struct Round<'a>(&'a mut Batch);

impl Kernel for Round<'_> {
    type Output = Finished;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Finished {
        let Batch { strategies, costly, board, counts, busy, idling } = self.0;
        let full = board.spread();
        // Hardest first: the singles then profit from this round's removals.
        board.focus = *idling & (BUSY_PER_IDLING * idling.len() >= busy.len()).into();
        if !board.focus.is_empty() {
            for &strategy in costly.iter() {
                let _ = rules::apply(strategy, *strategies, board);
            }
        }
        if strategies.contains(Strategy::LockedCandidates) {
            let _ = rules::apply(Strategy::LockedCandidates, *strategies, board);
        }
        if strategies.contains(Strategy::HiddenSingle) {
            singles::hidden(board);
        }
        if strategies.contains(Strategy::NakedSingle) {
            singles::naked(board);
        }
        // Candidates only ever go, so an unchanged count means an unchanged lane.
        let before = std::mem::replace(counts, Counter::of(board.candidates.as_flattened()));
        let moved = std::mem::take(&mut board.moved) | counts.differences(&before);
        let alive = *busy & !board.dead;
        let unchanged = alive & !moved & !full;
        let stuck = if costly.is_empty() { unchanged } else { unchanged & board.focus };
        (*busy, *idling) = (alive & !full & !stuck, unchanged & !stuck);
        Finished { solved: alive & full, stuck }
    }
}

#[cfg(test)]
mod tests {
    use minclue_grid::{Size, Variant};
    use minclue_simd::SimdPath;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::search::fill::tests::puzzles;
    use crate::{Outcome, Reasoner};

    fn all_rules() -> impl Iterator<Item = Rules> {
        Size::ALL.into_iter().flat_map(|size| Variant::ALL.map(|variant| Rules::new(size, variant)))
    }

    fn loaded(rules: Rules, strategies: Strategies, puzzles: &[Puzzle]) -> Batch {
        let mut batch = Batch::new(rules, strategies);
        batch.clear_idle();
        for (lane, puzzle) in puzzles.iter().enumerate() {
            let mut lanes = Lanes::NONE;
            lanes.flip(lane);
            batch.load(lanes, puzzle);
        }
        batch
    }

    /// Gives one puzzle in four a wrong clue first.
    fn compare(rules: Rules, strategies: Strategies, simd: SimdPath, rng: &mut ChaCha8Rng) {
        let (size, mut puzzles) = (rules.size(), puzzles(rules, Lanes::COUNT, rng));
        for puzzle in puzzles.iter_mut().step_by(4) {
            let digit = Digit::from_index(rng.random_range(0..size.side()));
            puzzle.set(Cell::new(rng.random_range(0..size.cell_count())), Some(digit));
        }
        let mut batch = loaded(rules, strategies, &puzzles);
        batch.board.simd = simd;
        let (mut solved, mut stuck) = (Lanes::NONE, Lanes::NONE);
        while batch.is_busy() {
            let finished = batch.round();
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
        let rng = &mut ChaCha8Rng::seed_from_u64(1);
        let singles = [Strategy::NakedSingle, Strategy::HiddenSingle];
        let with_single = |single| Strategy::ALL.iter().map(move |&other| [single, other]);
        let pairs = singles.into_iter().flat_map(with_single).map(Strategies::from_iter);
        for strategies in pairs.chain([Strategies::ALL]) {
            for rules in all_rules() {
                SimdPath::available().for_each(|simd| compare(rules, strategies, simd, rng));
            }
        }
    }

    #[test]
    fn tuned_singles_end_where_their_rule_ends() {
        let rng = &mut ChaCha8Rng::seed_from_u64(2);
        for rules in all_rules() {
            for single in [Strategy::NakedSingle, Strategy::HiddenSingle] {
                let (allowed, puzzles) = (Strategies::NONE.with(single), puzzles(rules, 64, rng));
                let [mut tuned, mut plain] = [(); 2].map(|()| loaded(rules, allowed, &puzzles));
                plain.board.focus = Lanes::ALL;
                for _ in 0..=rules.size().cell_count() {
                    tuned.round();
                    plain.board.spread();
                    let _ = rules::apply(single, allowed, &mut plain.board);
                }
                assert_eq!(tuned.board.candidates, plain.board.candidates, "{rules:?} {single}");
                assert_eq!(tuned.board.placed, plain.board.placed, "{rules:?} {single}");
            }
        }
    }
}
