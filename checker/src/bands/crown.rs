//! Places the last few clues in the pair, where nearly all nodes are.
//!
//! The tree is the trunk's. But only the 64 smallest unhit sets are looked at, so a node's unhit
//! sets are one word, and nodes are handled in batches, level by level, by loops without branches.

use super::Finisher;
use super::split::{PAIR_CELLS, PairCells, bits};
use super::trunk::Node;
use crate::simd::Simd;

/// The number of clues that the crown places.
pub(super) fn height() -> u32 {
    static H: std::sync::OnceLock<u32> = std::sync::OnceLock::new();
    *H.get_or_init(|| super::tune("H", 5) as u32)
}
const MAX_HEIGHT: usize = 7;
/// The sets in a table.
const SETS: usize = 64;
/// Nodes are passed down in batches of this many.
const BATCH: usize = 128;
/// How many sets a node intersects to find out whether one clue can hit them all.
const INTERSECTED: usize = 4;
const INTERSECTED_LAST: usize = 6;
/// How many sets a node compares to choose the one to branch on.
const COMPARED: usize = 4;

/// Sets of a table, one bit each.
type Sets = u64;

/// The smallest sets that a node of the trunk misses, smallest first.
///
/// Entry 64 is what asking for the first of no sets gives: a set of all cells, which meets all sets.
struct Table {
    cells: [PairCells; SETS + 1],
    /// The sets that share no cell with each set.
    apart: [Sets; SETS + 1],
    /// The sets that hold each cell.
    holding: [Sets; 64],
}

impl Table {
    /// Fills the table from `sets`, and returns those it holds.
    #[inline(always)]
    fn fill(&mut self, sets: &[PairCells]) -> Sets {
        let mut starts = [0; 64 + 2];
        for set in sets {
            starts[set.count_ones() as usize + 1] += 1;
        }
        for size in 1..=PAIR_CELLS {
            starts[size] += starts[size - 1];
        }
        self.cells = [0; SETS + 1];
        for &set in sets {
            let start = &mut starts[set.count_ones() as usize];
            self.cells[SETS.min(*start)] = set;
            *start += 1;
        }
        self.cells[SETS] = PairCells::MAX;
        self.holding.copy_from_slice(&self.cells[..SETS]);
        transpose(&mut self.holding);
        for (apart, &set) in self.apart.iter_mut().zip(&self.cells[..SETS]) {
            *apart = !bits(set).fold(0, |meeting, cell| meeting | self.holding[cell % 64]);
        }
        Sets::MAX.checked_shr((SETS - sets.len().min(SETS)) as u32).unwrap_or(0)
    }

    /// The cells of `live` that lie in each of the first `COUNT` of `sets`.
    #[inline(always)]
    fn common<const COUNT: usize>(&self, mut sets: Sets, mut live: PairCells) -> PairCells {
        for _ in 0..COUNT {
            live &= self.cells[sets.trailing_zeros() as usize];
            sets &= sets.wrapping_sub(1);
        }
        live
    }

    /// Zero if `left` clues cannot hit the twig's sets: `left - 1` disjoint sets use up a clue each,
    /// so the sets apart from all those must have a live cell in common.
    #[inline(always)]
    fn hope(&self, twig: &Twig, left: usize) -> PairCells {
        let mut sets = twig.unhit;
        for _ in 1..left {
            sets &= self.apart[sets.trailing_zeros() as usize];
        }
        if left == 1 {
            self.common::<INTERSECTED_LAST>(sets, twig.live)
        } else {
            self.common::<INTERSECTED>(sets, twig.live)
        }
    }

    /// The live cells of a small one of the twig's sets.
    #[inline(always)]
    fn branches(&self, twig: &Twig) -> PairCells {
        let (mut sets, mut best) =
            (twig.unhit, u64::from(twig.branches.count_ones()) << PAIR_CELLS | twig.branches);
        for _ in 0..COMPARED {
            let cells = self.cells[sets.trailing_zeros() as usize] & twig.live;
            best = best.min(u64::from(cells.count_ones()) << PAIR_CELLS | cells);
            sets &= sets.wrapping_sub(1);
        }
        best & twig.live
    }
}

/// Mirrors a square of bits, by swapping ever smaller blocks.
#[inline(always)]
fn transpose(rows: &mut [u64; 64]) {
    #[inline(always)]
    fn swap_blocks<const WIDTH: usize>(rows: &mut [u64; 64]) {
        let low_halves = u64::MAX / ((1 << WIDTH) + 1);
        for block in rows.chunks_exact_mut(2 * WIDTH) {
            let (upper, lower) = block.split_at_mut(WIDTH);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let swapped = (*upper >> WIDTH ^ *lower) & low_halves;
                *upper ^= swapped << WIDTH;
                *lower ^= swapped;
            }
        }
    }
    swap_blocks::<32>(rows);
    swap_blocks::<16>(rows);
    swap_blocks::<8>(rows);
    swap_blocks::<4>(rows);
    swap_blocks::<2>(rows);
    swap_blocks::<1>(rows);
}

