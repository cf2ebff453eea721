//! How two searches of one frame differ, in what both had to find.

use minclue_frames::{NearMiss, Share};
use minclue_grid::Puzzle;

use crate::frame_audit::sides_in_class;
use crate::{Evidence, FrameClasses, Verdict};

/// What one search of a frame has, and another should have had too.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Surplus {
    /// Puzzles, in minlex form.
    pub puzzles: Vec<Puzzle>,
    /// Near misses.
    pub near_misses: Vec<NearMiss>,
}

/// How two verdicts on one frame or grid differ.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// What only the first has.
    pub first_only: Surplus,
    /// What only the second has.
    pub second_only: Surplus,
    /// Whether they differ in a count, in the length of a list, or in whether the limit ended
    /// them, where the same search was asked of both.
    pub counts_differ: bool,
}

impl Difference {
    /// Whether they agree.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

/// What a search was asked for.
#[derive(PartialEq)]
pub(crate) struct Question {
    /// `None` for a grid.
    pub share: Option<Share>,
    pub limit: usize,
}

/// Compares verdicts, each with the question that it answers.
pub(crate) fn between(first: (&Verdict, &Question), second: (&Verdict, &Question)) -> Difference {
    let counts = |verdict: &Verdict| {
        let evidence = verdict.evidence.as_ref().filter(|_| verdict.complete);
        evidence.map(|evidence| (evidence.near_miss_count, evidence.near_misses.len()))
    };
    let (same_share, same_limit) =
        (first.1.share == second.1.share, first.1.limit == second.1.limit);
    let ends = |verdict: &Verdict| (verdict.complete, verdict.puzzles.len());
    let counts = counts(first.0).zip(counts(second.0));
    let counts_differ = same_share
        && (counts.is_some_and(|(one, other)| one.0 != other.0 || same_limit && one.1 != other.1)
            || same_limit && ends(first.0) != ends(second.0));
    Difference {
        first_only: surplus(first.0, second, same_share),
        second_only: surplus(second.0, first, same_share),
        counts_differ,
    }
}

fn surplus(own: &Verdict, (other, asked): (&Verdict, &Question), same_share: bool) -> Surplus {
    // A search that the limit ended claims only that what it lists is right.
    if !other.complete {
        return Surplus::default();
    }
    let other_share = asked.share.as_ref().filter(|_| !same_share);
    let is_due = |puzzle: &Puzzle| {
        other_share.zip(other.class).is_none_or(|(share, class)| {
            let sides = sides_in_class(FrameClasses::classic(), class, puzzle);
            sides.is_empty() || sides.iter().any(|(side, _)| share.contains(side))
        })
    };
    let mut puzzles = lacking(&own.puzzles, &other.puzzles);
    puzzles.retain(is_due);
    let near_misses = |(own, other): (&Evidence, &Evidence)| {
        let is_cut = other.near_miss_count > asked.limit as u64;
        let last = other.near_misses.iter().max();
        let mut lacking = lacking(&own.near_misses, &other.near_misses);
        lacking.retain(|near_miss| {
            other_share.is_none_or(|share| share.contains(&near_miss.puzzle))
                && (!is_cut || last > Some(near_miss))
        });
        lacking
    };
    let evidence = own.evidence.as_ref().zip(other.evidence.as_ref());
    Surplus { puzzles, near_misses: evidence.map(near_misses).unwrap_or_default() }
}

/// The entries of `own` that are not in `other`. A list from a file need not be sorted.
fn lacking<T: Copy + Ord>(own: &[T], other: &[T]) -> Vec<T> {
    let other: std::collections::BTreeSet<&T> = other.iter().collect();
    own.iter().filter(|entry| !other.contains(entry)).copied().collect()
}
