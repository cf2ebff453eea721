//! The `bands` engine.

use minclue_grid::{CellSet, Grid, Rules};

use crate::search::driver::Plan;
use crate::search::finds::Finds;
use crate::{Search, SimdPath, Stats, UnavoidableSet};

pub(crate) struct Bands {
    search: Search,
    grid: Grid,
    rules: Rules,
}

impl Bands {
    pub fn new(search: &Search, grid: &Grid, _simd: SimdPath) -> Self {
        Self { search: search.clone(), grid: *grid, rules: search.rules }
    }

    fn descend(
        &self,
        clues: CellSet,
        mut live: CellSet,
        sets: &mut Vec<CellSet>,
        finds: &Finds,
        stats: &mut Stats,
    ) {
        stats.nodes += 1;
        let unhit = sets.iter().filter(|set| !set.intersects(clues));
        let branch = unhit.map(|&set| set & live).min_by_key(|set| set.len());
        if clues.len() < self.search.clues {
            for cell in branch.unwrap_or(live) {
                live.remove(cell);
                if !finds.should_end() {
                    self.descend(clues.with(cell), live, sets, finds, stats);
                }
            }
        } else if clues.len() == self.search.clues
            && branch.is_none()
            && let Some(other) = finds.submit(clues, stats)
        {
            sets.extend(
                UnavoidableSet::between(self.rules, &self.grid, &other).map(|set| set.cells()),
            );
        }
    }
}

impl Plan for Bands {
    type Worker = Vec<CellSet>;

    fn task_count(&self) -> usize {
        1
    }
    fn set_count(&self) -> usize {
        0
    }
    fn worker(&self) -> Self::Worker {
        Vec::new()
    }

    fn run(&self, _task: usize, sets: &mut Self::Worker, finds: &Finds, stats: &mut Stats) {
        let live = self.grid.size().cells() - self.search.require - self.search.forbid;
        self.descend(self.search.require, live, sets, finds, stats);
    }
}
