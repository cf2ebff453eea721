//! The thread that takes up units, deals their items to the searching threads and saves outcomes.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};
use std::vec;

use minclue_checker::End;

use super::open_unit::{Attempt, OpenUnit};
use super::{Event, Run, RunSummary, Searched, Task};
use crate::Units;
use crate::error::{CampaignError, Result};
use crate::source::{Item, Source};

/// Each thread has an item in hand and this many waiting, to bridge a write to disk.
const WAITING_A_THREAD: usize = 2;

/// How soon the dealer notices the stop signal.
const POLL: Duration = Duration::from_millis(50);

pub(super) struct Dealer<'a, 'run> {
    run: &'a Run<'run>,
    source: &'a mut Source<'run>,
    summary: &'a mut RunSummary,
    untried: Box<dyn Iterator<Item = u64> + 'a>,
    held: Vec<Range<u64>>,
    open: BTreeMap<u64, Box<OpenUnit<'run>>>,
    /// The positions of the newest open unit that are not yet dealt, and the first of their items.
    undealt: Range<u64>,
    read_ahead: vec::IntoIter<Item>,
    /// For each unit in which an item ran out of time, the first such position.
    stuck: BTreeMap<u64, u64>,
}

impl<'a, 'run> Dealer<'a, 'run> {
    pub fn new(
        run: &'a Run<'run>,
        units: &'a Units,
        source: &'a mut Source<'run>,
        summary: &'a mut RunSummary,
    ) -> Self {
        Self {
            run,
            source,
            summary,
            untried: Box::new(units.iter()),
            held: Vec::new(),
            open: BTreeMap::new(),
            undealt: 0..0,
            read_ahead: Vec::new().into_iter(),
            stuck: BTreeMap::new(),
        }
    }

    /// Goes through the units once, and gives those that other runners hold.
    pub fn deal(
        mut self,
        tasks: Sender<Task>,
        searched: &Receiver<Searched>,
        threads: usize,
    ) -> Result<Units> {
        let dealt = self.keep_busy(tasks, searched, threads * (1 + WAITING_A_THREAD));
        // Even after a failure, whatever can still be saved is worth saving.
        dealt.and(self.checkpoint())?;
        self.summary.complete &= self.open.is_empty() && self.untried.next().is_none();
        Ok(self.held.into_iter().collect())
    }

    fn keep_busy(
        &mut self,
        tasks: Sender<Task>,
        searched: &Receiver<Searched>,
        most: usize,
    ) -> Result<()> {
        let (mut tasks, mut in_flight, mut saved) = (Some(tasks), 0, Instant::now());
        while (tasks.is_some() || in_flight > 0) && !self.run.stop.is_set() {
            if let Some(sender) = tasks.as_ref().filter(|_| in_flight < most) {
                match self.next_task()? {
                    Some(task) => in_flight += usize::from(sender.send(task).is_ok()),
                    None => tasks = None,
                }
            } else if let Ok(searched) = searched.recv_timeout(POLL) {
                in_flight -= 1;
                self.record(searched)?;
            }
            if saved.elapsed() >= self.run.options.checkpoint_interval {
                self.checkpoint()?;
                saved = Instant::now();
            }
        }
        searched.try_iter().try_for_each(|searched| self.record(searched))
    }

    fn next_task(&mut self) -> Result<Option<Task>> {
        while self.undealt.is_empty() {
            let Some(unit) = (!self.run.stop.is_set()).then(|| self.untried.next()).flatten()
            else {
                return Ok(None);
            };
            match OpenUnit::attempt(self.run, unit)? {
                Attempt::Finished => {}
                Attempt::Held => self.held.push(unit..unit + 1),
                Attempt::Opened(open) => {
                    (self.undealt, self.read_ahead) = (open.missing(), Vec::new().into_iter());
                    self.open.insert(unit, open);
                }
            }
        }
        if self.read_ahead.len() == 0 {
            self.read_ahead = match self.source.read(self.undealt.clone()) {
                Err(CampaignError::Stopped) => return Ok(None),
                items => items?.into_iter(),
            };
        }
        let next = self.undealt.next().zip(self.read_ahead.next());
        Ok(next.map(|(position, item)| {
            let open = self.open.get_mut(&(position / self.run.campaign.unit_size()));
            Task { position, item, place: open.expect("it is being dealt").place(position) }
        }))
    }

    fn record(&mut self, searched: Searched) -> Result<()> {
        let Searched { task: Task { position, item, .. }, outcome } = searched;
        let (outcome, unit) = (outcome?, position / self.run.campaign.unit_size());
        // A unit that was given up may still get outcomes from after the item that stopped it.
        let Some(open) = self.open.get_mut(&unit) else { return Ok(()) };
        if outcome.end != End::Stopped {
            self.summary.grids_searched += outcome.grids;
            self.summary.frames_searched = self.summary.frames_searched.map(|frames| frames + 1);
            self.summary.puzzles_found += outcome.puzzles.len() as u64;
            self.summary.near_misses_found =
                self.summary.near_misses_found.map(|found| found + outcome.near_miss_count);
            open.record(position, item, outcome);
            (self.run.on_event)(Event::Searched);
        } else if !self.run.stop.is_set() {
            (self.run.on_event)(Event::TimedOut(&item.grid()));
            let first = self.stuck.entry(unit).or_insert(position);
            *first = position.min(*first);
            if self.undealt.end == open.missing().end {
                self.undealt = 0..0;
            }
        }
        self.close_if_over(unit)
    }

    /// Publishes a unit that is whole, and saves and lets go of one that can get no further.
    fn close_if_over(&mut self, unit: u64) -> Result<()> {
        let missing = self.open[&unit].missing();
        if missing.is_empty() {
            self.open.remove(&unit).map_or(Ok(()), |open| open.publish())?;
            self.summary.units_finished += 1;
        } else if self.stuck.get(&unit) == Some(&missing.start) {
            self.stuck.remove(&unit);
            self.summary.complete = false;
            self.open.remove(&unit).map_or(Ok(()), |mut open| open.checkpoint())?;
        }
        Ok(())
    }

    fn checkpoint(&mut self) -> Result<()> {
        self.open.values_mut().try_for_each(|open| open.checkpoint())
    }
}
