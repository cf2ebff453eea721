//! Runs a campaign's missing units on the threads of the current rayon pool.
//!
//! One extra thread claims units, deals out their items and writes the results, so the searching
//! threads never wait for the disk or for the end of a unit.

mod dealer;
mod meter;
mod open_unit;
mod places;
mod searcher;

use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, Once};
use std::time::Duration;
use std::{panic, thread};

use minclue_checker::SimdPath;
use minclue_frames::{Fit, Memory, Place};
use minclue_grid::{Grid, Stop};

use crate::error::{CampaignError, Damage, LockRefusal, Result};
use crate::source::{Item, Source};
use crate::{Campaign, Units, claim};
use dealer::Dealer;
pub(crate) use searcher::{Finding, SELF_TEST, Searcher, SelfTest, resolved};

/// How often units held by other runners are tried again.
const RETRY: Duration = Duration::from_millis(250);

/// Which units to run, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunOptions {
    /// The units to finish; by default, all.
    pub units: Option<Units>,
    /// The time allowed for one grid or frame. One that needs more leaves its unit unfinished; a
    /// frame keeps its place.
    pub grid_timeout: Option<Duration>,
    /// How often unfinished units are saved, which bounds the work that a kill can cost.
    pub checkpoint_interval: Duration,
    /// The instruction set.
    pub simd: SimdPath,
    /// The most memory for the whole process. What its control groups or Slurm allow also applies.
    pub memory: Option<Memory>,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            units: None,
            grid_timeout: None,
            checkpoint_interval: Duration::from_secs(60),
            simd: SimdPath::Auto,
            memory: None,
        }
    }
}

/// News from a run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// One more grid, or frame, has been searched.
    Searched,
    /// This many more of them turn out to have been searched before, or by another runner.
    Skipped(u64),
    /// This file is damaged, and its work will be done again.
    Damaged(&'a Damage),
    /// This grid, or the frame that it stands for, ran out of time.
    TimedOut(&'a Grid),
    /// Only these units are left, and other runners hold them.
    Waiting(&'a Units),
    /// Units cannot be claimed, so other runners may repeat this one's work. It is said once.
    LockRefused(&'a LockRefusal),
    /// The limit on memory slows the run.
    Tight(&'a Fit),
}

/// What one run did.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct RunSummary {
    /// The units that this run finished.
    pub units_finished: u64,
    /// The grids that it searched.
    pub grids_searched: u64,
    /// The frames that held those grids, in a campaign of frames.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frames_searched: Option<u64>,
    /// The puzzles that it found.
    pub puzzles_found: u64,
    /// The near misses that it found, in a campaign that keeps them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub near_misses_found: Option<u64>,
    /// Whether all the units asked for are now finished, by whichever runner.
    pub complete: bool,
}

/// What the threads of a run share.
struct Run<'a> {
    campaign: &'a Campaign,
    options: &'a RunOptions,
    search: &'a Searcher<'a>,
    /// What the choice of instruction set means here.
    simd: SimdPath,
    lock_warning: Once,
    /// Fires with the caller's signal, and when any thread fails.
    stop: Stop,
    on_event: &'a (dyn Fn(Event<'_>) + Sync),
}

struct Task {
    position: u64,
    item: Item,
    place: Arc<Mutex<Place>>,
}

struct Searched {
    task: Task,
    outcome: Result<Finding>,
}

