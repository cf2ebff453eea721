//! Checks the evidence that a campaign of frames leaves: its plan, and the near misses it stored.
//!
//! [`verify`] checks that the plan's share and its transposes cover all box counts, that no two
//! finished frames are equivalent, that the sums are those of the frames, and that each near miss
//! is one, lies in its frame and share, and is listed once. It searches no frame, so only known
//! puzzles, or a lack of near misses on the whole, can show it that one is missing.

mod frame;
mod known;
mod near_miss;
mod plausible;
mod share;
mod solver;
mod stored;
mod unit;
mod walk;

use std::path::Path;

use crate::watch::Watch;
pub use plausible::is_plausible;

/// What to check besides the folder, and how to follow the check.
#[non_exhaustive]
pub struct Options<'a> {
    /// Gives a grid of the frame that stands for a class. It ties the plan's numbers to frames;
    /// that the frames are all different, and all there are, is checked without it.
    pub class_grid: &'a (dyn Fn(u64) -> Option<String> + Sync),
    /// Puzzles with one clue more than the plan has, each with its solution. A near miss that
    /// dropping a clue makes of one must be stored, if its frame and share were searched.
    pub known: &'a [(String, String)],
    /// Put only this many near misses to the solver, drawn uniformly. All else is still checked.
    pub sample: Option<usize>,
    /// The seed of that draw.
    pub seed: u64,
    /// Ends the check. It is asked very often, so it has to be quick.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
    /// Takes each further fraction of the work done.
    pub progress: &'a (dyn Fn(f64) + Sync),
}

impl<'a> Options<'a> {
    /// The check of every near miss, without known puzzles.
    pub fn new(class_grid: &'a (dyn Fn(u64) -> Option<String> + Sync)) -> Self {
        let (should_stop, progress) = (&|| false, &|_| {});
        Self { class_grid, known: &[], sample: None, seed: 0, should_stop, progress }
    }
}

/// What came of a check.
#[derive(Clone, Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct Findings {
    /// Whether the check came to its end and found no fault. It speaks of finished frames only.
    pub valid: bool,
    /// Whether the check came to its end.
    pub complete: bool,
    /// Whether it is valid, and the finished frames stand for all frames and all grids.
    pub whole_proof: bool,
    /// The frames planned.
    pub frames_total: u64,
    /// The finished frames that were checked.
    pub frames_done: u64,
    /// The near misses that were put to the solver.
    pub near_misses: u64,
    /// The near misses that those frames list.
    pub near_misses_stored: u64,
    /// The near misses of the known puzzles that must be stored.
    pub known_due: u64,
    /// Those that are, under every isomorphism onto their frame.
    pub known_found: u64,
    /// The first [`MOST_FAULTS`](Self::MOST_FAULTS) faults. Each names its file.
    pub faults: Vec<String>,
    /// The number of all faults.
    pub fault_count: u64,
}

impl Findings {
    /// The most faults that are spelled out.
    pub const MOST_FAULTS: usize = 100;

    /// Adds a fault of a file, which is named within the folder.
    pub fn fault(&mut self, file: &str, cause: &str) {
        (self.valid, self.whole_proof) = (false, false);
        self.fault_count += 1;
        if self.faults.len() < Self::MOST_FAULTS {
            self.faults.push(format!("{file}: {cause}"));
        }
    }
}

/// Checks the campaign in `folder`, a unit at a time, on the current rayon pool.
pub fn verify(folder: &Path, options: &Options) -> Findings {
    let watch = Watch::new(options.should_stop, options.progress);
    let mut findings = Findings::default();
    if let Err(cause) = walk::check(folder, options, &watch, &mut findings)
        && !watch.has_stopped()
    {
        findings.fault(stored::PLAN, &cause);
    }
    findings.complete = !watch.has_stopped();
    findings.valid = findings.complete && findings.fault_count == 0;
    findings.whole_proof &= findings.valid;
    findings
}
