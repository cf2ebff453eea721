//! Estimates how hard a case is, and halves it on the cell that helps most.

use minclue_grid::{Cell, CellSet};

use super::{ClueCase, packing};

/// The sets that the estimate looks at.
const SETS_WEIGHED: usize = 200;
/// A solver takes about this many times as long for each further clue of slack.
const GROWTH_PER_CLUE: f64 = 12.0;

impl ClueCase {
    /// About how many clues the case has beyond those that `sets` plainly need. The time to refute
    /// it grows more than tenfold with each.
    pub fn slack(&self, sets: &[CellSet]) -> f64 {
        self.slack_among(&self.open_sets(sets, SETS_WEIGHED))
    }

    /// The case with one more cell given, and with that cell empty. The cell is the one that
    /// leaves the least estimated work. `None` if no cell is open or no clue is left.
    pub fn split(&self, sets: &[CellSet]) -> Option<[ClueCase; 2]> {
        let spare = self.spare.checked_sub(1)?;
        let sets = self.open_sets(sets, SETS_WEIGHED);
        let halves = |cell: Cell| {
            let with = ClueCase { given: self.given.with(cell), spare, ..*self };
            [with, ClueCase { empty: self.empty.with(cell), ..*self }]
        };
        let work = |half: &ClueCase| GROWTH_PER_CLUE.powf(half.slack_among(&sets));
        let choices = self.open().iter().map(halves);
        let rated = choices.map(|halves| (halves.iter().map(work).sum::<f64>(), halves));
        rated.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, halves)| halves)
    }

    fn slack_among(&self, sets: &[CellSet]) -> f64 {
        let unhit = sets.iter().filter(|set| !set.intersects(self.given));
        let open: Vec<CellSet> = unhit.map(|&set| set - self.empty).collect();
        self.spare as f64 - packing::clues_needed(&open)
    }
}
