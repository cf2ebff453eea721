//! The verdict on each finished grid: all of them in order, or a random sample.

use std::ops::Range;

use minclue_grid::Grid;
use rand::Rng;

use crate::error::{CampaignError, Result};
use crate::source::Source;
use crate::{Campaign, Status, Verdict};

impl Campaign {
    /// Gives `visit` the verdict on every grid that is finished in `status`, in the plan's order.
    pub fn for_each_verdict<E: From<CampaignError>>(
        &self,
        status: &Status,
        mut visit: impl FnMut(Verdict) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let mut source = Source::new(self)?;
        for mut positions in self.finished_positions(status) {
            while !positions.is_empty() {
                for (grid, position) in
                    source.read(positions.clone())?.into_iter().zip(&mut positions)
                {
                    visit(verdict(status, position, grid))?;
                }
            }
        }
        Ok(())
    }

    /// The verdicts on `count` different grids, or on all if there are fewer, drawn uniformly
    /// from those finished in `status`. They are in the plan's order.
    pub fn sample_verdicts(
        &self,
        status: &Status,
        count: usize,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Vec<Verdict>> {
        let done = usize::try_from(status.grids_done).unwrap_or(usize::MAX);
        let mut ranks = rand::seq::index::sample(rng, done, count.min(done)).into_vec();
        ranks.sort_unstable();
        let mut ranks = ranks.into_iter().map(|rank| rank as u64).peekable();
        let (mut source, mut verdicts, mut before) = (Source::new(self)?, Vec::new(), 0);
        for positions in self.finished_positions(status) {
            let after = before + positions.end - positions.start;
            while let Some(rank) = ranks.next_if(|&rank| rank < after) {
                let position = positions.start + rank - before;
                verdicts.push(verdict(status, position, source.read(position..position + 1)?[0]));
            }
            before = after;
        }
        Ok(verdicts)
    }

    fn finished_positions(&self, status: &Status) -> impl Iterator<Item = Range<u64>> {
        let positions = |units: &Range<u64>| {
            self.plan.positions(units.start).start..self.plan.positions(units.end - 1).end
        };
        status.finished.ranges().iter().map(positions)
    }
}

fn verdict(status: &Status, position: u64, grid: Grid) -> Verdict {
    let found = status.finds.binary_search_by_key(&position, |find| find.position);
    let (puzzles, complete) = match found.map(|index| &status.finds[index]) {
        Ok(find) => (find.puzzles.clone(), find.complete),
        Err(_) => (Vec::new(), true),
    };
    Verdict { position, grid, puzzles, complete }
}
