//! Kinds of pairs of bands, by which a share chooses between some box counts and their transpose.
//!
//! The shares of campaigns of format 2 follow from this file, and are pinned by a test. A better
//! rule for later plans has to stand beside it.

use std::collections::{BTreeMap, BTreeSet};

use minclue_grid::band::three;

use crate::counts::{BoxCounts, Matrix};

/// The counts of a pair, whatever the order of its bands and stacks. Cheap kinds sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Kind {
    /// Few pairs pass the join if one band has few clues,
    fewer_clues: usize,
    /// or if the clues crowd into some boxes,
    box_evenness: isize,
    /// or into some stacks.
    stack_evenness: isize,
    stacks: [[u8; 2]; 3],
}

impl Kind {
    /// The kind of a view's first two bands.
    pub fn of([one, other, _]: &Matrix) -> Self {
        let evenness = |counts: [usize; 3]| -counts.iter().map(|n| (n * n) as isize).sum::<isize>();
        let in_order = |upper: &BoxCounts, lower: &BoxCounts| {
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

/// The *views* of some matrices: each with its bands in an order that ends in one that is as full
/// as any band of them all.
pub(crate) fn views(matrices: &[Matrix]) -> impl Iterator<Item = Matrix> {
    let fullest = matrices.as_flattened().iter().map(|band| band.total()).max();
    let turns = matrices.iter().flat_map(|&[x, y, z]| [[x, y, z], [y, z, x], [z, x, y]]);
    turns.filter(move |view| Some(view[2].total()) == fullest)
}

/// Picks one kind from each list of `choices`. Kinds are struck out, the costliest first, unless
/// that would leave some list with none. Each list then gets its cheapest.
pub(crate) fn pick(choices: &[Vec<Kind>]) -> Vec<Kind> {
    let mut choices_with: BTreeMap<Kind, BTreeSet<&[Kind]>> = BTreeMap::new();
    for kinds in choices {
        for &kind in kinds {
            choices_with.entry(kind).or_default().insert(kinds);
        }
    }
    let mut struck = BTreeSet::new();
    for (kind, choices) in choices_with.iter().rev() {
        let is_another = |other| other != kind && !struck.contains(other);
        if choices.iter().all(|kinds| kinds.iter().any(is_another)) {
            struck.insert(*kind);
        }
    }
    let cheapest = |kinds: &Vec<Kind>| kinds.iter().copied().filter(|k| !struck.contains(k)).min();
    choices.iter().map(|kinds| cheapest(kinds).expect("a list's last kind is not struck")).collect()
}
