//! Uniformly random grids, the catalogue of inequivalent ones, and the classes of frames.

use std::ops::RangeInclusive;

use minclue_campaign::{Catalogue, CatalogueError, FrameClass, FrameClasses, FrameTally, Tally};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use crate::*;

/// Grids that take microseconds each are handed over this many at a time.
const CHUNK: usize = 1024;

request! {
    /// Lists or counts the catalogue of inequivalent grids or the classes of frames, or draws from all.
    Grids() {
        /// The rules.
        rules: Variant,
        /// The board.
        size: Size = Size::Nine,
        /// Draws so many grids, each as likely as any other, or so many different classes of frames.
        random: Option<u64>,
        /// Keeps to these first bands of the catalogue, numbered from 1.
        band: Option<RangeInclusive<usize>>,
        /// Starts the catalogue at this grid's minlex form.
        start: Option<Grid>,
        /// Leaves out so many at the start of a list.
        skip: Option<u64>,
        /// Ends a list after so many.
        limit: Option<usize>,
        /// Decides what is drawn.
        seed: u64 = 0,
    }
}

/// The count of some bands of the catalogue.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct GridCount {
    /// Their grids.
    pub count: u64,
    /// Those that have an automorphism.
    pub symmetric: u64,
    /// The grids that they stand for.
    pub equivalent_grids: u128,
    /// The count of each band.
    pub bands: Vec<BandCount>,
    #[serde(skip)]
    status: Status,
}

/// The count of one band of the catalogue.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct BandCount {
    /// The band, from 1.
    pub band: usize,
    /// Its grids.
    pub count: u64,
}

/// A class of frames.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ListedFrame {
    /// A grid of one of its frames.
    pub grid: Grid,
    /// Its place among all classes, from 0.
    pub position: u64,
    /// The symmetries that leave that frame as it is.
    pub automorphisms: u32,
    /// The frames in the class.
    pub frames: u64,
    /// The grids of one of them, up to the order of the rows.
    pub grids: u64,
}

/// The count of all classes of frames.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct FrameCount {
    /// The classes.
    pub count: u64,
    /// The frames in them.
    pub frames: u64,
    /// The grids in those.
    pub equivalent_grids: u128,
    #[serde(skip)]
    status: Status,
}

impl Answer for GridCount {
    fn status(&self) -> Status {
        self.status
    }
}

impl Answer for FrameCount {
    fn status(&self) -> Status {
        self.status
    }
}

impl Grids {
    /// Calls `visit` with the random grids, or else those of the catalogue, a few at a time.
    pub fn for_each(
        &self,
        control: &Control,
        visit: impl FnMut(&[Grid]) -> Result<()> + Send,
    ) -> Result<()> {
        control.job(|stop| match self.random {
            Some(count) => self.draw(count, stop, visit),
            None => self.list(stop, visit),
        })
    }

    /// Calls `visit` with the classes of frames, a few at a time.
    pub fn for_each_frame(
        &self,
        control: &Control,
        visit: impl FnMut(&[ListedFrame]) -> Result<()>,
    ) -> Result<()> {
        let (stop, classes) =
            (&control.start(), FrameClasses::new(self.all_rules()).map_err(Error::new)?);
        let listed = |class @ FrameClass { position, frame, automorphisms, .. }: FrameClass| {
            let (frames, grids) = (class.size(), frame.grids());
            ListedFrame { grid: frame.grid(), position, automorphisms, frames, grids }
        };
        if let Some(count) = self.random {
            let sample = classes.sample(count, &mut ChaCha8Rng::seed_from_u64(self.seed));
            return in_chunks(sample.map_err(Error::new)?.into_iter().map(listed), stop, visit);
        }
        let all = (self.skip.unwrap_or(0)..classes.count()).filter_map(|place| classes.get(place));
        in_chunks(all.take(self.limit.unwrap_or(usize::MAX)).map(listed), stop, visit)
    }

