//! Where candidates are handed in: the solver confirms them, and each is kept once.

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use minclue_checker::{End, Solver};
use minclue_grid::{CellSet, Grid, Puzzle, Rules, Size, Stop};

use crate::band::Item;
use crate::near_miss::is_near_miss;
use crate::place::{Place, Tally};
use crate::sweep::Sweep;
use crate::{FrameSearch, NearMiss};

/// The finds of one search, shared by its threads.
pub(crate) struct Finds<'a> {
    pub search: &'a FrameSearch,
    /// Fires with the caller's signal, and at the limit.
    pub stop: Stop,
    place: &'a Mutex<Place>,
    /// What is kept of a puzzle.
    pub form: fn(Puzzle) -> Puzzle,
    /// Set when some work is left undone, with the reason.
    cut_short: OnceLock<End>,
}

impl<'a> Finds<'a> {
    pub fn new(search: &'a FrameSearch, place: &'a Mutex<Place>, stop: &Stop) -> Self {
        let form = |puzzle: Puzzle| puzzle.minlex(Rules::classic(Size::Nine)).form;
        Self { search, stop: stop.child(None), place, form, cut_short: OnceLock::new() }
    }

    pub fn place(&self) -> MutexGuard<'_, Place> {
        self.place.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether to abandon the work that remains. Saying so marks the search as incomplete.
    /// It may read the clock, so hot loops ask only now and then.
    pub fn should_end(&self) -> bool {
        if self.stop.is_set() {
            self.cut_short.get_or_init(|| End::Stopped);
        }
        self.cut_short.get().is_some()
    }

    /// Whether any work has been abandoned, and why.
    pub fn end(&self) -> End {
        self.cut_short.get().copied().unwrap_or(End::Complete)
    }

    /// Ends the search if it has all the puzzles that were asked for.
    pub fn heed_limit(&self) {
        if self.place().puzzles.len() >= self.search.limit {
            self.cut_short.get_or_init(|| End::Limit);
            self.stop.cancel();
        }
    }

    /// Counts the processor time of some `work` that stays on this thread.
    pub fn timed<R>(&self, work: impl FnOnce() -> R) -> R {
        let (started, result) = (cpu_time::ThreadTime::now(), work());
        self.place().cpu_seconds += started.elapsed().as_secs_f64();
        result
    }

    /// Tries the items of the bands in some `order`: as a near miss, and as a puzzle.
    pub fn submit(&self, sweep: &Sweep, order: [usize; 3], triple: [Item; 3], tally: &mut Tally) {
        tally.candidates += 1;
        let mut items = triple;
        order.into_iter().zip(triple).for_each(|(band, item)| items[band] = item);
        let (grid, clues) = board(sweep, items);
        if self.search.near_misses && is_near_miss(&sweep.frame, &grid, clues, order[2]) {
            self.count_images(sweep, order, items, tally);
        }
        if Solver::new(Rules::classic(Size::Nine)).other_solution(&grid, clues).is_none() {
            self.keep(grid.puzzle(clues));
        }
    }

    /// Keeps a proper puzzle, unless there are enough.
    pub fn keep(&self, puzzle: Puzzle) {
        let (puzzle, mut place) = ((self.form)(puzzle), self.place());
        if place.puzzles.len() < self.search.limit {
            place.puzzles.insert(puzzle);
        }
        drop(place);
        self.heed_limit();
    }

    /// Counts a near miss and its images. The search may meet several of them, or one twice, so
    /// only the meeting that sorts first counts.
    fn count_images(&self, sweep: &Sweep, order: [usize; 3], items: [Item; 3], tally: &mut Tally) {
        let images = sweep.layout.symmetry.images(items);
        let first = images.iter().find_map(|&image| Some((image, sweep.layout.meets(image)?)));
        if first == Some((items, order)) {
            for (grid, clues) in images.into_iter().map(|image| board(sweep, image)) {
                tally.count(NearMiss::written(&grid, clues), self.search.limit);
            }
        }
    }
}

/// The grid and the clues that an item of each band make.
fn board(sweep: &Sweep, items: [Item; 3]) -> (Grid, CellSet) {
    let fillings = [0, 1, 2].map(|band| sweep.tables.bands[band].fillings[items[band].filling()]);
    let mut puzzle = Puzzle::empty(Size::Nine);
    for (band, columns) in sweep.frame.bands.iter().enumerate() {
        fillings[band].write(columns, band, items[band].slots, &mut puzzle);
    }
    (sweep.frame.filled(fillings), puzzle.clue_cells())
}