/// A node of the crown.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Twig {
    clues: PairCells,
    live: PairCells,
    unhit: Sets,
    /// The cells still to be tried as the next clue.
    branches: PairCells,
}

/// The twigs of one level. It is emptied on reaching [`BATCH`], and one round adds at most as many.
type Level = [Twig; 2 * BATCH];

/// Working space.
pub(super) struct Crown {
    table: Table,
    /// The level with one clue left comes first.
    levels: Box<[Level; MAX_HEIGHT]>,
}

impl Default for Crown {
    fn default() -> Self {
        let table = Table { cells: [0; SETS + 1], apart: [0; SETS + 1], holding: [0; 64] };
        Self { table, levels: Box::new([[Twig::default(); 2 * BATCH]; MAX_HEIGHT]) }
    }
}

impl Crown {
    /// Adds `left` clues to `node`, from 1 to [`HEIGHT`], given the live parts of its unhit `sets`.
    #[inline(always)]
    pub fn search<S: Simd>(
        &mut self,
        simd: S,
        node: Node,
        left: u32,
        sets: &[PairCells],
        finisher: &mut Finisher,
    ) {
        let unhit = self.table.fill(sets);
        let mut root = Twig { clues: node.clues, live: node.live, unhit, branches: 0 };
        root.branches = self.table.hope(&root, left as usize);
        if root.branches == 0 {
            return;
        }
        finisher.sieve.anchor(simd, node.clues);
        grow(simd, &self.table, &mut [root], &mut self.levels[..left as usize - 1], finisher);
    }
}

/// Searches below at most [`BATCH`] twigs, which have one more clue left than there are `levels`.
fn grow<S: Simd>(
    simd: S,
    table: &Table,
    twigs: &mut [Twig],
    levels: &mut [Level],
    finisher: &mut Finisher,
) {
    simd.enter(
        #[inline(always)]
        || {
            let Some((children, deeper)) = levels.split_last_mut() else {
                return finish(simd, table, twigs, finisher);
            };
            let mut waiting = 0;
            for index in 0..twigs.len() {
                let branches = table.branches(&twigs[index]);
                twigs[waiting] = Twig { branches, ..twigs[index] };
                waiting += usize::from(branches != 0);
            }
            let mut count = 0;
            while waiting > 0 && !finisher.ended {
                finisher.stats.nodes += waiting as u64;
                let parents = &mut twigs[..waiting];
                (waiting, count) = match deeper.len() + 1 {
                    1 => round(table, parents, children, count, 1, finisher),
                    2 => round(table, parents, children, count, 2, finisher),
                    3 => round(table, parents, children, count, 3, finisher),
                    left => round(table, parents, children, count, left, finisher),
                };
                if count >= BATCH {
                    count -= BATCH;
                    grow(simd, table, &mut children[count..count + BATCH], deeper, finisher);
                    finisher.should_end();
                }
            }
            if count > 0 {
                grow(simd, table, &mut children[..count], deeper, finisher);
            }
        },
    );
}

/// Gives each parent its next child, with `left` clues left, and keeps the hopeful ones after the
/// first `count` of `children`. Returns how many parents have more branches, and the new count.
#[inline(always)]
fn round(
    table: &Table,
    parents: &mut [Twig],
    children: &mut Level,
    mut count: usize,
    left: usize,
    finisher: &Finisher,
) -> (usize, usize) {
    let (case, split) = (finisher.scene.case, finisher.scene.split);
    let mut waiting = 0;
    for index in 0..parents.len() {
        let parent = parents[index];
        let cell = parent.branches.trailing_zeros() % 64;
        let (live, branches) = (parent.live ^ 1 << cell, parent.branches ^ 1 << cell);
        parents[waiting] = Twig { live, branches, ..parent };
        waiting += usize::from(branches != 0);

        let clues = parent.clues | 1 << cell;
        let mut child = Twig {
            clues,
            live: case.within_caps(split, clues, live),
            unhit: parent.unhit & !table.holding[cell as usize],
            branches: 0,
        };
        child.branches = table.hope(&child, left);
        children[count] = child;
        count += usize::from(child.branches != 0);
    }
    (waiting, count)
}

/// The last clue is no loop over branches: it lies in every set that is still unhit.
#[inline(always)]
fn finish<S: Simd>(simd: S, table: &Table, twigs: &mut [Twig], finisher: &mut Finisher) {
    let mut count = 0;
    for index in 0..twigs.len() {
        let twig = twigs[index];
        let live = table.common::<16>(twig.unhit, twig.live);
        twigs[count] = Twig { live, ..twig };
        count += usize::from(live != 0);
    }
    for twig in &twigs[..count] {
        finisher.finish_each(simd, twig.clues, twig.live);
    }
}
