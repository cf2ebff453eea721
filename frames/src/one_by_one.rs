//! A scan that hands each of its grids to the search of one grid.

use minclue_checker::{End, Part, Search};
use minclue_grid::{Grid, Rules, Size};
use rayon::prelude::*;

use crate::finds::Finds;
use crate::reach;
use crate::section::Section;

/// One part of such a scan. Its *tasks* are grids, or parts of them if there are more parts than grids.
pub(crate) struct OneByOne<'a> {
    sections: &'a [Section; 2],
    part: Part,
    parts_a_grid: usize,
}

impl<'a> OneByOne<'a> {
    pub fn new(sections: &'a [Section; 2], part: Part) -> Self {
        Self {
            sections,
            part,
            parts_a_grid: part.count().div_ceil(reach::count(sections) as usize),
        }
    }

    fn own_tasks(&self) -> impl ExactSizeIterator<Item = usize> + use<> {
        self.part.indices(self.parts_a_grid.saturating_mul(reach::count(self.sections) as usize))
    }

    pub fn len(&self) -> usize {
        self.own_tasks().len()
    }

    /// The grid and the search of the task at an `index` below [`len`](Self::len).
    pub fn task(&self, index: usize, finds: &Finds) -> (Grid, Search) {
        let rules = Rules::classic(Size::Nine);
        let task = self.own_tasks().nth(index).expect("there are so many");
        let grid = reach::nth(self.sections, (task / self.parts_a_grid) as u64);
        let mut search = Search::new(rules, finds.search.clues());
        search.simd = finds.search.simd;
        search.part =
            Part::new(task % self.parts_a_grid + 1, self.parts_a_grid).expect("it is one");
        // So many puzzles are sure to have as many forms as were asked for.
        let automorphisms = grid.minlex(rules).automorphisms as usize;
        search.limit = finds.search.limit.saturating_mul(automorphisms);
        (grid, search)
    }

    pub fn run(&self, finds: &Finds, progress: &(dyn Fn(f64) + Sync)) {
        let progress = &|done| progress(done / self.len() as f64);
        let _ = (0..self.len()).into_par_iter().with_max_len(1).try_for_each(|index| {
            let (grid, search) = (!finds.should_end()).then(|| self.task(index, finds))?;
            let outcome = finds.timed(|| search.run_with_progress(&grid, &finds.stop, progress));
            let outcome = outcome.expect("the grid, the clues and the instruction set are sound");
            outcome.puzzles.into_iter().for_each(|puzzle| finds.keep(puzzle));
            // The stop that ended it marks the scan too.
            (outcome.end == End::Complete || !finds.should_end()).then_some(())
        });
    }
}
