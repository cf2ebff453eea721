//! Max Neunhöffer's random search for unavoidable sets of any size.
//!
//! Blank random cells until the grid has a second solution, then put back all that can be spared.
//! The number of blanks carries over from round to round, so a round asks the solver once, and not
//! once for each cell.

use minclue_grid::{Cell, CellSet, Grid, Rules, Stop};
use rand::seq::{IteratorRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::UnavoidableSet;

/// After this many rounds in a row without a new set, the grid is taken to have few more.
const PATIENCE: usize = 2000;
/// One round in this many finds a set, once the number of blanks has settled. Rounds that find none
/// are cheap, and fewer blanks give smaller sets.
const ROUNDS_PER_SET: usize = 3;

/// Up to `count` minimal unavoidable sets of `grid`, all different and none among `known`, smallest
/// first. There are fewer if `stop` fires or the grid runs out of them.
pub fn random_sets(
    rules: Rules,
    grid: &Grid,
    known: &[CellSet],
    count: usize,
    seed: u64,
    stop: &Stop,
) -> Vec<UnavoidableSet> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let all = grid.size().cells();
    let mut cells: Vec<Cell> = all.iter().collect();
    let (mut known, mut found) = (known.to_vec(), Vec::new());
    let (mut blanks, mut failures) = (cells.len() / 2, 0);
    while found.len() < count && failures < PATIENCE && !stop.is_set() {
        let blank = cells.partial_shuffle(&mut rng, blanks).0.iter().copied().collect();
        let blank = break_up(blank, &known, &mut rng);
        if let Some(set) = UnavoidableSet::missed_by(rules, grid, all - blank) {
            known.push(set.cells());
            found.push(set);
            (blanks, failures) = (blanks.saturating_sub(ROUNDS_PER_SET - 1), 0);
        } else {
            (blanks, failures) = (cells.len().min(blanks + 1), failures + 1);
        }
    }
    found.sort_by_key(|set| (set.cells().len(), set.cells()));
    found
}

/// Puts back a cell of each known set within `blank`, so that any set left in it is new.
fn break_up(mut blank: CellSet, known: &[CellSet], rng: &mut impl Rng) -> CellSet {
    for set in known {
        if set.is_subset(blank)
            && let Some(cell) = set.iter().choose(rng)
        {
            blank.remove(cell);
        }
    }
    blank
}
