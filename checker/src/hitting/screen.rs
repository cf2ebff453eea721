//! Rules out, quickly, most ways of settling a group: too few picks are left for the other sets.
//!
//! Once no more can be picked in the group, an unhit set is as good as its outer part, and many sets
//! share one. So the outer parts make one fixed table, and each has a column of sets behind it: it
//! has to be hit if any of them is unhit. Leaving sets out only lets more through.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::disjoint;
use super::kernel::{DEEPEST, Start, Survivors};
use super::mask::Mask;
use super::node::{Groups, Node};
use super::table::{CAPACITY, Table};
use minclue_simd::{Block, Simd};

/// The sets in a column. An outer part with more of them gets a second column.
const LAYERS: usize = 8;
const COLUMNS_PER_PART: usize = 2;

/// One bit for each set of each column.
type Layers = [Block; LAYERS];

pub(super) struct Screen<M> {
    outer_parts: Table<M>,
    /// For each outer part, those that are disjoint from it.
    apart: Vec<Block>,
    all: Layers,
    /// For each element of the group, the sets that it misses.
    misses: Vec<Layers>,
}

/// The sets that some elements miss. Answers that follow each other differ in an element or two,
/// so the work on what they share is kept.
pub(super) struct Shared {
    elements: u64,
    unhit: Layers,
    /// The elements of the last answer.
    latest: u64,
}

impl<M: Mask> Screen<M> {
    /// The screen for `sets`, smallest first, which reach outside a `group` in the lowest word.
    pub fn new(group: M, sets: &[M]) -> Self {
        let mut inner_parts: FxHashMap<M, Vec<u64>> = FxHashMap::default();
        for &set in sets {
            inner_parts.entry(set & !group).or_default().push((set & group).word(0));
        }
        let mut columns = Vec::new();
        for (&outer, inner) in &inner_parts {
            columns
                .extend(inner.chunks(LAYERS).take(COLUMNS_PER_PART).map(|column| (outer, column)));
        }
        columns.sort_by_cached_key(|(outer, column)| (outer.len(), Reverse(column.len())));
        columns.truncate(CAPACITY);

        let parts: Vec<M> = columns.iter().map(|&(outer, _)| outer).collect();
        let outer_parts = Table::new(&parts);
        let apart = parts.iter().map(|&part| outer_parts.missed_by_all(part)).collect();
        let (mut all, mut misses) = (Layers::default(), vec![Layers::default(); 64]);
        for layer in 0..LAYERS {
            let mut inner = vec![0; columns.len()];
            for (index, (_, column)) in columns.iter().enumerate() {
                if let Some(&part) = column.get(layer) {
                    inner[index] = part;
                    all[layer].0[index / 64] |= 1 << (index % 64);
                }
            }
            let table = Table::new(&inner);
            for (element, layers) in misses.iter_mut().enumerate() {
                layers[layer] = *table.missed_by(element);
            }
        }
        Self { outer_parts, apart, all, misses }
    }

    pub fn start(&self) -> Shared {
        Shared { elements: 0, unhit: self.all, latest: 0 }
    }

    /// The outer parts of the sets that `chosen`, which lies in the group, misses.
    #[inline(always)]
    pub fn unhit<S: Simd>(&self, simd: S, chosen: u64, shared: &mut Shared) -> Block {
        if !shared.elements.within(chosen) {
            (shared.elements, shared.unhit) = (0, self.all);
        }
        let common = chosen & shared.latest;
        for element in (common & !shared.elements).elements() {
            for (unhit, misses) in shared.unhit.iter_mut().zip(&self.misses[element]) {
                *unhit = simd.store(simd.and(simd.load(unhit), simd.load(misses)));
            }
        }
        (shared.elements, shared.latest) = (shared.elements | common, chosen);
        let mut layers = [simd.splat(0); LAYERS];
        for (layer, unhit) in layers.iter_mut().zip(&shared.unhit) {
            *layer = simd.load(unhit);
        }
        for element in (chosen & !shared.elements).elements() {
            for (layer, misses) in layers.iter_mut().zip(&self.misses[element]) {
                *layer = simd.and(*layer, simd.load(misses));
            }
        }
        let mut any = simd.splat(0);
        for layer in layers {
            any = simd.or(any, layer);
        }
        simd.store(any)
    }

    /// Whether a greedy choice among the `unhit` parts finds more than `picks` disjoint ones.
    #[inline(always)]
    pub fn packs_more<S: Simd>(&self, simd: S, unhit: &Block, picks: usize) -> bool {
        let mut free = simd.load(unhit);
        for _ in 0..=picks {
            let word = simd.zero_words(free).trailing_ones() as usize;
            let Some(&bits) = simd.store(free).0.get(word) else { return false };
            let first = 64 * word + bits.trailing_zeros() as usize;
            free = simd.and(free, simd.load(&self.apart[first]));
        }
        true
    }

    /// Hands in nodes that between them stand for each completion of `node` that hits the `unhit`
    /// parts. Which parts those are changes from call to call, so nothing like cliques can be made
    /// in advance, and both methods prune with disjoint sets here.
    pub fn search<S: Simd>(
        &self,
        simd: S,
        (groups, unhit, node): (&Groups<M>, Block, Node<M>),
        survivors: &mut dyn Survivors<M>,
    ) -> ControlFlow<()> {
        if !(1..=DEEPEST).contains(&node.left) || unhit == Block::default() {
            return survivors.survive(&node);
        }
        disjoint::search(simd, Start { table: &self.outer_parts, groups, unhit, node }, survivors)
    }
}