impl Campaign {
    /// Searches the units that have no sound result, until all have one or `stop` fires.
    ///
    /// Units held by other runners are left for last, then waited for, and taken over if their
    /// runner dies. When `stop` fires, unfinished units are saved so that a later run resumes them.
    ///
    /// Before its first frame it must find a built-in near miss, or gives
    /// [`CampaignError::SelfTest`].
    pub fn run(
        &self,
        options: &RunOptions,
        stop: &Stop,
        on_event: &(dyn Fn(Event<'_>) + Sync),
    ) -> Result<RunSummary> {
        self.run_tested(SELF_TEST, options, stop, on_event)
    }

    pub(crate) fn run_tested(
        &self,
        self_test: SelfTest,
        options: &RunOptions,
        stop: &Stop,
        on_event: &(dyn Fn(Event<'_>) + Sync),
    ) -> Result<RunSummary> {
        let (search, fit) = searcher::planned(self, options, self_test)?;
        if fit.is_tight() {
            on_event(Event::Tight(&fit));
        }
        fit.install(|| self.run_with(&*search, options, stop, on_event))?
    }

    pub(crate) fn run_with(
        &self,
        search: &Searcher<'_>,
        options: &RunOptions,
        stop: &Stop,
        on_event: &(dyn Fn(Event<'_>) + Sync),
    ) -> Result<RunSummary> {
        let all = Units::from(0..self.unit_count());
        let mut units = options.units.clone().unwrap_or_else(|| all.clone());
        if !units.without(&all).is_empty() {
            return Err(CampaignError::NoSuchUnit(self.unit_count()));
        }
        let (simd, lock_warning) = (resolved(options.simd)?, Once::new());
        let run = Run {
            campaign: self,
            options,
            search,
            simd,
            lock_warning,
            stop: stop.child(None),
            on_event,
        };
        let mut source = Source::new(self, &run.stop)?;
        let frames_searched = self.frame_count().map(|_| 0);
        let near_misses_found = self.has_evidence().then_some(0);
        let mut summary = RunSummary {
            complete: true,
            frames_searched,
            near_misses_found,
            ..RunSummary::default()
        };
        for pass in 0.. {
            units = run.pass(&units, &mut source, &mut summary)?;
            if units.is_empty() || stop.is_set() {
                break;
            }
            if pass == 0 {
                on_event(Event::Waiting(&units));
            }
            thread::sleep(RETRY);
        }
        claim::sweep(self, stop)?;
        summary.complete &= units.is_empty();
        Ok(summary)
    }

    /// The number of grids in `units`; in a campaign of frames, the number of frames.
    pub fn grids_in(&self, units: &Units) -> u64 {
        let before = |unit: u64| unit.saturating_mul(self.unit_size()).min(self.plan.items());
        units.ranges().iter().map(|range| before(range.end) - before(range.start)).sum()
    }
}

impl<'a> Run<'a> {
    /// Tries each of `units` once, and gives those that other runners hold.
    fn pass(
        &self,
        units: &Units,
        source: &mut Source<'a>,
        summary: &mut RunSummary,
    ) -> Result<Units> {
        let ((task_sender, tasks), (searched_sender, searched)) =
            (mpsc::channel(), mpsc::channel());
        let (tasks, threads) = (Mutex::new(tasks), rayon::current_num_threads());
        thread::scope(|scope| {
            let dealer = scope.spawn(move || {
                let _guard = CancelOnPanic(&self.stop);
                let held =
                    Dealer::new(self, units, source, summary).deal(task_sender, &searched, threads);
                held.inspect_err(|_| self.stop.cancel())
            });
            rayon::broadcast(|_| self.search_tasks(&tasks, &searched_sender));
            dealer.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
        })
    }

    /// A thread that finds no more tasks goes back to the pool, where it helps with the last items.
    fn search_tasks(&self, tasks: &Mutex<Receiver<Task>>, searched: &Sender<Searched>) {
        let _guard = CancelOnPanic(&self.stop);
        let next_task = || tasks.lock().ok()?.recv().ok();
        while let Some(task) = next_task()
            && !self.stop.is_set()
        {
            let stop = self.stop.child(self.options.grid_timeout);
            let outcome = (self.search)(&task.item, &task.place, &stop);
            // If the dealer has gone, the run is ending anyway.
            let _ = searched.send(Searched { task, outcome });
        }
    }
}

/// Keeps the other threads from waiting for ever on one that has panicked.
struct CancelOnPanic<'a>(&'a Stop);

impl Drop for CancelOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.cancel();
        }
    }
}
