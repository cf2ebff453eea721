//! The search of the grids around a grid: by its two frames, or one by one.

use std::sync::Mutex;

use minclue_checker::Part;
use minclue_grid::{Grid, Stop};

use crate::finds::Finds;
use crate::one_by_one::OneByOne;
use crate::place::Atoms;
use crate::section::Section;
use crate::steps::{self, Step};
use crate::sweep::Sweep;
use crate::{FrameError, FrameOutcome, FrameSearch, Reach, Share, cost, reach};

impl FrameSearch {
    /// Finds all puzzles in the grids of the two frames that `grid` lies in, by bands and by
    /// stacks, calling `progress` with each further fraction of the work done.
    ///
    /// It searches the grids one by one where that is faster, unless near misses are wanted. Those
    /// of the frame by stacks are listed transposed.
    pub fn scan(
        &self,
        grid: &Grid,
        reach: Reach,
        stop: &Stop,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<FrameOutcome, FrameError> {
        self.simd.resolve()?;
        let (sections, place) = (reach.sections(grid)?, Mutex::default());
        let finds = Finds::new(self, &place, stop);
        finds.heed_limit();
        if self.goes_one_by_one(&sections) {
            OneByOne::new(&sections, reach.part).run(&finds, progress);
        } else {
            // A box has other digits in a row than in a column, so the two frames differ, and no
            // near miss is in both.
            let share = Share::whole(self.clues())?;
            let sweeps = finds.timed(|| self.sweeps(&sections, &share, reach.part, &finds));
            let all: f64 = sweeps.iter().flat_map(|(_, steps)| steps).map(|it| it.seconds).sum();
            for (sweep, steps) in sweeps {
                sweep.run(steps, &finds, &|seconds| progress(seconds / all));
            }
        }
        Ok(FrameOutcome::new(&finds, reach::count(&sections)))
    }

    /// It depends on nothing that could differ between the parts of a scan.
    pub(crate) fn goes_one_by_one(&self, sections: &[Section; 2]) -> bool {
        !self.near_misses && cost::is_faster_one_by_one(self.clues(), reach::count(sections))
    }

    /// The sweep of each of some `sections`, and its steps.
    pub(crate) fn sweeps<'a>(
        &self,
        sections: &[Section],
        share: &'a Share,
        part: Part,
        finds: &Finds,
    ) -> Vec<(Sweep<'a>, Vec<Step>)> {
        let plan = |section| {
            let sweep = Sweep::new(self, section, share.cases(), true);
            let steps = steps::plan(&sweep, part, &Atoms::default(), finds);
            (sweep, steps)
        };
        sections.iter().map(plan).collect()
    }
}
