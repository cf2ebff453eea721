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

/// How the trees of the pairs are compared. A longer search repays a closer look, and more of its
/// time goes to the leaves, whose number grows faster with each clue than that of the nodes.
#[derive(Clone, Copy)]
struct Gauge {
    /// Trees are sampled along so many paths, down to this depth.
    paths: u32,
    depth: usize,
    /// How much dearer a pair becomes with each further clue.
    growth: f64,
    /// What a node at that depth counts for.
    scale: f64,
}

impl Gauge {
    fn new(clues: usize) -> Self {
        match clues {
            ..=16 => Self {
                paths: 32,
                depth: (2 * clues / 3).saturating_sub(2),
                growth: 5.0,
                scale: 1.0,
            },
            17 => Self { paths: 128, depth: 11, growth: 12.0, scale: 0.3 },
            _ => Self { paths: 512, depth: 12, growth: 25.0, scale: 0.3 },
        }
    }

    /// The cost of a tree with `clues` levels, for each node that it has at the sampled depth.
    /// Unlike `powi`, this rounds alike everywhere.
    fn cost(self, clues: usize) -> f64 {
        let power = |depth: usize| (0..depth).fold(1.0, |power, _| power * self.growth);
        self.scale * power(clues) / power(self.depth)
    }
}

/// The puzzles with exactly so many clues in the pair and the rest, within limits for each band.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

    /// What one clue more than `clues` would close.
    #[inline(always)]
    pub fn closing<W: Words>(self, clues: W) -> Closing<W> {
        let [first, second] = self.0;
        let open_after = |(band, cap): (PairCells, u32)| {
            let count = (clues & clues.splat(band)).count_ones();
            count.where_below(cap.saturating_sub(1).into(), band) | clues.splat(!band)
        };
        let (after_first, after_second) = (open_after(first), open_after(second));
        Closing { first: first.0, after_first, change: after_first ^ after_second }
    }
}

/// The cells that the caps leave after one more clue, whichever band it goes to.
pub(super) struct Closing<W> {
    first: PairCells,
    after_first: W,
    change: W,
}

impl<W: Words> Closing<W> {
    #[inline(always)]
    pub fn open_after(&self, cell: W) -> W {
        let in_second = (cell & cell.splat(self.first)).where_below(1, u64::MAX);
        self.after_first ^ (self.change & in_second)
    }
}

/// The two chutes that form the pair when `last` is the rest.
pub(super) fn pair_of(last: usize) -> [usize; 2] {
    [(last + 1) % 3, (last + 2) % 3]
}

/// The cases of a search by bands or by stacks.
pub(super) struct Cover {
    pub chutes: Chutes,
    /// Those that promise the most puzzles for their cost come first.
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
    let gauge @ Gauge { depth, paths, .. } = Gauge::new(clues);
    let plan = |chutes: Chutes| {
        let widths = chutes.map(|rest| {
            let sets =
                sets.iter().copied().filter(|set| !set.intersects(rest & free)).collect::<Vec<_>>();
            simd.dispatch(TreeWidth { sets: &sets, live: free - rest, depth, paths }).max(1.0)
        });
        cover(chutes, free, clues, widths, gauge)
    };
    let total = |cover: &Cover| cover.nodes.iter().sum::<f64>();
    let bands = plan(three(size.bands()));
    let stacks = (size == Size::Nine).then(|| plan(three(size.stacks())));
    stacks.filter(|stacks| total(stacks) < total(&bands)).unwrap_or(bands)
}

fn three(mut chutes: impl Iterator<Item = CellSet>) -> Chutes {
    std::array::from_fn(|_| chutes.next().unwrap_or_default())
}

/// Gives each share of the clues to the split that searches it most cheaply.
///
/// A share goes to the band whose clue count, less a fixed handicap, is highest. So with the count
/// of that band given, the condition is an upper limit on each of the other two: the case's caps.
fn cover(chutes: Chutes, free: CellSet, clues: usize, widths: [f64; 3], gauge: Gauge) -> Cover {
    let room = chutes.map(|chute| (chute & free).len());
    let mut cases = BTreeMap::new();
    let mut nodes = [0.0; 3];
    for first in 0..=room[0].min(clues) {
        for second in 0..=room[1].min(clues - first) {
            let share = [first, second, clues - first - second];
            if share[2] > room[2] {
                continue;
            }
            let cost = |last: usize| widths[last] * gauge.cost(clues - share[last]);
            let last = (0..3).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).expect("three chutes");
            let (pair_clues, rest_clues) = ((clues - share[last]) as u32, share[last] as u32);
            let case = Case { last, pair_clues, rest_clues, caps: [0; 2] };
            let (case, promise) = cases.entry((rest_clues, last)).or_insert((case, 0.0));
            *promise += likelihood(share) / cost(last);
            for (cap, band) in case.caps.iter_mut().zip(pair_of(last)) {
                *cap = (share[band] as u32).max(*cap);
            }
            nodes[last] += cost(last);
        }
    }
    let mut cases: Vec<(Case, f64)> = cases.into_values().collect();
    cases.sort_by(|a, b| b.1.total_cmp(&a.1));
    Cover { chutes, cases: cases.into_iter().map(|(case, _)| case).collect(), nodes }
}

/// About how often puzzles have this share, beside an even one. Moving one clue to another band
/// makes it about a third as likely, and the effect grows with the square.
fn likelihood(share: [usize; 3]) -> f64 {
    let clues: usize = share.iter().sum();
    let spread = share.iter().map(|count| count * count).sum::<usize>() - clues * clues / 3;
    (0..spread).fold(1.0, |likelihood, _| likelihood * 0.55)
}
