//! The verdict on each finished grid or frame: all of them in order, or a random sample.

use std::ops::Range;

use minclue_grid::Stop;
use rand::Rng;

use crate::error::{CampaignError, Result, unless_stopped};
use crate::source::{Item, Source};
use crate::{Campaign, Status, Verdict};

impl Campaign {
    /// Gives `visit` the verdict on every grid or frame that is finished in `status`, in the
    /// plan's order.
    pub fn for_each_verdict<E: From<CampaignError>>(
        &self,
        status: &Status,
        visit: impl FnMut(Verdict) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.for_each_verdict_until(status, &Stop::default(), visit)
    }

    /// Like [`for_each_verdict`](Self::for_each_verdict), but gives [`CampaignError::Stopped`] if
    /// `stop` fires.
    pub fn for_each_verdict_until<E: From<CampaignError>>(
        &self,
        status: &Status,
        stop: &Stop,
        mut visit: impl FnMut(Verdict) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let mut source = Source::new(self, stop)?;
        for mut positions in self.finished_positions(status) {
            while !positions.is_empty() {
                for (item, position) in
                    source.read(positions.clone())?.into_iter().zip(&mut positions)
                {
                    unless_stopped(stop)?;
                    visit(verdict(status, position, &item))?;
                }
            }
        }
        Ok(())
    }

    /// The verdicts on `count` different grids or frames, or on all if there are fewer, drawn
    /// uniformly from those finished in `status`. They are in the plan's order.
    pub fn sample_verdicts(
        &self,
        status: &Status,
        count: usize,
        rng: &mut (impl Rng + ?Sized),
    ) -> Result<Vec<Verdict>> {
        self.sample_verdicts_until(status, count, rng, &Stop::default())
    }

    /// Like [`sample_verdicts`](Self::sample_verdicts), but gives [`CampaignError::Stopped`] if
    /// `stop` fires.
    pub fn sample_verdicts_until(
        &self,
        status: &Status,
        count: usize,
        rng: &mut (impl Rng + ?Sized),
        stop: &Stop,
    ) -> Result<Vec<Verdict>> {
        let done = usize::try_from(status.items_done()).unwrap_or(usize::MAX);
        let mut ranks = rand::seq::index::sample(rng, done, count.min(done)).into_vec();
        ranks.sort_unstable();
        let mut ranks = ranks.into_iter().map(|rank| rank as u64).peekable();
        let (mut source, mut verdicts, mut before) = (Source::new(self, stop)?, Vec::new(), 0);
        for positions in self.finished_positions(status) {
            let after = before + positions.end - positions.start;
            while let Some(rank) = ranks.next_if(|&rank| rank < after) {
                unless_stopped(stop)?;
                let position = positions.start + rank - before;
                verdicts.push(verdict(status, position, &source.read(position..position + 1)?[0]));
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

fn verdict(status: &Status, position: u64, item: &Item) -> Verdict {
    let found = status.finds.binary_search_by_key(&position, |find| find.position);
    let (puzzles, complete) = match found.map(|index| &status.finds[index]) {
        Ok(find) => (find.puzzles.clone(), find.complete),
        Err(_) => (Vec::new(), true),
    };
    Verdict::new(position, item, puzzles, complete)
}
