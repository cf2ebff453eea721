//! Tries every way to put digits on a small pattern, up to relabelling.

use minclue_grid::{Cell, CellSet, Digit, DigitSet, Puzzle, Stop};

use super::lanes::{Batch, Lanes};
use crate::{Goal, Strategies, Strategy};

/// The most puzzles that are worth enumerating: 18 clues on 9x9, an hour's work or so.
const MOST_PUZZLES: f64 = 3e10;
const PUZZLES_PER_PART: f64 = 4e6;
/// The last cells are varied across the lanes, on a parent that is loaded once.
const LAST_CELLS: usize = 3;

/// Every puzzle that meets a goal, one of each labelling, in independent parts.
#[derive(Clone, Debug)]
pub struct Enumeration {
    goal: Goal,
    /// The clue cells without a kept digit, in the order in which they get theirs.
    order: Vec<Cell>,
    /// If a naked single has to come first, the clue cells that each empty cell sees.
    openings: Option<Vec<CellSet>>,
    /// The ways to fill the first cells, dealt to the parts in turn.
    prefixes: Vec<Prefix>,
    parts: usize,
}

/// Digits in the first `depth` cells of the order, and in the kept cells.
#[derive(Clone, Copy, Debug)]
struct Prefix {
    cells: [CellSet; Digit::COUNT],
    depth: usize,
}

impl Prefix {
    fn puzzle(&self, goal: &Goal) -> Puzzle {
        let mut puzzle = *goal.kept();
        for digit in goal.rules().size().digits() {
            self.cells[digit.index()].iter().for_each(|cell| puzzle.set(cell, Some(digit)));
        }
        puzzle
    }
}

impl Enumeration {
    /// Plans the enumeration for `goal`, unless there are far too many puzzles.
    pub fn new(goal: Goal) -> Option<Self> {
        let (rules, free) = (goal.rules(), goal.cells() - goal.kept().clue_cells());
        let puzzles = estimate(&goal, free);
        if puzzles > MOST_PUZZLES {
            return None;
        }
        let empty = rules.size().cells() - goal.cells();
        let only_naked = goal.strategies() == Strategies::NONE.with(Strategy::NakedSingle);
        let seen = empty.iter().map(|cell| rules.peers(cell) & goal.cells());
        let openings = (only_naked && !empty.is_empty())
            .then(|| seen.filter(|seen| seen.len() >= rules.size().side() - 1).collect::<Vec<_>>());
        let mut order: Vec<Cell> = free.iter().collect();
        let uses = |&cell: &Cell| openings.iter().flatten().filter(|o| o.contains(cell)).count();
        order.sort_by_key(|cell| std::cmp::Reverse(uses(cell)));

        let mut kept = Prefix { cells: Default::default(), depth: 0 };
        goal.kept().clues().for_each(|(cell, digit)| kept.cells[digit.index()].insert(cell));
        let parts = (puzzles / PUZZLES_PER_PART) as usize + 1;
        let mut plan = Self { goal, order, openings, prefixes: vec![kept], parts };
        for _ in 0..plan.order.len() {
            if plan.prefixes.len() < parts {
                plan.prefixes = plan.prefixes.iter().flat_map(|p| plan.children(*p)).collect();
            }
        }
        Some(plan)
    }

    /// The number of parts, each about a second's work at most.
    pub fn parts(&self) -> usize {
        self.parts
    }

    /// The first `most` puzzles of the part numbered `index`, or nothing if it was stopped.
    /// Each has passed [`Goal::accepts`].
    pub fn part(&self, index: usize, most: usize, stop: &Stop) -> Option<Vec<Puzzle>> {
        let mut batch = Batch::new(self.goal.rules(), self.goal.strategies());
        let idle = batch.clear_idle();
        let mut run = Run { plan: self, batch, idle, found: Vec::new(), most, stop };
        for &prefix in self.prefixes.iter().skip(index).step_by(self.parts) {
            run.descend(prefix);
        }
        while run.batch.is_busy() {
            run.round();
        }
        run.found.truncate(most);
        (!stop.is_set()).then_some(run.found)
    }

    /// The digits that the next cell can take. The unused digits are interchangeable, so only the
    /// lowest of them is tried.
    #[inline]
    fn next_digits(&self, prefix: &Prefix) -> DigitSet {
        let rules = self.goal.rules();
        let (peers, digits) = (rules.peers(self.order[prefix.depth]), rules.size().digits());
        let cells = |digit: Digit| prefix.cells[digit.index()];
        let unused: DigitSet = digits.iter().filter(|&digit| cells(digit).is_empty()).collect();
        let fitting: DigitSet = digits.iter().filter(|&d| !cells(d).intersects(peers)).collect();
        (fitting - unused) | unused.first().into_iter().collect()
    }

