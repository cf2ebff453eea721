//! How many sets to find for a search, and to use: the longer it will run, the more are worth it.
//!
//! This affects speed alone. A set that is not found now is learned when a candidate misses it.
//! Allowing sets one cell larger doubles the time to find them, so each further cell waits until
//! the search is about twice as long.

use super::join::MOST_STAGES;

/// Every plan starts from the sets up to this size, anywhere in the grid.
pub(super) const FIRST_LOOK: usize = 12;

/// Estimated nodes of the whole search from which sets anywhere may be one cell larger. These sets
/// are dearer and matter less than those of a pair, so their steps are further apart.
const STEPS_ANYWHERE: [f64; 3] = [45e6, 80e6, 175e6];
/// Estimated nodes of one pair from which its sets may be one cell larger.
const STEPS_IN_PAIR: [f64; 9] = [15e4, 15e5, 9e6, 18e6, 32e6, 55e6, 100e6, 220e6, 1e9];
/// No search this long is run to its end. It has puzzles in plenty and will stop at its limit.
const ENDLESS: f64 = 1e12;

/// What a node costs with this many clues in all. Beyond 16, each clue lets many more pairs
/// through to the later stages.
pub(super) fn node_weight(clues: usize) -> f64 {
    match clues {
        ..=16 => 0.8,
        17 => 2.2,
        18 => 5.0,
        _ => 12.0,
    }
}

/// The stages of the join for a pair with so many clues. With fewer clues, a visitor has too few
/// partners left to repay another.
pub(super) fn join_stages(pair_clues: u32) -> usize {
    if pair_clues < 12 { MOST_STAGES - 1 } else { MOST_STAGES }
}

/// By how many of their clues the visitors are cut into tasks. Up to 18 clues, a whole tile takes
/// some milliseconds.
pub(super) fn cuts_of_visitors(clues: usize) -> usize {
    2 * clues.saturating_sub(18)
}

/// The largest sets to look for anywhere.
pub(super) fn largest_anywhere(nodes: f64) -> usize {
    largest(&STEPS_ANYWHERE, nodes)
}

/// The largest sets to look for inside a pair. Those with a twin are best one cell smaller.
pub(super) fn largest_in_pair(nodes: f64) -> usize {
    largest(&STEPS_IN_PAIR, nodes)
}

fn largest(steps: &[f64], nodes: f64) -> usize {
    let taken = steps.iter().filter(|&&step| nodes >= step).count();
    FIRST_LOOK + if nodes < ENDLESS { taken } else { taken / 2 }
}