    /// Generates the grids of the bands, and compares their numbers with the recorded ones.
    pub fn count(&self, control: &Control) -> Result<GridCount> {
        let catalogue = Catalogue::new(self.all_rules())?;
        let bands = self.band.clone().unwrap_or_else(|| catalogue.bands());
        catalogue.recorded_length(bands.clone())?;
        control.begin(bands.clone().count());
        control.job(|stop| {
            let (mut total, mut answer) = (Tally::default(), GridCount::default());
            for band in bands {
                let cut_short =
                    || Error::TimedOut(format!("the count was cut short in band {band}"));
                let tally = catalogue.count(band, stop)?.ok_or_else(cut_short)?;
                let (counted, recorded) = (tally.grids(), catalogue.recorded_length(band..=band)?);
                if counted != recorded {
                    control.fault(CatalogueError::Miscount { band, counted, recorded });
                    answer.status = Status::CheckFailed;
                }
                answer.bands.push(BandCount { band, count: counted });
                total = total + tally;
                control.advance(1.0);
            }
            let equivalent_grids = total.equivalent_grids(catalogue.rules());
            Ok(GridCount {
                count: total.grids(),
                symmetric: total.symmetric(),
                equivalent_grids,
                ..answer
            })
        })
    }

    /// Adds up the classes of frames, and compares the sums with the known ones.
    pub fn count_frames(&self, control: &Control) -> Result<FrameCount> {
        let classes = FrameClasses::new(self.all_rules()).map_err(Error::new)?;
        let tally = control.job(|stop| classes.tally(stop).ok_or_else(cut_short))?;
        if !tally.is_everything() {
            let (frames, grids) = (FrameTally::ALL_FRAMES, FrameTally::ALL_GRIDS);
            control.fault(format!(
                "the classes are wrong: they must hold {frames} frames and {grids} grids"
            ));
        }
        let FrameTally { classes: count, frames, equivalent_grids, .. } = tally;
        let status = Status::Answered.or_failed(!tally.is_everything());
        Ok(FrameCount { count, frames, equivalent_grids, status })
    }

    fn all_rules(&self) -> Rules {
        Rules::new(self.size, self.rules)
    }

    fn list(&self, stop: &Stop, visit: impl FnMut(&[Grid]) -> Result<()>) -> Result<()> {
        let catalogue = Catalogue::new(self.all_rules())?;
        let bands = self.band.clone().unwrap_or_else(|| catalogue.bands());
        let mut grids = catalogue.grids(bands.clone())?.until(stop);
        let start = match self.skip.map(|position| catalogue.get_until(bands, position, stop)) {
            Some(Err(CatalogueError::PastTheEnd(_))) => return Ok(()),
            Some(Err(CatalogueError::Stopped)) => return Err(cut_short()),
            start => start.transpose()?.or(self.start),
        };
        if let Some(start) = start {
            grids = grids.starting_at(&Grid::new(self.all_rules(), start.into())?);
        }
        in_chunks(grids.by_ref().take(self.limit.unwrap_or(usize::MAX)), stop, visit)?;
        if grids.was_stopped() { Err(cut_short()) } else { Ok(()) }
    }

    /// Each grid has its own stream of random numbers, so the grids depend on the seed alone.
    fn draw(
        &self,
        count: u64,
        stop: &Stop,
        mut visit: impl FnMut(&[Grid]) -> Result<()>,
    ) -> Result<()> {
        let draw = |index| {
            let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
            rng.set_stream(index);
            (!stop.is_set()).then(|| Grid::random_until(self.all_rules(), &mut rng, stop)).flatten()
        };
        let slow = self.size == Size::Nine && self.rules != Variant::Classic;
        let chunk = if slow { rayon::current_num_threads() } else { CHUNK };
        for first in (0..count).step_by(chunk) {
            let indices = first..count.min(first.saturating_add(chunk as u64));
            let drawn: Vec<Option<Grid>> = indices.into_par_iter().map(draw).collect();
            visit(&Vec::from_iter(drawn.iter().map_while(|grid| *grid)))?;
            if drawn.contains(&None) {
                return Err(cut_short());
            }
        }
        Ok(())
    }
}

fn in_chunks<T>(
    mut items: impl Iterator<Item = T>,
    stop: &Stop,
    mut visit: impl FnMut(&[T]) -> Result<()>,
) -> Result<()> {
    while let Some(first) = items.next() {
        if stop.is_set() {
            return Err(cut_short());
        }
        visit(&Vec::from_iter([first].into_iter().chain(items.by_ref().take(CHUNK - 1))))?;
    }
    Ok(())
}

fn cut_short() -> Error {
    Error::TimedOut("cut short: the output is not complete".into())
}
