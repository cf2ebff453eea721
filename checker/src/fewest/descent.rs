//! Local search for a puzzle with few clues: keep some clues, and choose the rest afresh, exactly.

use minclue_grid::{Cell, CellSet, Grid, Rules, Stop};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use crate::general::starting_sets;
use crate::hitting::{Judge, Memory, Method, Tree, Wanted};
use crate::{SimdPath, Solver, Stats, UnavoidableSet, most_disjoint};

/// The clues that a move chooses afresh.
const FREED: usize = 10;
/// The lower bound packs sets from among this many of the smallest.
const PACKED_SETS: usize = 50;
/// The most sets to keep, counting those learned on the way.
const MOST_SETS: usize = 20_000;

pub(super) struct Descent<'a> {
    rules: Rules,
    grid: &'a Grid,
    simd: SimdPath,
    /// Unavoidable sets, the smallest first.
    family: Vec<u128>,
    /// A proper puzzle. No move makes it larger.
    clues: CellSet,
    rng: ChaCha8Rng,
}

impl<'a> Descent<'a> {
    /// Starts from `clues`, which make a proper puzzle.
    pub fn new(
        rules: Rules,
        grid: &'a Grid,
        clues: CellSet,
        seed: u64,
        simd: SimdPath,
        stop: &Stop,
    ) -> Self {
        let family = starting_sets(rules, grid, CellSet::EMPTY, FREED, simd, stop)
            .iter()
            .map(|set| set.bits())
            .collect();
        let rng = ChaCha8Rng::seed_from_u64(seed);
        let mut descent = Self { rules, grid, simd, family, clues, rng };
        descent.drop_needless();
        descent
    }

    pub fn best(&self) -> CellSet {
        self.clues
    }

    /// Goes on from `clues`, which make a proper puzzle smaller than the best.
    pub fn restart(&mut self, clues: CellSet) {
        self.clues = clues;
        self.drop_needless();
    }

    /// The size of a packing of unavoidable sets, which no puzzle can go below.
    pub fn disjoint_sets(&self, stop: &Stop) -> usize {
        let smallest = self.family.iter().take(PACKED_SETS).copied().map(CellSet::from_bits);
        most_disjoint(&smallest.collect::<Vec<_>>(), stop).sets.len()
    }

    /// Makes up to `moves` moves, ending early at `goal` clues.
    pub fn improve(&mut self, goal: usize, moves: u64, stop: &Stop) {
        for _ in 0..moves {
            if self.clues.len() <= goal || stop.is_set() {
                return;
            }
            let shuffled = self.shuffled_clues();
            let kept = shuffled.iter().skip(FREED).copied().collect();
            let banned = shuffled.iter().take(1).copied().collect();
            let size = self.clues.len();
            // Failing a smaller puzzle, another of the same size gives the next move a new start.
            let smaller = self.complete(kept, CellSet::EMPTY, size - 1, stop);
            if let Some(clues) = smaller.or_else(|| self.complete(kept, banned, size, stop)) {
                self.clues = clues;
                self.drop_needless();
            }
        }
    }

    fn shuffled_clues(&mut self) -> Vec<Cell> {
        let mut cells: Vec<Cell> = self.clues.iter().collect();
        cells.shuffle(&mut self.rng);
        cells
    }

    fn drop_needless(&mut self) {
        for cell in self.shuffled_clues() {
            let fewer = self.clues.without(cell);
            if Solver::new(self.rules).other_solution(self.grid, fewer).is_none() {
                self.clues = fewer;
            }
        }
    }

    /// Some proper puzzle of `size` clues that has those `kept` and none that are `banned`.
    fn complete(
        &mut self,
        kept: CellSet,
        banned: CellSet,
        size: usize,
        stop: &Stop,
    ) -> Option<CellSet> {
        let optional = (self.grid.size().cells() - kept - banned).bits();
        let wanted =
            Wanted { size, required: kept.bits(), optional, limits: vec![], minimal: false };
        let mut tree = Tree::new(&self.family, wanted, Method::Disjoint, self.simd)?;
        let mut tasks = std::mem::take(&mut tree.tasks);
        tasks.shuffle(&mut self.rng);
        let (mut memory, mut first) =
            (Memory::default(), First { descent: self, stop, found: None });
        for task in tasks {
            if !first.should_end() {
                tree.run(task, &mut memory, &mut first, &mut Stats::default());
            }
        }
        first.found
    }
}

/// Ends the search at the first puzzle, and keeps the sets that the solver turns up.
struct First<'a, 'd> {
    descent: &'a mut Descent<'d>,
    stop: &'a Stop,
    found: Option<CellSet>,
}

impl Judge<u128> for First<'_, '_> {
    fn missed(&mut self, chosen: u128) -> Option<u128> {
        let Descent { rules, grid, family, .. } = self.descent;
        let set =
            UnavoidableSet::missed_by(*rules, grid, CellSet::from_bits(chosen))?.cells().bits();
        if family.len() < MOST_SETS {
            family.push(set);
        }
        Some(set)
    }

    fn accept(&mut self, chosen: u128) {
        self.found.get_or_insert(CellSet::from_bits(chosen));
    }

    fn should_end(&mut self) -> bool {
        self.found.is_some() || self.stop.is_set()
    }
}
