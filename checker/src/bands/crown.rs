//! Places the last few clues in the pair, where nearly all nodes are.
//!
//! The tree is the trunk's, but a node's unhit sets are one word of a [`Table`], and nodes are
//! handled in batches. A *round* gives each node of a batch its next child. It writes every result
//! and moves on only past those worth keeping, so the loops have no branches to mispredict.

use super::finisher::{Finisher, QUEUE};
use super::split::{PAIR_CELLS, PairCells};
use super::table::{BYTES, Sets, Table};
use super::trunk::Node;
use crate::simd::Simd;

/// The most clues that the crown places. With more, too few of a table's sets stay unhit.
pub(super) const HEIGHT: u32 = 5;
/// Nodes are passed down in batches of this many.
const BATCH: usize = QUEUE / 2;
/// The first test of the last but one clue looks at this many bytes of unhit sets.
const QUICK_BYTES: usize = 4;

const ALL_CELLS: PairCells = (1 << PAIR_CELLS) - 1;

/// A node of the crown.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Twig {
    clues: PairCells,
    live: PairCells,
    unhit: Sets,
    /// Cells of which the next clue must be one.
    branches: PairCells,
}

/// The twigs of one level. It is drained on reaching [`BATCH`], and a round adds at most as many.
type Level = [Twig; 2 * BATCH];

/// Working space.
pub(super) struct Crown {
    table: Box<Table>,
    /// The level with two clues left comes first.
    levels: Vec<Level>,
}

impl Default for Crown {
    fn default() -> Self {
        let levels = vec![[Twig::default(); 2 * BATCH]; HEIGHT as usize - 2];
        Self { table: Table::new(), levels }
    }
}

impl Crown {
    /// Adds `left` clues to `node`, from 1 to [`HEIGHT`], given the live parts of its unhit `sets`.
    #[inline(always)]
    pub fn search<S: Simd>(
        &mut self,
        simd: S,
        node: Node,
        left: usize,
        sets: &[PairCells],
        finisher: &mut Finisher,
    ) {
        let Node { clues, live } = node;
        let unhit = self.table.fill(simd, sets);
        let branches = self.table.needed(unhit, live, left);
        finisher.anchor(simd, clues);
        if left == 1 {
            finisher.queue(clues, branches);
            return finisher.flush(simd);
        }
        let root = Twig { clues, live, unhit, branches };
        grow(simd, &self.table, &mut [root], &mut self.levels[..left - 2], finisher);
    }
}

/// Searches below at most [`BATCH`] twigs, which have two more clues left than there are `levels`.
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
            let mut waiting = 0;
            for index in 0..twigs.len() {
                let twig = twigs[index];
                let branches = table.smallest(twig.unhit, twig.live, twig.branches);
                twigs[waiting] = Twig { branches, ..twig };
                waiting += usize::from(branches != 0);
            }
            let left = levels.len() + 1;
            let Some((children, deeper)) = levels.split_last_mut() else {
                return place_last_two(simd, table, &twigs[..waiting], finisher);
            };
            let mut count = 0;
            while waiting > 0 && !finisher.ended() {
                finisher.stats.nodes += waiting as u64;
                let parents = &mut twigs[..waiting];
                // The commonest level gets a loop of its own, compiled for that constant.
                (waiting, count) = match left {
                    2 => round(table, parents, children, count, 2, finisher),
                    _ => round(table, parents, children, count, left, finisher),
                };
                if count >= BATCH {
                    count -= BATCH;
                    grow(simd, table, &mut children[count..count + BATCH], deeper, finisher);
                    finisher.poll();
                }
            }
            grow(simd, table, &mut children[..count], deeper, finisher);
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
    let caps = finisher.scene.caps;
    let mut waiting = 0;
    for index in 0..parents.len() {
        let parent = parents[index];
        let cell = parent.branches.trailing_zeros() % 64;
        let (live, branches) = (parent.live ^ 1 << cell, parent.branches ^ 1 << cell);
        parents[waiting] = Twig { live, branches, ..parent };
        waiting += usize::from(branches != 0);

        let clues = parent.clues | 1 << cell;
        let (live, unhit) = (live & caps.open(clues), table.missed(parent.unhit, cell));
        let branches = table.needed(unhit, live, left);
        children[count % children.len()] = Twig { clues, live, unhit, branches };
        count += usize::from(branches != 0);
    }
    (waiting, count)
}

/// The last clue needs no branching: it lies in every set that the last but one leaves unhit.
/// Few children have such a cell, so they are first tested without being built.
#[inline(always)]
fn place_last_two<S: Simd>(simd: S, table: &Table, twigs: &[Twig], finisher: &mut Finisher) {
    // An entry is a twig's index above its untried branches, and stands for the lowest of those.
    let mut entries = [0; BATCH];
    for (index, twig) in twigs.iter().enumerate() {
        entries[index] = (index as u64) << PAIR_CELLS | twig.branches;
    }
    let mut passed = [0; 2 * BATCH];
    let (mut waiting, mut count) = (twigs.len(), 0);
    while waiting > 0 {
        finisher.stats.nodes += waiting as u64;
        for index in 0..std::mem::take(&mut waiting).min(BATCH) {
            let entry = entries[index];
            let later = entry & entry.wrapping_sub(1);
            entries[waiting % BATCH] = later;
            waiting += usize::from(later & ALL_CELLS != 0);

            let twig = &twigs[(entry >> PAIR_CELLS) as usize];
            let unhit = table.missed(twig.unhit, entry.trailing_zeros());
            passed[count % passed.len()] = entry;
            count += usize::from(table.common(unhit, twig.live, QUICK_BYTES) != 0);
        }
        if count >= BATCH || waiting == 0 {
            finish(simd, table, twigs, &passed[..std::mem::take(&mut count)], finisher);
        }
    }
}

/// Builds the children that `entries` stand for, and hands on their last cells.
#[inline(always)]
fn finish<S: Simd>(
    simd: S,
    table: &Table,
    twigs: &[Twig],
    entries: &[u64],
    finisher: &mut Finisher,
) {
    let caps = finisher.scene.caps;
    for &entry in entries {
        let twig = &twigs[(entry >> PAIR_CELLS) as usize];
        let cell = entry.trailing_zeros() % 64;
        let clues = twig.clues | 1 << cell;
        let tried = twig.branches & !entry | 1 << cell;
        let live = twig.live & !tried & caps.open(clues);
        finisher.queue(clues, table.common(table.missed(twig.unhit, cell), live, BYTES));
    }
    finisher.flush(simd);
}
