//! Guesses of time, in seconds, fitted to random frames on Zen 3. They size the steps of a search
//! and weigh its progress, and decide nothing about what is found.

use crate::counts::BoxCounts;

/// Listing an item of the second band, and sorting it into a tile.
pub(crate) const OF_ITEM: f64 = 45e-9;

/// Joining two lists, of which the second is cut into pieces of at `most` so many items.
pub(crate) fn of_join(firsts: usize, seconds: usize, most: usize) -> f64 {
    // Each halving of the second list spares a quarter of the visits, and none of the candidates.
    let visits = (seconds.clamp(512, most.max(512)) as f64 / 512.0).powf(0.75_f64.log2());
    firsts as f64 * seconds as f64 * (40e-12 * visits + 4e-12)
}

/// What comes after the join, averaged over all pairs of items with these counts.
pub(crate) fn of_pair(first: BoxCounts, second: BoxCounts, lasts: &[BoxCounts]) -> f64 {
    let beyond = (first.total() + second.total()) as i32 - 10;
    let passing = 6e-5 * 10_f64.powi(beyond);
    // Fuller pairs open fewer sockets, so more of them reach the last band's search.
    let finishing = lasts.iter().map(|last| 6_f64.powi(last.total().min(10) as i32 - 6));
    passing.min(1.0) * (70e-9 + 8e-9 * 5_f64.powi(beyond) * finishing.sum::<f64>())
}

/// Whether the search of one grid after another is faster than that of two frames with so many `grids`.
pub(crate) fn is_faster_one_by_one(clues: usize, grids: u64) -> bool {
    // The tables of two frames cost about 30 grids. From 18 clues on, the pairs cost more than all.
    grids <= 30 || clues >= 18
}
