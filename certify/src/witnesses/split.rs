//! Chooses how the verifier should divide its search, and how large the sets for each part should be.
//!
//! All of this affects time and size alone.

use minclue_grid::{CellSet, Size};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde::Serialize;

/// Random paths for one estimate.
const PATHS: usize = 300;
/// The branches of a node that has hit all the small sets, and goes on with larger ones.
const LATE_BRANCHES: f64 = 8.0;
/// The cost of the verifier's three cases beside one another, by the clue count's remainder by 3.
/// The later cases are held to more limits, and the last allows one clue more, as many or one fewer.
const WEIGHTS: [[f64; 3]; 3] = [[0.15, 0.12, 0.5], [1.0, 0.7, 0.45], [1.0, 0.6, 0.07]];
/// The largest sets of the shortest search, and the estimates from which they grow by a cell each.
const LEAST_LARGEST: usize = 13;
const STEPS: [f64; 6] = [1e4, 1e5, 5e5, 3e6, 2e7, 1e8];
/// Beyond 16 clues small sets leave gaps, which cost a second search. So the estimate counts for more.
const BEYOND_16: f64 = 30.0;

/// Cells and a number of clues, as the certificate's `split_hint` lists them.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Part {
    pub cells: CellSet,
    pub most: u8,
}

pub(super) struct Split {
    pub parts: [Part; 2],
    /// Each band or each stack, with the size of the largest sets worth finding outside it.
    pub largest_outside: Vec<(CellSet, usize)>,
}

impl Split {
    /// The bands or the stacks, in the order that promises the least work on `sets`.
    pub fn choose(size: Size, clues: usize, sets: &[CellSet]) -> Self {
        let clues = clues.min(size.cell_count());
        let weights = WEIGHTS[clues % 3];
        let ordered = |chutes: Vec<CellSet>| {
            let cost = |chute| (chute, nodes(sets, size.cells() - chute, 2 * clues / 3));
            let mut costs: Vec<(CellSet, f64)> = chutes.into_iter().map(cost).collect();
            costs.sort_by(|a, b| a.1.total_cmp(&b.1));
            if weights[2] > weights[0] {
                costs.rotate_left(1);
            }
            costs.iter_mut().zip(weights).for_each(|((_, cost), weight)| *cost *= weight);
            costs
        };
        let total = |costs: &[(CellSet, f64)]| costs.iter().map(|(_, cost)| cost).sum::<f64>();
        let (bands, stacks) = (ordered(size.bands().collect()), ordered(size.stacks().collect()));
        let by_stacks = stacks.len() == bands.len() && total(&stacks) < total(&bands);
        let costs = if by_stacks { stacks } else { bands };
        let factor = if clues > 16 { BEYOND_16 } else { 1.0 };
        let largest =
            |cost: f64| LEAST_LARGEST + STEPS.iter().filter(|&&step| factor * cost >= step).count();
        Self {
            parts: [0, 1].map(|index| Part { cells: costs[index].0, most: (clues / 3) as u8 }),
            largest_outside: costs.iter().map(|&(chute, cost)| (chute, largest(cost))).collect(),
        }
    }
}

/// Knuth's estimate of the nodes in a search for `clues` cells that hit the sets inside `focus`.
fn nodes(sets: &[CellSet], focus: CellSet, clues: usize) -> f64 {
    let inside: Vec<CellSet> = sets.iter().copied().filter(|set| set.is_subset(focus)).collect();
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut total = 0.0;
    for _ in 0..PATHS {
        let (mut unhit, mut width) = (inside.clone(), 1.0);
        for left in (1..=clues).rev() {
            unhit.sort_by_cached_key(|set| set.len());
            let Some(&set) = unhit.first() else {
                width *= LATE_BRANCHES;
                total += width;
                continue;
            };
            if set.is_empty() || disjoint(&unhit) > left {
                break;
            }
            let tried: CellSet = set.iter().take(rng.random_range(1..=set.len())).collect();
            let chosen = tried.iter().last().expect("a cell was drawn");
            unhit.retain(|set| !set.contains(chosen));
            unhit.iter_mut().for_each(|set| *set -= tried);
            width *= set.len() as f64;
            total += width;
        }
    }
    total / PATHS as f64
}

/// How many of `sets` are disjoint, taken greedily.
fn disjoint(sets: &[CellSet]) -> usize {
    let take = |(taken, count): (CellSet, usize), &set: &CellSet| {
        if set.intersects(taken) { (taken, count) } else { (taken | set, count + 1) }
    };
    sets.iter().fold((CellSet::EMPTY, 0), take).1
}
