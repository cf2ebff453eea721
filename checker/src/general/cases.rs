//! Splits the search of a grid into cases by the number of clues in each band and stack.
//!
//! A chute (a band or a stack) with many clues leaves few for the rest of the grid, and a limit on
//! the rest is what the general search exploits best.

use std::cmp::Reverse;

use minclue_grid::{Cell, CellSet, Size};

/// The bands, or the stacks, of a 9x9 grid.
const PARALLEL: usize = 3;

/// Groups of cells, each with the most clues it may hold.
pub(super) type Limits = Vec<(CellSet, usize)>;

/// Cases such that every set of `clues` cells meets the limits of exactly one. The grid's `sets`
/// decide only which cases are the costly ones.
///
/// Each case takes one chute to hold at least some number of clues, and the later cases take it to
/// hold fewer. Three parallel chutes are asked about their even quota, rounded up; one of them holds
/// that many, so nothing is left after them. Before that, all six may be asked about one clue more.
pub(super) fn by_chutes(clues: usize, sets: &[CellSet]) -> Vec<Limits> {
    let quota = clues.div_ceil(PARALLEL);
    // When the fullest band has no more than its quota, this many bands may have to be asked.
    let costly = PARALLEL * quota - clues + 1;
    let chutes = by_promise(sets, costly);
    // The limits that the first round leaves behind repay it only if they are nearly tight.
    let first_round = if costly < PARALLEL { chutes.len() } else { 0 };
    let mut limits: Limits = chutes.iter().map(|&chute| (chute, clues)).collect();
    let mut cases = Vec::new();
    for (least, asked) in [(quota + 1, first_round), (quota, costly)] {
        for (index, &chute) in chutes.iter().enumerate().take(asked) {
            if let Some(rest) = clues.checked_sub(least) {
                cases.push([&limits[..], &[(Size::Nine.cells() - chute, rest)]].concat());
            }
            let Some(fewer) = least.checked_sub(1) else { return cases };
            limits[index].1 = fewer;
        }
    }
    cases
}

/// The bands and then the stacks, or the reverse, so that the first `costly` chutes have many small
/// sets outside them. Such sets leave few ways to place the other clues; a cell more halves a set's weight.
fn by_promise(sets: &[CellSet], costly: usize) -> Vec<CellSet> {
    let promise = |&chute: &CellSet| {
        let outside = sets.iter().filter(|set| !set.intersects(chute));
        let weight = |set: &CellSet| 1_u128 << (Cell::COUNT - set.len());
        Reverse(outside.map(weight).sum::<u128>())
    };
    let mut directions: [Vec<CellSet>; 2] =
        [Size::Nine.bands().collect(), Size::Nine.stacks().collect()];
    for chutes in &mut directions {
        chutes.sort_by_cached_key(promise);
    }
    directions.sort_by_cached_key(|chutes| promise(&chutes[costly - 1]));
    directions.concat()
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand::seq::IteratorRandom;

    use super::*;

    #[test]
    fn every_set_of_clues_is_in_exactly_one_case() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let size = Size::Nine;
        for sets in [vec![], vec![size.column_cells(0), size.column_cells(4)]] {
            for clues in 0..=size.cell_count() {
                let cases = by_chutes(clues, &sets);
                for _ in 0..100 {
                    let chosen = size.cells().iter().choose_multiple(&mut rng, clues);
                    let chosen: CellSet = chosen.into_iter().collect();
                    let within = |&(group, most): &(CellSet, usize)| (chosen & group).len() <= most;
                    let count = cases.iter().filter(|case| case.iter().all(within)).count();
                    assert_eq!(count, 1, "{chosen:?}");
                }
            }
        }
    }
}
