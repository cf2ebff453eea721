//! Splits a search into cases by the number of clues in each band.
//!
//! Every way to share the clues between the three bands goes to exactly one case, so nothing is
//! lost and nothing is searched twice. Which case, and whether "bands" are bands or stacks, is a
//! matter of estimated cost alone.

use minclue_grid::{CellSet, Size};

use super::estimate::TreeWidth;
use crate::SimdPath;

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
            _ => Self { paths: 256, depth: 12, growth: 25.0, scale: 0.3 },
        }
    }

    /// The cost of a tree with `clues` levels, for each node that it has at the sampled depth.
    /// Unlike `powi`, this rounds alike everywhere.
    fn cost(self, clues: usize) -> f64 {
        let power = |depth: usize| (0..depth).fold(1.0, |power, _| power * self.growth);
        self.scale * power(clues) / power(self.depth)
    }
}

/// The puzzles with exactly so many clues in each band.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Case {
    /// Which chute is the rest, and which side of the pair is cut into tiles: one with no more clues.
    pub last: usize,
    pub side: usize,
    pub tile_clues: u32,
    pub visitor_clues: u32,
    pub rest_clues: u32,
}

impl Case {
    pub fn pair_clues(self) -> u32 {
        self.tile_clues + self.visitor_clues
    }
}

/// The two chutes that form the pair when `last` is the rest.
pub(super) fn pair_of(last: usize) -> [usize; 2] {
    [(last + 1) % 3, (last + 2) % 3]
}

/// The cases of a search by bands or by stacks.
pub(super) struct Cover {
    pub chutes: Chutes,
    /// Each with its estimated nodes. Those that promise the most puzzles for them come first.
    pub cases: Vec<(Case, f64)>,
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
    let total = |cover: &Cover| cover.cases.iter().map(|(_, nodes)| nodes).sum::<f64>();
    let bands = plan(three(size.bands()));
    let stacks = (size == Size::Nine).then(|| plan(three(size.stacks())));
    stacks.filter(|stacks| total(stacks) < total(&bands)).unwrap_or(bands)
}

fn three(mut chutes: impl Iterator<Item = CellSet>) -> Chutes {
    std::array::from_fn(|_| chutes.next().unwrap_or_default())
}

/// Gives each division of the clues to the split that searches it most cheaply.
fn cover(chutes: Chutes, free: CellSet, clues: usize, widths: [f64; 3], gauge: Gauge) -> Cover {
    let room = chutes.map(|chute| (chute & free).len());
    let mut cases = Vec::new();
    for first in 0..=room[0].min(clues) {
        for second in 0..=room[1].min(clues - first) {
            let division = [first, second, clues - first - second];
            if division[2] > room[2] {
                continue;
            }
            let cost = |last: usize| widths[last] * gauge.cost(clues - division[last]);
            let last = (0..3).min_by(|&a, &b| cost(a).total_cmp(&cost(b))).expect("three chutes");
            let counts = pair_of(last).map(|band| division[band] as u32);
            let side = usize::from(counts[1] < counts[0]);
            let (tile_clues, visitor_clues, rest_clues) =
                (counts[side], counts[1 - side], division[last] as u32);
            let case = Case { last, side, tile_clues, visitor_clues, rest_clues };
            debug_assert!(tile_clues <= visitor_clues);
            debug_assert_eq!((case.pair_clues() + rest_clues) as usize, clues);
            cases.push(((case, cost(last)), likelihood(division) / cost(last)));
        }
    }
    cases.sort_by(|a, b| b.1.total_cmp(&a.1));
    Cover { chutes, cases: cases.into_iter().map(|(case, _)| case).collect() }
}

/// About how often puzzles have this division, beside an even one. Moving one clue to another band
/// makes it about two fifths as likely, and the effect grows with the square.
fn likelihood(division: [usize; 3]) -> f64 {
    let clues: usize = division.iter().sum();
    let spread = division.iter().map(|count| count * count).sum::<usize>() - clues * clues / 3;
    (0..spread).fold(1.0, |likelihood, _| likelihood * 0.65)
}
