//! The `cliques` and `disjoint` engines: the general hitting-set search, put to a grid.

mod cases;
mod family;

use minclue_grid::{CellSet, Grid, Rules, Size, Stop};
use rayon::prelude::*;

use crate::hitting::{Judge, Memory, Method, Task, Tree, Wanted};
use crate::search::driver::Plan;
use crate::search::finds::Finds;
use crate::{Search, SimdPath, Stats, UnavoidableSet};
pub(crate) use family::starting_sets;

/// With more clues, puzzles abound, and the limits of cases would only stand in their way.
const MOST_CLUES_TO_SPLIT: usize = 30;

pub(crate) struct General {
    rules: Rules,
    grid: Grid,
    set_count: usize,
    /// One for each case that may have answers.
    trees: Vec<Tree<u128>>,
    /// The tasks of all trees, each with its tree's number.
    tasks: Vec<(usize, Task<u128>)>,
}

impl General {
    pub fn new(search: &Search, grid: &Grid, method: Method, simd: SimdPath, stop: &Stop) -> Self {
        let (rules, size) = (search.rules, grid.size());
        let mut sets = search.sets.clone();
        sets.extend(starting_sets(rules, grid, search.require, search.clues, simd, stop));
        let family: Vec<u128> = sets.iter().map(|set| set.bits()).collect();
        // Under X and DG few sets lie within two bands, and cases only slow the search.
        let split = rules == Rules::classic(Size::Nine) && search.clues <= MOST_CLUES_TO_SPLIT;
        let cases = if split { cases::by_chutes(search.clues, &sets) } else { vec![Vec::new()] };
        let tree = |limits: cases::Limits| {
            let wanted = Wanted {
                size: search.clues,
                required: search.require.bits(),
                optional: (size.cells() - search.require - search.forbid).bits(),
                limits: limits.into_iter().map(|(group, most)| (group.bits(), most)).collect(),
                minimal: search.minimal,
            };
            Tree::new(&family, wanted, method, simd)
        };
        let trees: Vec<_> = cases.into_par_iter().filter_map(tree).collect();
        let mut tasks = Vec::new();
        for (index, tree) in trees.iter().enumerate() {
            tasks.extend(tree.tasks.iter().map(|&task| (index, task)));
        }
        Self { rules, grid: *grid, set_count: family.len(), trees, tasks }
    }

    fn search(
        &self,
        (tree, task): (usize, Task<u128>),
        memories: &mut [Memory<u128>],
        finds: &Finds,
        stats: &mut Stats,
    ) {
        let mut referee = Referee { engine: self, finds, stats: Stats::default() };
        self.trees[tree].run(task, &mut memories[tree], &mut referee, stats);
        *stats += referee.stats;
    }
}

impl Plan for General {
    type Worker = Vec<Memory<u128>>;

    fn task_count(&self) -> usize {
        self.tasks.len()
    }

    fn set_count(&self) -> usize {
        self.set_count
    }

    fn worker(&self) -> Self::Worker {
        self.trees.iter().map(|_| Memory::default()).collect()
    }

    fn run(&self, task: usize, worker: &mut Self::Worker, finds: &Finds, stats: &mut Stats) {
        self.search(self.tasks[task], worker, finds, stats);
    }

    fn sample(
        &self,
        task: usize,
        pick: &mut dyn FnMut(usize) -> usize,
        worker: &mut Self::Worker,
        finds: &Finds,
    ) -> f64 {
        let (tree, task) = self.tasks[task];
        let Some((piece, weight)) = self.trees[tree].sample(task, pick) else { return 0.0 };
        self.search((tree, piece), worker, finds, &mut Stats::default());
        weight
    }
}

/// Lets the solver stand for the unavoidable sets that are not in the family.
struct Referee<'a> {
    engine: &'a General,
    finds: &'a Finds<'a>,
    stats: Stats,
}

impl Judge<u128> for Referee<'_> {
    fn missed(&mut self, chosen: u128) -> Option<u128> {
        let General { rules, grid, .. } = self.engine;
        let missed = UnavoidableSet::missed_by(*rules, grid, CellSet::from_bits(chosen))?;
        self.stats.candidates += 1;
        self.stats.learned_sets += 1;
        Some(missed.cells().bits())
    }

    fn accept(&mut self, chosen: u128) {
        self.finds.submit(CellSet::from_bits(chosen), &mut self.stats);
    }

    fn should_end(&mut self) -> bool {
        self.finds.should_end()
    }
}