    #[inline]
    fn child(&self, mut prefix: Prefix, digit: Digit) -> Prefix {
        prefix.cells[digit.index()].insert(self.order[prefix.depth]);
        prefix.depth += 1;
        prefix
    }

    fn children(&self, prefix: Prefix) -> impl Iterator<Item = Prefix> {
        let children = self.next_digits(&prefix).iter().map(move |digit| self.child(prefix, digit));
        children.filter(|child| self.can_open(child))
    }

    /// With naked singles alone, some empty cell has to see all digits but one among the clues.
    /// Each clue still without a digit can add at most one.
    fn can_open(&self, prefix: &Prefix) -> bool {
        let Some(openings) = &self.openings else { return true };
        let filled = prefix.cells.iter().fold(CellSet::EMPTY, |all, &cells| all | cells);
        openings.iter().any(|&seen| {
            let digits = prefix.cells.iter().filter(|cells| cells.intersects(seen)).count();
            digits + (seen - filled).len() >= self.goal.rules().size().side() - 1
        })
    }
}

/// About how many puzzles there are, taking each pair of peers to clash independently.
fn estimate(goal: &Goal, free: CellSet) -> f64 {
    let (rules, kept) = (goal.rules(), goal.kept());
    let kept_digits: DigitSet = kept.clues().map(|(_, digit)| digit).collect();
    let (side, mut before) = (rules.size().side() as f64, kept.clue_cells());
    let labellings: usize = (1..=rules.size().side() - kept_digits.len()).product();
    let choices = |cell| {
        before.insert(cell);
        side * (1.0 - 1.0 / side).powi((rules.peers(cell) & before).len() as i32)
    };
    free.iter().map(choices).product::<f64>() / labellings as f64
}

/// The work on one part.
struct Run<'a> {
    plan: &'a Enumeration,
    batch: Batch,
    idle: Lanes,
    found: Vec<Puzzle>,
    most: usize,
    stop: &'a Stop,
}

impl Run<'_> {
    fn descend(&mut self, prefix: Prefix) {
        let (plan, left) = (self.plan, self.plan.order.len() - prefix.depth);
        if left <= LAST_CELLS {
            self.load_completions(prefix);
        } else if self.found.len() < self.most && !self.stop.is_set() {
            plan.children(prefix).for_each(|child| self.descend(child));
        }
    }

    /// Gives a lane to each way of filling the last cells of `prefix`.
    fn load_completions(&mut self, prefix: Prefix) {
        let mut endings = Vec::new();
        self.list_endings(prefix, prefix.depth, [Digit::from_index(0); LAST_CELLS], &mut endings);
        let (cells, mut parent) =
            (&self.plan.order[prefix.depth..], prefix.puzzle(&self.plan.goal));
        // Changing a digit in a lane is quicker than filling an empty cell.
        let stand_in = Some(Digit::from_index(0));
        cells.iter().for_each(|&cell| parent.set(cell, stand_in));
        while !endings.is_empty() {
            while self.idle.is_empty() {
                self.round();
            }
            let before = self.idle;
            let count = (0..endings.len()).map_while(|_| self.idle.pop()).count();
            let mut taken = before ^ self.idle;
            self.batch.load(taken, &parent);
            let lanes = std::iter::from_fn(|| taken.pop());
            for (digits, lane) in endings.drain(endings.len() - count..).zip(lanes) {
                for (&cell, digit) in cells.iter().zip(digits) {
                    self.batch.edit(lane, cell, stand_in, Some(digit));
                }
            }
        }
    }

    fn list_endings(
        &self,
        prefix: Prefix,
        first: usize,
        mut digits: [Digit; LAST_CELLS],
        endings: &mut Vec<[Digit; LAST_CELLS]>,
    ) {
        let left = self.plan.order.len() - prefix.depth;
        if left == 0 {
            return endings.push(digits);
        }
        for digit in self.plan.next_digits(&prefix) {
            digits[prefix.depth - first] = digit;
            if left == 1 {
                endings.push(digits);
            } else {
                self.list_endings(self.plan.child(prefix, digit), first, digits, endings);
            }
        }
    }

    fn round(&mut self) {
        let (goal, mut solved) = (&self.plan.goal, self.batch.round().solved);
        while let Some(lane) = solved.pop() {
            let mut puzzle = *goal.kept();
            goal.cells().iter().for_each(|cell| puzzle.set(cell, self.batch.digit(lane, cell)));
            self.found.extend(Some(puzzle).filter(|puzzle| goal.accepts(puzzle)));
        }
        self.idle = self.batch.clear_idle();
    }
}
