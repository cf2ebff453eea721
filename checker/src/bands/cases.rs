//! Splits a search into cases by the number of clues in each band.
//!
//! Every way to share the clues between the three bands goes to exactly one case, so nothing is
//! lost and nothing is searched twice. Which case, and whether "bands" are bands or stacks, is a
//! matter of estimated cost alone.

use std::collections::BTreeMap;

use minclue_grid::{CellSet, Size};

use super::estimate::TreeWidth;
use super::split::{PairCells, Split};
use crate::SimdPath;
use minclue_simd::Words;

/// The three bands or the three stacks. A 4x4 board has two, and an empty third.
pub(super) type Chutes = [CellSet; 3];

/// How much dearer a pair becomes with each further clue.
const GROWTH: f64 = 5.0;
/// Trees are sampled along this many paths, down to a few levels above their leaves.
const PATHS: u32 = 32;
const UNSAMPLED_LEVELS: usize = 2;
const DEEPEST_SAMPLE: usize = 9;

/// The puzzles with exactly so many clues in the pair and the rest, within limits for each band.
#[derive(Clone, Copy, Debug)]
pub(super) struct Case {
    /// Which chute is the rest.
    pub last: usize,
    pub pair_clues: u32,
    pub rest_clues: u32,
    /// The most clues in each band of the pair.
    pub caps: [u32; 2],
}

/// A case's caps, in the numbering of its split.
#[derive(Clone, Copy)]
pub(super) struct Caps([(PairCells, u32); 2]);

impl Caps {
    pub fn new(case: &Case, split: &Split) -> Self {
        Self([0, 1].map(|band| (split.bands[band], case.caps[band])))
    }

    /// The cells of the bands in which `clues` are below the cap.
    #[inline(always)]
    pub fn open<W: Words>(self, clues: W) -> W {
        let mut open = clues.splat(0);
        for (band, cap) in self.0 {
            open = open | (clues & clues.splat(band)).count_ones().where_below(cap.into(), band);
        }
        open
    }
}

/// The two chutes that form the pair when `last` is the rest.
pub(super) fn pair_of(last: usize) -> [usize; 2] {
    [(last + 1) % 3, (last + 2) % 3]
}

/// The cases of a search by bands or by stacks.
pub(super) struct Cover {
    pub chutes: Chutes,
    /// Those with the evenest shares come first: they hold the most puzzles.
    pub cases: Vec<Case>,
    /// The estimated nodes for each choice of the last chute.
    pub nodes: [f64; 3],
}

/// The cheaper of the covers by bands and by stacks, for `clues` among the `free` cells.
pub(super) fn choose(
    size: Size,
    sets: &[CellSet],
    simd: SimdPath,
    free: CellSet,
    clues: usize,
) -> Cover {
    let depth = (2 * clues / 3).saturating_sub(UNSAMPLED_LEVELS).min(DEEPEST_SAMPLE);
    let plan = |chutes: Chutes| {
        let widths = chutes.map(|rest| {
            let sets =
                sets.iter().copied().filter(|set| !set.intersects(rest & free)).collect::<Vec<_>>();
            simd.dispatch(TreeWidth { sets: &sets, live: free - rest, depth, paths: PATHS })
                .max(1.0)
        });
        cover(chutes, free, clues, widths, depth)
    };
    let total = |cover: &Cover| cover.nodes.iter().sum::<f64>();
    let bands = plan(three(size.bands()));
    let stacks = (size == Size::Nine).then(|| plan(three(size.stacks())));
    stacks.filter(|stacks| total(stacks) < total(&bands)).unwrap_or(bands)
}

/// The factor by which a tree grows between two depths. Unlike `powi`, it rounds alike everywhere.
fn growth(from: usize, to: usize) -> f64 {
    let power = |depth: usize| (0..depth).fold(1.0, |power, _| power * GROWTH);
    power(to) / power(from)
}

fn three(mut chutes: impl Iterator<Item = CellSet>) -> Chutes {
    std::array::from_fn(|_| chutes.next().unwrap_or_default())
}

/// Gives each share of the clues to the split that searches it most cheaply.
///
/// A share goes to the band whose clue count, less a fixed handicap, is highest. So with the count
/// of that band given, the condition is an upper limit on each of the other two: the case's caps.
fn cover(chutes: Chutes, free: CellSet, clues: usize, widths: [f64; 3], depth: usize) -> Cover {
    let room = chutes.map(|chute| (chute & free).len());
    let mut cases = BTreeMap::new();
    let mut nodes = [0.0; 3];
    for first in 0..=room[0].min(clues) {
        for second in 0..=room[1].min(clues - first) {
            let share = [first, second, clues - first - second];
            if share[2] > room[2] {
                continue;
            }
            let cost = |last: usize| widths[last] * growth(depth, clues - share[last]);
            let last = (0..3).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).expect("three chutes");
            let (pair_clues, rest_clues) = ((clues - share[last]) as u32, share[last] as u32);
            let case = Case { last, pair_clues, rest_clues, caps: [0; 2] };
            let case = cases.entry((rest_clues, last)).or_insert(case);
            for (cap, band) in case.caps.iter_mut().zip(pair_of(last)) {
                *cap = (share[band] as u32).max(*cap);
            }
            nodes[last] += cost(last);
        }
    }
    Cover { chutes, cases: cases.into_values().collect(), nodes }
}
