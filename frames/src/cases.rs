//! The case split: which counts of clues in the nine boxes a frame is searched for, and how.
//!
//! A puzzle can be looked at in twelve *views*: as it stands or transposed, with its bands in any
//! order. A view's first two bands, its *pair*, are joined, and its last is searched. One view of
//! each puzzle is enough. The table starts from all the views whose pair has the fewest clues, and
//! strikes out one kind of pair after another, the costliest first, unless that would leave some
//! puzzle with no view. Each puzzle then keeps its cheapest views. [`Kind`] affects time alone.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use minclue_grid::band::{ORDERS, three};
use minclue_grid::{CellSet, Size};

/// The most clues that a table is made for.
pub(crate) const MAX_CLUES: usize = 20;

/// The clues in each box of a band.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct BoxCounts(pub [u8; 3]);

/// The clues in each box, band by band.
pub(crate) type Matrix = [BoxCounts; 3];

/// Which of the puzzles in a frame's grids are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cover {
    /// Those whose transposes are no cheaper to find in their own frames.
    Share,
    /// All of them.
    Whole,
}

/// One line of the table.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// The band that is indexed. It has no more clues than the second.
    pub first: BoxCounts,
    /// The band that is streamed past it.
    pub second: BoxCounts,
    /// What the last band may then hold.
    pub lasts: Vec<BoxCounts>,
}

/// The counts of a pair, whatever the order of its bands and stacks. Cheap kinds sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    /// Few pairs pass the join if one band has few clues,
    fewer_clues: usize,
    /// or if the clues crowd into some boxes,
    box_evenness: isize,
    /// or into some stacks.
    stack_evenness: isize,
    stacks: [[u8; 2]; 3],
}

impl BoxCounts {
    #[inline(always)]
    pub fn get(self, stack: usize) -> usize {
        self.0[stack].into()
    }

    pub fn total(self) -> usize {
        self.get(0) + self.get(1) + self.get(2)
    }

    /// Every way to put `total` clues into the boxes of a band.
    pub fn all(total: usize) -> impl Iterator<Item = Self> + Clone {
        let up_to = |most: usize| 0..=most.min(9);
        let pairs = up_to(total).flat_map(move |a| up_to(total - a).map(move |b| (a, b)));
        let counts = pairs.map(move |(a, b)| [a, b, total - a - b]);
        counts.filter(|counts| counts[2] <= 9).map(|counts| Self(counts.map(|count| count as u8)))
    }
}

/// The counts of some cells of a 9x9 board.
pub(crate) fn matrix(clues: CellSet) -> Matrix {
    let count = |index| (clues & Size::Nine.box_cells(index)).len() as u8;
    three(|band| BoxCounts(three(|stack| count(3 * band + stack))))
}

pub(crate) fn transpose(matrix: &Matrix) -> Matrix {
    three(|stack| BoxCounts(three(|band| matrix[band].0[stack])))
}

impl Kind {
    fn of(one: BoxCounts, other: BoxCounts) -> Self {
        let evenness = |counts: [usize; 3]| -counts.iter().map(|n| (n * n) as isize).sum::<isize>();
        let in_order = |upper: BoxCounts, lower: BoxCounts| {
            let mut stacks = three(|stack| [upper.0[stack], lower.0[stack]]);
            stacks.sort_unstable();
            stacks
        };
        Self {
            fewer_clues: one.total().min(other.total()),
            box_evenness: evenness(three(|stack| one.get(stack)))
                + evenness(three(|stack| other.get(stack))),
            stack_evenness: evenness(three(|stack| one.get(stack) + other.get(stack))),
            stacks: in_order(one, other).min(in_order(other, one)),
        }
    }
}

