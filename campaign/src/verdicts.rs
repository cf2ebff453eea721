//! The verdict on each finished grid or frame: all of them in order, or a random sample.

use std::ops::Range;

use minclue_grid::Stop;
use rand::Rng;

use crate::error::{CampaignError, Result, unless_stopped};
use crate::result::UnitResult;
use crate::source::{Item, Source};
use crate::{Campaign, Status, Verdict};

/// Reads the verdicts on finished items. Evidence comes from the disk, a unit at a time.
pub(crate) struct Verdicts<'a> {
    campaign: &'a Campaign,
    status: &'a Status,
    source: Source<'a>,
    in_hand: Option<UnitResult>,
}

impl<'a> Verdicts<'a> {
    pub fn new(campaign: &'a Campaign, status: &'a Status, stop: &Stop) -> Result<Self> {
        Ok(Self { campaign, status, source: Source::new(campaign, stop)?, in_hand: None })
    }

    pub fn at(&mut self, position: u64) -> Result<Verdict> {
        let item = self.source.read(position..position + 1)?[0];
        self.on(position, &item)
    }

    fn on(&mut self, position: u64, item: &Item) -> Result<Verdict> {
        let unit = position / self.campaign.unit_size();
        if self.campaign.has_evidence() && self.in_hand.as_ref().is_none_or(|it| it.unit != unit) {
            self.in_hand = Some(self.campaign.reload_result(unit)?);
        }
        let evidence = self.in_hand.as_ref().and_then(|result| result.evidence(position));
        let none = Verdict::none(position, item.class().map(|class| class.position), item.grid());
        Ok(Verdict { evidence, ..self.status.verdict_like(&none) })
    }
}

impl Status {
    /// This campaign's verdict on the finished item that `other` is on, without evidence.
    pub(crate) fn verdict_like(&self, other: &Verdict) -> Verdict {
        let none = Verdict::none(other.position, other.class, other.grid);
        let found = self.finds.binary_search_by_key(&other.position, |find| find.position);
        let Ok(find) = found.map(|index| &self.finds[index]) else { return none };
        Verdict { puzzles: find.puzzles.clone(), complete: find.complete, ..none }
    }
}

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
        let mut verdicts = Verdicts::new(self, status, stop)?;
        for mut positions in self.finished_positions(status) {
            while !positions.is_empty() {
                for (item, position) in
                    verdicts.source.read(positions.clone())?.into_iter().zip(&mut positions)
                {
                    unless_stopped(stop)?;
                    visit(verdicts.on(position, &item)?)?;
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
        let (mut stored, mut verdicts, mut before) =
            (Verdicts::new(self, status, stop)?, Vec::new(), 0);
        for positions in self.finished_positions(status) {
            let after = before + positions.end - positions.start;
            while let Some(rank) = ranks.next_if(|&rank| rank < after) {
                unless_stopped(stop)?;
                verdicts.push(stored.at(positions.start + rank - before)?);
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