impl Cover {
    /// The table for puzzles of `clues` clues, at most [`MAX_CLUES`].
    pub fn cases(self, clues: usize) -> &'static [Case] {
        static TABLES: [[OnceLock<Vec<Case>>; MAX_CLUES + 1]; 2] =
            [const { [const { OnceLock::new() }; MAX_CLUES + 1] }; 2];
        TABLES[self as usize][clues].get_or_init(|| self.tabulate(clues))
    }

    fn tabulate(self, clues: usize) -> Vec<Case> {
        let views = self.views(clues);
        let choices: BTreeSet<&[Kind]> = views.iter().map(|(_, kinds)| &kinds[..]).collect();
        let mut choices_with: BTreeMap<Kind, Vec<&[Kind]>> = BTreeMap::new();
        for kinds in choices {
            kinds.iter().for_each(|&kind| choices_with.entry(kind).or_default().push(kinds));
        }
        let mut struck = BTreeSet::new();
        for (kind, choices) in choices_with.iter().rev() {
            let is_another = |other| other != kind && !struck.contains(other);
            if choices.iter().all(|kinds| kinds.iter().any(is_another)) {
                struck.insert(*kind);
            }
        }
        let mut lasts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for ([first, second, last], kinds) in &views {
            if kinds.iter().find(|kind| !struck.contains(kind)) == Some(&Kind::of(*first, *second))
            {
                let mut orders = ORDERS.map(|order| {
                    [first, second, last].map(|band| BoxCounts(order.map(|stack| band.0[stack])))
                });
                orders.sort_unstable();
                for same in orders.chunk_by(PartialEq::eq) {
                    lasts.entry((same[0][0], same[0][1])).or_default().push(same[0][2]);
                }
            }
        }
        lasts.into_iter().map(|((first, second), lasts)| Case { first, second, lasts }).collect()
    }

    /// The views whose pair has as few clues as any in the puzzle, with their stacks in one order.
    /// Each comes with the kinds of all such pairs of its puzzle, cheapest first.
    fn views(self, clues: usize) -> Vec<(Matrix, Vec<Kind>)> {
        let mut views = Vec::new();
        for (a, b) in (0..=clues / 3).flat_map(|a| (a..=(clues - a) / 2).map(move |b| (a, b))) {
            let pairs =
                BoxCounts::all(a).flat_map(|one| BoxCounts::all(b).map(move |two| (one, two)));
            for (first, second) in pairs {
                for last in BoxCounts::all(clues - a - b) {
                    let view = [first, second, last];
                    let ways = [view, transpose(&view)];
                    let usable = &ways[..if self == Self::Share { 2 } else { 1 }];
                    let is_fuller = |band: &BoxCounts| band.total() > last.total();
                    if ways[1].is_sorted() && !usable.as_flattened().iter().any(is_fuller) {
                        let turns =
                            usable.iter().flat_map(|&[x, y, z]| [[x, y, z], [y, z, x], [z, x, y]]);
                        let fewest = turns.filter(|[_, _, band]| band.total() == last.total());
                        let mut kinds: Vec<_> =
                            fewest.map(|[one, two, _]| Kind::of(one, two)).collect();
                        kinds.sort_unstable();
                        views.push((view, kinds));
                    }
                }
            }
        }
        views
    }
}

impl Case {
    /// Whether the case is searched with these bands of a frame as its first and second. Two bands
    /// with as many clues as each other are joined in one order only.
    pub fn applies_to(&self, first: usize, second: usize) -> bool {
        first < second || self.first.total() < self.second.total()
    }
}

/// What finds the puzzles with these counts in a search of `cases`, which are sorted.
pub(crate) fn case_of(cases: &[Case], matrix: &Matrix) -> Option<Case> {
    ORDERS.iter().find_map(|&[first, second, last]| {
        let pair = (matrix[first], matrix[second]);
        let case =
            &cases[cases.binary_search_by_key(&pair, |case| (case.first, case.second)).ok()?];
        let holds = case.applies_to(first, second) && case.lasts.contains(&matrix[last]);
        holds.then(|| Case { lasts: vec![matrix[last]], ..*case })
    })
}
